// Finds the cylindrical components once for each link, and turns them to each azimuth.
#include "kernels/models/vector_field.h"

#include <vector>

#include "kernels/core/columns/distinct_points.h"
#include "kernels/waves/exact/buried_field.h"
#include "kernels/waves/exact/components.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/vector_field.cpp"
#include <hwy/foreach_target.h>

#include "kernels/waves/rays/rays-inl.h"
#include "kernels/waves/sommerfeld/layered.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using vector_field::Call;

/// The outputs of one of the two fields.
struct FieldOutputs {
  Component first;
  Sink x, y, z, total;
};

std::array<FieldOutputs, 2> outputs_of(const Call& call) {
  return {
      {{kErho, call.output("ex"), call.output("ey"), call.output("ez"), call.output("e_total")},
       {kHrho, call.output("hx"), call.output("hy"), call.output("hz"), call.output("h_total")}}};
}

/// A bound that is asked for alone is that of the whole field.
std::array<bool, kComponentCount> wanted_components(const Call& call) {
  std::array<bool, kComponentCount> wanted{};
  for (const auto& [first, x, y, z, total] : outputs_of(call)) {
    wanted[first] = wanted[first + 1] = x.wanted() || y.wanted() || total.wanted();
    wanted[first + 2] = z.wanted() || total.wanted();
  }
  if (call.wants("wave_tilt")) wanted[kErho] = wanted[kEz] = true;
  if (std::ranges::count(wanted, true) == 0) wanted.fill(true);
  return wanted;
}

/// From an error relative to the field that was found. The true field may be smaller by that error,
/// which matters only far beyond any tolerance.
HWY_INLINE Real against_truth(const Real& error) {
  const Mask large = error > 0.01;
  return HWY_LIKELY(!any(large)) ? error : select(large, error / max(1.0 - error, 0.0), error);
}

/// The squares of a deep end's field would underflow, so it is multiplied by this for a while.
HWY_INLINE Real magnification(const Real& size2) { return select(size2 < 1e-200, 0x1p600, 1.0); }

class Turner {
 public:
  Turner(const Call& call, const Components& components, const std::int64_t* places)
      : call_(call), components_(components), places_(places), outputs_(outputs_of(call)) {
    for (int i = 0; i < kComponentCount; ++i)
      patterns_[i] = pattern_of(call.source, static_cast<Component>(i));
  }

  template <bool kMayBeFaint>
  HWY_FLATTEN void fill() const {
    const auto prepare = [&](RowLanes& lanes) {
      return sincos_of_degrees(lanes.read(call_.input("azimuth")));
    };
    for_each_vector(call_.size, prepare, [&](const Lanes& lanes, const SinCos& azimuth) {
      const Real rise = lanes.read(call_.input("rx_height")) - lanes.read(call_.input("tx_height"));
      const Real range = kWavenumberPerHertz * lanes.read(call_.input("frequency")) *
                         sqrt(square(lanes.read(call_.input("distance"))) + square(rise));
      // Even a component that a source lacks has no value at the source.
      const Real moment = select(range > 0.0, lanes.read(call_.input("moment")), kNaN);
      const Real electric = write_field<kMayBeFaint>(outputs_[0], lanes, azimuth, moment);
      const Real magnetic = write_field<kMayBeFaint>(outputs_[1], lanes, azimuth, moment);
      const Real worse = select(is_nan(electric + magnetic), kNaN, max(electric, magnetic));
      const Real bound = against_truth(sqrt(worse)) + kClosedFormError + kPhaseRounding * range;
      lanes.write(call_.output("error_bound"), bound);
      lanes.flag(call_.status, !(bound <= lanes.read(call_.input("tolerance"))));
      if (!call_.wants("wave_tilt")) return;
      const Real scale = magnification(norm(value_of(kEz, lanes)));
      lanes.write(call_.output("wave_tilt"),
                  value_of(kErho, lanes) * scale / (value_of(kEz, lanes) * scale));
    });
  }

 private:
  HWY_INLINE Real read(const double* column, const Lanes& lanes) const {
    if (column == nullptr) return 0.0;
    return places_ == nullptr ? lanes.read(column) : gather(column, places_ + lanes.first());
  }

