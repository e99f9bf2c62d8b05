// Points of the `field` model, in electrical units, for the tests of its methods.
#pragma once

#include <complex>
#include <span>
#include <vector>

#include "kernels/constants.h"
#include "kernels/field/field.h"
#include "tests/support/kernel_call.h"
#include "tests/support/sampling.h"

namespace groundsweep::testing {

using kernels::Polarization;

inline constexpr Polarization kPolarizations[] = {Polarization::kVertical,
                                                  Polarization::kHorizontal};

inline constexpr kernels::field::Method kApproximations[] = {kernels::field::kWise,
                                                             kernels::field::kNorton,
                                                             kernels::field::kTwoRay,
                                                             kernels::field::kPlaneWave,
                                                             kernels::field::kBurrows27,
                                                             kernels::field::kBurrows35,
                                                             kernels::field::kLowHeight,
                                                             kernels::field::kLowHeightDielectric,
                                                             kernels::field::kLowHeightConductor};

/// At this frequency k = 1.
inline constexpr double kUnitFrequency = 1 / kernels::kWavenumberPerHertz;

/// The conductivity that gives q = 1 there.
inline constexpr double kUnitConductivity = 1 / kernels::kVacuumImpedance;

struct FieldPoint {
  double permittivity, q, tx_height, rx_height, distance;
};

std::ostream& operator<<(std::ostream& stream, const FieldPoint& point);

/// Log-uniform over the whole domain, with its edges (zero heights, distance and loss) well
/// sampled.
std::vector<FieldPoint> random_field_points(std::uint64_t seed, std::size_t count);

KernelCall field_call(kernels::field::Method method, Polarization polarization,
                      std::span<const FieldPoint> points);

/// The method's relative errors against one column of a table in tests/data.
Values table_errors(const char* file, const char* column, kernels::field::Method method);

/// Relative errors of `factor`, point by point.
Values factor_errors(const KernelResults& results, const KernelResults& expected);

std::complex<double> factor_at(kernels::field::Method method, Polarization polarization,
                               const FieldPoint& point);

}  // namespace groundsweep::testing
