#include "kernels/waves/paths/hufford.h"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "kernels/core/constants.h"
#include "kernels/core/special/gauss.h"
#include "kernels/core/stop.h"
#include "kernels/core/turns.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/waves/paths/hufford.cpp"
#include <hwy/foreach_target.h>

#include "kernels/waves/paths/hufford_sums-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

/// Gauss's elimination. Each row ends with its right-hand side, which becomes its unknown.
using Equations = std::array<std::array<Number, kMostCollocationOrder + 1>, kMostCollocationOrder>;

void solve_in_place(Equations& rows, std::size_t n) {
  for (std::size_t i = 0; i < n; ++i) {
    std::size_t pivot = i;
    for (std::size_t j = i + 1; j < n; ++j) {
      if (std::norm(rows[j][i]) > std::norm(rows[pivot][i])) pivot = j;
    }
    if (pivot != i) std::swap(rows[i], rows[pivot]);
    const Number inverse = std::conj(rows[i][i]) / std::norm(rows[i][i]);
    for (std::size_t l = i + 1; l <= n; ++l) rows[i][l] = product(rows[i][l], inverse);
    for (std::size_t j = 0; j < n; ++j) {
      for (std::size_t l = i + 1; j != i && l <= n; ++l)
        rows[j][l] -= product(rows[j][i], rows[i][l]);
    }
  }
}

/// What the panel's own values take from the field at each of its nodes. With r = r_i - (r_i - r_0)
/// v² the kernel has no root.
template <class Value>
HWY_NOINLINE void add_own_panel(const PathSums& sums, const Panel& panel,
                                std::span<const Target> targets, Equations& rows) {
  const Collocation& rule = sums.rule();
  const std::size_t points = rule.near_nodes.size();
  for (std::size_t i = 0; i < rule.order; ++i) {
    const View view = sums.view_of(targets[i], panel.segment);
    const Value reach = narrowed<Value>((panel.to - panel.from) * rule.nodes[i]);
    Complex terms[kMostQuadraturePoints / kLanes];
    for (std::size_t v = 0; v < points; v += kLanes) {
      const Real node = load(&rule.near_nodes[v]);
      terms[v / kLanes] = sums.kernel(view, reach * square(node)) *
                          (reach * (2.0 * node * load(&rule.near_weights[v])));
    }
    for (std::size_t j = 0; j < rule.order; ++j) {
      const double* const basis = &rule.own_basis[(i * rule.order + j) * points];
      Complex sum(0.0);
      for (std::size_t v = 0; v < points; v += kLanes) sum += terms[v / kLanes] * load(basis + v);
      rows[i][j] = sum_of_lanes(sum);
    }
  }
}

/// For each node of a panel: r, 2G of the transmitter, and U/f.
struct NodeTerms {
  Number r[kMostCollocationOrder], direct[kMostCollocationOrder], to_field[kMostCollocationOrder];
};

template <class Value>
HWY_NOINLINE NodeTerms terms_at_nodes(const PathSums& sums, const Panel& panel) {
  const Terrain& terrain = sums.terrain();
  const Segment& segment = terrain.segments[panel.segment];
  NodeTerms terms;
  for_each_vector(sums.rule().order, [&](const Lanes& lanes) {
    const Value r = narrowed<Value>(panel.from) +
                    narrowed<Value>(panel.to - panel.from) * lanes.read(sums.rule().nodes.data());
    const Value along = r * r;
    const auto keep = [&](const Complex& value, Number* to) {
      double re[kLanes], im[kLanes];
      store(value.re, re);
      store(value.im, im);
      for (std::size_t i = 0; i < lanes.count(); ++i) to[lanes.first() + i] = {re[i], im[i]};
    };
    keep(Complex(r), terms.r);
    keep(sums.direct(segment, along, 0) * Real(2.0), terms.direct);
    keep(delayed(polynomial(along, terrain.carrier_terms(segment))) *
             inverse_root(along + segment.start),
         terms.to_field);
  });
  return terms;
}

