#include "tests/support/table.h"

#include <fstream>
#include <sstream>
#include <stdexcept>

#include "kernels/core/constants.h"
#include "tests/support/paths.h"

namespace groundsweep::testing {
namespace {

double cell_value(const std::string& cell) {
  using enum kernels::Polarization;
  using enum kernels::Source;
  static const std::map<std::string, int> labels{
      {"vertical", static_cast<int>(kVertical)},
      {"horizontal", static_cast<int>(kHorizontal)},
      {"vertical-dipole", static_cast<int>(kVerticalDipole)},
      {"horizontal-dipole", static_cast<int>(kHorizontalDipole)},
      {"horizontal-loop", static_cast<int>(kHorizontalLoop)},
      {"vertical-loop", static_cast<int>(kVerticalLoop)}};
  if (labels.contains(cell)) return labels.at(cell);
  return cell.empty() ? kernels::kNaN : std::stod(cell);
}

std::vector<std::string> cells_of(const std::string& line) {
  std::vector<std::string> cells;
  std::istringstream stream(line + ',');
  for (std::string cell; std::getline(stream, cell, ',');) cells.push_back(cell);
  return cells;
}

}  // namespace

Table::Table(const std::string& name) {
  std::ifstream file(source_path("tests/data") / name);
  std::string line;
  std::getline(file, line);
  const auto header = cells_of(line);
  while (std::getline(file, line)) {
    const auto cells = cells_of(line);
    for (std::size_t i = 0; i < header.size(); ++i)
      columns_[header[i]].push_back(cell_value(cells.at(i)));
  }
  if (columns_.empty()) throw std::runtime_error("no rows in tests/data/" + name);
}

std::complex<double> Table::complex(const std::string& name, std::size_t row) const {
  return {(*this)[name + "_re"][row], (*this)[name + "_im"][row]};
}

Table Table::where(const std::string& column, double value) const {
  Table kept = *this;
  for (auto& [name, values] : kept.columns_) {
    values.clear();
    for (std::size_t row = 0; row < rows(); ++row) {
      if ((*this)[column][row] == value) values.push_back((*this)[name][row]);
    }
  }
  return kept;
}

}  // namespace groundsweep::testing
