#include "engine/atlas/hdf5.h"

namespace groundsweep::hdf5 {

void prepare() {
  H5dont_atexit();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

void throw_last_error() {
  std::string innermost = "unknown HDF5 error";
  const auto keep_first = [](unsigned depth, const H5E_error2_t* error, void* text) -> herr_t {
    if (depth == 0 && error->desc != nullptr) *static_cast<std::string*>(text) = error->desc;
    return 0;
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keep_first, &innermost);
  throw Error(innermost);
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
