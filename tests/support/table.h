// The reference tables in tests/data.
#pragma once

#include <complex>
#include <map>
#include <string>
#include <vector>

#include "kernels/core/batch.h"

namespace groundsweep::testing {

class Table {
 public:
  /// Reads tests/data/`name`, a CSV file with a header.
  explicit Table(const std::string& name);

  std::size_t rows() const { return columns_.begin()->second.size(); }
  const std::vector<double>& operator[](const std::string& column) const {
    return columns_.at(column);
  }

  const std::map<std::string, std::vector<double>>& columns() const { return columns_; }

  /// From the columns `name`_re and `name`_im.
  std::complex<double> complex(const std::string& name, std::size_t row) const;

  /// The rows that have this value.
  Table where(const std::string& column, double value) const;
  Table only(kernels::Polarization polarization) const {
    return where("polarization", static_cast<double>(polarization));
  }
  Table only(kernels::Source source) const { return where("source", static_cast<double>(source)); }

 private:
  std::map<std::string, std::vector<double>> columns_;
};

}  // namespace groundsweep::testing
