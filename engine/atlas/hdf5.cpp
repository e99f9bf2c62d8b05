#include "engine/atlas/hdf5.h"

namespace groundsweep::hdf5 {
namespace {

std::mutex library_mutex;

/// Removes the error handler, and returns what puts it back.
std::function<void()> silence_errors() {
  void* data = nullptr;
#ifndef H5_NO_DEPRECATED_SYMBOLS
  // A handler can be read only through the version of the interface that set it.
  unsigned is_version_2 = 1;
  H5Eauto_is_v2(H5E_DEFAULT, &is_version_2);
  if (is_version_2 == 0) {
    H5E_auto1_t handler = nullptr;
    H5Eget_auto1(&handler, &data);
    H5Eset_auto1(nullptr, nullptr);
    return [=] { H5Eset_auto1(handler, data); };
  }
#endif
  H5E_auto2_t handler = nullptr;
  H5Eget_auto2(H5E_DEFAULT, &handler, &data);
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  return [=] { H5Eset_auto2(H5E_DEFAULT, handler, data); };
}

}  // namespace

// Almost every call clears the error stack, so it is taken first and put back last.
Turn::Turn()
    : lock_(library_mutex),
      hosts_errors_(H5Eget_current_stack()),
      restore_hosts_handler_(silence_errors()) {}

Turn::~Turn() {
  restore_hosts_handler_();
  if (hosts_errors_ >= 0) H5Eset_current_stack(hosts_errors_);
}

void skip_cleanup_at_exit() { H5dont_atexit(); }

void throw_last_error() {
  struct Cause {
    std::string innermost = "unknown HDF5 error";
    bool is_lock = false;
  } cause;
  const auto note = [](unsigned depth, const H5E_error2_t* error, void* data) -> herr_t {
    Cause& found = *static_cast<Cause*>(data);
    if (depth == 0 && error->desc != nullptr) found.innermost = error->desc;
    found.is_lock |= error->min_num == H5E_CANTLOCKFILE;
    return 0;
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, note, &cause);
  if (cause.is_lock) throw LockError(cause.innermost);
  throw Error(cause.innermost);
}

std::vector<hsize_t> dimensions(std::span<const std::size_t> extents) {
  return {extents.begin(), extents.end()};
}

Handle dataspace(std::span<const std::size_t> extents) {
  if (extents.empty()) return Handle(H5Screate(H5S_SCALAR));
  return Handle(
      H5Screate_simple(static_cast<int>(extents.size()), dimensions(extents).data(), nullptr));
}

Handle string_type() {
  Handle type(H5Tcopy(H5T_C_S1));
  check(H5Tset_size(type, H5T_VARIABLE));
  check(H5Tset_cset(type, H5T_CSET_UTF8));
  return type;
}

Handle bounded_access() {
  // The cache counts bytes on disk, and a node of the chunk index is eight times that in memory.
  constexpr std::size_t kCacheBytes = std::size_t{1} << 20;
  Handle access(H5Pcreate(H5P_FILE_ACCESS));
  H5AC_cache_config_t cache{};
  cache.version = H5AC__CURR_CACHE_CONFIG_VERSION;
  check(H5Pget_mdc_config(access, &cache));
  cache.set_initial_size = true;
  cache.initial_size = cache.min_size = cache.max_size = kCacheBytes;
  check(H5Pset_mdc_config(access, &cache));
  return access;
}

}  // namespace groundsweep::hdf5
