#include "tests/kernels/field/points.h"

#include <iomanip>
#include <ostream>

#include "tests/support/table.h"

namespace groundsweep::testing {

std::ostream& operator<<(std::ostream& stream, const FieldPoint& point) {
  return stream << std::setprecision(12) << "{" << point.permittivity << ", " << point.q << ", "
                << point.tx_height << ", " << point.rx_height << ", " << point.distance << "}";
}

std::vector<FieldPoint> random_field_points(std::uint64_t seed, std::size_t count) {
  Sampler sampler(seed);
  const auto zero_or = [&](double chance, double from, double to) {
    return sampler.chance(chance) ? 0 : sampler.log_uniform(from, to);
  };
  std::vector<FieldPoint> points;
  while (points.size() < count) {
    const FieldPoint point{
        sampler.chance(0.15) ? 1 + zero_or(0.2, 1e-9, 1) : sampler.log_uniform(1, 1000),
        sampler.chance(0.7) ? zero_or(0.2, 1e-6, 1e4) : sampler.log_uniform(1e4, 2e15),
        zero_or(0.15, 1e-4, 1e4), zero_or(0.15, 1e-4, 1e4), zero_or(0.03, 1e-4, 1e7)};
    if (point.distance > 0 || point.tx_height != point.rx_height) points.push_back(point);
  }
  return points;
}

KernelCall field_call(kernels::field::Method method, Polarization polarization,
                      std::span<const FieldPoint> points) {
  using namespace kernels::field;
  KernelCall call{kernels::evaluate_field,
                  {{kUnitFrequency}, {}, {}, {1000}, {1.76}, {}, {}, {}},
                  method,
                  polarization};
  for (const FieldPoint& point : points) {
    call.inputs[kPermittivity].push_back(point.permittivity);
    call.inputs[kConductivity].push_back(point.q * kUnitConductivity);
    call.inputs[kTxHeight].push_back(point.tx_height);
    call.inputs[kRxHeight].push_back(point.rx_height);
    call.inputs[kDistance].push_back(point.distance);
  }
  return call;
}

Values table_errors(const char* file, const char* column, kernels::field::Method method) {
  using kernels::field::kFactor;
  Values errors;
  for (const Polarization polarization : kPolarizations) {
    const Table table = Table(file).only(polarization);
    if (table.rows() == 0) continue;
    const KernelCall call{kernels::evaluate_field,
                          {table["frequency"],
                           table["permittivity"],
                           table["conductivity"],
                           {},
                           {},
                           table["tx_height"],
                           table["rx_height"],
                           table["distance"]},
                          method,
                          polarization};
    const KernelResults results = call.run({kFactor});
    for (std::size_t row = 0; row < table.rows(); ++row)
      errors.push_back(relative_error(results.at(kFactor, row), table.complex(column, row)));
  }
  return errors;
}

Values factor_errors(const KernelResults& results, const KernelResults& expected) {
  using kernels::field::kFactor;
  Values errors;
  for (std::size_t i = 0; i < expected.status.size(); ++i)
    errors.push_back(relative_error(results.at(kFactor, i), expected.at(kFactor, i)));
  return errors;
}

std::complex<double> factor_at(kernels::field::Method method, Polarization polarization,
                               const FieldPoint& point) {
  return field_call(method, polarization, {&point, 1})
      .run({kernels::field::kFactor})
      .at(kernels::field::kFactor);
}

}  // namespace groundsweep::testing
