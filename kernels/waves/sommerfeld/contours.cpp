#include "kernels/waves/sommerfeld/contours.h"

#include <algorithm>
#include <array>
#include <memory>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/waves/sommerfeld/contours.cpp"
#include <hwy/foreach_target.h>

#include "kernels/core/simd/lanes-inl.h"
#include "kernels/waves/sommerfeld/axis_contour-inl.h"
#include "kernels/waves/sommerfeld/lateral_contour-inl.h"
#include "kernels/waves/sommerfeld/saddle_contour-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace sommerfeld;

/// Enough to fill vectors, and few enough to stay in the cache.
constexpr std::size_t kLinksAtOnce = 1024;

template <class Value>
using PieceOf = std::array<Value, kLinksAtOnce + kLanes>;

bool is_of_field(Integrand integrand) {
  return integrand == Integrand::kVerticalDipoleEz || integrand == Integrand::kHorizontalDipoleEphi;
}

/// What the steep integrands need beyond the contours' own allowances for them. Measured.
constexpr double kSteepNeed = 1;

/// The links that take one contour, by their places in the piece.
class Queue {
 public:
  HWY_INLINE void add(const std::int64_t* places, std::size_t count, const Mask& wanted) {
    const std::uint32_t bits = lane_bits(wanted);
    for (std::size_t lane = 0; lane < count; ++lane) {
      places_[size_] = places[lane];
      size_ += bits >> lane & 1;
    }
  }

  /// Calls visit(places, lanes) for each vector. Spare lanes repeat the last link.
  template <class Visit>
  HWY_INLINE void for_each(const Visit& visit) {
    if (size_ > 0) std::fill_n(&places_[size_], kLanes, places_[size_ - 1]);
    for_each_vector(size_, [&](const Lanes& lanes) { visit(&places_[lanes.first()], lanes); });
  }

  void clear() { size_ = 0; }

 private:
  PieceOf<std::int64_t> places_;
  std::size_t size_ = 0;
};

class Piece {
 public:
  void ground_parts(const Links& links, Integrands integrands, Integrals out) {
    start(links, integrands, out, false);
    sum<AxisContour>(near_axis_, false);
    sum<SaddleContour>(through_saddle_, false);
    sum<LateralContour>(around_cut_, true);
  }

  void lateral_waves(const Links& links, Integrands integrands, Integrals out,
                     const Sink& exponents) {
    start(links, integrands, out, true);
    for_each_vector(links.size, [&](const Lanes& lanes) {
      const Point point = point_at(&in_order_[lanes.first()]);
      lanes.write(exponents, lateral_exponent_of(point));
    });
    sum<LateralContour>(around_cut_, false);
  }

 private:
  HWY_NOINLINE void start(const Links& links, Integrands integrands, Integrals out,
                          bool only_lateral) {
    integrands_ = integrands;
    out_ = out;
    steep_ = std::ranges::all_of(integrands, is_of_field) ? 0 : 1;
    for (Queue* queue : {&near_axis_, &through_saddle_, &around_cut_}) queue->clear();
    for (std::size_t i = 0; i < links.size + kLanes; ++i)
      in_order_[i] = static_cast<std::int64_t>(std::min(i, links.size - 1));
    const auto prepare = [&](RowLanes& lanes) {
      return kSteepNeed * steep_ - log(max(lanes.read(links.tolerance), kLeastTolerance));
    };
    for_each_vector(links.size, prepare, [&](const Lanes& lanes, const Real& need) {
      const Ground ground = read_ground(links.earth, lanes);
      const auto& [distances, tx_height, rx_height] = links.geometry;
      const Real distance = ground.wavenumber * lanes.read(distances);
      const Real height = ground.wavenumber * (lanes.read(tx_height) + lanes.read(rx_height));
      lanes.write(Sink{n2_re_.data(), n2_im_.data()}, ground.permittivity);
      lanes.write(distance_.data(), distance);
      lanes.write(height_.data(), height);
      lanes.write(need_.data(), need);

      const Mask defined =
          (distance + height > 0.0) & !is_nan(ground.permittivity.re + ground.permittivity.im);
      const Mask integrated = defined & !ground.perfect,
                 upright = AxisContour::suits(distance, height);
      for (const auto& [value, error] : out) {
        lanes.write(value, Complex(0.0));
        lanes.write(error, select(only_lateral ? integrated : defined, 0.0, kInfinity));
      }
      const std::int64_t* places = &in_order_[lanes.first()];
      if (only_lateral) return around_cut_.add(places, lanes.count(), integrated);
      near_axis_.add(places, lanes.count(), integrated & upright);
      through_saddle_.add(places, lanes.count(), integrated & !upright);
    });
  }