void keep_solution(HuffordWave& wave, const PathSums& sums, const Panel& panel,
                   const NodeTerms& terms, const Equations& rows) {
  const Collocation& rule = *wave.rule;
  const std::size_t n = rule.order, first = wave.turned.size();
  const Segment& segment = sums.terrain().segments[panel.segment];
  for (std::size_t degree = 0; degree < n; ++degree) {
    Number& sum = wave.coefficients.emplace_back();
    for (std::size_t j = 0; j < n; ++j) sum += rule.to_chebyshev[degree * n + j] * rows[j][n];
  }
  for (std::size_t j = 0; j < n; ++j) {
    const Number f = rows[j][n], along = product(terms.r[j], terms.r[j]),
                 lift = segment.slope * along;
    // On the way round, f is nearly the direct wave, whose phase is known.
    const double range = sums.terrain().fresnel_range(sums.terrain().tx_height);
    const double expected =
        !panel.is_real() ? segment.slope * sums.terrain().wavenumber * sums.terrain().tx_height -
                               (range / along).real()
        : first + j == 0 ? 0
                         : wave.turned.back();
    wave.turned.push_back(on_turn_of(expected, std::arg(f)));

    const Number measure = product(terms.r[j], 2 * rule.weights[j] * (panel.to - panel.from));
    const Number weight = product(product(f, terms.to_field[j]), product(measure, sums.scale()));
    const Number load = product(weight, segment.delta + segment.slope);
    const double numbers[] = {segment.start, segment.elevation, along.real(), lift.real(),
                              weight.real(), weight.imag(),     load.real(),  load.imag()};
    for (std::size_t column = 0; column < wave.sources.size(); ++column)
      wave.sources[column][first + j] = numbers[column];
    if (panel.is_real()) continue;
    wave.along_im.push_back(along.imag());
    wave.lift_im.push_back(lift.imag());
  }
}

void march_to(HuffordWave& wave, const Mesh& mesh, std::size_t last_panel) {
  const std::size_t n = wave.rule->order;
  // A vector may be read from any node on.
  for (std::vector<double>& column : wave.sources) column.resize((last_panel + 1) * n + kLanes);
  const PathSums sums(mesh, wave);
  for (std::size_t index = wave.turned.size() / n; index <= last_panel; ++index) {
    throw_if_stopped();
    const Panel& panel = mesh.panels()[index];
    const NodeTerms terms =
        panel.is_real() ? terms_at_nodes<Real>(sums, panel) : terms_at_nodes<Complex>(sums, panel);
    Target targets[kMostCollocationOrder];
    for (std::size_t i = 0; i < n; ++i) targets[i] = {panel.segment, terms.r[i], 0};
    Number earlier[kMostCollocationOrder] = {};
    sums.add_earlier_panels(index, {targets, n}, earlier);

    Equations rows;
    panel.is_real() ? add_own_panel<Real>(sums, panel, {targets, n}, rows)
                    : add_own_panel<Complex>(sums, panel, {targets, n}, rows);
    for (std::size_t i = 0; i < n; ++i) {
      rows[i][i] += terms.to_field[i];
      rows[i][n] = terms.direct[i] - earlier[i];
    }
    solve_in_place(rows, n);
    keep_solution(wave, sums, panel, terms, rows);
  }
}

/// The part of I from spans under `last`, where the mast's phase Φ/D turns without end. It follows
/// Φ/D = Φ/last - iv, on which the integrand falls as exp(-v).
Number under_the_mast(const PathSums& sums, std::size_t panel, const Target& target, double last) {
  struct Descent {
    std::vector<double> depths, weights;
  };
  static const Descent descent = [] {
    Descent rule;
    for (const auto& [depth, weight] : gauss_laguerre(24)) {
      rule.depths.push_back(depth);
      rule.weights.push_back(weight * std::exp(depth));
    }
    return rule;
  }();
  const View view = sums.view_of(target, target.segment);
  const Panel& own = sums.panel(panel);
  const double range = sums.terrain().fresnel_range(target.height), root = view.root.real();
  Complex sum(0.0);
  for_each_vector(descent.depths.size(), [&](const Lanes& lanes) {
    const Complex span = Real(range) / Complex(range / last, -lanes.read(descent.depths.data()));
    const Complex r = sqrt_of_right_half(Real(root * root) - span);
    const Real weight = select(lane_numbers() < static_cast<double>(lanes.count()),
                               lanes.read(descent.weights.data()), 0.0);
    const Complex t = (r - Real(own.from.real())) / Real((own.to - own.from).real());
    sum += sums.kernel(view, span / (r + Real(root))) * sums.envelope(panel, t) *
           times_minus_i(square(span) / r) * (weight * (0.5 / range));
  });
  return sum_of_lanes(sum);
}

