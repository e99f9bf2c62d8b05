// Chooses the mesh. Each is solved beside the one with half its segments, and their difference both
// improves the answer and shows its error.
#include "kernels/waves/wires/dipole.h"

#include <cmath>
#include <deque>
#include <memory>
#include <utility>

#include "kernels/core/constants.h"
#include "kernels/core/domain.h"
#include "kernels/core/stop.h"
#include "kernels/waves/wires/equations.h"

namespace groundsweep::kernels::wire {
namespace {

constexpr double kWavelength = 2 * kPi;

/// These bound the time and the memory of a point, to about a second and 100 MB.
constexpr double kLongestSolved = 30 * kWavelength, kFinestFeature = 1e-15;
constexpr Eigen::Index kMostUnknowns = 900;
constexpr std::size_t kMostMeshes = 5;

/// Halving the segments divides the error by about 6, which leaves a fifth of the change to come.
constexpr double kStillToCome = 0.2;
/// A fifth of this change is half the tolerance. Wire.ChoosesAFineEnoughMesh checks the outcome.
constexpr double kSettled = 2.5e-3;

/// The meshes of one wire, each made when it is first needed.
class Meshes {
 public:
  explicit Meshes(const Shape& shape) : shape_(shape), stored_(stored_field(shape)) {}

  const Shape& shape() const { return shape_; }

  Equations& operator[](std::size_t level) {
    while (levels_.size() <= level)
      levels_.emplace_back(shape_, levels_.empty() ? Mesh(shape_) : levels_.back().mesh().refined(),
                           stored_);
    return levels_[level];
  }

 private:
  Shape shape_;
  Coupling stored_;
  std::deque<Equations> levels_;
};

/// A sweep of height and ground has the same wire throughout.
Meshes& meshes_of(const Shape& shape) {
  thread_local std::unique_ptr<Meshes> last;
  if (last == nullptr || last->shape() != shape) last = std::make_unique<Meshes>(shape);
  return *last;
}

/// The places at which a polynomial stands for the smooth fields. Zero if the mesh's own nodes are
/// hardly more.
Eigen::Index places_for(const Shape& shape, const SiteFields& fields, Eigen::Index unknowns) {
  // The terms fall geometrically, and exp(-9) is about a tenth of the tolerance.
  constexpr double kNepers = 9;
  const double terms = terms_for_a_wave(shape) - 2 + kNepers / fields.convergence();
  const double places = shape.vertical ? 2 * std::ceil(terms / 2) : std::ceil(terms / 2);
  return places < static_cast<double>(unknowns) ? static_cast<Eigen::Index>(places) : 0;
}

using Impedances = decltype(Solution::impedance);

Impedances impedances_of(const Eigen::MatrixXcd& y) {
  const Number unit(0, kVacuumImpedance / (4 * kPi));
  if (y.rows() == 1) return {{{unit / y(0, 0), 0}, {}}};
  const Number scale = unit / (y(0, 0) * y(1, 1) - y(0, 1) * y(1, 0));
  return {{{scale * y(1, 1), -scale * y(0, 1)}, {-scale * y(1, 0), scale * y(0, 0)}}};
}

bool has_settled(const Response& coarse, const Response& fine) {
  const Impedances before = impedances_of(coarse.admittance),
                   after = impedances_of(fine.admittance);
  const auto close = [](auto a, auto b) {
    return std::norm(a - b) <= kSettled * kSettled * std::norm(b);
  };
  if (fine.admittance.rows() > 1)
    return close(before[0][0], after[0][0]) && close(before[0][1], after[0][1]) &&
           close(before[1][1], after[1][1]);
  // The gain depends on the current's shape, and not on its size.
  const Number scale = fine.spectrum.dot(coarse.spectrum) / fine.spectrum.squaredNorm();
  constexpr double kSettledShape = 3e-4;
  return close(before[0][0], after[0][0]) && close(before[0][0].real(), after[0][0].real()) &&
         (coarse.spectrum / scale - fine.spectrum).norm() <= kSettledShape * fine.spectrum.norm();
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
  return !touches && site.earth.has_value_at(0) && shape.gap < shape.length &&
         std::min(shape.radius, shape.gap) >= kFinestFeature * shape.length &&
         shape.radius < kLongestSolved && shape.length > kFinestFeature;
}

/// A thick tube's current is not uniform round it, nor is one's that is close to the ground.
bool model_holds(const Shape& shape, const Site& site) {
  constexpr double kRounding = 1.000001;
  const double wavelengths = shape.length / kWavelength;
  double densest = 1;
  site.earth.for_each_medium(
      [&](const Constants& medium) { densest = std::max(densest, medium.permittivity[0]); });
  return wavelengths * kRounding >= 0.01 && wavelengths <= kMostWavelengths * kRounding &&
         shape.radius <= 0.01 * kWavelength && shape.radius <= shape.length / 25 &&
         least_room(shape, site) * kRounding >= 10 * shape.radius && densest <= kMaxPermittivity &&
         std::max({site.heights[0], site.heights[1], site.distance}) <= kMaxElectricalHeight;
}

}  // namespace

double cost_of_solving(double length) {
  return length > kLongestSolved ? 1e-6 : 5e-4 + 2e-5 * length * length;
}

Solution solve(const Shape& shape, const Site& site) {
  Solution solution;
  solution.impedance.fill({Number(kNaN, kNaN), Number(kNaN, kNaN)});
  if (!can_be_solved(shape, site)) return solution;
  if (shape.length > kLongestSolved) {
    solution.status = kAbandoned;
    return solution;
  }
  Meshes& meshes = meshes_of(shape);
  const SiteFields fields(shape, site);
  const Eigen::Index places = places_for(shape, fields, meshes[1].mesh().unknowns());
  const Eigen::MatrixXcd at_places = fields.at(chebyshev_places(shape, places));
  const auto solve_on = [&](std::size_t level) {
    throw_if_stopped();
    return places > 0 ? meshes[level].solve(at_places, fields.wires())
                      : meshes[level].solve(fields);
  };
  const auto can_refine = [&](std::size_t level) {
    return level + 1 < kMostMeshes &&
           2 * meshes[level].mesh().unknowns() * (places > 0 ? 1 : fields.wires()) <= kMostUnknowns;
  };

  Response coarse = solve_on(0), fine = solve_on(1);
  for (std::size_t level = 1; !has_settled(coarse, fine) && can_refine(level);)
    coarse = std::exchange(fine, solve_on(++level));
  if (has_settled(coarse, fine) && model_holds(shape, site)) solution.status = kGood;
  const Impedances before = impedances_of(coarse.admittance),
                   after = impedances_of(fine.admittance);
  for (const int i : {0, 1}) {
    for (const int j : {0, 1})
      solution.impedance[i][j] = after[i][j] + kStillToCome * (after[i][j] - before[i][j]);
  }
  for (Eigen::Index term = 0; term < fine.spectrum.size(); ++term) {
    const Number last = fine.spectrum[term] / fine.admittance(0, 0);
    solution.spectrum.push_back(
        last + kStillToCome * (last - coarse.spectrum[term] / coarse.admittance(0, 0)));
  }
  return solution;
}

}  // namespace groundsweep::kernels::wire
