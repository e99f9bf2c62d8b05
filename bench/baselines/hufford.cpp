#include "bench/baselines/hufford.h"

#include <cmath>
#include <numbers>
#include <utility>

#include "kernels/waves/paths/collocation.h"

namespace groundsweep::bench {
namespace {

using Number = std::complex<double>;
using kernels::Panel, kernels::Segment;

struct Place {
  double x, h;
};

Place place_on(const Segment& segment, double r) {
  return {segment.start + r * r, segment.elevation + segment.slope * r * r};
}

class ScalarMarch {
 public:
  ScalarMarch(const kernels::Mesh& mesh, std::size_t order)
      : terrain_(mesh.terrain()),
        panels_(mesh.panels()),
        rule_(kernels::collocation_of(order)),
        n_(order),
        scale_(std::sqrt(Number(0, terrain_.wavenumber / (2 * std::numbers::pi)))) {}

  /// Returns V at the panel's end.
  Number solve(std::size_t index) {
    const Panel& panel = panels_[index];
    const Segment& segment = terrain_.segments[panel.segment];
    const double from = panel.from.real(), width = panel.to.real() - from;
    std::vector<Number> rows(n_ * (n_ + 1)), to_field(n_);
    for (std::size_t i = 0; i < n_; ++i) {
      const double reach = width * rule_.nodes[i], r = from + reach;
      const Place target = place_on(segment, r);
      Number* const row = &rows[i * (n_ + 1)];
      for (std::size_t v = 0; v < rule_.near_nodes.size(); ++v) {
        const double node = rule_.near_nodes[v];
        const Number term = kernel(target, segment, r - reach * node * node) *
                            (2 * reach * node * rule_.near_weights[v]);
        for (std::size_t j = 0; j < n_; ++j)
          row[j] += term * rule_.own_basis[(i * n_ + j) * rule_.near_nodes.size() + v];
      }
      row[i] += to_field[i] =
          std::polar(1 / std::sqrt(target.x), -terrain_.carrier(segment, r * r));
      row[n_] = 2.0 * green(target, {0, terrain_.segments[0].elevation}, 0).first -
                earlier(index, target, place_on(segment, from + width * rule_.nodes[0]).x);
    }
    eliminate(rows);
    coefficients_.resize((index + 1) * n_);
    for (std::size_t j = 0; j < n_; ++j) {
      const Number f = rows[j * (n_ + 1) + n_];
      const double r = from + width * rule_.nodes[j];
      sources_.push_back({place_on(segment, r),
                          f * to_field[j] * scale_ * (2 * r * width * rule_.weights[j]),
                          segment.delta + segment.slope});
      for (std::size_t degree = 0; degree < n_; ++degree)
        coefficients_[index * n_ + degree] += rule_.to_chebyshev[degree * n_ + j] * f;
    }
    return rows.back() * to_field.back() * std::sqrt(sources_.back().place.x);
  }

 private:
  struct Source {
    Place place;
    Number weight, load;
  };

  /// G with a further lag, and the ray's slope.
  std::pair<Number, double> green(Place target, Place source, double more_lag) const {
    const double span = target.x - source.x, spread = 1 / std::sqrt(span),
                 bend = span * per_diameter_;
    const double rise = target.h - source.h, slope = rise * spread * spread;
    const double lag = 0.5 * rise * slope + bend * (target.h + source.h - span * bend * (1.0 / 6));
    return {std::polar(spread, -terrain_.wavenumber * lag - more_lag), slope - bend};
  }

  Number kernel(Place target, const Segment& segment, double r) const {
    const Place source = place_on(segment, r);
    const auto [wave, slope] = green(target, source, terrain_.carrier(segment, r * r));
    return wave * (segment.delta + (segment.slope - slope)) * scale_ *
           (2 * r / std::sqrt(source.x));
  }

  Number earlier(std::size_t end, Place target, double nearest) const {
    Number sum = 0;
    for (std::size_t index = 0; index < end; ++index) {
      const Panel& panel = panels_[index];
      const Segment& segment = terrain_.segments[panel.segment];
      const double from = panel.from.real(), to = panel.to.real(), width = to - from;
      if (width * (to + from) <= nearest - segment.start - to * to) {
        for (std::size_t j = index * n_; j < (index + 1) * n_; ++j) {
          const auto [wave, slope] = green(target, sources_[j].place, 0);
          sum += wave * sources_[j].weight * (sources_[j].load - slope);
        }
        continue;
      }
      const double gap = (std::sqrt(target.x - segment.start) - to) / width,
                   growth = std::log1p(1 / gap);
      for (std::size_t v = 0; v < rule_.near_nodes.size(); ++v) {
        const double away = gap * std::exp(growth * rule_.near_nodes[v]);
        sum += kernel(target, segment, to - width * (away - gap)) *
               envelope(index, 1 + gap - away) * (width * away * growth * rule_.near_weights[v]);
      }
    }
    return sum;
  }

  Number envelope(std::size_t index, double t) const {
    Number sum = 0, before = 0;
    for (std::size_t degree = n_ - 1; degree > 0; --degree)
      before = std::exchange(sum, coefficients_[index * n_ + degree] + (4 * t - 2) * sum - before);
    return coefficients_[index * n_] + (2 * t - 1) * sum - before;
  }

  /// The diagonal dominates, so no pivots are sought.
  void eliminate(std::vector<Number>& rows) const {
    const auto at = [&](std::size_t i, std::size_t j) -> Number& { return rows[i * (n_ + 1) + j]; };
    for (std::size_t i = 0; i < n_; ++i) {
      const Number inverse = 1.0 / at(i, i);
      for (std::size_t l = i + 1; l <= n_; ++l) {
        at(i, l) *= inverse;
        for (std::size_t j = 0; j < n_; ++j) at(j, l) -= j != i ? at(j, i) * at(i, l) : 0.0;
      }
    }
  }

  const kernels::Terrain& terrain_;
  const std::vector<Panel>& panels_;
  const kernels::Collocation& rule_;
  std::size_t n_;
  Number scale_;
  double per_diameter_ = 0.5 / terrain_.radius;
  std::vector<Source> sources_;
  std::vector<Number> coefficients_;
};

}  // namespace

std::vector<Number> march_in_scalars(const kernels::Mesh& mesh, std::size_t order) {
  ScalarMarch march(mesh, order);
  std::vector<Number> ends(mesh.panels().size());
  for (std::size_t index = 0; index < ends.size(); ++index) ends[index] = march.solve(index);
  return ends;
}

}  // namespace groundsweep::bench
