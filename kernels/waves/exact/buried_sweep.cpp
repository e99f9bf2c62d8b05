#include "kernels/waves/exact/buried_sweep.h"

#include <algorithm>
#include <cmath>

#include "kernels/core/interpolation/lattice.h"
#include "kernels/earth/depth.h"
#include "kernels/waves/exact/buried_scales.h"
#include "kernels/waves/sommerfeld/refinement.h"
#include "kernels/waves/sommerfeld/sweep.h"

namespace groundsweep::kernels {
namespace {

using namespace sommerfeld;

/// The wanted components in their columns.
class BuriedColumns {
 public:
  BuriedColumns(Source source, const Components& out) : wanted{source, {}}, out_(out) {
    for (int i = 0; i < kComponentCount; ++i) {
      if (!out[i].value.wanted()) continue;
      wanted.components.set(i);
      members.push_back(static_cast<Component>(i));
    }
  }

  bool has_value(std::size_t link) const {
    return std::ranges::all_of(members,
                               [&](Component i) { return out_[i].error[link] < kInfinity; });
  }

  BuriedField read(std::size_t link) const {
    BuriedField field;
    for (const Component i : members)
      field.components[i] = {{out_[i].value.re[link], out_[i].value.im[link]}, out_[i].error[link]};
    return field;
  }

  void write(std::size_t link, const BuriedField& field) const {
    for (const Component i : members) {
      out_[i].value.re[link] = field.components[i].value.real();
      out_[i].value.im[link] = field.components[i].value.imag();
      out_[i].error[link] = std::fmin(field.components[i].error(), kInfinity);  // Never NaN.
    }
  }

  const Integral& operator[](Component component) const { return out_[component]; }

  Wanted wanted;
  std::vector<Component> members;

 private:
  const Components& out_;
};

BuriedField times(BuriedField field, std::complex<double> factor) {
  for (Estimate& component : field.components) component = scaled(component, factor);
  return field;
}

/// One channel for each component, which is its whole field without the carrier.
class SweptField : public Channels {
 public:
  SweptField(const Links& links, const BuriedColumns& columns)
      : links_(links), columns_(columns), carrier_(links) {}

  bool has_value(std::size_t link) const override { return has_buried_field(links_, link); }

  std::vector<Survey> survey(std::span<const std::vector<std::size_t>> boxes) override {
    std::vector<Survey> all;
    for (const std::vector<std::size_t>& corners : boxes) all.push_back(survey_of(corners));
    return all;
  }

  void sample(std::span<const Sample> samples) override {
    for (const Sample& sample : samples) {
      BuriedField field =
          smooth_part(sample.point, sample.tolerance, kCautionForFaintWaves * sample.tolerance);
      // The fit's bound is to be multiplied by this, which its samples do not need.
      for (Estimate& part : field.components)
        part = {part.value, part.error() / kCautionForFaintWaves};
      columns_.write(sample.point, field);
    }
  }

  /// From what was fitted.
  BuriedField field_at(std::size_t link) const {
    return times(columns_.read(link), std::exp(-carrier_.exponent(link)));
  }

 private:
  BuriedField smooth_part(std::size_t link, double aim, double tolerance) const {
    if (!has_value(link)) return {kNoEstimates};
    return times(buried_field(links_, link, columns_.wanted, aim, tolerance),
                 std::exp(carrier_.exponent(link)));
  }

  /// A component's size is that of its group, which its own zeros leave alone.
  Survey survey_of(std::span<const std::size_t> corners) const {
    constexpr double kRough = 1e-3;
    Survey survey{.sizes = std::vector<std::vector<double>>(columns_.members.size()),
                  .weights = {1},
                  .steepest_trend = 2 * kRadiansInAUnitOfScale};
    for (const std::size_t link : corners) {
      const BuriedField field = smooth_part(link, kRough / 10, kRough);
      const std::array norms = field.norms(columns_.wanted);
      const bool is_known = field.relative_error(columns_.wanted) <= kRough;
      for (std::size_t j = 0; j < columns_.members.size(); ++j) {
        // A group that vanishes exactly, as one does overhead, is fitted exactly at any size.
        const double norm = norms[group_of(columns_.wanted.source, columns_.members[j])];
        survey.sizes[j].push_back(!is_known || norm == kInfinity ? 0 : norm > 0 ? norm : 1);
      }
    }
    return survey;
  }

  const Links& links_;
  const BuriedColumns& columns_;
  Carrier carrier_;
};

/// Fills in what can be interpolated. The other links get an infinite error.
void interpolate_fields(const Links& links, const BuriedColumns& columns) {
  for (const Component i : columns.members) std::fill_n(columns[i].error, links.size, kInfinity);
  if (links.axes.empty() || columns.members.empty()) return;
  const double tolerance = least_tolerance(links) / kCautionForFaintWaves;
  const std::vector<LatticeAxis> axes = buried_scales(links);
  if (!is_worth_interpolating(axes, tolerance)) return;
  std::vector<Sink> values;
  std::vector<double*> errors;
  for (const Component i : columns.members) {
    values.push_back(columns[i].value);
    errors.push_back(columns[i].error);
  }
  SweptField swept(links, columns);
  interpolate(axes, tolerance, swept, values, errors);
  for (std::size_t link = 0; link < links.size; ++link) {
    if (!columns.has_value(link)) continue;
    for (double* const error : errors) error[link] *= kCautionForFaintWaves;
    columns.write(link, swept.field_at(link));
  }
}

bool is_in_domain(const Links& links, std::size_t link) {
  const auto& [distance, tx_height, rx_height] = links.geometry;
  const double k = kWavenumberPerHertz * links.earth.frequency[link];
  bool inside =
      k * distance[link] <= kMaxElectricalDistance &&
      k * std::max(std::abs(tx_height[link]), std::abs(rx_height[link])) <= kMaxElectricalHeight;
  const auto holds = [&](const Constants& medium) {
    return medium.permittivity[link] >= 1 && medium.permittivity[link] <= kMaxPermittivity;
  };
  for (const Layer& layer : links.earth.layers)
    inside = inside && (holds(layer.constants) || !(layer.thickness[link] > 0));
  return inside && holds(links.earth.base);
}

}  // namespace

void buried_components(const Links& links, Source source, const Components& out,
                       std::uint8_t* status) {
  const BuriedColumns columns(source, out);
  interpolate_fields(links, columns);
  for (std::size_t link = 0; link < links.size; ++link) {
    const bool defined = has_buried_field(links, link);
    status[link] = defined && is_in_domain(links, link) ? kGood : kOutsideValidity;
    if (columns.members.empty()) continue;
    if (!defined) {
      columns.write(link, {kNoEstimates});
      continue;
    }
    const double tolerance = links.tolerance[link];
    // The rest is for the rounding that the model adds.
    const double allowed = 0.9 * tolerance;
    if (columns.has_value(link) && columns.read(link).relative_error(columns.wanted) <= allowed)
      continue;
    columns.write(link,
                  buried_field(links, link, columns.wanted, kIntegralShare * tolerance, allowed));
    if (!columns.has_value(link)) status[link] = kAbandoned;
  }
}

}  // namespace groundsweep::kernels
