// The part of groundsweep._native that fits. Only module.cpp includes it.
#pragma once

#include <fmt/format.h>

#include "engine/catalogue/catalogue.h"
#include "engine/compute/scheduler.h"
#include "engine/fit/fit.h"
#include "engine/limits.h"
#include "python/native/sweeps.h"

namespace groundsweep::python {

/// Whether the keyword is that of a numeric unknown, and so gives its ends or its start.
inline bool names_a_fitted_input(const std::string& model, const std::vector<std::string>& unknowns,
                                 const std::string& name) {
  PointInputs inputs(find_model(model));
  inputs.fit(unknowns);
  return inputs.request().solves_for(*read_key(name, inputs.request()).parameter);
}

/// Each input is a list of texts or an array of float64, with one value or one for each reading.
/// Returns the unknowns, the rms, the model's values, the residuals, the status and the notes.
inline pybind11::tuple fit(
    const std::string& model, const std::vector<std::string>& unknowns,
    const std::vector<std::tuple<std::string, pybind11::object, Shape>>& given,
    std::size_t readings, int threads) {
  if (readings == 0 || readings > kMaxHeldPoints)
    throw InputError(fmt::format("a fit takes from 1 to {} readings", kMaxHeldPoints));
  PointInputs inputs(find_model(model));
  inputs.fit(unknowns);
  std::vector<pybind11::buffer_info> arrays;
  for (const auto& [name, values, shape] : given) {
    if (pybind11::isinstance<pybind11::list>(values)) {
      inputs.set_texts(name, values.cast<std::vector<std::string>>(), shape);
      continue;
    }
    const pybind11::buffer_info& array =
        arrays.emplace_back(values.cast<pybind11::buffer>().request());
    inputs.check_numbers(inputs.set_unchecked_numbers(
        name, {static_cast<const double*>(array.ptr), static_cast<std::size_t>(array.size)},
        shape));
  }
  FitResult result;
  const auto work = [&](const Monitor& monitor) {
    with_threads(threads, [&] {
      const kernels::StopScope stoppable = monitor.stop_scope();
      const ReadingPlace place_of = [](std::size_t i) { return fmt::format("reading {}", i); };
      inputs.complete();
      Misfit misfit(inputs, readings, place_of);
      result = fit_readings(misfit, inputs, place_of);
    });
  };
  ReleasedGil::during([&] { supervise(still_wanted, work); });
  pybind11::list found;
  for (const FittedInput& input : result.inputs)
    found.append(pybind11::make_tuple(input.name, input.value, input.low, input.high));
  return pybind11::make_tuple(found, result.rms, result.model.values, result.residuals,
                              result.model.status, inputs.notes().take());
}

}  // namespace groundsweep::python
