// groundsweep._native, the only source that includes pybind11. Arrays pass through the buffer
// protocol, not NumPy's C API, so one build works with NumPy 1 and 2.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <unistd.h>

#include <cstring>
#include <optional>
#include <tuple>

#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/columns.h"
#include "engine/catalogue/dimensions.h"
#include "engine/compute/scheduler.h"
#include "engine/error.h"
#include "engine/input/environment.h"
#include "engine/input/quantity/quantity.h"
#include "engine/sweep/run.h"
#include "python/native/broadcast.h"
#include "python/native/released_gil.h"

namespace groundsweep::python {
namespace {

namespace py = pybind11;
using namespace py::literals;

/// Whether long work is to go on. Throws KeyboardInterrupt, or whatever else a signal's Python
/// handler raises.
bool still_wanted(const Progress&) {
  // Only the main thread handles signals, and any other might never come back with the GIL.
  if (::gettid() != ::getpid()) return !ReleasedGil::exiting();
  const py::gil_scoped_acquire lock;
  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  return true;
}

template <class Element>
std::span<Element> elements(const py::buffer_info& array) {
  return {static_cast<Element*>(array.ptr), static_cast<std::size_t>(array.size)};
}

/// Each array is C-contiguous: float64 or a list of texts for an input, float64 or complex128 for
/// an output.
void evaluate(const std::string& model_name, const Shape& shape,
              const std::vector<std::tuple<std::string, py::object, Shape>>& inputs,
              const std::vector<std::pair<std::string, py::buffer>>& outputs,
              const py::buffer& status, int threads) {
  const Model& model = find_model(model_name);
  Broadcast broadcast(model, shape);
  std::vector<py::buffer_info> arrays;
  for (const auto& [name, values, own_shape] : inputs) {
    if (py::isinstance<py::list>(values)) {
      broadcast.add_texts(name, values.cast<std::vector<std::string>>(), own_shape);
    } else {
      arrays.push_back(values.cast<py::buffer>().request());
      broadcast.add_numbers(name, elements<const double>(arrays.back()), own_shape);
    }
  }
  std::vector<OutputArray> columns;
  for (const auto& [name, array] : outputs) {
    double* values = elements<double>(arrays.emplace_back(array.request(true))).data();
    columns.push_back({expand_output(model, name), values});
  }
  const auto flags = elements<std::uint8_t>(arrays.emplace_back(status.request(true)));

  const auto work = [&] { with_threads(threads, [&] { broadcast.evaluate(columns, flags); }); };
  // So few points are over before Ctrl-C matters, and sooner than a thread starts.
  constexpr std::size_t kFewPoints = 1024;
  if (flags.size() <= kFewPoints) return ReleasedGil::during(work);
  const auto watch = [&](const Progress& progress) {
    try {
      if (still_wanted(progress)) return true;
    } catch (const py::error_already_set&) {
      broadcast.cancel();
      throw;
    }
    broadcast.cancel();
    return false;
  };
  ReleasedGil::during([&] { supervise(watch, [&](Monitor&) { work(); }); });
}

/// Whether each of the named outputs is complex. Without names, the model's usual outputs.
py::dict output_types(const std::string& model_name, std::vector<std::string> names) {
  const Model& model = find_model(model_name);
  if (names.empty()) {
    for (const Output& output : model.outputs) {
      if (!output.on_request) names.emplace_back(output.name);
    }
  }
  py::dict is_complex;
  for (const std::string& name : names) {
    const bool complex = expand_output(model, name).size() == 2;
    if (name != kStatusName) is_complex[py::str(name)] = complex;
  }
  return is_complex;
}

/// `text`, if there is one, is the config, and `origin` only its name. Returns the config's notes.
std::vector<std::string> run(const std::string& origin, const std::optional<std::string>& text,
                             const std::vector<std::string>& overrides, const std::string& atlas,
                             int threads, bool force, bool resume) {
  std::vector<std::string> notes;
  ReleasedGil::during([&] {
    const Config config =
        text ? parse_config(*text, origin, overrides) : load_config(origin, overrides);
    run_sweep(config, {.atlas = atlas, .threads = threads, .force = force, .resume = resume},
              still_wanted);
    notes = config.notes;
  });
  return notes;
}

py::dict describe_model(const Model& model) {
  py::dict inputs;
  for (const Parameter& input : parameters(model)) {
    const bool named = input.is_label();
    inputs[py::str(input.name)] = py::dict(
        "description"_a = input.description, "units"_a = named ? "" : base_unit(input.dimension),
        "range"_a = named ? "" : describe_range(input), "choices"_a = names_of(input.labels),
        "default"_a = input.default_value);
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
  module.def("run", python::run);
  module.def("models", python::models);
}
