#include "engine/compute/direct_evaluator.h"

#include <algorithm>
#include <charconv>
#include <functional>

#include "engine/catalogue/catalogue.h"
#include "kernels/columns/columns.h"
#include "kernels/stop.h"

namespace groundsweep {
namespace {

/// A length in wavelengths and a ground need the frequency, and a stand-in may read either.
int binding_stage(const GivenInput& input) {
  if (!input.parameter->reads.empty() || !input.parameter->excuses.empty()) return 2;
  return input.in_wavelengths || input.parameter->kind == Parameter::Kind::kGround ? 1 : 0;
}

/// For each depth, every ground's layer there. One that has none gets air of no thickness.
std::vector<std::vector<Label>> layers_by_depth(std::span<const Label> grounds) {
  std::vector<std::vector<Label>> depths;
  for (std::size_t i = 0; i < grounds.size(); ++i) {
    std::vector<Label> layers = grounds[i].layers;
    std::erase_if(layers, [](const Label& layer) { return layer.length == 0; });
    while (depths.size() < layers.size())
      depths.emplace_back(grounds.size(), Label{.name = {}, .ground = {1, 0}});
    for (std::size_t depth = 0; depth < layers.size(); ++depth) depths[depth][i] = layers[depth];
  }
  return depths;
}

void copy_unless_same(const double* from, std::span<double> to) {
  if (from != to.data()) std::copy_n(from, to.size(), to.data());
}

}  // namespace

DirectEvaluator::DirectEvaluator(const Model& model, std::span<const GivenInput> inputs,
                                 std::span<const OutputColumn> columns, Notes* notes)
    : model_(&model), in_base_units_(inputs.size()), watch_(model, inputs, columns, notes) {
  for (const Input& input : model.inputs) {
    if (!input.newer_than_model || input.optional) continue;
    const std::string_view text = input.default_value;
    std::from_chars(text.begin(), text.end(), hidden_defaults_.emplace_back(input.slot, 0).second);
  }
  if (const Input* frequency = find_input(model, "frequency")) frequency_slot_ = frequency->slot;
  for (const GivenInput& input : inputs) {
    Binding& binding = bindings_.emplace_back(Binding{input, bindings_.size()});
    const Parameter& parameter = *input.parameter;
    binding.layers = layers_by_depth(input.labels);
    for (const Names& names : {parameter.fills.empty() ? parameter.settles : parameter.fills,
                               parameter.reads, parameter.excuses}) {
      for (const std::string_view name : names) {
        if (const Input* own = find_input(model, name)) binding.slots.push_back(own->slot);
      }
    }
  }
  std::ranges::sort(bindings_, {}, [](const Binding& each) { return binding_stage(each.input); });
  for (const OutputColumn& column : columns) {
    BoundColumn& bound = columns_.emplace_back(
        BoundColumn{column.output, column.part, 0, column.own_unit, column.chosen_unit});
    if (column.part == Part::kSolution) {
      while (inputs[bound.slot].parameter->name != column.name) ++bound.slot;
    } else if (column.part != Part::kError &&
               kernels::has_slot(model.kernel.outputs, column.name)) {
      // A kernel may give a part of a complex output itself, where it knows that part better.
      bound.part = Part::kValue;
      bound.slot = kernels::slot_named(model.kernel.outputs, column.name);
    } else {
      bound.slot = column.output->slot;
    }
  }
}

/// The kernel's column for a number: in metres if it is in wavelengths, and converted if it is a
/// stand-in.
kernels::Column DirectEvaluator::bind_number(const Binding& binding, kernels::Column given,
                                             kernels::Batch& batch) {
  const Parameter& parameter = *binding.input.parameter;
  if (parameter.name == "wavelength") wavelength_ = given;
  if (binding.input.in_wavelengths) {
    if (wavelength_.values == nullptr) {
      wavelength_ = scratch_.derive([](double hertz) { return kernels::kSpeedOfLight / hertz; },
                                    batch.inputs[frequency_slot_]);
    }
    given = scratch_.derive(std::multiplies<>(), given, wavelength_);
    for (const Binding& other : bindings_) {
      if (other.input.parameter == &parameter && !other.input.in_wavelengths)
        given = scratch_.derive(std::plus<>(), given, in_base_units_[other.column]);
    }
  }
  in_base_units_[binding.column] = given;
  if (!parameter.convert) return given;
  static constexpr double kNoGain = 0;
  const std::span<const int> slots = binding.slots;
  for (const int slot : slots.first(parameter.settles.size()).subspan(1))
    batch.inputs[slot] = {&kNoGain, true};
  Operands from{given, given, given};
  std::size_t operand = 0;
  for (const int slot : slots.last(parameter.reads.size())) from[++operand] = batch.inputs[slot];
  const bool uniform = std::ranges::all_of(from, &kernels::Column::uniform);
  const std::span<double> converted = scratch_.column(uniform);
  parameter.convert(from, converted);
  return {converted.data(), uniform};
}

void DirectEvaluator::bind_path(const Binding& binding, const Label& path, kernels::Batch& batch) {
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

void DirectEvaluator::bind_layers(const Binding& binding, kernels::Column which,
                                  kernels::Batch& batch) {
  layers_.clear();
  for (const std::vector<Label>& layers : binding.layers) {
    const auto thickness = [&](double ground) {
      return layers[static_cast<std::size_t>(ground)].length;
    };
    if (which.uniform && thickness(which[0]) == 0) continue;
    const GroundColumns ground =
        grounds_.resolve(layers, which, batch.inputs[frequency_slot_], scratch_);
    layers_.push_back(
        {scratch_.derive(thickness, which), ground.permittivity, ground.conductivity});
  }
  batch.layers = layers_;
}

kernels::Batch DirectEvaluator::bind_inputs(const Block& block) {
  scratch_.start_block(block.size);
  kernels::Batch batch;
  batch.size = block.size;
  batch.axes = block.axes;
  wavelength_ = {};
  grounds_.start_block();
  for (const auto& [slot, value] : hidden_defaults_) batch.inputs[slot] = {&value, true};
  for (const Binding& binding : bindings_) {
    const Parameter& parameter = *binding.input.parameter;
    const std::span<const Label> labels = binding.input.labels;
    const kernels::Column given = block.inputs[binding.column];
    switch (parameter.kind) {
      case Parameter::Kind::kNumber:
        batch.inputs[binding.slots[0]] = bind_number(binding, given, batch);
        break;
      case Parameter::Kind::kCondition:
        grounds_.set_condition(parameter, in_base_units_[binding.column] = given);
        break;
      case Parameter::Kind::kGround: {
        const GroundColumns ground =
            grounds_.resolve(labels, given, batch.inputs[frequency_slot_], scratch_);
        batch.inputs[binding.slots[0]] = ground.permittivity;
        batch.inputs[binding.slots[1]] = ground.conductivity;
        if (!binding.layers.empty()) bind_layers(binding, given, batch);
        break;
      }
      case Parameter::Kind::kChoice:
        parameter.choose(labels[static_cast<std::size_t>(given[0])], batch);
        break;
      case Parameter::Kind::kPath:
        bind_path(binding, labels[static_cast<std::size_t>(given[0])], batch);
        break;
      case Parameter::Kind::kTarget:
        break;
    }
  }
  return batch;
}

void DirectEvaluator::watch(const Block& block) { watch_.check(block, bind_inputs(block)); }

void DirectEvaluator::find_costs(const Block& block, std::span<double> seconds) {
  const auto cost = model_->kernel.cost;
  std::ranges::fill(seconds, kernels::kUsualCost);
  if (cost == nullptr) return;
  kernels::Batch batch = bind_inputs(block);
  for (std::size_t i = 0; i < block.size; ++i) seconds[i] = cost(batch, i);
  if (std::ranges::count(columns_, Part::kError, &BoundColumn::part) == 0) return;
  batch.method = exact_method(*model_)->id;
  for (std::size_t i = 0; i < block.size; ++i) seconds[i] += cost(batch, i);
}

/// The kernel writes straight into the caller's arrays where it can, and to scratch otherwise.
void DirectEvaluator::bind_outputs(std::span<double* const> columns, kernels::Batch& batch) {
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    const Part part = columns_[i].part;
    if (part == Part::kValue || part == Part::kRe) batch.outputs[columns_[i].slot].re = columns[i];
    if (part == Part::kIm) batch.outputs[columns_[i].slot].im = columns[i];
  }
  for (const BoundColumn& column : columns_) {
    if (column.part == Part::kSolution) continue;
    kernels::Sink& sink = batch.outputs[column.slot];
    if (sink.re == nullptr) sink.re = scratch_.column().data();
    if (sink.im == nullptr && column.part != Part::kValue && column.output->complex)
      sink.im = scratch_.column().data();
  }
}

void DirectEvaluator::compare_with_exact(const kernels::Batch& batch, std::span<double> errors) {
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
void DirectEvaluator::judge_first_output(kernels::Batch& batch) {
  const Output& first = model_->outputs.front();
  kernels::Sink& sink = batch.outputs[first.slot];
  sink = {scratch_.column().data(), first.complex ? scratch_.column().data() : nullptr};
  model_->kernel(batch);
  kernels::flag_undefined({sink.re, batch.size}, batch.status);
  grounds_.flag({}, {batch.status, batch.size});
}

void DirectEvaluator::fill_column(const BoundColumn& column, const kernels::Batch& batch,
                                  std::span<double> out) {
  if (column.part == Part::kSolution) {
    for (std::size_t i = 0; i < out.size(); ++i) out[i] = in_base_units_[column.slot][i];
    return;
  }
  const kernels::ComplexColumn z{batch.outputs[column.slot].re, batch.outputs[column.slot].im};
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
      return compare_with_exact(batch, out);
    default:
      return copy_unless_same(z.re, out);
  }
}

void DirectEvaluator::evaluate(const Block& block, std::span<double* const> columns,
                               std::uint8_t* status) {
  kernels::throw_if_stopped();
  kernels::Batch batch = bind_inputs(block);
  batch.status = status;
  watch_.check(block, batch);
  if (columns_.empty()) return judge_first_output(batch);
  bind_outputs(columns, batch);
  model_->kernel(batch);

  for (std::size_t i = 0; i < columns_.size(); ++i)
    fill_column(columns_[i], batch, {columns[i], block.size});
  // Only now, because one column may be made from another.
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    const std::span<double> out(columns[i], block.size);
    if (columns_[i].chosen_unit != nullptr)
      convert_units(out, *columns_[i].own_unit, *columns_[i].chosen_unit);
    kernels::flag_undefined(out, status);
  }
  grounds_.flag(columns, {status, block.size});
}

}  // namespace groundsweep
