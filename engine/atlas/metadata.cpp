#include "engine/atlas/metadata.h"

#include <fmt/format.h>
#include <hdf5_hl.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "engine/atlas/hdf5.h"
#include "engine/atlas/journal.h"
#include "engine/atlas/overlay.h"
#include "engine/atlas/seal.h"
#include "engine/catalogue/columns.h"
#include "engine/error.h"

namespace groundsweep {
namespace {

using hdf5::check;
using hdf5::Handle;

void set_attribute(hid_t object, const char* name, hid_t type, const Extents& shape,
                   const void* values) {
  const Handle attribute(
      H5Acreate2(object, name, type, hdf5::dataspace(shape), H5P_DEFAULT, H5P_DEFAULT));
  check(H5Awrite(attribute, type, values));
}

void set_text(hid_t object, const char* name, const std::string& text) {
  const char* characters = text.c_str();
  set_attribute(object, name, hdf5::string_type(), {}, &characters);
}

void set_integer(hid_t object, const char* name, int value) {
  set_attribute(object, name, H5T_NATIVE_INT, {}, &value);
}

void add_word(std::string& list, const std::string& word) {
  list += list.empty() ? word : " " + word;
}

/// netCDF needs the order of creation. Without times, equal sweeps give equal files.
Handle creation_properties(hid_t property_class) {
  Handle properties(H5Pcreate(property_class));
  check(H5Pset_attr_creation_order(properties, H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED));
  check(H5Pset_obj_track_times(properties, false));
  return properties;
}

Handle create_file(Overlay& overlay, hid_t driver, const File& file) {
  const Handle creation = creation_properties(H5P_FILE_CREATE);
  check(H5Pset_link_creation_order(creation, H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED));
  const Handle access = hdf5::bounded_access();
  check(H5Pset_libver_bounds(access, H5F_LIBVER_V18, H5F_LIBVER_V18));
  overlay.attach(access, driver);
  return Handle(H5Fcreate(file.path().c_str(), H5F_ACC_TRUNC, creation, access));
}

void describe_sweep(hid_t root, const Config& config, const Provenance& provenance) {
  std::string outputs;
  for (const OutputColumn& column : config.outputs) add_word(outputs, column.name);
  set_integer(root, "format_version", kFormatVersion);
  if (!config.title.empty()) set_text(root, "title", config.title);
  set_text(root, "model", std::string(config.model->name));
  set_text(root, "outputs", outputs);
  set_text(root, "version", provenance.version);
  set_text(root, "simd_target", provenance.simd_target);
  set_text(root, "precision", config.storage.float32 ? "float32" : "float64");
  set_text(root, "compression", config.storage.deflate ? "deflate" : "none");
  if (config.storage.significant_bits != 0) {
    set_integer(root, "significant_bits", config.storage.significant_bits);
  }
  set_text(root, "config", provenance.config);
}

/// Records each number of the grounds' definitions that any of them has, with NaN for the others.
/// A condition that an input sets is a dataset of its own.
void describe_grounds(hid_t dataset, std::span<const Label> grounds, const Config& config) {
  const auto set_each = [&](std::string_view name, auto number_of) {
    std::vector<double> values;
    values.reserve(grounds.size());
    for (const Label& label : grounds) values.push_back(number_of(label));
    if (std::ranges::all_of(values, [](double value) { return std::isnan(value); })) return;
    set_attribute(dataset, std::string(name).c_str(), H5T_NATIVE_DOUBLE, {values.size()},
                  values.data());
  };
  set_each("permittivity", [](const Label& label) { return label.ground().base.permittivity; });
  set_each("conductivity", [](const Label& label) { return label.ground().base.conductivity; });
  if (std::ranges::any_of(
          grounds, [](const Label& label) { return label.ground().base.loss_tangent != 0; })) {
    set_each("loss_tangent", [](const Label& label) { return label.ground().base.loss_tangent; });
  }
  set_each("layers", [](const Label& label) {
    return label.has_layers() ? static_cast<double>(label.ground().layers.size()) : kernels::kNaN;
  });
  for (const Condition& condition : kConditions) {
    const auto sets_it = [&](const Setting& setting) {
      return setting.name == condition.input.name;
    };
    if (std::ranges::any_of(config.axes, sets_it) || std::ranges::any_of(config.fixed, sets_it)) {
      continue;
    }
    set_each(condition.input.name,
             [&](const Label& label) { return label.ground().base.conditions.*condition.member; });
  }
}

Handle create_coordinate(hid_t root, const Setting& setting, const Extents& shape,
                         const Config& config) {
  std::vector<const char*> labels;
  labels.reserve(setting.labels.size());
  for (const std::string& label : setting.labels) labels.push_back(label.c_str());
  const Handle type = labels.empty() ? Handle(H5Tcopy(H5T_NATIVE_DOUBLE)) : hdf5::string_type();
  const void* values = labels.data();
  if (labels.empty()) values = setting.numbers.data();

  Handle dataset(H5Dcreate2(root, setting.name.c_str(), type, hdf5::dataspace(shape), H5P_DEFAULT,
                            creation_properties(H5P_DATASET_CREATE), H5P_DEFAULT));
  // HDF5 would otherwise clear two buffers of 1 MiB for each axis of labels.
  const Handle transfer(H5Pcreate(H5P_DATASET_XFER));
  check(H5Pset_buffer(transfer, 16384, nullptr, nullptr));
  check(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, transfer, values));
  set_text(dataset, "long_name", setting.long_name);
  if (labels.empty()) set_text(dataset, "units", setting.units);
  if (setting.parameter->kind == Parameter::Kind::kGround) {
    describe_grounds(dataset, setting.meanings, config);
  }
  return dataset;
}

Handle create_axis(hid_t root, const Setting& axis, const Config& config) {
  constexpr std::array<const char*, 3> kSpacingNames{"list", "linear", "log"};
  Handle dataset = create_coordinate(root, axis, {axis.size()}, config);
  set_text(dataset, "spacing", kSpacingNames.at(static_cast<std::size_t>(axis.spacing)));
  check(H5DSset_scale(dataset, axis.name.c_str()));
  return dataset;
}

Handle create_variable(hid_t root, const OutputColumn& column, const Storage& storage,
                       const Tiling& tiling) {
  const bool is_status = column.part == Part::kStatus;
  const Handle creation = creation_properties(H5P_DATASET_CREATE);
  check(H5Pset_chunk(creation, static_cast<int>(tiling.tile.size()),
                     hdf5::dimensions(tiling.tile).data()));
  // A chunk that is lost from the index must not read as a good zero.
  const double fill = is_status ? static_cast<double>(kernels::kUndefined) : kernels::kNaN;
  check(H5Pset_fill_value(creation, H5T_NATIVE_DOUBLE, &fill));
  if (storage.deflate) {
    check(H5Pset_shuffle(creation));
    check(H5Pset_deflate(creation, 1));
  }
  check(H5Pset_fletcher32(creation));

  const hid_t real = storage.float32 ? H5T_IEEE_F32LE : H5T_IEEE_F64LE;
  Handle dataset(H5Dcreate2(root, column.name.c_str(), is_status ? H5T_STD_U8LE : real,
                            hdf5::dataspace(tiling.shape), H5P_DEFAULT, creation, H5P_DEFAULT));
  set_text(dataset, "long_name", column.long_name);
  set_text(dataset, "units", column.units);
  if (is_status) {
    constexpr std::array kFlags{kernels::kGood, kernels::kOutsideValidity, kernels::kUndefined};
    set_attribute(dataset, "flag_values", H5T_STD_U8LE, {kFlags.size()}, kFlags.data());
    set_text(dataset, "flag_meanings", "good outside_validity undefined");
  }
  return dataset;
}

/// Creates every dataset, and returns the variables in the order of a record's chunks.
std::vector<Handle> create_datasets(hid_t root, const Config& config, const Tiling& tiling) {
  std::vector<Handle> axes;
  axes.reserve(config.axes.size());
  for (const Setting& axis : config.axes) axes.push_back(create_axis(root, axis, config));
  std::string coordinates;
  for (const Setting& fixed : config.fixed) {
    create_coordinate(root, fixed, {}, config).close();
    add_word(coordinates, fixed.name);
  }
  std::vector<OutputColumn> columns = config.outputs;
  columns.push_back(find_column(*config.model, kStatusName));
  std::vector<Handle> variables;
  for (const OutputColumn& column : columns) {
    const Handle& variable =
        variables.emplace_back(create_variable(root, column, config.storage, tiling));
    if (!coordinates.empty()) set_text(variable, "coordinates", coordinates);
    for (unsigned i = 0; i < axes.size(); ++i) check(H5DSattach_scale(variable, axes[i], i));
  }
  return variables;
}

}  // namespace

