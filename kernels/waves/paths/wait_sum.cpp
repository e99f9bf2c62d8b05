#include "kernels/waves/paths/wait_sum.h"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/waves/paths/wait_sum.cpp"
#include <hwy/foreach_target.h>

#include "kernels/waves/sphere/modes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using Number = std::complex<double>;
using Section = WaitSum::Section;

constexpr std::size_t kMostModes = 1024;

/// Those that are not yet under exp(-26) after this distance. It may exceed kMostModes.
std::size_t modes_for(double x) {
  const double count = std::min(36 / (x * std::sqrt(x)), 2.0 * kMostModes);
  return (static_cast<std::size_t>(count) / kMostLanes + 2) * kMostLanes;
}

/// The variables of one segment.
struct Stretch {
  Stretch(const Terrain& terrain, std::size_t index)
      : q(Number(0, -terrain.m()) * terrain.segments[index].delta),
        x(terrain.segments[index].length * terrain.m() / terrain.radius) {}

  Number q;
  double x;
};

/// Returns t - q² too, which for a trapped wave is far smaller than either.
std::vector<Number> find_roots(Number q, Section& section) {
  std::vector<Number> roots;
  const std::optional<Stray> stray = stray_root(q);
  if (may_trap(q)) {
    roots = trapping_roots(q, kMostModes + 8);
    if (stray) {
      std::erase_if(roots, [&](Number t) { return is_same_root(t, stray->t); });
      roots.insert(roots.begin(), stray->t);
    }
    roots.resize(kMostModes, kNaN);
  }
  for (std::vector<double>* column : {&section.root_re, &section.root_im, &section.size_re,
                                      &section.size_im, &section.rough_re, &section.rough_im})
    column->resize(kMostModes);
  const Sink sink{section.root_re.data(), section.root_im.data()};
  if (roots.empty())
    for_each_vector(kMostModes,
                    [&](const Lanes& lanes) { lanes.write(sink, mode_roots(q, lanes.first())); });
  std::vector<Number> gaps(kMostModes);
  for (std::size_t i = 0; i < kMostModes; ++i) {
    if (!roots.empty()) sink.re[i] = roots[i].real(), sink.im[i] = roots[i].imag();
    gaps[i] = i == 0 && stray ? stray->gap : Number(sink.re[i], sink.im[i]) - q * q;
  }
  return gaps;
}

Complex vector_of(const std::vector<double>& re, const std::vector<double>& im, std::size_t first) {
  return {load(&re[first]), load(&im[first])};
}

/// Im t of the mode that lasts longest.
double least_decay(const Section& section) { return std::ranges::max(section.root_im); }

HWY_NOINLINE Section start_section(const Terrain& terrain, const std::vector<Section>& earlier) {
  const Stretch own(terrain, earlier.size());
  Section section;
  const std::vector<Number> gaps = find_roots(own.q, section);
  const Sink size{section.size_re.data(), section.size_im.data()},
      rough{section.rough_re.data(), section.rough_im.data()};
  Number front = 1;
  if (earlier.empty()) {
    const double y = terrain.wavenumber * terrain.tx_height / terrain.m();
    for_each_vector(kMostModes, [&](const Lanes& lanes) {
      const Gain gain = gain_of_mode(vector_of(section.root_re, section.root_im, lanes.first()), y,
                                     own.q, FockPart::kField);
      for (const Sink& sink : {size, rough}) lanes.write(sink, gain.mantissa * exp(gain.exponent));
    });
  } else {
    const Section& last = earlier.back();
    const Stretch before(terrain, earlier.size() - 1);
    const std::size_t count = std::min(modes_for(before.x), kMostModes);
    section.log_scale = last.log_scale + before.x * least_decay(last);
    const Number first_root(section.root_re[0], section.root_im[0]);
    section.rounding =
        last.rounding + 1e-12 / std::abs(first_root - Number(last.root_re[0], last.root_im[0]));
    for (std::size_t i = 0; i < count; ++i) {
      const Number t(last.root_re[i], last.root_im[i]);
      const Number fade = std::exp(before.x * Number(t.imag() - least_decay(last), -t.real()));
      const Complex arrived = fade * Number(last.size_re[i], last.size_im[i]);
      const Complex roughly =
          4 * i < 3 * count ? fade * Number(last.rough_re[i], last.rough_im[i]) : 0.0;
      for_each_vector(kMostModes, [&](const Lanes& lanes) {
        const Complex share =
            Real(1.0) / (vector_of(section.root_re, section.root_im, lanes.first()) - Complex(t));
        lanes.write(size, lanes.read(size) + arrived * share);
        lanes.write(rough, lanes.read(rough) + roughly * share);
      });
    }
    front = own.q - before.q;
  }
  for (std::size_t i = 0; i < kMostModes; ++i) {
    for (const Sink& sink : {size, rough}) {
      const Number b = Number(sink.re[i], sink.im[i]) * front / gaps[i];
      sink.re[i] = b.real(), sink.im[i] = b.imag();
    }
  }
  return section;
}

PathFactor sum_of_modes(std::vector<Section>& sections, const Terrain& terrain, double distance,
                        double rx_height) {
  constexpr double kShortest = 0.05;
  const std::size_t index = terrain.segment_at(distance);
  const Segment& segment = terrain.segments[index];
  const double per_metre = terrain.m() / terrain.radius, x = (distance - segment.start) * per_metre;
  for (std::size_t j = 0; j <= index; ++j) {
    if (terrain.segments[j].slope != 0 || (j < index ? Stretch(terrain, j).x : x) < kShortest)
      return {};
  }
  while (sections.size() <= index) sections.push_back(start_section(terrain, sections));

  const Section& section = sections[index];
  const std::size_t count = std::min(modes_for(x), kMostModes);
  const double y = terrain.wavenumber * rx_height / terrain.m(), decay = least_decay(section);
  Complex sum(0.0), rough(0.0);
  Real magnitudes = 0.0;
  for (std::size_t first = 0; first < count; first += kLanes) {
    const Complex t = vector_of(section.root_re, section.root_im, first);
    const Gain gain = gain_of_mode(t, y, Stretch(terrain, index).q, FockPart::kField);
    const Complex fade =
        gain.mantissa * exp(gain.exponent + Complex(t.im - decay, -t.re) * Real(x));
    const Complex term = fade * vector_of(section.size_re, section.size_im, first);
    sum += term;
    magnitudes += abs(term);
    if (4 * first < 3 * count) rough += fade * vector_of(section.rough_re, section.rough_im, first);
  }
  const Number total = sum_of_lanes(sum);
  const double carrier = terrain.carrier(segment, distance - segment.start);
  const double error =
      std::abs(total - sum_of_lanes(rough)) + (1e-11 + section.rounding) * sum_of_lanes(magnitudes);
  return {total * std::polar(2 * std::sqrt(kPi * distance * per_metre), -kPi / 4 - carrier),
          section.log_scale + x * decay, error / std::abs(total)};
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(sum_of_modes);

PathFactor WaitSum::factor(const Terrain& terrain, double distance, double rx_height) {
  return HWY_DYNAMIC_DISPATCH(sum_of_modes)(sections_, terrain, distance, rx_height);
}

}  // namespace groundsweep::kernels
#endif
