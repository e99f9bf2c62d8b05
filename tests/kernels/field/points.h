// Points of the `field` model, in electrical units, for the tests of its methods.
#pragma once

#include <complex>
#include <span>
#include <vector>

#include "kernels/models/field.h"
#include "tests/support/kernel_call.h"
#include "tests/support/sampling.h"

namespace groundsweep::testing {

namespace field = kernels::field;

inline constexpr field::Method kApproximations[] = {field::kWise,
                                                    field::kNorton,
                                                    field::kTwoRay,
                                                    field::kPlaneWave,
                                                    field::kBurrows27,
                                                    field::kBurrows35,
                                                    field::kLowHeight,
                                                    field::kLowHeightDielectric,
                                                    field::kLowHeightConductor};

struct FieldPoint {
  double permittivity = 1, q = 0, tx_height = 0, rx_height = 0, distance = 0;
};

std::ostream& operator<<(std::ostream& stream, const FieldPoint& point);

/// Log-uniform over the whole domain, with its edges (zero heights, distance and loss) well
/// sampled.
std::vector<FieldPoint> random_field_points(std::uint64_t seed, std::size_t count);

KernelCall field_call(field::Method method, Polarization polarization,
                      std::span<const FieldPoint> points);

/// Up to four axes in any order and spacing, from a corner anywhere in the domain.
KernelCall random_grid(Sampler& sampler, const FieldPoint& corner);

/// The `surface-wave` model at the same grounds and distances.
KernelCall surface_wave_call(const KernelCall& call, int method);

/// The method's relative errors against one column of a table in tests/data.
Values table_errors(const char* file, const char* column, field::Method method);

/// Relative errors of `factor`, point by point.
Values factor_errors(const KernelResults& results, const KernelResults& expected);

std::complex<double> factor_at(field::Method method, Polarization polarization,
                               const FieldPoint& point);

}  // namespace groundsweep::testing
