// The integral I of hufford.h over the panels that are solved. Lanes run along the sources. A
// `Value` is Real, or Complex where the path has left the real axis.

#if defined(GROUNDSWEEP_PATHS_HUFFORD_SUMS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_PATHS_HUFFORD_SUMS_INL_H
#undef GROUNDSWEEP_PATHS_HUFFORD_SUMS_INL_H
#else
#define GROUNDSWEEP_PATHS_HUFFORD_SUMS_INL_H
#endif

#include <span>
#include <type_traits>
#include <utility>

#include "kernels/core/constants.h"
#include "kernels/core/simd/inverse_root-inl.h"
#include "kernels/core/simd/lanes-inl.h"
#include "kernels/waves/paths/hufford.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

using Number = std::complex<double>;

/// Without the standard's rescue of infinities, which is a call.
HWY_INLINE Number product(Number a, Number b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

template <class Value>
HWY_INLINE Value narrowed(Number z) {
  if constexpr (std::is_same_v<Value, Real>)
    return z.real();
  else
    return z;
}

HWY_INLINE Real inverse_root(const Real& x) { return 2.0 * root_and_inverse(x).half_inverse; }
HWY_INLINE Complex inverse_root(const Complex& z) { return Real(1.0) / sqrt_of_right_half(z); }

/// exp(-i lag).
HWY_INLINE Complex delayed(const Real& lag) {
  const auto [sin, cos] = sincos(lag);
  return {cos, -sin};
}
HWY_INLINE Complex delayed(const Complex& lag) { return exp(times_minus_i(lag)); }

/// A point above r of a segment.
struct Target {
  std::size_t segment;
  Number root;
  double height;
};

/// A target as one segment sees it, when that is produced to pass under it.
struct View {
  const Segment& segment;
  Number root, height;
};

class PathSums {
 public:
  PathSums(const Mesh& mesh, const HuffordWave& wave)
      : mesh_(mesh),
        wave_(wave),
        k_(mesh.terrain().wavenumber),
        per_diameter_(0.5 / mesh.terrain().radius),
        scale_(std::polar(std::sqrt(k_ / (2 * kPi)), kPi / 4)) {}

  const Terrain& terrain() const { return mesh_.terrain(); }
  const Collocation& rule() const { return *wave_.rule; }
  const Panel& panel(std::size_t index) const { return mesh_.panels()[index]; }
  /// c.
  Number scale() const { return scale_; }

  View view_of(const Target& target, std::size_t source) const {
    const Segment &own = terrain().segments[target.segment], &other = terrain().segments[source];
    if (source == target.segment) return {own, target.root, target.height};
    const Number along = product(target.root, target.root), reach = own.start - other.start + along;
    return {other, reach.imag() == 0 ? std::sqrt(reach.real()) : std::sqrt(reach),
            own.elevation - other.elevation + (own.slope * along - other.slope * reach) +
                target.height};
  }

  /// G from the transmitter.
  template <class Value>
  HWY_INLINE Complex direct(const Segment& segment, const Value& along, double height) const {
    const double low = terrain().segments[0].elevation + terrain().tx_height;
    const Value rise = along * segment.slope + (segment.elevation - low + height);
    const Ray<Value> ray = trace<Value>(along + segment.start, rise, Value(Real(low)));
    return delayed(ray.lag) * ray.spread;
  }

  /// What f dr adds to I, from the point that is `gap` short of the target in r.
  template <class Value>
  HWY_NOINLINE Complex kernel(const View& view, const Value& gap) const {
    const Segment& segment = view.segment;
    const Value root = narrowed<Value>(view.root), r = root - gap, along = r * r;
    const Value span = gap * (root + r), height = narrowed<Value>(view.height);
    const Ray<Value> ray = trace<Value>(span, height + span * segment.slope,
                                        along * segment.slope + segment.elevation);
    // The two slopes are taken apart first, because they nearly cancel.
    const Value tilt = span * per_diameter_ - height * (ray.spread * ray.spread);
    return delayed(ray.lag + polynomial(along, terrain().carrier_terms(segment))) *
           (Complex(segment.delta) + tilt) * Complex(2.0 * scale_) *
           (ray.spread * r * inverse_root(along + segment.start));
  }

  template <class Value>
  HWY_INLINE Complex envelope(std::size_t index, const Value& t) const {
    const Number* const own = &wave_.coefficients[index * rule().order];
    const Value x = t * 2.0 - 1.0, twice = x * 2.0;
    Complex sum(0.0), before(0.0);
    for (std::size_t degree = rule().order - 1; degree > 0; --degree) {
      const Complex next = sum * twice + (Complex(own[degree]) - before);
      before = sum;
      sum = next;
    }
    return sum * x + (Complex(own[0]) - before);
  }

  /// Adds the panels before `end` to I at each target, of which the first is the nearest. Points
  /// of the targets' own segment count only from `least_gap` on.
  void add_earlier_panels(std::size_t end, std::span<const Target> targets, Number* sums,
                          double least_gap = 0) const {
    const Target& nearest = targets[0];
    const double range = terrain().fresnel_range(nearest.height);
    const double start = terrain().segments[nearest.segment].start;
    // A panel's own nodes serve from its length away, if a mast's phase hardly turns over it.
    const auto serves = [&](double length, double span) {
      return length <= span && range * length <= 0.05 * span * span;
    };
    std::size_t far_end = end;
    for (std::size_t index = end; index-- > 0;) {
      const Panel& own = panel(index);
      const Number span = start - terrain().segments[own.segment].start +
                          product(nearest.root - own.to, nearest.root + own.to);
      if (serves(own.longest_so_far, span.real())) break;
      if (serves(own.length(), span.real())) continue;
      add_far(index + 1, std::exchange(far_end, index), targets, sums);
      for (std::size_t i = 0; i < targets.size(); ++i)
        sums[i] += near_sum(index, targets[i], own.segment == nearest.segment ? least_gap : 0);
    }
    add_far(0, far_end, targets, sums);
  }

 private:
  template <class Value>
  struct Ray {
    Value lag, spread, slope;  ///< G is spread·exp(-i lag).
  };

  template <class Value>
  HWY_INLINE Ray<Value> trace(const Value& span, const Value& rise, const Value& low) const {
    const Value spread = inverse_root(span), bend = span * per_diameter_;
    const Value slope = rise * (spread * spread);
    const Value lag = rise * slope * 0.5 + bend * (low * 2.0 + rise - span * bend * (1.0 / 6));
    return {lag * k_, spread, slope - bend};
  }

  template <class Value>
  HWY_INLINE Value read(HuffordWave::SourceColumn column, const std::vector<double>& imaginary,
                        std::size_t first) const {
    const Real real = load(&wave_.sources[column][first]);
    if constexpr (std::is_same_v<Value, Real>)
      return real;
    else
      return {real, Lanes(first, imaginary.size()).read(imaginary.data())};
  }

  template <class Value>
  HWY_NOINLINE HWY_FLATTEN Number far_sum(std::size_t first, std::size_t end,
                                          const Target& target) const {
    using Wave = HuffordWave;
    const Segment& own = terrain().segments[target.segment];
    const Number reach = product(target.root, target.root);
    const Value along = narrowed<Value>(reach),
                lift = narrowed<Value>(own.slope * reach + target.height);
    const auto term = [&](std::size_t node) HWY_ATTR {
      const auto column = [&](Wave::SourceColumn name)
                              HWY_ATTR { return load(&wave_.sources[name][node]); };
      const Value its_lift = read<Value>(Wave::kLift, wave_.lift_im, node);
      const Real elevation = column(Wave::kElevation);
      const Ray<Value> ray =
          trace<Value>((along - read<Value>(Wave::kAlong, wave_.along_im, node)) +
                           (own.start - column(Wave::kStart)),
                       (lift - its_lift) + (own.elevation - elevation), its_lift + elevation);
      const Complex weight(column(Wave::kWeightRe), column(Wave::kWeightIm));
      return delayed(ray.lag) * ray.spread *
             (Complex(column(Wave::kLoadRe), column(Wave::kLoadIm)) - weight * ray.slope);
    };
    Complex sum(0.0);
    for (; first + kLanes <= end; first += kLanes) sum += term(first);
    if (first < end)
      sum += select(lane_numbers() < static_cast<double>(end - first), term(first), Complex(0.0));
    return sum_of_lanes(sum);
  }

  /// The panels from `first` up to `end`, at their own nodes.
  void add_far(std::size_t first, std::size_t end, std::span<const Target> targets,
               Number* sums) const {
    // The sources of one pass stay in the nearest cache for all the targets.
    constexpr std::size_t kPass = 448;
    const std::size_t detour = wave_.along_im.size();
    for (first *= rule().order, end *= rule().order; first < end;) {
      const std::size_t stop = std::min(end, first < detour ? detour : first + kPass);
      for (std::size_t i = 0; i < targets.size(); ++i) {
        sums[i] += first < detour ? far_sum<Complex>(first, stop, targets[i])
                                  : far_sum<Real>(first, stop, targets[i]);
      }
      first = stop;
    }
  }

  /// A panel's points from `from` to `to` away from the target, in widths of the panel, whose end
  /// is `clearance` away. The nodes are even in the logarithm of that way.
  template <class Value>
  HWY_NOINLINE Number stretch_sum(std::size_t index, const View& view, double clearance,
                                  double from, double to) const {
    const Panel& own = panel(index);
    const Value width = narrowed<Value>(own.to - own.from);
    const Number aside = view.root - own.to - clearance * (own.to - own.from);
    const double growth = std::log1p((to - from) / from);
    Complex sum(0.0);
    for (std::size_t v = 0; v < rule().near_nodes.size(); v += kLanes) {
      const Real away = from * exp(growth * load(&rule().near_nodes[v]));
      Value gap = width * away;
      if constexpr (std::is_same_v<Value, Complex>) gap += aside;
      sum += kernel<Value>(view, gap) * envelope(index, (1 + clearance) - away) *
             (width * (away * growth * load(&rule().near_weights[v])));
    }
    return sum_of_lanes(sum);
  }

  Number near_sum(std::size_t index, const Target& target, double least_gap) const {
    const Panel& own = panel(index);
    const View view = view_of(target, own.segment);
    const double width = std::sqrt(std::norm(own.to - own.from));
    const bool is_real = own.is_real() && view.root.imag() == 0;
    const double clearance =
        (is_real ? (view.root - own.to).real() : std::abs(view.root - own.to)) / width;
    const auto part = [&](double from, double to) {
      return is_real ? stretch_sum<Real>(index, view, clearance, from, to)
                     : stretch_sum<Complex>(index, view, clearance, from, to);
    };
    const double end = clearance + 1;
    if (target.height == 0) return part(clearance, end);

    // Under a mast the stretches are short enough for its phase.
    const double range = terrain().fresnel_range(target.height), root = view.root.real();
    const double radians = 0.4 * static_cast<double>(rule().near_nodes.size());
    Number sum = 0;
    for (double from = std::max(least_gap / width, clearance); from < end;) {
      const double gap = from * width, span = gap * std::max(2 * root - gap, root);
      const double step = std::min(3 * gap, radians * span * span / (2 * root * range));
      const double to = std::min(from + step / width, end);
      sum += part(from, to);
      from = to;
    }
    return sum;
  }

  const Mesh& mesh_;
  const HuffordWave& wave_;
  double k_, per_diameter_;
  Number scale_;
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