Number raised_factor(const HuffordWave& wave, const Mesh& mesh, std::size_t panel, double distance,
                     double height) {
  constexpr double kMostRadians = 1e6;
  const Terrain& terrain = mesh.terrain();
  std::size_t index = mesh.panels()[panel].segment;
  double along = distance - terrain.segments[index].start;
  // So close to a corner, the mast has not yet felt it, and stands on the last segment produced.
  if (10 * terrain.fresnel_range(height) > kMostRadians * along &&
      along < 1e-2 * mesh.panels()[panel - 1].length()) {
    height += (terrain.segments[index].slope - terrain.segments[index - 1].slope) * along;
    index = mesh.panels()[--panel].segment;
    along = distance - terrain.segments[index].start;
  }
  const double range = terrain.fresnel_range(height);
  const double last = std::min({range, along, mesh.panels()[panel].length()}) / 10;
  if (range > kMostRadians * last || !mesh.panels()[panel].is_real()) return kNaN;

  const PathSums sums(mesh, wave);
  const Target target{index, std::sqrt(along), height};
  const double root = target.root.real();
  Number integral = under_the_mast(sums, panel, target, last);
  sums.add_earlier_panels(panel + 1, {&target, 1}, &integral,
                          last / (root + std::sqrt(along - last)));
  const Number direct = first_lane(sums.direct(terrain.segments[index], Real(along), height));
  return std::sqrt(distance) * (direct - 0.5 * integral);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(march_to);
HWY_EXPORT(raised_factor);

void HuffordWave::march(const Mesh& mesh, std::size_t last_panel) {
  if (turned.size() <= last_panel * rule->order)
    HWY_DYNAMIC_DISPATCH(march_to)(*this, mesh, last_panel);
}

std::complex<double> HuffordWave::envelope(std::size_t panel, double t) const {
  const std::complex<double>* const own = &coefficients[panel * rule->order];
  std::complex<double> sum = 0, before = 0;
  for (std::size_t degree = rule->order - 1; degree > 0; --degree)
    before = std::exchange(sum, own[degree] + (4 * t - 2) * sum - before);
  return own[0] + (2 * t - 1) * sum - before;
}

namespace {

/// The panel's t at a distance, and ψ there.
std::pair<double, double> place_in(const Mesh& mesh, std::size_t index, double distance) {
  const Panel& panel = mesh.panels()[index];
  const Segment& segment = mesh.terrain().segments[panel.segment];
  const double along = distance - segment.start;
  return {(std::sqrt(along) - panel.from.real()) / (panel.to - panel.from).real(),
          mesh.terrain().carrier(segment, along)};
}

}  // namespace

std::complex<double> HuffordWave::factor(const Mesh& mesh, std::size_t panel, double distance,
                                         double rx_height) const {
  // A lower mast changes no digit.
  if (mesh.terrain().wavenumber * rx_height > 1e-30)
    return HWY_DYNAMIC_DISPATCH(raised_factor)(*this, mesh, panel, distance, rx_height);
  const auto [t, carrier] = place_in(mesh, panel, distance);
  return envelope(panel, t) * std::polar(1.0, -carrier);
}

double HuffordWave::lag(const Mesh& mesh, std::size_t panel, double distance) const {
  const auto [t, carrier] = place_in(mesh, panel, distance);
  const auto next = std::lower_bound(rule->nodes.begin(), rule->nodes.end() - 1, t);
  const double nearby = turned[panel * rule->order + (next - rule->nodes.begin())];
  return carrier - on_turn_of(nearby, std::arg(envelope(panel, t)));
}

}  // namespace groundsweep::kernels
#endif
