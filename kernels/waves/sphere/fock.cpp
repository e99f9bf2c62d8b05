// Cuts the distances of a link into bands, and gives each band the expansion that suits it.
#include "kernels/waves/sphere/fock.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <span>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/waves/sphere/fock.cpp"
#include <hwy/foreach_target.h>

#include "kernels/core/simd/lanes-inl.h"
#include "kernels/waves/sphere/direct_wave-inl.h"
#include "kernels/waves/sphere/modes-inl.h"
#include "kernels/waves/sphere/parabola-inl.h"
#include "kernels/waves/sphere/penumbra-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

/// A joined field asks for up to two grounds in turn at each point.
Modes& modes_of(std::complex<double> q) {
  thread_local std::array<Modes, 4> recent;
  thread_local std::size_t oldest = 0;
  for (Modes& known : recent) {
    if (known.are_of(q)) return known;
  }
  return recent[oldest++ % recent.size()];
}

/// For a single point in shadow, which needs far fewer modes than the start of its band does.
Expansion& modes_at(const FockLink& link, FockPart part, double x) {
  thread_local Expansion own;
  own.start(x, std::nextafter(x, kInfinity), x);
  modes_of(link.q).expand(link, part, own);
  own.bound_error(link);
  return own;
}

/// The bands' edges depend on the link alone, so a value does not depend on its neighbours.
void expand_about(const FockLink& link, FockPart part, double x, Expansion& expansion) {
  const double shadow = modes_from(link);
  if (x >= shadow) {
    // Bands double in width, as the number of modes that matter falls.
    const double width = std::exp2(std::ilogb(x - shadow + 1));
    const double from = std::min(x, shadow + (width - 1));
    expansion.start(from, std::max(shadow + (2 * width - 1), std::nextafter(x, kInfinity)), from);
    return modes_of(link.q).expand(link, part, expansion);
  }
  Modes& modes = modes_of(link.q);
  const std::optional<Stray>& stray = modes.stray_of(link.q);
  const auto add_stray = [&](double share) {
    if (share > 0) modes.add_stray(link, part, share, expansion);
  };
  // An octave is halved until one parabola serves it all, or none serves any of it.
  double from = std::exp2(std::ilogb(x)), to = std::min(2 * from, shadow);
  for (;;) {
    const double middle = (from + to) / 2;
    const std::optional<Parabola> parabola = parabola_at(link, middle);
    if (!parabola) {
      constexpr double kWidestPenumbra = 1;
      if (to - from <= kWidestPenumbra) {
        expansion.start(from, to, from);
        return add_stray(PenumbraPath(link, part, stray, expansion).expand());
      }
    } else if (to - from <= parabola_band(parabola->saddle) || middle == from || middle == to) {
      expansion.start(from, to, middle);
      return add_stray(expand_on_parabola(link, part, *parabola, stray, expansion));
    }
    (x < middle ? to : from) = middle;
  }
}

/// The expansions that were last made for one link.
class LinkExpansions {
 public:
  bool serves(const FockLink& link, FockPart part) const { return link == link_ && part == part_; }

  void restart(const FockLink& link, FockPart part) { link_ = link, part_ = part, made_ = 0; }

  /// Valid until the next call.
  Expansion& at(double x) {
    for (std::size_t age = 1; age <= std::min(made_, bands_.size()); ++age) {
      Expansion& band = bands_[(made_ - age) % bands_.size()];
      if (band.from <= x && x < band.to) return band;
    }
    Expansion& band = bands_[made_++ % bands_.size()];
    expand_about(link_, part_, x, band);
    band.bound_error(link_);
    return band;
  }

 private:
  FockLink link_;
  FockPart part_ = FockPart::kField;
  std::array<Expansion, 32> bands_;
  std::size_t made_ = 0;
};

