#include "engine/atlas/reader.h"

#include <fmt/format.h>
#include <hdf5_hl.h>

#include <array>
#include <sstream>

#include "engine/atlas/damage.h"
#include "engine/atlas/hdf5.h"
#include "engine/atlas/metadata.h"
#include "engine/atlas/seal.h"
#include "engine/catalogue/columns.h"

namespace groundsweep {
namespace {

bool has_attribute(hid_t object, const char* name) { return hdf5::check(H5Aexists(object, name)); }

/// Copies strings that HDF5 allocated, and frees them.
std::vector<std::string> take_strings(std::span<char*> pointers) {
  std::vector<std::string> strings;
  for (char* pointer : pointers) {
    strings.emplace_back(pointer == nullptr ? "" : pointer);
    H5free_memory(pointer);
  }
  return strings;
}

hdf5::Handle open_scalar_attribute(hid_t object, const char* name) {
  hdf5::Handle attribute(H5Aopen(object, name, H5P_DEFAULT));
  if (H5Sget_simple_extent_npoints(hdf5::Handle(H5Aget_space(attribute))) != 1) {
    throw hdf5::Error(fmt::format("attribute {} is not a single value", name));
  }
  return attribute;
}

/// Empty if there is no such attribute.
std::string text_attribute(hid_t object, const char* name) {
  if (!has_attribute(object, name)) return {};
  const hdf5::Handle attribute = open_scalar_attribute(object, name);
  const hdf5::Handle type(H5Aget_type(attribute));
  if (H5Tget_class(type) != H5T_STRING) {
    throw hdf5::Error(fmt::format("attribute {} is not text", name));
  }
  if (hdf5::check(H5Tis_variable_str(type)) > 0) {
    char* text = nullptr;
    hdf5::check(H5Aread(attribute, type, &text));
    return take_strings({&text, 1}).front();
  }
  // As netCDF's tools may rewrite it.
  std::vector<char> text(H5Tget_size(type) + 1);
  hdf5::check(H5Aread(attribute, type, text.data()));
  return text.data();
}

/// Zero if there is no such attribute.
int integer_attribute(hid_t object, const char* name) {
  int value = 0;
  if (has_attribute(object, name)) {
    hdf5::check(H5Aread(open_scalar_attribute(object, name), H5T_NATIVE_INT, &value));
  }
  return value;
}

std::vector<std::string> words_of(const std::string& text) {
  std::istringstream stream(text);
  std::vector<std::string> words;
  for (std::string word; stream >> word;) words.push_back(word);
  return words;
}

Extents shape_of(hid_t dataset) {
  const hdf5::Handle space(H5Dget_space(dataset));
  std::vector<hsize_t> extents(hdf5::check(H5Sget_simple_extent_ndims(space)));
  hdf5::check(H5Sget_simple_extent_dims(space, extents.data(), nullptr));
  return {extents.begin(), extents.end()};
}

bool has_checksum(hid_t dataset) {
  const hdf5::Handle creation(H5Dget_create_plist(dataset));
  for (int i = 0, count = hdf5::check(H5Pget_nfilters(creation)); i < count; ++i) {
    std::size_t values = 0;
    if (H5Pget_filter2(creation, i, nullptr, &values, nullptr, 0, nullptr, nullptr) ==
        H5Z_FILTER_FLETCHER32)
      return true;
  }
  return false;
}

Setting read_setting(hid_t root, const std::string& name, const Extents& shape) {
  const hdf5::Handle dataset(H5Dopen2(root, name.c_str(), H5P_DEFAULT));
  if (shape_of(dataset) != shape || volume(shape) == 0) {
    throw hdf5::Error(fmt::format("{} has the wrong shape", name));
  }
  Setting setting;
  setting.name = name;
  setting.long_name = text_attribute(dataset, "long_name");
  setting.units = text_attribute(dataset, "units");
  const std::string spacing = text_attribute(dataset, "spacing");
  if (spacing == "linear") setting.spacing = Spacing::kLinear;
  if (spacing == "log") setting.spacing = Spacing::kLog;

  const hdf5::Handle type(H5Dget_type(dataset));
  if (hdf5::check(H5Tis_variable_str(type)) > 0) {
    std::vector<char*> labels(volume(shape));
    hdf5::check(H5Dread(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, labels.data()));
    setting.labels = take_strings(labels);
  } else {
    setting.numbers.resize(volume(shape));
    hdf5::check(
        H5Dread(dataset, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, setting.numbers.data()));
  }
  return setting;
}

std::string axis_name(hid_t variable, unsigned dimension) {
  std::array<char, 256> path{};
  const auto visit = [](hid_t, unsigned, hid_t scale, void* name) -> herr_t {
    return H5Iget_name(scale, static_cast<char*>(name), sizeof path) > 0 ? 1 : -1;
  };
  if (hdf5::check(H5DSiterate_scales(variable, dimension, nullptr, visit, path.data())) == 0) {
    throw hdf5::Error(fmt::format("dimension {} has no axis", dimension));
  }
  return path.data() + 1;
}

void refuse_if_being_written(const std::filesystem::path& path) {
  if (File(path).try_lock(File::Lock::kShared)) return;
  throw InputError(path.string() + ": another program has it open for writing");
}

/// Refuses what is not HDF5 in our own words, before the library sees it. Returns whether the file
/// is sealed.
bool screen(const std::filesystem::path& path) {
  const File file(path);
  if (is_bare_journal(file)) {
    const std::optional<Shard> shard = open_journal(file).header.shard;
    throw InputError(
        shard ? fmt::format("{}: shard {}/{}, not a whole atlas; join the shards with `merge`",
                            path.string(), shard->index, shard->count)
              : path.string() + ": saved work, not a whole atlas; finish it with `run --resume`");
  }
  bool sealed = false;
  try {
    sealed = check_seal(file);
  } catch (const DamageError&) {
    // A program that edits the file changes it at once, and cuts the seal off only as it closes it.
    refuse_if_being_written(path);
    throw;
  }
  if (H5Fis_hdf5(path.c_str()) <= 0) {
    throw InputError(path.string() + ": not an atlas: it is not an HDF5 file");
  }
  return sealed;
}

hdf5::Handle open_for_reading(const std::filesystem::path& path) {
  const hdf5::Handle access = hdf5::bounded_access();
  const auto open = [&] { return hdf5::Handle(H5Fopen(path.c_str(), H5F_ACC_RDONLY, access)); };
  try {
    return open();
  } catch (const hdf5::LockError&) {
    refuse_if_being_written(path);
  }
  // The file system has no locks. HDF5 must not be told so sooner, since it refuses to open a file
  // that the host program holds open with another setting.
  hdf5::check(H5Pset_file_locking(access, false, true));
  try {
    return open();
  } catch (const hdf5::LockError&) {
    throw InputError(
        path.string() +
        ": its file system has no locks; unset HDF5_USE_FILE_LOCKING, which asks for them");
  }
}

int read_format_version(hid_t root, const std::filesystem::path& path) {
  const int version = integer_attribute(root, "format_version");
  if (version > kFormatVersion) {
    throw InputError(fmt::format(
        "{}: has format version {}, and this groundsweep reads up to {}; use a newer release",
        path.string(), version, kFormatVersion));
  }
  if (version < 1 || !has_attribute(root, "config") || !has_attribute(root, "outputs")) {
    throw InputError(path.string() + ": an HDF5 file, but not a groundsweep atlas");
  }
  return version;
}

}  // namespace

struct AtlasReader::Handles {
  hdf5::Handle root;
  std::vector<hdf5::Handle> variables = {};
};

AtlasReader::AtlasReader(const std::filesystem::path& path) : path_(path) {
  const hdf5::Turn turn;
  contents_.sealed = screen(path);
  try {
    // Not yet a member, so that after a failure it closes within our turn.
    auto handles = std::make_unique<Handles>(Handles{open_for_reading(path)});
    const hid_t root = handles->root;
    contents_.format_version = read_format_version(root, path);
    contents_.title = text_attribute(root, "title");
    contents_.model = text_attribute(root, "model");
    contents_.provenance = {text_attribute(root, "version"), text_attribute(root, "simd_target"),
                            text_attribute(root, "config")};
    contents_.storage = {text_attribute(root, "precision") == "float32",
                         text_attribute(root, "compression") == "deflate",
                         integer_attribute(root, "significant_bits")};

    std::vector<std::string> names = words_of(text_attribute(root, "outputs"));
    names.emplace_back(kStatusName);
    for (const std::string& name : names) {
      const hid_t variable =
          handles->variables.emplace_back(H5Dopen2(root, name.c_str(), H5P_DEFAULT));
      contents_.variables.push_back({name, text_attribute(variable, "long_name"),
                                     text_attribute(variable, "units"), has_checksum(variable)});
      if (shape_of(variable) != shape_of(handles->variables.front())) {
        throw hdf5::Error(fmt::format("{} has the wrong shape", name));
      }
    }
    const hid_t status = handles->variables.back();
    const Extents shape = shape_of(status);
    if (shape.empty()) throw hdf5::Error("it has no axes");
    for (unsigned i = 0; i < shape.size(); ++i) {
      contents_.axes.push_back(read_setting(root, axis_name(status, i), {shape[i]}));
    }
    for (const std::string& name : words_of(text_attribute(status, "coordinates"))) {
      contents_.fixed.push_back(read_setting(root, name, {}));
    }
    handles_ = std::move(handles);
  } catch (const hdf5::Error& error) {
    throw DamageError(path, error.what());
  }
}

AtlasReader::~AtlasReader() {
  const hdf5::Turn turn;
  handles_.reset();
}

void AtlasReader::read(std::size_t variable, const Box& box, std::vector<double>& values) const {
  const hdf5::Turn turn;
  values.resize(volume(box.count));
  try {
    const hid_t dataset = handles_->variables.at(variable);
    const hdf5::Handle selection(H5Dget_space(dataset));
    hdf5::check(H5Sselect_hyperslab(selection, H5S_SELECT_SET, hdf5::dimensions(box.start).data(),
                                    nullptr, hdf5::dimensions(box.count).data(), nullptr));
    hdf5::check(H5Dread(dataset, H5T_NATIVE_DOUBLE, hdf5::dataspace(box.count), selection,
                        H5P_DEFAULT, values.data()));
  } catch (const hdf5::Error& error) {
    throw DamageError(
        path_, fmt::format("cannot read {}: {}", contents_.variables[variable].name, error.what()));
  }
}

}  // namespace groundsweep
