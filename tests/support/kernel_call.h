// Calls a kernel with owned columns, for tests and benchmarks.
#pragma once

#include <complex>
#include <cstdint>
#include <initializer_list>
#include <map>
#include <vector>

#include "kernels/batch.h"

namespace groundsweep::testing {

using Values = std::vector<double>;

struct KernelResults {
  std::map<int, std::vector<std::complex<double>>> outputs;  ///< By slot. Real ones have Im = 0.
  std::vector<std::uint8_t> status;

  std::complex<double> at(int slot, std::size_t point = 0) const {
    return outputs.at(slot).at(point);
  }
  double real(int slot, std::size_t point = 0) const { return at(slot, point).real(); }
};

struct KernelCall {
  kernels::Kernel kernel = nullptr;
  /// In slot order. One value is a uniform column, and none is an input that was not given.
  std::vector<Values> inputs;
  int method = 0;
  kernels::Polarization polarization = kernels::Polarization::kVertical;
  std::vector<std::size_t> shape = {};

  KernelResults run(std::initializer_list<int> outputs) const;

  /// The batch with its inputs set, and no outputs or status yet.
  kernels::Batch batch() const;
};

}  // namespace groundsweep::testing
