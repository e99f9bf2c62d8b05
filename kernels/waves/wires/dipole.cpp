#include "kernels/waves/wires/dipole.h"

#include <cmath>

#include "kernels/core/constants.h"
#include "kernels/core/domain.h"
#include "kernels/waves/wires/meshes.h"

namespace groundsweep::kernels::wire {
namespace {

/// The places at which a polynomial stands for the smooth fields. Zero if the mesh's own nodes are
/// hardly more.
Eigen::Index places_for(const Shape& shape, const SiteFields& fields, Eigen::Index unknowns) {
  // The terms fall geometrically, and exp(-9) is about a tenth of the tolerance.
  constexpr double kNepers = 9;
  const double terms = terms_for_a_wave(shape) - 2 + kNepers / fields.convergence();
  const double places = shape.vertical ? 2 * std::ceil(terms / 2) : std::ceil(terms / 2);
  return places < static_cast<double>(unknowns) ? static_cast<Eigen::Index>(places) : 0;
}

/// The least distance from a wire's axis to the ground, and to the midpoint between two wires.
double least_room(const Shape& shape, const Site& site) {
  const double room = shape.clearance(site.heights[0]);
  if (site.wires == 1) return room;
  const double rise =
      std::abs(site.heights[0] - site.heights[1]) - (shape.vertical ? shape.length : 0);
  return std::min({room, shape.clearance(site.heights[1]),
                   0.5 * std::hypot(site.distance, std::max(rise, 0.0))});
}

bool can_be_solved(const Shape& shape, const Site& site) {
  const bool touches = shape.vertical && site.wires == 1 ? least_room(shape, site) <= 0
                                                         : least_room(shape, site) <= shape.radius;
  return !touches && site.earth.has_value_at(0) && shape.can_be_meshed();
}

/// The current is not uniform round a tube that is close to the ground.
bool model_holds(const Shape& shape, const Site& site) {
  double densest = 1;
  site.earth.for_each_medium(
      [&](const Constants& medium) { densest = std::max(densest, medium.permittivity[0]); });
  return shape.is_within_model() && least_room(shape, site) * kRounding >= 10 * shape.radius &&
         densest <= kMaxPermittivity &&
         std::max({site.heights[0], site.heights[1], site.distance}) <= kMaxElectricalHeight;
}

}  // namespace

Solution solve(const Shape& shape, const Site& site) {
  Solution solution;
  solution.impedance.fill({Number(kNaN, kNaN), Number(kNaN, kNaN)});
  if (!can_be_solved(shape, site)) return solution;
  if (shape.is_too_long_to_solve()) {
    solution.status = kAbandoned;
    return solution;
  }
  Meshes& meshes = meshes_of(shape);
  const SiteFields fields(shape, site);
  const Eigen::Index places = places_for(shape, fields, meshes[1].mesh().unknowns());
  const Eigen::MatrixXcd at_places = fields.at(chebyshev_places(shape, places));
  const auto [coarse, fine] = on_two_meshes(
      meshes, kMostUnknowns / (places > 0 ? 1 : fields.wires()), [&](Equations& equations) {
        return places > 0 ? equations.solve(at_places, fields.wires()) : equations.solve(fields);
      });
  if (has_settled(coarse, fine) && model_holds(shape, site)) solution.status = kGood;
  const Impedances before = impedances_of(coarse), after = impedances_of(fine);
  for (const int i : {0, 1}) {
    for (const int j : {0, 1}) solution.impedance[i][j] = extrapolated(before[i][j], after[i][j]);
  }
  for (Eigen::Index term = 0; term < fine.spectrum.size(); ++term) {
    solution.spectrum.push_back(extrapolated(coarse.spectrum[term] / coarse.admittance(0, 0),
                                             fine.spectrum[term] / fine.admittance(0, 0)));
  }
  return solution;
}

}  // namespace groundsweep::kernels::wire