/// A joined field asks for up to three links in turn at each point.
LinkExpansions& expansions_of(const FockLink& link, FockPart part) {
  thread_local std::array<LinkExpansions, 4> recent;
  thread_local std::size_t oldest = 0;
  for (LinkExpansions& known : recent) {
    if (known.serves(link, part)) return known;
  }
  LinkExpansions& fresh = recent[oldest++ % recent.size()];
  fresh.restart(link, part);
  return fresh;
}

/// Whether the band's series is worth making, and good enough. That must follow from the points at
/// hand, and never from what the thread made for earlier ones.
bool series_serves(Expansion& band, std::span<const double> distances, std::size_t point,
                   double tolerance) {
  constexpr std::size_t kCrowd = 20;
  const auto is_inside = [&](std::size_t other) {
    return other < distances.size() && band.from <= distances[other] && distances[other] < band.to;
  };
  if (!is_inside(point + kCrowd) && !is_inside(point - kCrowd)) return false;
  if (band.series.size() == 0) condense(band);
  // The mean over the band may be this much larger than the least value in it.
  constexpr double kMargin = 30;
  return kMargin * band.series_error < 0.5 * tolerance * std::sqrt(std::norm(band.series[0]));
}

void fock_kernel(const FockLink& link, FockPart part, const double* distances, std::size_t size,
                 const ScaledColumn& out, double tolerance) {
  // Beyond these, the powers of t or the phases leave the range of a double.
  constexpr double kLeast = 1e-38, kMost = 1e12;
  const bool has_ground = std::isfinite(std::norm(link.q) + link.y2);
  LinkExpansions& expansions = expansions_of(link, part);
  for_each_vector(size, [&](const Lanes& lanes) {
    const Real x = lanes.read(distances);
    Complex value(Real(kNaN), kNaN);
    Real log_scale = 0.0, error = kNaN;
    Mask pending = (x > kLeast) & (x < kMost) & every_lane(has_ground);
    while (any(pending)) {
      const std::size_t point = lanes.first() + std::countr_zero(lane_bits(pending));
      const double first = distances[point];
      Expansion& band = size == 1 && first >= modes_from(link) ? modes_at(link, part, first)
                                                               : expansions.at(first);
      const Mask inside = pending & (x >= band.from) & (x < band.to);
      const Real at = select(inside, x, first), offset = at - band.centre;
      const bool by_series = series_serves(band, {distances, size}, point, tolerance);
      Complex sum = by_series          ? sum_of_series(band, at)
                    : all(at == first) ? Complex(band.sum(first - band.centre))
                                       : sum_across_points(band, offset);
      const Real root = sqrt(at);
      sum = sum * root;
      Real own_error = (band.error + (by_series ? band.series_error : 0)) * root;
      if (band.lacks_direct_wave) {
        const Complex direct = paraxial_direct_wave(link, part, at);
        sum += direct;
        own_error += (abs(direct.re) + abs(direct.im)) * band.phase_error;
      }
      Real scale = band.log_scale + band.decay * offset;
      if (HWY_UNLIKELY(band.trapped.has_value())) {
        const Complex exponent =
            Complex(band.trapped->exponent) + times_minus_i(band.trapped->t) * offset;
        const Real larger = max(scale, min(exponent.re, 0.0)), fade = exp(scale - larger);
        const Complex wave = exp(exponent - larger) * root;
        sum = sum * fade + wave;
        own_error = own_error * fade + (abs(wave.re) + abs(wave.im)) * band.trapped->error;
        scale = larger;
      }
      error = select(inside, own_error, error);
      value = select(inside, sum, value);
      log_scale = select(inside, scale, log_scale);
      pending = pending & !inside;
    }
    lanes.write(Sink{out.re, out.im}, value);
    lanes.write(out.log_scale, log_scale);
    lanes.write(out.error, error);
  });
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(fock_kernel);

void fock_attenuation(const FockLink& link, FockPart part, const double* x, std::size_t size,
                      const ScaledColumn& out, double tolerance) {
  HWY_DYNAMIC_DISPATCH(fock_kernel)(link, part, x, size, out, tolerance);
}

}  // namespace groundsweep::kernels
#endif
