#include "kernels/waves/wires/equations.h"

#include <algorithm>
#include <cmath>

#include "kernels/core/constants.h"
#include "kernels/waves/wires/skin_effect.h"

namespace groundsweep::kernels::wire {
namespace {

using Eigen::Index, Eigen::MatrixXcd, Eigen::MatrixXd;

double chebyshev_angle(Index node, Index count) {
  return kPi * (static_cast<double>(node) + 0.5) / static_cast<double>(count);
}

/// A symmetric function at each pair of places. On a folded mesh the second is also mirrored.
template <class Matrix, class Function>
Matrix at_pairs(const std::vector<double>& places, bool folded, bool symmetric,
                const Function& function) {
  const Index size = std::ssize(places);
  Matrix values(size, size);
  for (Index j = 0; j < size; ++j) {
    for (Index i = 0; i < size; ++i) {
      if (symmetric && i < j) {
        values(i, j) = values(j, i);
        continue;
      }
      values(i, j) = function(places[i], places[j]);
      if (folded) values(i, j) += function(places[i], -places[j]);
    }
  }
  return values;
}

/// Between each two functions of the mesh, from a coupling at each pair of nodes.
MatrixXd reactions_of(const Mesh& mesh, const MatrixXd& at_nodes) {
  return mesh.impulses(mesh.impulses(at_nodes).transpose()).transpose();
}

/// A matrix times weights that may be real. At a site's few unknowns, Eigen's mixed product is far
/// slower.
template <class Columns, class Weights, class Result>
void combine(const Columns& columns, const Weights& weights, Result result) {
  for (Index row = 0; row < result.size(); ++row) {
    Number sum = 0;
    for (Index j = 0; j < weights.size(); ++j) sum += columns(row, j) * weights[j];
    result[row] = sum;
  }
}

/// From the mesh's currents to Solution::spectrum.
MatrixXcd spectra_of(const Shape& shape, const Mesh& mesh) {
  // The cosine's part is even in t and the sine's is odd, so half of the nodes serve.
  const Index terms = terms_for_a_wave(shape), half = terms / 2;
  std::vector<double> t(half);
  MatrixXd to_series(terms, half);
  for (Index j = 0; j < half; ++j) {
    const double angle = chebyshev_angle(j, terms),
                 across2 = std::pow(shape.radius * std::sin(angle), 2);
    t[j] = std::cos(angle);
    const double round_tube = 1 - across2 / 4 * (1 - across2 / 16);  // J0.
    for (Index term = 0; term < terms; ++term)
      to_series(term, j) = (term == 0 ? 1 : 2) * round_tube *
                           std::cos(static_cast<double>(term) * angle) / static_cast<double>(half);
  }
  const auto [cosines, sines] = mesh.spectra(t);
  MatrixXcd spectra = MatrixXcd::Zero(terms, mesh.unknowns());
  for (Index term = 0; term < terms; term += 2) {
    spectra.row(term).real() = (mesh.folded() ? 2 : 1) * to_series.row(term) * cosines.transpose();
    if (!mesh.folded()) spectra.row(term + 1).imag() = to_series.row(term + 1) * sines.transpose();
  }
  return spectra;
}

/// Lagrange's polynomials at the mesh's nodes, by the barycentric formula. If it is folded, they
/// are even.
MatrixXd lagrange_at_nodes(const Shape& shape, const Mesh& mesh, Index count) {
  const std::vector<double> places = chebyshev_places(shape, count);
  MatrixXd values(mesh.nodes().size(), count);
  for (Index j = 0; j < count; ++j) {
    const double weight =
        (j % 2 == 0 ? 1 : -1) * std::sin(chebyshev_angle(j, (mesh.folded() ? 2 : 1) * count));
    for (Index i = 0; i < values.rows(); ++i) {
      const double x = mesh.nodes()[i], offset = x == places[j] ? 1e-100 : x - places[j];
      values(i, j) = weight / offset * (mesh.folded() ? places[j] / (x + places[j]) : 1);
    }
  }
  return values.array().colwise() / values.rowwise().sum().array();
}

/// With a polynomial for the smooth fields, on one copy of the mesh.
template <class Reduction>
Response solve_reduced(const Reduction& reduction, const MatrixXcd& fields, Index wires) {
  const Index size = fields.rows() / wires;
  const auto& [reactions, spectra] = reduction;
  const auto from_feed = reactions.col(0).tail(size);
  // The unknowns are the strengths with which the smooth fields drive each polynomial's current.
  MatrixXcd matrix(wires * size, wires * size), driven(wires * size, wires);
  for (Index wire = 0; wire < wires; ++wire) {
    const auto own = fields.middleCols(wire * size, size);
    for (Index place = 0; place < size; ++place)
      combine(own, reactions.col(1 + place).tail(size), matrix.col(wire * size + place));
    combine(own, from_feed, driven.col(wire));
  }
  matrix.diagonal().array() += 1;
  const Eigen::PartialPivLU<Eigen::Ref<MatrixXcd>> factors(matrix);

  Response response{MatrixXcd(wires, wires), spectra.col(0)};
  for (Index fed = 0; fed < wires; ++fed) {
    const Eigen::VectorXcd strengths = factors.solve(driven.col(fed));
    for (Index wire = 0; wire < wires; ++wire)
      response.admittance(wire, fed) =
          -from_feed.cwiseProduct(strengths.segment(wire * size, size)).sum();
    response.admittance(fed, fed) += reactions(0, 0);
    for (Index place = 0; fed == 0 && place < size; ++place)
      response.spectrum -= strengths[place] * spectra.col(1 + place);
  }
  return response;
}

}  // namespace

std::vector<double> chebyshev_places(const Shape& shape, Index count) {
  std::vector<double> places(count);
  for (Index j = 0; j < count; ++j)
    places[j] = shape.length / 2 * std::cos(chebyshev_angle(j, (shape.vertical ? 1 : 2) * count));
  return places;
}

int terms_for_a_wave(const Shape& shape) {
  // The coefficients are J_n(length/2), which falls steeply once n passes its argument.
  const double radians = shape.length / 2;
  return 2 * static_cast<int>(0.5 * radians + 2.5 * std::cbrt(radians) + 2.5);
}

SiteFields::SiteFields(const Shape& shape, const Site& site)
    : wires_(static_cast<Index>(site.wires)), folded_(!shape.vertical) {
  for (std::size_t first = 0; first < site.wires; ++first) {
    for (std::size_t second = 0; second <= first; ++second)
      fields_.emplace_back(shape, site, first, second);
  }
}

double SiteFields::convergence() const {
  return std::ranges::min_element(fields_, {}, &SmoothField::convergence)->convergence();
}

MatrixXcd SiteFields::at(const std::vector<double>& places) const {
  const Index size = std::ssize(places);
  MatrixXcd all(wires_ * size, wires_ * size);
  auto field = fields_.begin();
  for (Index first = 0; first < wires_; ++first) {
    for (Index second = 0; second <= first; ++second) {
      const auto block = at_pairs<MatrixXcd>(places, folded_, first == second, *field++);
      all.block(first * size, second * size, size, size) = block;
      all.block(second * size, first * size, size, size) = block.transpose();
    }
  }
  return all;
}

Equations::Equations(const Shape& shape, Mesh mesh, const Coupling& stored)
    : shape_(shape),
      mesh_(std::move(mesh)),
      copies_(mesh_.folded() ? 2 : 1),
      feed_(mesh_.feed()),
      spectra_(spectra_of(shape, mesh_)) {
  const auto coupling = [&](double x, double other) { return stored(std::abs(x - other)).real(); };
  MatrixXd reactions =
      reactions_of(mesh_, at_pairs<MatrixXd>(mesh_.nodes(), mesh_.folded(), true, coupling));
  if (shape.conductivity == kInfinity) {
    own_.emplace<OwnPart<double>>().matrix = std::move(reactions);
  } else {
    const Number metal = internal_impedance(shape.radius, shape.conductivity) / kOhmsPerCoupling;
    own_.emplace<OwnPart<Number>>().matrix = reactions + metal * mesh_.overlaps();
  }
}

MatrixXcd Equations::matrix_with(const MatrixXcd& at_nodes) const {
  const Index nodes = std::ssize(mesh_.nodes()), wires = at_nodes.rows() / nodes,
              size = mesh_.unknowns();
  MatrixXcd matrix(wires * size, wires * size);
  for (Index first = 0; first < wires; ++first) {
    for (Index second = 0; second < wires; ++second) {
      const auto coupling = at_nodes.block(first * nodes, second * nodes, nodes, nodes);
      auto block = matrix.block(first * size, second * size, size, size);
      block.real() = reactions_of(mesh_, coupling.real());
      block.imag() = reactions_of(mesh_, coupling.imag());
      if (first == second) std::visit([&](const auto& own) { block += own.matrix; }, own_);
    }
  }
  return matrix;
}

Response Equations::solve(const SiteFields& fields) const {
  const Index wires = fields.wires(), size = mesh_.unknowns();
  MatrixXcd feeds = MatrixXcd::Zero(wires * size, wires);
  for (Index wire = 0; wire < wires; ++wire) feeds.block(wire * size, wire, size, 1).real() = feed_;
  const MatrixXcd currents =
      Eigen::PartialPivLU<MatrixXcd>(matrix_with(fields.at(mesh_.nodes()))).solve(feeds);
  return {copies_ * feeds.transpose().lazyProduct(currents),
          spectra_.lazyProduct(currents.col(0).head(size))};
}

MatrixXcd Equations::matrix_alone(const Coupling& radiated) const {
  const auto coupling = [&](double x, double other) { return radiated(std::abs(x - other)); };
  return matrix_with(at_pairs<MatrixXcd>(mesh_.nodes(), mesh_.folded(), true, coupling));
}

FullResponse Equations::solve_in_full(const MatrixXcd& matrix) const {
  const MatrixXcd feed = feed_.cast<Number>(),
                  driven = Eigen::PartialPivLU<MatrixXcd>(matrix).solve(feed);
  const MatrixXcd admittance = copies_ * feed.transpose().lazyProduct(driven);
  return {{admittance, spectra_.lazyProduct(driven)}, driven / admittance(0, 0)};
}

template <class Scalar>
auto Equations::reduction(OwnPart<Scalar>& own, Index places) const -> const
    typename OwnPart<Scalar>::Reduction& {
  if (own.reductions.empty()) own.factors.compute(own.matrix);
  auto& made = own.reductions[places];
  if (made.reactions.size() > 0) return made;
  Eigen::MatrixX<Scalar> drives(mesh_.unknowns(), 1 + places);
  drives << feed_.cast<Scalar>(),
      mesh_.impulses(lagrange_at_nodes(shape_, mesh_, places)).cast<Scalar>();
  const Eigen::MatrixX<Scalar> currents = own.factors.solve(drives);
  return made = {drives.transpose() * currents, spectra_.lazyProduct(currents)};
}

Response Equations::solve(const MatrixXcd& fields, Index wires) {
  const auto solve_with = [&](auto& own) {
    return solve_reduced(reduction(own, fields.rows() / wires), fields, wires);
  };
  Response response = std::visit(solve_with, own_);
  response.admittance *= copies_;
  return response;
}

}  // namespace groundsweep::kernels::wire
