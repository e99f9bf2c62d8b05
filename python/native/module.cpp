// groundsweep._native. Arrays pass through the buffer protocol, not NumPy's C API, so one build
// works with NumPy 1 and 2.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstring>
#include <optional>
#include <tuple>

#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/columns.h"
#include "engine/compute/scheduler.h"
#include "engine/error.h"
#include "engine/input/environment.h"
#include "engine/input/points/heading.h"
#include "engine/input/profile.h"
#include "engine/place.h"
#include "engine/quantity/quantity.h"
#include "python/native/broadcast.h"
#include "python/native/fitting.h"
#include "python/native/released_gil.h"
#include "python/native/sweeps.h"

namespace groundsweep::python {
namespace {

namespace py = pybind11;
using namespace py::literals;

template <class Element>
std::span<Element> elements(const py::buffer_info& array) {
  return {static_cast<Element*>(array.ptr), static_cast<std::size_t>(array.size)};
}

/// The arrays have one shape, whose last axis runs along the path. Columns that name no input of a
/// profile are passed over, as in a file.
void add_profiles(const py::dict& arrays, Shape shape, Broadcast& broadcast,
                  std::vector<py::buffer_info>& buffers) {
  PointInputs columns = profile_columns();
  for (const auto& [text, values] : arrays) {
    const Heading heading =
        read_heading(text.cast<std::string>(), columns.request(), Fit::kSuffixed);
    if (heading.parameter == nullptr) continue;
    const std::string key =
        std::string(heading.parameter->name) + (has_unit(heading) ? ":" + heading.unit : "");
    if (py::isinstance<py::list>(values)) {
      columns.set_texts(key, values.cast<std::vector<std::string>>(), shape);
    } else {
      buffers.push_back(values.cast<py::buffer>().request());
      columns.check_numbers(
          columns.set_unchecked_numbers(key, elements<const double>(buffers.back()), shape));
    }
  }
  const std::size_t rows = shape.back();
  shape.pop_back();
  broadcast.add_profiles({std::move(columns), volume(shape), rows}, shape);
}

/// Each array is C-contiguous: float64 or a list of texts for an input, float64 or complex128 for
/// an output. Returns the notes.
std::vector<std::string> evaluate(
    const std::string& model_name, const std::optional<std::string>& solve, const Shape& shape,
    const std::vector<std::tuple<std::string, py::object, Shape>>& inputs,
    const std::vector<std::pair<std::string, py::buffer>>& outputs, const py::buffer& status,
    int threads) {
  const Model& model = find_model(model_name);
  Broadcast broadcast(model, shape);
  if (solve) broadcast.inputs().solve_for(*solve);
  std::vector<py::buffer_info> arrays;
  for (const auto& [name, values, own_shape] : inputs) {
    if (py::isinstance<py::dict>(values)) {
      add_profiles(values.cast<py::dict>(), own_shape, broadcast, arrays);
    } else if (py::isinstance<py::list>(values)) {
      broadcast.add_texts(name, values.cast<std::vector<std::string>>(), own_shape);
    } else {
      arrays.push_back(values.cast<py::buffer>().request());
      broadcast.add_numbers(name, elements<const double>(arrays.back()), own_shape);
    }
  }
  std::vector<OutputArray> columns;
  for (const auto& [name, array] : outputs) {
    double* values = elements<double>(arrays.emplace_back(array.request(true))).data();
    columns.push_back({{}, values});
    const std::vector<OutputColumn> parts =
        expand_output(model, name, broadcast.inputs().request().unknown());
    broadcast.inputs().ask_for(parts);
    for (const OutputColumn& column : parts) columns.back().columns.push_back(column.heading);
  }
  const auto flags = elements<std::uint8_t>(arrays.emplace_back(status.request(true)));

  const auto work = [&](const Monitor& monitor) {
    with_threads(threads, [&] { broadcast.evaluate(columns, flags, monitor); });
  };
  ReleasedGil::during([&] {
    broadcast.complete(columns);
    broadcast.is_brief() ? work(Monitor()) : void(supervise(still_wanted, work));
  });
  return broadcast.inputs().notes().take();
}

Request inputs_solving_for(const std::string& model_name, const std::optional<std::string>& solve) {
  Request inputs(find_model(model_name));
  if (solve) at_place([] { return "solve"; }, [&] { inputs.solve_for(*solve); });
  return inputs;
}

/// Whether each output is complex: the named ones and the solution, or else the model's usual ones.
py::dict output_types(const std::string& model_name, const std::optional<std::string>& solve,
                      std::vector<std::string> names) {
  const Request inputs = inputs_solving_for(model_name, solve);
  const Model& model = inputs.model();
  const auto first_column = [&](const std::string& name) {
    return expand_output(model, name, inputs.unknown())[0];
  };
  if (solve && std::ranges::none_of(names, [&](const auto& name) {
        return first_column(name).part == Part::kSolution;
      }))
    names.emplace(names.begin(), inputs.unknown()->name);
  if (names.empty()) {
    for (const Output& output : model.outputs) {
      if (!output.on_request) names.emplace_back(output.name);
    }
  }
  py::dict is_complex;
  for (const std::string& name : names) {
    const bool complex = expand_output(model, name, inputs.unknown()).size() == 2;
    if (name != kStatusName) is_complex[py::str(name)] = complex;
  }
  return is_complex;
}

bool names_the_unknown(const std::string& model_name, const std::string& solve,
                       const std::string& name) {
  const Request inputs = inputs_solving_for(model_name, solve);
  return read_key(name, inputs).parameter == inputs.unknown();
}

py::dict describe_model(const Model& model) {
  py::dict inputs;
  for (const Parameter& input : parameters(model)) {
    const bool named = input.is_label();
    inputs[py::str(input.name)] =
        py::dict("description"_a = input.description, "units"_a = input.units(),
                 "range"_a = named ? "" : describe_range(input),
                 "choices"_a = names_of(input.labels), "default"_a = input.default_value);
  }
  py::dict methods;
  for (const Method& method : model.methods) methods[py::str(method.name)] = method.description;
  py::dict outputs;
  for (const OutputColumn& column : output_columns(model)) {
    const auto add = [&](std::string_view name, const auto& output, bool complex) {
      outputs[py::str(name)] = py::dict("description"_a = output.long_name,
                                        "units"_a = output.units, "complex"_a = complex);
    };
    if (column.part == Part::kRe) add(column.output->name, *column.output, true);
    add(column.name, column, false);
  }
  return py::dict("summary"_a = model.summary, "source"_a = model.source, "inputs"_a = inputs,
                  "methods"_a = methods, "outputs"_a = outputs);
}

py::dict models() {
  py::dict all;
  for (const Model& model : all_models()) all[py::str(model.name)] = describe_model(model);
  return all;
}

/// A message may quote a path that is not UTF-8.
void raise(PyObject* type, const char* message) {
  const auto size = static_cast<py::ssize_t>(std::strlen(message));
  const auto text =
      py::reinterpret_steal<py::object>(PyUnicode_DecodeUTF8(message, size, "replace"));
  PyErr_SetObject(type, text.ptr());
}

void translate(std::exception_ptr error) {
  try {
    if (error) std::rethrow_exception(std::move(error));
  } catch (const InputError& bad_input) {
    raise(PyExc_ValueError, bad_input.what());
  } catch (const RunError& failure) {
    raise(PyExc_RuntimeError, failure.what());
  }
}

}  // namespace
}  // namespace groundsweep::python

PYBIND11_MODULE(_native, module) {
  namespace python = groundsweep::python;
  groundsweep::apply_simd_variable();
  if (Py_AtExit(python::ReleasedGil::stop_all) != 0 &&
      PyErr_WarnEx(PyExc_RuntimeWarning,
                   "groundsweep cannot stop its daemon threads at exit; join them first", 1) != 0) {
    throw pybind11::error_already_set();
  }
  pybind11::register_local_exception_translator(python::translate);
  module.attr("version") = GROUNDSWEEP_VERSION;
  module.def("evaluate", python::evaluate);
  module.def("output_types", python::output_types);
  module.def("names_the_unknown", python::names_the_unknown);
  module.def("fit", python::fit);
  module.def("names_a_fitted_input", python::names_a_fitted_input);
  module.def("run", python::run);
  module.def("sweep", python::sweep);
  module.def("chart_request", python::chart_request);
  module.def("models", python::models);
}