  HWY_INLINE Complex value_of(int component, const Lanes& lanes) const {
    const Sink& column = components_[component].value;
    return {read(column.re, lanes), read(column.im, lanes)};
  }

  HWY_INLINE Real share_of(int component, const SinCos& azimuth) const {
    const Pattern pattern = patterns_[component];
    return pattern == Pattern::kSine     ? azimuth.sin
           : pattern == Pattern::kCosine ? azimuth.cos
                                         : Real(1.0);
  }

  HWY_INLINE Real squared_size(Component first, const Lanes& lanes, const SinCos& azimuth) const {
    Real size2 = 0.0;
    for (int i = first; i < first + 3; ++i)
      size2 += norm(value_of(i, lanes) * share_of(i, azimuth));
    return size2;
  }

  /// Returns the square of its relative error.
  template <bool kMayBeFaint>
  HWY_INLINE Real write_field(const FieldOutputs& out, const Lanes& lanes, const SinCos& azimuth,
                              const Real& true_moment) const {
    const Real scale =
        kMayBeFaint ? magnification(squared_size(out.first, lanes, azimuth)) : Real(1.0);
    const Real moment = true_moment / scale;
    std::array<Complex, 3> field;
    Real size2 = 0.0, error2 = 0.0;
    for (int i = 0; i < 3; ++i) {
      const Real share = share_of(out.first + i, azimuth) * scale;
      const Complex value = value_of(out.first + i, lanes) * share;
      size2 += norm(value);
      error2 += square(read(components_[out.first + i].error, lanes) * share);
      field[i] = value * moment;
    }
    // Adding zero makes a negative zero positive, so that a component that vanishes has no phase.
    const Complex zero(0.0);
    lanes.write(out.x, field[0] * azimuth.cos - field[1] * azimuth.sin + zero);
    lanes.write(out.y, field[0] * azimuth.sin + field[1] * azimuth.cos + zero);
    lanes.write(out.z, field[2] + zero);
    if (out.total.wanted()) lanes.write(out.total, sqrt(size2) * moment);
    return select(error2 == 0.0, 0.0, error2 / size2);
  }

  const Call& call_;
  const Components& components_;
  const std::int64_t* places_;  ///< Of each point among the links, or null if they are the same.
  std::array<FieldOutputs, 2> outputs_;
  std::array<Pattern, kComponentCount> patterns_{};
};

void vector_field_kernel(const Call& call) {
  thread_local DistinctPoints distinct;
  thread_local Scratch picked, scratch;
  Links links = links_of(call, call.polarization);
  distinct.find(call.size, call.axes, links.columns());
  if (distinct.any_repeat()) {
    links = links.subset(distinct.picks(), picked);
    links.axes = distinct.axes();
  }

  scratch.start_block(links.size);
  Components components{};
  const std::array wanted = wanted_components(call);
  for (int i = 0; i < kComponentCount; ++i) {
    if (wanted[i] && pattern_of(call.source, static_cast<Component>(i)) != Pattern::kAbsent)
      components[i] = {scratch.complex_column(), scratch.column().data()};
  }
  const std::int64_t* places = distinct.any_repeat() ? distinct.places() : nullptr;
  std::vector<std::uint8_t> status(places != nullptr ? links.size : 0);
  dipole_components(links, call.source, components,
                    places != nullptr ? status.data() : call.status);
  for (std::size_t point = 0; places != nullptr && point < call.size; ++point)
    call.status[point] = status[places[point]];
  const Turner turner(call, components, places);
  may_have_buried_end(links) ? turner.fill<true>() : turner.fill<false>();
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(vector_field_kernel);

double vector_field::cost(const Call& call, std::size_t point) {
  const Links links = links_of(call, call.polarization);
  return kUsualCost + (sommerfeld::is_buried(links.geometry, point)
                           ? cost_of_buried_field(links, point)
                           : sommerfeld::cost_of_layers(links, point));
}

void vector_field::evaluate(const Call& call) { HWY_DYNAMIC_DISPATCH(vector_field_kernel)(call); }

}  // namespace groundsweep::kernels
#endif
