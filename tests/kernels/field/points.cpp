#include "tests/kernels/field/points.h"

#include <iomanip>
#include <ostream>

#include "kernels/models/surface_wave.h"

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
        .permittivity =
            sampler.chance(0.15) ? 1 + zero_or(0.2, 1e-9, 1) : sampler.log_uniform(1, 1000),
        .q = sampler.chance(0.7) ? zero_or(0.2, 1e-6, 1e4) : sampler.log_uniform(1e4, 2e15),
        .tx_height = zero_or(0.15, 1e-4, 1e4),
        .rx_height = zero_or(0.15, 1e-4, 1e4),
        .distance = zero_or(0.03, 1e-4, 1e7)};
    if (point.distance > 0 || point.tx_height != point.rx_height) points.push_back(point);
  }
  return points;
}

KernelCall field_call(field::Method method, Polarization polarization,
                      std::span<const FieldPoint> points) {
  std::map<std::string, Values> columns;
  for (const FieldPoint& point : points) {
    columns["permittivity"].push_back(point.permittivity);
    columns["q"].push_back(point.q);
    columns["tx_height"].push_back(point.tx_height);
    columns["rx_height"].push_back(point.rx_height);
    columns["distance"].push_back(point.distance);
  }
  Inputs inputs;
  for (const auto& [name, values] : columns) inputs.emplace_back(name, values);
  return {field::kKernel, inputs, method, polarization};
}

KernelCall random_grid(Sampler& sampler, const FieldPoint& corner) {
  KernelCall call = field_call(field::kExact, kPolarizations[sampler.chance(0.5)], {&corner, 1});
  Inputs axes;
  for (const char* name :
       {"frequency", "permittivity", "conductivity", "tx_height", "rx_height", "distance"}) {
    if (call.inputs[name][0] == 0 || axes.size() == 4 || sampler.chance(0.5)) continue;
    const auto place = static_cast<int>(sampler.uniform(0, static_cast<double>(axes.size() + 1)));
    axes.insert(axes.begin() + place, {name, Values()});
  }
  if (axes.empty()) axes.push_back({"frequency", Values()});
  const double mean_length = std::pow(6000, 1.0 / static_cast<double>(axes.size()));
  for (auto& [name, values] : axes) {
    const double to = call.inputs[name][0], part = sampler.log_uniform(1e-3, 0.9);
    const double from = name == "permittivity" ? 1 + (to - 1) * part : to * part;
    const auto points = static_cast<std::size_t>(mean_length * sampler.uniform(0.7, 1.4));
    values = sampler.chance(0.5) ? log_range(from, to, points) : linear_range(from, to, points);
    if (sampler.chance(0.1)) std::swap(values[1], values[2]);
  }
  return call.over(axes);
}

KernelCall surface_wave_call(const KernelCall& call, int method) {
  Inputs inputs;
  for (const char* name : {"permittivity", "conductivity", "distance"})
    inputs.emplace_back(name, call.inputs.at(name));
  return {kernels::surface_wave::kKernel, inputs, method};
}

Values table_errors(const char* file, const char* column, field::Method method) {
  Values errors;
  for (const Polarization polarization : kPolarizations) {
    const Table table = Table(file).only(polarization);
    if (table.rows() == 0) continue;
    const KernelCall call(field::kKernel, {}, method, polarization);
    const KernelResults results = call.with_columns(table).run({"factor"});
    for (std::size_t row = 0; row < table.rows(); ++row)
      errors.push_back(relative_error(results.at("factor", row), table.complex(column, row)));
  }
  return errors;
}

Values factor_errors(const KernelResults& results, const KernelResults& expected) {
  Values errors;
  for (std::size_t i = 0; i < expected.status.size(); ++i)
    errors.push_back(relative_error(results.at("factor", i), expected.at("factor", i)));
  return errors;
}

std::complex<double> factor_at(field::Method method, Polarization polarization,
                               const FieldPoint& point) {
  return field_call(method, polarization, {&point, 1}).run({"factor"}).at("factor");
}

}  // namespace groundsweep::testing
