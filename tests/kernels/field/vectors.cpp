#include "tests/kernels/field/vectors.h"

#include <algorithm>

#include "tests/support/accuracy.h"
#include "tests/support/simd_targets.h"

namespace groundsweep::testing {
namespace {

const std::vector<std::string> kComponentNames{"ex", "ey", "ez", "hx", "hy", "hz"};

/// The second and third layers of a table, if it has them.
std::vector<kernels::Layer> deeper_layers(const Table& table) {
  std::vector<kernels::Layer> layers;
  for (const std::string name : {"second", "third"}) {
    if (!table.columns().contains(name + "_thickness")) break;
    layers.push_back(
        {{table[name + "_thickness"].data()},
         {{table[name + "_permittivity"].data()}, {table[name + "_conductivity"].data()}}});
  }
  return layers;
}

}  // namespace

KernelCall vector_call(Source source, const Inputs& given) {
  KernelCall call(kernels::vector_field::kKernel, {{"moment", 1}, {"azimuth", 30}});
  call.source = source;
  return call.with(given);
}

KernelResults vector_results(const KernelCall& call) {
  std::vector<std::string> names = kComponentNames;
  names.emplace_back("error_bound");
  return call.run(names);
}

Values vector_errors(const KernelResults& found, const KernelResults& expected) {
  Values errors(found.status.size());
  for (std::size_t point = 0; point < errors.size(); ++point) {
    for (const std::size_t first : {0, 3}) {
      double miss = 0, size = 0;
      for (const std::string& name : std::span(kComponentNames).subspan(first, 3)) {
        miss += std::norm(found.at(name, point) - expected.at(name, point));
        size += std::norm(expected.at(name, point));
      }
      if (const double error = miss == 0 ? 0 : std::sqrt(miss / size); !(error <= errors[point]))
        errors[point] = std::fmin(error, kernels::kInfinity);  // Never NaN.
    }
  }
  return errors;
}

double expect_vector_table(const std::string& name, double slack_over_layers) {
  const Table whole(name);
  double most_flagged = 0;
  on_every_target([&] {
    Values errors;
    std::vector<BoundedError> bounded;
    double flagged = 0;
    for (const Source source : kSources) {
      const Table table = whole.only(source);
      KernelCall call = vector_call(source, {}).with_columns(table);
      call.layers = deeper_layers(table);
      KernelResults expected;
      for (const std::string& component : kComponentNames) {
        for (std::size_t row = 0; row < table.rows(); ++row)
          expected.outputs[component].push_back(table.complex(component, row));
      }
      const KernelResults found = vector_results(call);
      const Values own = vector_errors(found, expected);
      for (std::size_t row = 0; row < table.rows(); ++row) {
        const double doubt =
            table.columns().contains("uncertainty") ? table["uncertainty"][row] : 1e-11;
        errors.push_back(own[row]);
        bounded.push_back({own[row], found.real("error_bound", row), doubt});
        flagged += found.status[row] != kernels::kGood;
      }
    }
    expect_errors_under(name, errors, 1e-7);
    expect_honest_bounds(
        name, 1e-7, bounded,
        whole.columns().contains("layer_thickness") ? slack_over_layers : kUsualSlack);
    most_flagged = std::max(most_flagged, flagged / static_cast<double>(errors.size()));
  });
  return most_flagged;
}

Inputs random_links(Sampler& sampler, std::size_t count, double farthest) {
  Inputs links{{"distance", Values()},
               {"tx_height", Values()},
               {"rx_height", Values()},
               {"azimuth", Values()}};
  for (std::size_t i = 0; i < count; ++i) {
    links[0].values.push_back(sampler.log_uniform(1e-4, farthest));
    for (const int end : {1, 2})
      links[end].values.push_back(sampler.chance(0.25) ? 0 : sampler.log_uniform(1e-4, 100));
    links[3].values.push_back(sampler.chance(0.2) ? 90 * std::floor(sampler.uniform(0, 4))
                                                  : sampler.uniform(0, 360));
  }
  return links;
}

Inputs random_media(Sampler& sampler, std::size_t count, const std::string& prefix) {
  Inputs media{{prefix + "permittivity", Values()}, {prefix + "conductivity", Values()}};
  for (std::size_t i = 0; i < count; ++i) {
    media[0].values.push_back(sampler.log_uniform(1.01, 100));
    const double loss =
        sampler.chance(0.7) ? sampler.log_uniform(1e-3, 1e3) : sampler.log_uniform(1e3, 1e8);
    media[1].values.push_back(sampler.chance(0.2) ? 0 : loss / kernels::kVacuumImpedance);
  }
  return media;
}

}  // namespace groundsweep::testing
