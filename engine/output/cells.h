// A batch of rows, a column at a time.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

namespace groundsweep {

/// A column over one batch: numbers or texts, with one for each row or one for all.
struct ColumnCells {
  std::span<const double> numbers = {};
  std::span<const std::string_view> texts = {};

  std::size_t size() const { return numbers.size() + texts.size(); }
  std::size_t index(std::size_t row) const { return size() == 1 ? 0 : row; }
};

}  // namespace groundsweep
