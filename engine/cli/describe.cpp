#include "engine/cli/describe.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/output/amounts.h"

namespace groundsweep::cli {
namespace {

std::string describe_axis(const Setting& axis) {
  constexpr std::size_t kMostListed = 8;
  if (axis.spacing != Spacing::kList) {
    return fmt::format("{} to {}, {}", describe_value(axis, 0),
                       describe_value(axis, axis.size() - 1),
                       axis.spacing == Spacing::kLog ? "log" : "linear");
  }
  std::vector<std::string> values;
  for (std::size_t i = 0; i < axis.size() && i < kMostListed; ++i) {
    values.push_back(describe_value(axis, i));
  }
  if (axis.size() > kMostListed) values.back() = "... " + describe_value(axis, axis.size() - 1);
  return fmt::format("{}", fmt::join(values, ", "));
}

}  // namespace

std::string describe_value(const Setting& setting, std::size_t step) {
  if (!setting.labels.empty()) return setting.labels[step];
  const std::string number = table_number(setting.numbers[step]);
  return setting.units == "1" ? number : number + " " + setting.units;
}

TextRows describe_grid(std::span<const Setting> axes, std::span<const Setting> fixed,
                       const Storage& storage) {
  std::vector<std::size_t> shape;
  std::uint64_t points = 1;
  for (const Setting& axis : axes) points *= shape.emplace_back(axis.size());
  TextRows rows{
      {"shape", fmt::format("{} = {} points", fmt::join(shape, " x "), format_count(points))}};
  for (const Setting& axis : axes) {
    rows.push_back({&axis == &axes.front() ? "axes" : "",
                    fmt::format("{} ({}): {}", axis.name, axis.size(), describe_axis(axis))});
  }
  for (const Setting& setting : fixed) {
    rows.push_back({&setting == &fixed.front() ? "fixed" : "",
                    fmt::format("{} = {}", setting.name, describe_value(setting, 0))});
  }
  std::string stored = storage.float32 ? "float32" : "float64";
  if (storage.significant_bits != 0) {
    stored += fmt::format(", {} significant bits", storage.significant_bits);
  }
  rows.push_back({"storage", stored + (storage.deflate ? ", deflate" : ", not compressed")});
  return rows;
}

std::string as_description(TextRows rows) {
  for (auto& row : rows) {
    for (std::string& cell : row) cell = table_text(cell);
  }
  return align_columns(rows);
}

}  // namespace groundsweep::cli
