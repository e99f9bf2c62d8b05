// The parts of groundsweep._native that take configs and atlases. Only module.cpp includes it.
#pragma once

#include <fcntl.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <unistd.h>

#include <optional>
#include <variant>

#include "engine/charts/request.h"
#include "engine/error.h"
#include "engine/sweep/in_memory.h"
#include "engine/sweep/run.h"
#include "engine/sweep/sweep_notes.h"
#include "python/native/released_gil.h"

namespace groundsweep::python {

/// Whether long work is to go on. Throws KeyboardInterrupt, or whatever else a signal's Python
/// handler raises.
inline bool still_wanted(const Progress&) {
  // Only the main thread handles signals, and any other might never come back with the GIL.
  if (::gettid() != ::getpid()) return !ReleasedGil::exiting();
  const pybind11::gil_scoped_acquire lock;
  if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
  return true;
}

/// A note may quote a path that is not UTF-8, so Python gets bytes.
inline void tell_notes(const Config& config, const pybind11::function& tell) {
  for (const std::string& note : config.notes->take()) tell(pybind11::bytes(note));
}

template <class MakeConfig>
Config config_with_notes_told(const MakeConfig& make, const pybind11::function& tell) {
  Config config;
  ReleasedGil::during([&] { sweep_notes(config = make()); });
  tell_notes(config, tell);
  return config;
}

/// `text`, if there is one, is the config, and `origin` only its name.
inline void run(const std::string& origin, const std::optional<std::string>& text,
                const std::vector<std::string>& overrides, const std::string& atlas, int threads,
                bool force, bool resume, const pybind11::function& tell) {
  const Config config = config_with_notes_told(
      [&] {
        return text ? parse_config(*text, origin, overrides) : load_config(origin, overrides);
      },
      tell);
  ReleasedGil::during([&] {
    run_sweep(config, {.atlas = atlas, .threads = threads, .force = force, .resume = resume},
              still_wanted);
  });
  tell_notes(config, tell);
}

using SweepValue = std::variant<double, std::string>;
using SweepInput = std::tuple<std::string, std::vector<SweepValue>, bool>;

/// Each input has its name, its values and whether they are a sequence. Returns a descriptor of the
/// atlas, which the caller closes, or -1 if the interpreter is exiting.
inline int sweep(const std::string& model, const std::optional<std::string>& solve,
                 const std::vector<std::string>& outputs, const std::vector<SweepInput>& inputs,
                 int threads, const pybind11::function& tell) {
  SweepArguments arguments{model, solve, outputs};
  for (const auto& [name, values, is_sequence] : inputs) {
    TomlNode list = TomlNode::list(name);
    for (const SweepValue& value : values) {
      list.children.push_back(std::visit(
          [&key = name, is_item = is_sequence](const auto& each) {
            return TomlNode::of(is_item ? "" : key, each);
          },
          value));
    }
    TomlNode node = is_sequence ? std::move(list) : list.children.at(0);
    const bool is_range = node.text.find("..") != std::string::npos;
    (is_sequence || is_range ? arguments.axes : arguments.fixed).push_back(std::move(node));
  }
  const Config config = config_with_notes_told(
      [&] {
        Config made = config_of_arguments(std::move(arguments));
        check_fits_an_atlas(made);
        check_fits_in_memory(Plan(made));
        return made;
      },
      tell);
  std::optional<File> atlas;
  ReleasedGil::during([&] {
    supervise(still_wanted, [&](Monitor& monitor) {
      atlas.emplace(atlas_in_memory(Plan(config), threads, monitor));
    });
  });
  if (!atlas) return -1;
  tell_notes(config, tell);
  const int descriptor = ::fcntl(atlas->descriptor(), F_DUPFD_CLOEXEC, 0);
  if (descriptor < 0) throw RunError(system_failure(atlas->path(), "hand on"));
  return descriptor;
}

/// JSON, for the atlas at `path`, or with a config for the dataset that `path` only names.
inline pybind11::bytes chart_request(const std::string& path,
                                     const std::optional<std::string>& config,
                                     const decltype(ChartChoices::keys)& keys,
                                     const std::vector<std::string>& selections,
                                     const decltype(ChartChoices::own_variables)& own_variables) {
  const ChartChoices choices{keys, selections, own_variables};
  return as_json(config ? atlas_request(parse_config(*config, path), path, choices)
                        : atlas_request(path, choices));
}

}  // namespace groundsweep::python
