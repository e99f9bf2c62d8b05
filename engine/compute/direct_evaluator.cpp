#include "engine/compute/direct_evaluator.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/cautions.h"
#include "engine/earth/path.h"
#include "engine/error.h"
#include "engine/quantity/quantity.h"
#include "kernels/core/columns/columns.h"
#include "kernels/core/stop.h"

namespace groundsweep {
namespace {

/// A length in wavelengths needs the frequency, and a stand-in may read any other number.
int binding_stage(const GivenInput& input) {
  return !input.parameter->reads.empty() ? 2 : input.in_wavelengths ? 1 : 0;
}

constexpr int kFirstEarthSlot = kernels::kMaxInputs;

/// The kernel's slots come first, and then the earth's.
int slot_number(const Model& model, std::string_view name) {
  return kernels::has_slot(kEarthSlots, name)
             ? kFirstEarthSlot + kernels::slot_named(kEarthSlots, name)
             : kernels::slot_named(model.kernel.inputs, name);
}

void copy_unless_same(const double* from, std::span<double> to) {
  if (from != to.data()) std::copy_n(from, to.size(), to.data());
}

}  // namespace

DirectEvaluator::DirectEvaluator(const Model& model, std::span<const GivenInput> inputs,
                                 std::span<const OutputColumn> columns, Notes* notes)
    : model_(&model),
      inputs_(inputs.begin(), inputs.end()),
      columns_(columns.begin(), columns.end()),
      frequency_slot_(slot_number(model, "frequency")),
      notes_(notes),
      in_base_units_(inputs.size()) {
  if (notes != nullptr) cautions_ = model.cautions;
  for (const Input& input : model.inputs) {
    if (input.newer_than_model && !input.optional)
      hidden_defaults_.emplace_back(slot_number(model, input.name),
                                    parse_number(input.default_value, input).value);
  }
  for (const GivenInput& input : inputs) {
    Binding& binding = bindings_.emplace_back(Binding{input, bindings_.size()});
    const Parameter& parameter = *input.parameter;
    if (parameter.choose != nullptr) continue;
    for (const std::string_view name : parameter.fills)
      binding.fills.push_back(slot_number(model, name));
    for (const std::string_view name : parameter.reads)
      binding.reads.push_back(slot_number(model, name));
    if (parameter.is_label() && parameter.kind != Parameter::Kind::kChoice)
      earth_.labels[binding.fills[0] - kFirstEarthSlot] = input.labels;
  }
  std::ranges::sort(bindings_, {}, [](const Binding& each) { return binding_stage(each.input); });
  for (const OutputColumn& column : columns) {
    BoundColumn& bound = bound_columns_.emplace_back(BoundColumn{column.output, column.part, 0});
    if (column.part == Part::kSolution) {
      while (inputs[bound.slot].parameter->name != column.name) ++bound.slot;
    } else if (kernels::has_slot(model.kernel.outputs, column.name)) {
      // A kernel may give `error` or a part of a complex output itself, where it knows that better.
      bound.part = Part::kValue;
      bound.slot = kernels::slot_named(model.kernel.outputs, column.name);
    } else {
      bound.slot = column.output->slot;
    }
  }
}

kernels::Column& DirectEvaluator::slot(int number) {
  return number < kFirstEarthSlot ? job_.inputs[number] : earth_.columns[number - kFirstEarthSlot];
}

/// It goes into metres if it is in wavelengths, and is converted if it is a stand-in.
void DirectEvaluator::bind_number(const Binding& binding, kernels::Column given) {
  const Parameter& parameter = *binding.input.parameter;
  if (parameter.dimension == Dimension::kLength && parameter.gives_frequency()) wavelength_ = given;
  if (binding.input.in_wavelengths) {
    if (wavelength_.values == nullptr) {
      wavelength_ = scratch_.derive([](double hertz) { return kernels::kSpeedOfLight / hertz; },
                                    slot(frequency_slot_));
    }
    given = scratch_.derive(std::multiplies<>(), given, wavelength_);
    for (const Binding& other : bindings_) {
      if (other.input.parameter == &parameter && !other.input.in_wavelengths)
        given = scratch_.derive(std::plus<>(), given, in_base_units_[other.column]);
    }
  }
  slot(binding.fills[0]) = in_base_units_[binding.column] = given;
  if (!parameter.convert) return;

  Operands from{given, given, given};
  for (std::size_t i = 0; i < binding.reads.size(); ++i) from[i + 1] = slot(binding.reads[i]);
  const bool uniform = std::ranges::all_of(from, &kernels::Column::uniform);
  const std::span<double> converted = scratch_.column(uniform);
  parameter.convert(from, converted);
  slot(binding.fills[0]) = {converted.data(), uniform};
  static constexpr double kNoGain = 0;
  for (const int gain : std::span(binding.fills).subspan(1)) slot(gain) = {&kNoGain, true};
}

void DirectEvaluator::bind_choice(const Binding& binding, const Label& label) {
  const int id = std::get<int>(label.meaning);
  if (const auto choose = binding.input.parameter->choose) return choose(id, job_);
  slot(binding.fills[0]) = {&(scratch_.column(true)[0] = id), true};
}

void DirectEvaluator::check_distances() {
  const kernels::Column distances = slot(slot_number(*model_, "distance"));
  const Label* last = nullptr;
  double length = 0;
  for (std::size_t i = 0; i < job_.size; ++i) {
    const Label& profile = earth_.path_at(i);
    if (std::exchange(last, &profile) != &profile) length = length_of(profile.path());
    check_within(profile, length, distances[i]);
  }
}

void DirectEvaluator::bind_inputs(const Block& block) {
  scratch_.start_block(block.size);
  job_.size = block.size;
  job_.axes = block.axes;
  job_.outputs = {};
  wavelength_ = {};
  for (const auto& [number, value] : hidden_defaults_) slot(number) = {&value, true};
  for (const Binding& binding : bindings_) {
    const kernels::Column given = block.inputs[binding.column];
    if (binding.input.parameter->kind == Parameter::Kind::kChoice) {
      bind_choice(binding, binding.input.labels[static_cast<std::size_t>(given[0])]);
    } else {
      bind_number(binding, given);
    }
  }
  if (earth_.has("path") && earth_.path_at(0).is_profile()) check_distances();
  job_.path = resolver_.resolve(earth_, slot(frequency_slot_), scratch_);
}

void DirectEvaluator::give_cautions(const Block& block) {
  for (const Caution refusal : model_->refusals) {
    const std::string error = refusal({*model_, inputs_, columns_, block, job_});
    if (!error.empty()) throw InputError(error);
  }
  std::erase_if(cautions_, [&](Caution caution) {
    std::string note = caution({*model_, inputs_, columns_, block, job_});
    if (note.empty()) return false;
    notes_->add(std::move(note));
    return true;
  });
}

void DirectEvaluator::watch(const Block& block) {
  bind_inputs(block);
  give_cautions(block);
}

void DirectEvaluator::find_costs(const Block& block, std::span<double> seconds) {
  const auto cost = model_->kernel.cost;
  std::ranges::fill(seconds, kernels::kUsualCost);
  if (cost == nullptr) return;
  bind_inputs(block);
  for (std::size_t i = 0; i < block.size; ++i) seconds[i] = cost(job_, i);
  if (std::ranges::count(columns_, Part::kError, &OutputColumn::part) == 0) return;
  job_.method = exact_method(*model_)->id;
  for (std::size_t i = 0; i < block.size; ++i) seconds[i] += cost(job_, i);
}

/// The kernel writes straight into the caller's arrays where it can, and to scratch otherwise.
void DirectEvaluator::bind_outputs(std::span<double* const> columns) {
  for (std::size_t i = 0; i < bound_columns_.size(); ++i) {
    const Part part = bound_columns_[i].part;
    if (part == Part::kValue || part == Part::kRe)
      job_.outputs[bound_columns_[i].slot].re = columns[i];
    if (part == Part::kIm) job_.outputs[bound_columns_[i].slot].im = columns[i];
  }
  for (const BoundColumn& column : bound_columns_) {
    if (column.part == Part::kSolution) continue;
    kernels::Sink& sink = job_.outputs[column.slot];
    if (sink.re == nullptr) sink.re = scratch_.column().data();
    if (sink.im == nullptr && column.part != Part::kValue && column.output->complex)
      sink.im = scratch_.column().data();
  }
}

void DirectEvaluator::compare_with_exact(std::span<double> errors) {
  const Output& first = model_->outputs.front();
  const kernels::Sink chosen = job_.outputs[first.slot];
  kernels::Sink exact = chosen;
  const int exact_id = exact_method(*model_)->id;
  if (job_.method != exact_id) {
    exact = {scratch_.column().data(), first.complex ? scratch_.column().data() : nullptr};
    exact_status_.resize(job_.size);
    kernels::Job reference = job_;
    reference.method = exact_id;
    reference.outputs = {};
    reference.outputs[first.slot] = exact;
    reference.status = exact_status_.data();
    model_->kernel(reference);
    // An error is no better than the exact value behind it.
    std::transform(exact_status_.begin(), exact_status_.end(), job_.status, job_.status,
                   [](std::uint8_t a, std::uint8_t b) { return std::max(a, b); });
  }
  kernels::relative_errors({chosen.re, chosen.im}, {exact.re, exact.im}, errors);
}

/// A status belongs to the outputs that were asked for. With none, it is that of the first.
void DirectEvaluator::judge_first_output() {
  const Output& first = model_->outputs.front();
  kernels::Sink& sink = job_.outputs[first.slot];
  sink = {scratch_.column().data(), first.complex ? scratch_.column().data() : nullptr};
  model_->kernel(job_);
  kernels::flag_undefined({sink.re, job_.size}, job_.status);
  resolver_.flag({}, {job_.status, job_.size});
}

void DirectEvaluator::fill_column(const BoundColumn& column, std::span<double> out) {
  if (column.part == Part::kSolution) {
    for (std::size_t i = 0; i < out.size(); ++i) out[i] = in_base_units_[column.slot][i];
    return;
  }
  const kernels::ComplexColumn z{job_.outputs[column.slot].re, job_.outputs[column.slot].im};
  switch (column.part) {
    case Part::kIm:
      return copy_unless_same(z.im, out);
    case Part::kAbs:
      return kernels::magnitudes(z, out);
    case Part::kDb:
      return kernels::decibels(z, out);
    case Part::kPhase:
      return kernels::phases(z, out);
    case Part::kError:
      return compare_with_exact(out);
    default:
      return copy_unless_same(z.re, out);
  }
}

void DirectEvaluator::evaluate(const Block& block, std::span<double* const> columns,
                               std::uint8_t* status) {
  kernels::throw_if_stopped();
  bind_inputs(block);
  job_.status = status;
  give_cautions(block);
  if (bound_columns_.empty()) return judge_first_output();
  bind_outputs(columns);
  model_->kernel(job_);

  for (std::size_t i = 0; i < bound_columns_.size(); ++i)
    fill_column(bound_columns_[i], {columns[i], block.size});
  // Only now, because one column may be made from another.
  for (std::size_t i = 0; i < bound_columns_.size(); ++i) {
    const std::span<double> out(columns[i], block.size);
    if (columns_[i].chosen_unit != nullptr)
      convert_units(out, *columns_[i].own_unit, *columns_[i].chosen_unit);
    kernels::flag_undefined(out, status);
  }
  resolver_.flag(columns, {status, block.size});
}

}  // namespace groundsweep
