#include "engine/compute/evaluator.h"

#include <algorithm>
#include <functional>

#include "engine/catalogue/catalogue.h"
#include "kernels/columns/columns.h"

namespace groundsweep {
namespace {

/// A length in wavelengths and a ground need the frequency, and a stand-in may read either.
int binding_stage(const GivenInput& input) {
  if (!input.parameter->reads.empty() || !input.parameter->excuses.empty()) return 2;
  return input.in_wavelengths || input.parameter->kind == Parameter::Kind::kGround ? 1 : 0;
}

void copy_unless_same(const double* from, std::span<double> to) {
  if (from != to.data()) std::copy_n(from, to.size(), to.data());
}

}  // namespace

Evaluator::Evaluator(const Model& model, std::span<const GivenInput> inputs,
                     std::span<const std::string> columns)
    : model_(&model) {
  if (const Input* frequency = find_input(model, "frequency")) frequency_slot_ = frequency->slot;
  for (const GivenInput& input : inputs) {
    Binding& binding = bindings_.emplace_back(Binding{input, bindings_.size()});
    const Parameter& parameter = *input.parameter;
    const bool is_own = find_input(model, parameter.name) != nullptr;
    for (const Names& names :
         {is_own ? Names{parameter.name} : parameter.settles, parameter.reads, parameter.excuses}) {
      for (const std::string_view name : names) {
        if (const Input* own = find_input(model, name)) binding.slots.push_back(own->slot);
      }
    }
  }
  std::ranges::sort(bindings_, {}, [](const Binding& each) { return binding_stage(each.input); });
  for (const std::string& name : columns) {
    const OutputColumn column = find_column(model, name);
    // A kernel may give a part of a complex output itself, where it knows that part better.
    const kernels::SlotNames slots = model.kernel.outputs;
    columns_.push_back(
        column.part != Part::kError && kernels::has_slot(slots, name)
            ? BoundColumn{column.output, Part::kValue, kernels::slot_named(slots, name)}
            : BoundColumn{column.output, column.part, column.output->slot});
  }
}

/// The kernel's column for a number: in metres if it is in wavelengths, and converted if it is a
/// stand-in.
kernels::Column Evaluator::bind_number(const Binding& binding, kernels::Column given,
                                       const kernels::Batch& batch) {
  const Parameter& parameter = *binding.input.parameter;
  if (parameter.name == "wavelength") wavelength_ = given;
  if (binding.input.in_wavelengths) {
    if (wavelength_.values == nullptr) {
      wavelength_ = scratch_.derive([](double hertz) { return kernels::kSpeedOfLight / hertz; },
                                    batch.inputs[frequency_slot_]);
    }
    given = scratch_.derive(std::multiplies<>(), given, wavelength_);
    const kernels::Column metres = batch.inputs[binding.slots[0]];
    if (metres.values != nullptr) given = scratch_.derive(std::plus<>(), given, metres);
  }
  if (parameter.convert == nullptr) return given;
  Operands from{given, given, given};
  for (std::size_t i = 1; i < binding.slots.size(); ++i) from[i] = batch.inputs[binding.slots[i]];
  const bool uniform = std::ranges::all_of(from, &kernels::Column::uniform);
  const std::span<double> converted = scratch_.column(uniform);
  parameter.convert(from, converted);
  return {converted.data(), uniform};
}

void Evaluator::bind_path(const Binding& binding, const Label& path, kernels::Batch& batch) {
  static constexpr double kOnly = 0;
  kernels::Column& conductivity = batch.inputs[binding.slots[0]];
  kernels::Column& permittivity = batch.inputs[binding.slots[1]];
  path_.clear();
  for (const Label& section : path.sections) {
    if (section.ground.lacks_permittivity()) {
      path_.push_back({section.length, permittivity, {&section.ground.conductivity, true}});
      continue;
    }
    const GroundColumns ground =
        grounds_.resolve({&section, 1}, {&kOnly, true}, batch.inputs[frequency_slot_], scratch_);
    path_.push_back({section.length, ground.permittivity, ground.conductivity});
  }
  permittivity = path_[0].permittivity;
  conductivity = path_[0].conductivity;
  batch.path = path_;
}

void Evaluator::bind_inputs(const Block& block, kernels::Batch& batch) {
  wavelength_ = {};
  grounds_.start_block();
  for (const Binding& binding : bindings_) {
    const Parameter& parameter = *binding.input.parameter;
    const std::span<const Label> labels = binding.input.labels;
    const kernels::Column given = block.inputs[binding.column];
    switch (parameter.kind) {
      case Parameter::Kind::kNumber:
        batch.inputs[binding.slots[0]] = bind_number(binding, given, batch);
        break;
      case Parameter::Kind::kCondition:
        grounds_.set_condition(parameter, given);
        break;
      case Parameter::Kind::kGround: {
        const GroundColumns ground =
            grounds_.resolve(labels, given, batch.inputs[frequency_slot_], scratch_);
        batch.inputs[binding.slots[0]] = ground.permittivity;
        batch.inputs[binding.slots[1]] = ground.conductivity;
        break;
      }
      case Parameter::Kind::kChoice:
        parameter.choose(labels[static_cast<std::size_t>(given[0])], batch);
        break;
      case Parameter::Kind::kPath:
        bind_path(binding, labels[static_cast<std::size_t>(given[0])], batch);
        break;
    }
  }
}

/// The kernel writes straight into the caller's arrays where it can, and to scratch otherwise.
void Evaluator::bind_outputs(std::span<double* const> columns, kernels::Batch& batch) {
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    kernels::Sink& sink = batch.outputs[columns_[i].slot];
    const Part part = columns_[i].part;
    if (part == Part::kValue || part == Part::kRe) sink.re = columns[i];
    if (part == Part::kIm) sink.im = columns[i];
  }
  for (const BoundColumn& column : columns_) {
    kernels::Sink& sink = batch.outputs[column.slot];
    if (sink.re == nullptr) sink.re = scratch_.column().data();
    if (sink.im == nullptr && column.part != Part::kValue && column.output->complex)
      sink.im = scratch_.column().data();
  }
}