  HWY_INLINE Point point_at(const std::int64_t* places) const {
    Point point = make_point({gather(n2_re_.data(), places), gather(n2_im_.data(), places)},
                             gather(distance_.data(), places), gather(height_.data(), places),
                             gather(need_.data(), places));
    point.steep = steep_;
    return point;
  }

  HWY_INLINE static void scatter(const Real& values, const std::int64_t* places, double* column) {
    double lanes[kLanes];
    store(values, lanes);
    for (std::size_t lane = 0; lane < kLanes; ++lane) column[places[lane]] = lanes[lane];
  }

  /// Adds one contour's integrals to those so far.
  template <class Contour>
  void sum(Queue& queue, bool delayed) {
    queue.for_each([&](const std::int64_t* places, const Lanes& lanes) {
      sum_vector<Contour>(places, lanes.count(), delayed);
    });
  }

  template <class Contour>
  HWY_NOINLINE HWY_FLATTEN void sum_vector(const std::int64_t* places, std::size_t links,
                                           bool delayed) {
    const Point point = point_at(places);
    const Nodes nodes = Contour::plan(point);
    if constexpr (std::is_same_v<Contour, SaddleContour>)
      around_cut_.add(places, links, nodes.start == SaddleContour::kNeedsLateralWave);
    const Real tolerance = exp(kSteepNeed * steep_ - point.need);
    NodeSums<kMostIntegrands> sums(integrands_.size());
    const auto add = [&](const PlaneWave& wave) {
      sums.add([&](std::size_t i) { return wave.weight * value_of(integrands_[i], wave); });
    };
    Complex factor = nodes.step * Contour::walk(point, nodes, add);
    Real relative =
        tolerance +
        (std::is_same_v<Contour, AxisContour> ? AxisContour::rounding(point, nodes) : kHankelError);
    if (delayed) {
      const Complex exponent = lateral_exponent_of(point);
      factor *= exp(-exponent);
      relative += kPhaseRounding * abs(exponent.im);
    }

    // The part of a term's error that does not vary smoothly from node to node, and so does not
    // cancel.
    constexpr double kTermError = 1e-13;
    // A sum that is small by chance has the error of one that is not. At grazing none is as large.
    constexpr double kUsualShare = 0.1;
    const Real usual = kUsualShare * min(point.sin + 1.0 / sqrt(point.range), 1.0);
    const Real scale = abs(factor);
    for (std::size_t i = 0; i < integrands_.size(); ++i) {
      const Integrand integrand = integrands_[i];
      Complex value = factor * sums[i];
      if (std::is_same_v<Contour, SaddleContour> && takes_te_rest(integrand))
        value += SaddleContour::constant_te(point) * integral_of_unit_te(integrand, point);
      const Real terms = scale * sums.magnitude(i);
      const Real error = kTermError * terms + relative * max(abs(value), usual * terms);
      const Mask sound = (nodes.count > 0.0) & !is_nan(error);
      const auto& [column, errors] = out_[i];
      scatter(gather(column.re, places) + value.re, places, column.re);
      scatter(gather(column.im, places) + value.im, places, column.im);
      scatter(select(sound, gather(errors, places) + error, kInfinity), places, errors);
    }
  }

  Integrands integrands_;
  Integrals out_;
  double steep_ = 0;
  Queue near_axis_, through_saddle_, around_cut_;
  PieceOf<std::int64_t> in_order_;
  PieceOf<double> n2_re_, n2_im_, distance_, height_, need_;
};

/// With `exponents`, only the lateral wave.
void integrate_links(const Links& links, Integrands integrands, Integrals out,
                     const Sink& exponents) {
  thread_local const std::unique_ptr<Piece> piece = std::make_unique<Piece>();
  for (std::size_t first = 0; first < links.size; first += kLinksAtOnce) {
    const Links part = links.part(first, std::min(kLinksAtOnce, links.size - first));
    const IntegralsFrom own(out, first);
    exponents.wanted() ? piece->lateral_waves(part, integrands, own, exponents.from(first))
                       : piece->ground_parts(part, integrands, own);
  }
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(integrate_links);

void sommerfeld::sum_contours(const Links& links, Integrands integrands, Integrals out,
                              const Sink& exponents) {
  HWY_DYNAMIC_DISPATCH(integrate_links)(links, integrands, out, exponents);
}

}  // namespace groundsweep::kernels
#endif
