// Calls a kernel with named columns that it owns, for tests and benchmarks.
#pragma once

#include <complex>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "kernels/core/constants.h"
#include "kernels/models/kernel.h"

namespace groundsweep::bench {

using kernels::Polarization;
using Number = std::complex<double>;
using Values = std::vector<double>;

inline constexpr Polarization kVertical = Polarization::kVertical;
inline constexpr Polarization kHorizontal = Polarization::kHorizontal;
inline constexpr Polarization kPolarizations[] = {kVertical, kHorizontal};

/// At this frequency k = 1, so lengths are in radians.
inline constexpr double kRadianFrequency = 1 / kernels::kWavenumberPerHertz;

Values linear_range(double from, double to, std::size_t points);
Values log_range(double from, double to, std::size_t points);

/// One value is a uniform column. The name "q" gives the conductivity as a loss term, at the first
/// frequency that was given before it.
struct NamedValues {
  NamedValues(std::string_view input, double value) : name(input), values{value} {}
  NamedValues(std::string_view input, Values column) : name(input), values(std::move(column)) {}

  std::string name;
  Values values;
};

using Inputs = std::vector<NamedValues>;

/// Sea, wet ground, dry ground and cold ice (ITU-R P.368).
inline const Inputs kSeaToIce[] = {{{"permittivity", 70}, {"conductivity", 5}},
                                   {{"permittivity", 30}, {"conductivity", 1e-2}},
                                   {{"permittivity", 7}, {"conductivity", 3e-4}},
                                   {{"permittivity", 3}, {"conductivity", 1e-5}}};

struct KernelResults {
  std::map<std::string, std::vector<Number>> outputs;  ///< Real ones have Im = 0.
  std::vector<std::uint8_t> status;

  Number at(const std::string& name, std::size_t point = 0) const {
    return outputs.at(name).at(point);
  }
  double real(const std::string& name, std::size_t point = 0) const {
    return at(name, point).real();
  }
};

struct KernelCall {
  /// The frequency is kRadianFrequency, and the tolerance the default, unless they are given.
  KernelCall(kernels::Kernel called, const Inputs& given, int method_id = 0,
             Polarization field = kVertical);

  KernelCall with(const Inputs& given) const;
  /// With each column of the table that is named as an input.
  template <class Table>
  KernelCall with_columns(const Table& table) const {
    KernelCall call = *this;
    for (const auto& [name, values] : table.columns()) {
      if (takes(name)) call.set({name, values});
    }
    return call;
  }
  /// With these inputs spread over their grid, the last fastest, and told to the kernel as lists.
  KernelCall over(const Inputs& grid) const;

  KernelResults run(const std::vector<std::string>& outputs) const;
  KernelResults run_all() const { return run({kernel.outputs.begin(), kernel.outputs.end()}); }

  /// With its inputs set, and no outputs or status yet. It points into this call.
  kernels::Job batch() const;

  kernels::Kernel kernel;
  std::map<std::string, Values> inputs;
  int method;
  Polarization polarization;
  kernels::Source source = kernels::Source::kVerticalDipole;
  std::vector<kernels::Layer> layers;  ///< Beneath the one that the inputs give.
  std::vector<Values> axes;

 private:
  bool takes(std::string_view name) const;
  void set(const NamedValues& input);

  mutable std::vector<kernels::Axis> told_axes_;
  mutable kernels::PathSection told_ground_;
};

}  // namespace groundsweep::bench