void Evaluator::compare_with_exact(const kernels::Batch& batch, std::span<double> errors) {
  const Output& first = model_->outputs.front();
  const kernels::Sink chosen = batch.outputs[first.slot];
  kernels::Sink exact = chosen;
  const int exact_id = exact_method(*model_)->id;
  if (batch.method != exact_id) {
    exact = {scratch_.column().data(), first.complex ? scratch_.column().data() : nullptr};
    exact_status_.resize(batch.size);
    kernels::Batch reference = batch;
    reference.method = exact_id;
    reference.outputs = {};
    reference.outputs[first.slot] = exact;
    reference.status = exact_status_.data();
    model_->kernel(reference);
    // An error is no better than the exact value behind it.
    std::transform(exact_status_.begin(), exact_status_.end(), batch.status, batch.status,
                   [](std::uint8_t a, std::uint8_t b) { return std::max(a, b); });
  }
  kernels::relative_errors({chosen.re, chosen.im}, {exact.re, exact.im}, errors);
}

/// A status belongs to the outputs that were asked for. With none, it is that of the first.
void Evaluator::judge_first_output(kernels::Batch& batch) {
  const Output& first = model_->outputs.front();
  kernels::Sink& sink = batch.outputs[first.slot];
  sink = {scratch_.column().data(), first.complex ? scratch_.column().data() : nullptr};
  model_->kernel(batch);
  kernels::flag_undefined({sink.re, batch.size}, batch.status);
  grounds_.flag({}, {batch.status, batch.size});
}

void Evaluator::evaluate(const Block& block, std::span<double* const> columns,
                         std::uint8_t* status) {
  scratch_.start_block(block.size);
  kernels::Batch batch;
  batch.size = block.size;
  batch.axes = block.axes;
  batch.status = status;
  bind_inputs(block, batch);
  if (columns_.empty()) return judge_first_output(batch);
  bind_outputs(columns, batch);
  model_->kernel(batch);

  for (std::size_t i = 0; i < columns_.size(); ++i) {
    const kernels::Sink& sink = batch.outputs[columns_[i].slot];
    const kernels::ComplexColumn z{sink.re, sink.im};
    const std::span<double> out(columns[i], block.size);
    switch (columns_[i].part) {
      case Part::kIm:
        copy_unless_same(z.im, out);
        break;
      case Part::kAbs:
        kernels::magnitudes(z, out);
        break;
      case Part::kDb:
        kernels::decibels(z, out);
        break;
      case Part::kPhase:
        kernels::phases(z, out);
        break;
      case Part::kError:
        compare_with_exact(batch, out);
        break;
      default:
        copy_unless_same(z.re, out);
    }
    kernels::flag_undefined(out, status);
  }
  grounds_.flag(columns, {status, block.size});
}

}  // namespace groundsweep