void add_metadata(File& file, const Config& config, const Tiling& tiling,
                  const std::function<void()>& between_tiles) {
  const hdf5::Turn turn;
  const std::uint64_t metadata_begin = file.size();
  auto [header, journal] = open_journal(file);
  Overlay overlay(file);
  try {
    const hdf5::Handle driver = Overlay::register_driver();
    Handle root = create_file(overlay, driver, file);
    describe_sweep(root, config, header.provenance);
    std::vector<Handle> variables = create_datasets(root, config, tiling);
    while (const std::optional<RecordHeader> record = journal.skim(file)) {
      between_tiles();
      const std::uint64_t address = journal.end() - record->record_size();
      const std::vector<hsize_t> corner = hdf5::dimensions(tiling.box(record->tile()).start);
      for (std::size_t i = 0; i < variables.size(); ++i) {
        const ChunkPlace& chunk = record->chunks().at(i);
        overlay.adopt_chunk(variables[i], corner, address + chunk.offset, chunk.size);
      }
    }
    journal.require_complete(file);
    for (Handle& variable : variables) variable.close();
    root.close();
  } catch (const hdf5::Error& error) {
    overlay.throw_if_failed();
    throw RunError(fmt::format("{}: HDF5 failed: {}", file.path().string(), error.what()));
  }
  overlay.finish();
  add_seal(file, metadata_begin);
}

}  // namespace groundsweep
