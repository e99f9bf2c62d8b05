#include "groundsweep/kernels.h"

#include <fmt/format.h>

#include "engine/api/boundary.h"
#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/columns.h"
#include "engine/input/points/point_inputs.h"
#include "kernels/core/simd/target.h"

namespace groundsweep {
namespace {

void give_input(const InputValues& input, PointInputs& inputs) {
  if (const auto* text = std::get_if<std::string_view>(&input.values)) {
    inputs.set_text(input.name, *text);
  } else if (const auto* number = std::get_if<double>(&input.values)) {
    inputs.set_numbers(input.name, {number, 1});
  } else {
    inputs.set_numbers(input.name, std::get<std::span<const double>>(input.values));
  }
}

OutputColumn checked_output(const Model& model, const OutputValues& output, std::size_t points) {
  OutputColumn column = find_column(model, output.name);
  if (column.part == Part::kStatus) {
    throw InputError("status: is the last argument, so leave it out of the outputs");
  }
  if (output.values.size() != points) {
    throw InputError(fmt::format("{}: has room for {} values, but there are {} points", column.name,
                                 output.values.size(), points));
  }
  return column;
}

}  // namespace

void v1::evaluate(std::string_view model, const std::vector<InputValues>& inputs,
                  const std::vector<OutputValues>& outputs, std::span<std::uint8_t> status) {
  public_call([&] {
    const Model& found = find_model(model);
    PointInputs points(found);
    for (const InputValues& input : inputs) give_input(input, points);
    std::vector<PointOutput> columns;
    columns.reserve(outputs.size());
    for (const OutputValues& output : outputs) {
      const OutputColumn column = checked_output(found, output, status.size());
      points.ask_for({&column, 1});
      columns.push_back({column.heading, output.values.data()});
    }
    points.evaluate(columns, status, on_this_thread);
  });
}

std::string_view v1::version() { return GROUNDSWEEP_VERSION; }

std::string_view v1::simd_target() { return public_call(kernels::simd_target); }

}  // namespace groundsweep
