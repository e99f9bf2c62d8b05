#include "engine/sweep/plan.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/atlas/precision.h"
#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/parameters.h"
#include "engine/sweep/tile_shape.h"
#include "kernels/simd/target.h"

namespace groundsweep {
namespace {

constexpr std::array<double, 1> kDefaultChoice{0};

}  // namespace

Plan::Plan(const Config& config)
    : config_(config), method_{kDefaultChoice}, polarization_{kDefaultChoice} {
  for (std::size_t axis = 0; axis < config.axes.size(); ++axis)
    add_setting(config.axes[axis], axis);
  for (const Setting& fixed : config.fixed) add_setting(fixed, std::nullopt);
  const Evaluator probe = evaluator();
  const auto any_method = [&](bool Method::*trait) {
    return std::ranges::any_of(method_.values, [&](double method) {
      return probe.runs_method_that(trait, static_cast<std::size_t>(method));
    });
  };
  tiling_ = choose_tiling(config, {.interpolated = any_method(&Method::wants_whole_tiles),
                                   .costly = any_method(&Method::costly)});
}

void Plan::add_setting(const Setting& setting, std::optional<std::size_t> axis) {
  const auto from_labels = [&](auto value_of) {
    std::vector<double>& values = label_values_.emplace_back();
    for (const std::string& label : setting.labels) {
      values.push_back(static_cast<double>(value_of(label)));
    }
    return Source{values, axis};
  };
  const auto add_ground_constant = [&](const char* name, double NamedGround::*constant) {
    given_.push_back({name});
    inputs_.push_back(from_labels([&](const std::string& label) {
      return (*std::ranges::find(config_.grounds, label, &NamedGround::name)).*constant;
    }));
  };

  if (setting.name == "method") {
    method_ = from_labels([&](const std::string& label) {
      return find_method(*config_.model, label) - config_.model->methods.data();
    });
  } else if (setting.name == "polarization") {
    polarization_ = from_labels([](const std::string& label) {
      return std::ranges::find(kPolarizationNames, label) - kPolarizationNames.begin();
    });
  } else if (setting.name == "ground") {
    add_ground_constant("permittivity", &NamedGround::permittivity);
    add_ground_constant("conductivity", &NamedGround::conductivity);
    if (std::ranges::any_of(config_.grounds, &NamedGround::loss_tangent)) {
      add_ground_constant("loss_tangent", &NamedGround::loss_tangent);
    }
  } else {
    given_.push_back({setting.name, setting.in_wavelengths()});
    inputs_.push_back({setting.numbers, axis});
  }
}

bool Plan::changes_medium(std::size_t axis) const {
  constexpr std::array<std::string_view, 6> kMedium{"frequency",    "wavelength",   "ground",
                                                    "permittivity", "conductivity", "loss_tangent"};
  return std::ranges::find(kMedium, config_.axes[axis].name) != kMedium.end();
}

std::size_t Plan::element_size(std::size_t chunk) const {
  return chunk < config_.outputs.size() ? value_size(config_.storage) : sizeof(kernels::Status);
}

std::size_t Plan::chunk_size(std::size_t chunk) const {
  return volume(tiling_.tile) * element_size(chunk);
}

std::size_t Plan::record_size() const {
  std::size_t size = record_header_size(chunks_per_tile());
  for (std::size_t i = 0; i < chunks_per_tile(); ++i) size += stored_chunk_size(chunk_size(i));
  return size;
}

JournalHeader Plan::journal_header(const std::optional<Shard>& shard) const {
  return {{GROUNDSWEEP_VERSION, std::string(kernels::simd_target()), config_.toml},
          shard,
          static_cast<std::uint32_t>(chunks_per_tile()),
          tiling_.tile_count()};
}

std::uint64_t Plan::points_in(std::uint64_t tiles) const {
  return std::llround(static_cast<long double>(tiles) / tiling_.tile_count() * points());
}

}  // namespace groundsweep
