#include "engine/input/profile_builder.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engine/error.h"
#include "engine/limits.h"

namespace groundsweep {

ProfileBuilder::Role ProfileBuilder::role_of(const Parameter& parameter) {
  if (parameter.is_label()) return Role::kName;
  if (parameter.condition != nullptr) return Role::kCondition;
  if (parameter.dimension == Dimension::kLength) return Role::kThickness;
  if (parameter.name.ends_with("permittivity")) return Role::kPermittivity;
  return parameter.name == "loss_tangent" ? Role::kLossTangent : Role::kConductivity;
}

ProfileBuilder::ProfileBuilder(const PointInputs& columns) {
  static constexpr double kSeaLevel = 0;
  elevation_ = {&kSeaLevel, true};
  for (std::size_t input = 0; input < columns.size(); ++input) {
    const auto [given, numbers] = columns.arrays(input)[0];
    const Parameter& parameter = *given.parameter;
    const kernels::Column values{numbers.data(), numbers.size() == 1};
    if (parameter.settles[0] == "distance") {
      distance_ = values;
    } else if (parameter.settles[0] == "elevation") {
      elevation_ = values;
    } else {
      of_ground_.push_back({&parameter, role_of(parameter),
                            parameter.group == earth_input::kLayerGroup, values, given.labels});
    }
  }
  // Names come first, so that conditions can change them.
  std::ranges::stable_sort(of_ground_, {}, &GroundColumn::role);
  has_layer_ = std::ranges::any_of(of_ground_, &GroundColumn::of_layer);
}

void ProfileBuilder::start(PathDefinition& sections) {
  sections_ = &sections;
  sections.clear();
  grounds_ = 0;
}

void ProfileBuilder::add_row(std::size_t point) {
  const double distance = distance_[point], elevation = elevation_[point];
  PathDefinition& sections = *sections_;
  if (sections.empty() && distance != 0)
    throw InputError(fmt::format(
        "a profile starts at the transmitter, so its first distance is 0, not {:g} m", distance));
  if (!sections.empty()) {
    if (!(distance > last_distance_)) {
      throw InputError(
          fmt::format("the distance {:g} m is not beyond that of the row before, {:g} m; each "
                      "row must be further out",
                      distance, last_distance_));
    }
    sections.back().length = distance - last_distance_;
    sections.back().far_elevation = elevation;
  }
  if (sections.size() == kMaxProfileRows)
    throw InputError(
        fmt::format("the profile has more rows than the limit of {}", kMaxProfileRows));
  last_distance_ = distance;
  add_section(point);
  sections.back().near_elevation = elevation;
}

void ProfileBuilder::finish() {
  if (sections_->size() < 2)
    throw InputError("a profile needs at least two rows, for its two ends");
  sections_->pop_back();
}

bool ProfileBuilder::same_ground(std::size_t point, std::size_t other) const {
  return std::ranges::all_of(of_ground_, [&](const GroundColumn& column) {
    const double a = column.values[point], b = column.values[other];
    return a == b || (std::isnan(a) && std::isnan(b));
  });
}

void ProfileBuilder::add_section(std::size_t point) {
  PathDefinition& sections = *sections_;
  for (std::size_t i = 0; i < std::min(grounds_, recent_.size()); ++i) {
    if (!same_ground(point, recent_[i].point)) continue;
    sections.push_back(sections[recent_[i].section]);
    sections.back().twin = recent_[i].section;
    return;
  }
  recent_[grounds_++ % recent_.size()] = {point, sections.size()};
  read_ground(point, sections.emplace_back());
}

void ProfileBuilder::read_ground(std::size_t point, Section& section) const {
  GroundDefinition& ground = section.ground;
  if (has_layer_) ground.layers.emplace_back();
  for (const GroundColumn& column : of_ground_) {
    const Parameter& parameter = *column.parameter;
    Medium& medium = column.of_layer ? ground.layers[0].medium : ground.base;
    double value = column.values[point];
    switch (column.role) {
      case Role::kName: {
        const Label& label = column.labels[static_cast<std::size_t>(value)];
        medium = label.ground().base;
        if (column.of_layer) break;
        std::ranges::copy(label.ground().layers, std::back_inserter(ground.layers));
        section.text = label.name;
        break;
      }
      case Role::kCondition:
        for (Medium* each : {&medium, has_layer_ ? &ground.layers[0].medium : &medium}) {
          if (!std::isnan(value) && std::erase(each->takes, parameter.name) > 0)
            each->conditions.*parameter.condition->member = value;
        }
        break;
      case Role::kThickness:
        ground.layers[0].thickness = value;
        break;
      case Role::kPermittivity:
        medium.permittivity = value;
        break;
      case Role::kLossTangent:
        if (medium.lacks_permittivity())
          throw InputError("a loss tangent needs a column of permittivity");
        medium.loss_tangent = value;
        medium.conductivity = 0;
        break;
      case Role::kConductivity:
        if (parameter.convert)
          parameter.convert({{{&value, true}, {&value, true}, {&value, true}}}, {&value, 1});
        medium.conductivity = value;
    }
  }
  if (has_layer_ && !(ground.layers[0].thickness > 0)) ground.layers.erase(ground.layers.begin());
}

}  // namespace groundsweep
