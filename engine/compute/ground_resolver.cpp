#include "engine/compute/ground_resolver.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "engine/catalogue/grounds.h"

namespace groundsweep {
namespace {

/// Enough for the few thousand frequencies of a chart's axis, and little enough to stay in cache.
constexpr std::size_t kMostRemembered = 4096;

/// The count of a Doubt that holds for the whole block.
constexpr std::size_t kEveryPoint = std::dynamic_extent;

double conductivity_at(const GroundDefinition& ground, double frequency) {
  return ground.conductivity +
         conductivity_of_loss_tangent(ground.loss_tangent, ground.permittivity, frequency);
}

}  // namespace

void GroundResolver::start_block() {
  conditions_.clear();
  doubts_.clear();
}

void GroundResolver::set_condition(const Parameter& condition, kernels::Column values) {
  conditions_.emplace_back(&condition, values);
}

GroundColumns GroundResolver::resolve(std::span<const Label> grounds, kernels::Column which,
                                      kernels::Column frequency, kernels::Scratch& scratch) {
  const auto ground = [&](double index) -> const GroundDefinition& {
    return grounds[static_cast<int>(index)].ground;
  };
  const auto any_has = [&](auto member) {
    const auto has = [&](const Label& label) { return static_cast<bool>(label.ground.*member); };
    return which.uniform ? has(grounds[static_cast<int>(which[0])])
                         : std::ranges::any_of(grounds, has);
  };
  if (any_has(&GroundDefinition::material)) {
    return resolve_materials(grounds, which, frequency, scratch);
  }
  const std::span<double> permittivity = scratch.column(which.uniform);
  const std::span<double> conductivity = scratch.column(which.uniform);
  for (std::size_t i = 0; i < permittivity.size(); ++i) {
    permittivity[i] = ground(which.values[i]).permittivity;
    conductivity[i] = ground(which.values[i]).conductivity;
  }
  const auto rising = [&](double index, double hertz) {
    return conductivity_at(ground(index), hertz);
  };
  return {{permittivity.data(), which.uniform},
          any_has(&GroundDefinition::loss_tangent)
              ? scratch.derive(rising, which, frequency)
              : kernels::Column{conductivity.data(), which.uniform}};
}

/// In a sweep the frequency and the ground vary slowest, so long runs of points share constants.
GroundColumns GroundResolver::resolve_materials(std::span<const Label> grounds,
                                                kernels::Column which, kernels::Column frequency,
                                                kernels::Scratch& scratch) {
  std::vector<const double*> varying;
  const auto watch = [&](kernels::Column column) {
    if (!column.uniform) varying.push_back(column.values);
  };
  watch(which);
  watch(frequency);
  for (const auto& [condition, column] : conditions_) watch(column);
  const bool uniform = varying.empty();
  const std::span<double> permittivity = scratch.column(uniform);
  const std::span<double> conductivity = scratch.column(uniform);
  const std::size_t room = std::min(std::bit_ceil(2 * permittivity.size()), kMostRemembered);
  if (remembered_.size() < room) remembered_.resize(room);

  for (std::size_t first = 0, end = 0; first < permittivity.size(); first = end) {
    const auto same_at_end = [&](const double* values) { return values[end] == values[first]; };
    ++end;
    while (end < permittivity.size() && std::ranges::all_of(varying, same_at_end)) ++end;
    const Constants constants =
        constants_at(grounds[static_cast<int>(which[first])].ground, frequency[first], first);
    std::fill_n(&permittivity[first], end - first, constants.permittivity);
    std::fill_n(&conductivity[first], end - first, constants.conductivity);
    if (constants.in_range) continue;
    doubts_.push_back(
        {first, uniform ? kEveryPoint : end - first, std::isnan(constants.permittivity)});
  }
  return {{permittivity.data(), uniform}, {conductivity.data(), uniform}};
}

/// Arrays may repeat a frequency without keeping its points together, so results are remembered.
GroundResolver::Constants GroundResolver::constants_at(const GroundDefinition& ground,
                                                       double frequency, std::size_t point) {
  if (!ground.material) return {ground.permittivity, conductivity_at(ground, frequency), true};
  Conditions conditions = ground.conditions;
  for (const auto& [condition, column] : conditions_) {
    if (std::ranges::count(ground.takes, condition->name) > 0)
      conditions.*condition->condition = column[point];
  }

  const auto bits = [](double value) { return std::bit_cast<std::uint64_t>(value); };
  const decltype(Remembered::key) key{reinterpret_cast<std::uintptr_t>(&ground), bits(frequency),
                                      bits(conditions.temperature), bits(conditions.salinity),
                                      bits(conditions.moisture)};
  constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
  std::uint64_t hash = 0;
  for (const std::uint64_t word : key) hash = (std::rotl(hash, 32) ^ word) * kGoldenRatio;
  Remembered& entry = remembered_[(hash >> 32) * remembered_.size() >> 32];
  if (entry.key != key) {
    entry = {key, kernels::material::constants_of(*ground.material, frequency, conditions)};
  }
  return entry.constants;
}

void GroundResolver::flag(std::span<double* const> results, std::span<std::uint8_t> status) const {
  for (const auto& [first, count, undefined] : doubts_) {
    const std::span<std::uint8_t> flags = status.subspan(first, count);
    const std::uint8_t least = undefined ? kernels::kUndefined : kernels::kOutsideValidity;
    for (std::uint8_t& flag : flags) flag = std::max(flag, least);
    if (!undefined) continue;
    for (double* result : results) std::fill_n(result + first, flags.size(), kernels::kNaN);
  }
}

}  // namespace groundsweep
