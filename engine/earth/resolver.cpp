#include "engine/earth/resolver.h"

#include <algorithm>
#include <bit>
#include <numeric>

#include "engine/earth/built_in.h"
#include "kernels/core/columns/distinct_points.h"

namespace groundsweep {
namespace {

using kernels::Column;

/// Enough for the few thousand frequencies of a chart's axis, and little enough to stay in cache.
constexpr std::size_t kMostRemembered = 4096;

/// The count of a Doubt that holds for the whole block.
constexpr std::size_t kEveryPoint = std::dynamic_extent;

double conductivity_at(const Medium& medium, double frequency) {
  return medium.conductivity +
         conductivity_of_loss_tangent(medium.loss_tangent, medium.permittivity, frequency);
}

/// Whether test(index) holds for an index that may occur in `which`.
template <class Test>
bool for_any(Column which, std::size_t count, const Test& test) {
  if (which.uniform) return test(which[0]);
  for (std::size_t i = 0; i < count; ++i) {
    if (test(static_cast<double>(i))) return true;
  }
  return false;
}

}  // namespace

/// In a sweep the frequency and the ground vary slowest, so long runs of points share constants.
template <class At>
kernels::Constants EarthResolver::constants_of_materials(Column which, const At& at) {
  std::vector<const double*> varying;
  const auto watch = [&](Column column) {
    if (!column.uniform && column.values != nullptr) varying.push_back(column.values);
  };
  watch(which);
  watch(frequency_);
  std::for_each_n(given_->columns.begin(), std::size(kConditions), watch);

  const bool uniform = varying.empty();
  const std::span<double> permittivity = scratch_->column(uniform);
  const std::span<double> conductivity = scratch_->column(uniform);
  const std::size_t room = std::min(std::bit_ceil(2 * permittivity.size()), kMostRemembered);
  if (remembered_.size() < room) remembered_.resize(room);

  for (std::size_t first = 0, end = 0; first < permittivity.size(); first = end) {
    const auto same_at_end = [&](const double* values) { return values[end] == values[first]; };
    ++end;
    while (end < permittivity.size() && std::ranges::all_of(varying, same_at_end)) ++end;
    const Properties found = properties_at(at(which[first]), first);
    std::fill_n(&permittivity[first], end - first, found.permittivity);
    std::fill_n(&conductivity[first], end - first, found.conductivity);
    if (!found.in_range)
      doubts_.push_back(
          {first, uniform ? kEveryPoint : end - first, std::isnan(found.permittivity)});
  }
  return {{permittivity.data(), uniform}, {conductivity.data(), uniform}};
}

template <class At>
kernels::Constants EarthResolver::constants_of(Column which, std::size_t count, const At& at) {
  if (for_any(which, count, [&](double i) { return at(i).material.has_value(); }))
    return constants_of_materials(which, at);
  if (which.uniform && at(which[0]).loss_tangent == 0)
    return {{&at(which[0]).permittivity, true}, {&at(which[0]).conductivity, true}};
  const auto rising = [&](double i, double hertz) { return conductivity_at(at(i), hertz); };
  return {scratch_->derive([&](double i) { return at(i).permittivity; }, which),
          for_any(which, count, [&](double i) { return at(i).loss_tangent != 0; })
              ? scratch_->derive(rising, which, frequency_)
              : scratch_->derive([&](double i) { return at(i).conductivity; }, which)};
}

template <class At>
kernels::Earth EarthResolver::earth_of(Column which, std::size_t count, const At& at) {
  kernels::Earth earth{frequency_,
                       constants_of(
                           which, count, [&](double i) -> auto& { return at(i).base; })};
  for (std::size_t depth = 0;
       for_any(which, count, [&](double i) { return depth < at(i).layers.size(); }); ++depth) {
    const auto layer = [&](double i) -> const LayerDefinition& {
      static const LayerDefinition none{.thickness = 0,
                                        .medium = {.permittivity = 1, .conductivity = 0}};
      const std::vector<LayerDefinition>& own = at(i).layers;
      return depth < own.size() && own[depth].thickness > 0 ? own[depth] : none;
    };
    const auto thickness = [&](double i) { return layer(i).thickness; };
    if (!for_any(which, count, [&](double i) { return thickness(i) > 0; })) continue;
    earth.layers.push_back({scratch_->derive(thickness, which),
                            constants_of(
                                which, count, [&](double i) -> auto& { return layer(i).medium; })});
  }
  return earth;
}

kernels::Earth EarthResolver::named_earth(kernels::Slot<kEarthSlots> slot) {
  const std::span<const Label> labels = given_->labels[slot.index];
  return earth_of((*given_)[slot], labels.size(), [&](double i) -> auto& {
    return labels[static_cast<int>(i)].ground();
  });
}

/// Arrays may repeat a frequency without keeping its points together, so results are remembered.
EarthResolver::Properties EarthResolver::properties_at(const Medium& medium, std::size_t point) {
  const double frequency = frequency_[point];
  if (!medium.material) return {medium.permittivity, conductivity_at(medium, frequency), true};
  kernels::material::Conditions conditions = medium.conditions;
  decltype(Remembered::numbers) numbers{frequency};
  for (std::size_t i = 0; i < std::size(kConditions); ++i) {
    if (given_->columns[i].values != nullptr && kConditions[i].is_taken_by(medium))
      conditions.*kConditions[i].member = numbers[i + 1] = given_->columns[i][point];
  }
  std::uint64_t hash = reinterpret_cast<std::uintptr_t>(&medium);
  for (const double number : numbers) hash = kernels::hashed(hash, number);
  Remembered& entry = remembered_[(hash >> 32) * remembered_.size() >> 32];
  if (entry.medium != &medium || entry.numbers != numbers)
    entry = {&medium, numbers,
             kernels::material::constants_of(*medium.material, frequency, conditions)};
  return entry.properties;
}

/// Only open sea water has waves.
kernels::Sheet EarthResolver::roughness_of(const kernels::Earth& earth) {
  const int spectrum =
      given_->has("sea_spectrum") ? static_cast<int>((*given_)["sea_spectrum"][0]) : 0;
  const Column wind = (*given_)["wind_speed"];
  std::vector<Column> columns = earth.columns();
  columns.push_back(wind);
  const bool uniform = std::ranges::all_of(columns, &Column::uniform);
  // A profile may have thousands of lands.
  if (earth.base.conductivity.uniform && earth.base.permittivity.uniform && earth.layers.empty() &&
      !kernels::is_open_sea(earth, 0))
    return {};
  const std::span<double> re = scratch_->column(uniform), im = scratch_->column(uniform);

  const auto find = [&](std::size_t i) {
    if (!kernels::is_open_sea(earth, i)) return kernels::Roughness{};
    if (seas_.size() >= kMostRemembered) seas_.clear();
    const auto [entry, is_new] =
        seas_.try_emplace({frequency_[i], earth.base.permittivity[i], earth.base.conductivity[i],
                           wind[i], static_cast<double>(spectrum)});
    if (is_new)
      entry->second = roughness_of_sea(frequency_[i], earth.permittivity_of(earth.base, i), wind[i],
                                       static_cast<kernels::SeaSpectrum>(spectrum));
    return entry->second;
  };
  kernels::DistinctPoints::share(
      re.size(), columns, find,
      [&](const kernels::Roughness& found, std::size_t first, std::size_t count) {
        std::fill_n(&re[first], count, found.impedance.real());
        std::fill_n(&im[first], count, found.impedance.imag());
        if (!found.in_range) doubts_.push_back({first, uniform ? kEveryPoint : count, false});
      });
  if (uniform && re[0] == 0 && im[0] == 0) return {};
  return {{re.data(), uniform}, {im.data(), uniform}};
}

/// With the layer and the waves that the inputs lay on every ground.
kernels::Earth EarthResolver::covered(kernels::Earth earth) {
  if (top_) earth.layers.insert(earth.layers.begin(), *top_);
  if (given_->has("wind_speed")) earth.sheet = roughness_of(earth);
  return earth;
}

/// The paths of a block may differ, but have the same Label::shape().
void EarthResolver::resolve_sections() {
  const Column labels = (*given_)["path"];
  const std::span<double> points = scratch_->column(labels.uniform);
  std::iota(points.begin(), points.end(), 0);
  std::vector<const Section*> paths(points.size());
  for (std::size_t i = 0; i < paths.size(); ++i) paths[i] = given_->path_at(i).path().data();
  const Column which{points.data(), std::ranges::count(paths, paths[0]) == std::ssize(paths)};

  const Label& first = given_->path_at(0);
  for (std::size_t j = 0; j < first.path().size(); ++j) {
    const auto at = [&](double i) -> auto& { return paths[static_cast<std::size_t>(i)][j]; };
    const auto column = [&](double Section::*number) {
      return which.uniform ? Column{&(at(0).*number), true}
                           : scratch_->derive([&](double i) { return at(i).*number; }, which);
    };
    kernels::PathSection section{column(&Section::length), {}};
    if (first.is_profile()) {
      section.near_elevation = column(&Section::near_elevation);
      section.far_elevation = column(&Section::far_elevation);
    }
    if (!for_any(which, paths.size(),
                 [&](double i) { return !at(i).twin || at(i).twin != at(0).twin; })) {
      section.earth = path_[at(0).twin.value_or(0)].earth;
    } else {
      section.earth = earth_of(
          which, paths.size(), [&](double i) -> auto& { return at(i).ground; });
      const auto lacks = [&](double i) { return at(i).ground.base.lacks_permittivity(); };
      if (Column& own = section.earth.base.permittivity; for_any(which, paths.size(), lacks)) {
        own = which.uniform ? (*given_)["permittivity"]
                            : scratch_->derive([&](double i, double given,
                                                   double its) { return lacks(i) ? given : its; },
                                               which, (*given_)["permittivity"], own);
      }
      section.earth = covered(std::move(section.earth));
    }
    path_.push_back(std::move(section));
  }
}

kernels::Path EarthResolver::resolve(const GivenEarth& given, Column frequency,
                                     kernels::Scratch& scratch) {
  given_ = &given;
  frequency_ = frequency;
  scratch_ = &scratch;
  doubts_.clear();
  path_.clear();
  top_.reset();
  if (given.has("layer_thickness")) {
    top_ = {given["layer_thickness"],
            given.has("layer_ground")
                ? named_earth("layer_ground").base
                : kernels::Constants{given["layer_permittivity"], given["layer_conductivity"]}};
  }

  const auto add = [&](kernels::Earth earth) {
    path_.push_back({.earth = covered(std::move(earth))});
  };
  if (given.has("path")) {
    resolve_sections();
  } else if (given.has("ground")) {
    add(named_earth("ground"));
  } else if (given.has("conductivity")) {
    add({frequency, {given["permittivity"], given["conductivity"]}});
  } else if (given.has("surface_impedance_re")) {
    static constexpr double kAir = 1;
    const kernels::Constants perfect{{&kAir, true}, {&kernels::kInfinity, true}};
    add({frequency, perfect, {}, {given["surface_impedance_re"], given["surface_impedance_im"]}});
  }
  return path_;
}

void EarthResolver::flag(std::span<double* const> results, std::span<std::uint8_t> status) const {
  for (const auto& [first, count, undefined] : doubts_) {
    const std::span<std::uint8_t> flags = status.subspan(first, count);
    const std::uint8_t least = undefined ? kernels::kUndefined : kernels::kOutsideValidity;
    for (std::uint8_t& flag : flags) flag = std::max(flag, least);
    if (!undefined) continue;
    for (double* result : results) std::fill_n(result + first, flags.size(), kernels::kNaN);
  }
}

}  // namespace groundsweep
