#include "engine/compute/evaluator.h"

#include <algorithm>
#include <functional>

#include "engine/catalogue/catalogue.h"
#include "engine/catalogue/grounds.h"
#include "engine/catalogue/names.h"
#include "kernels/columns/columns.h"

namespace groundsweep {
namespace {

int slot_of(const Model& model, std::string_view name) {
  const Input* input = find_input(model, name);
  if (input == nullptr) reject_unknown("input", name, names_of(model.inputs));
  return input->slot;
}

void copy_unless_same(const double* from, std::span<double> to) {
  if (from != to.data()) std::copy_n(from, to.size(), to.data());
}

}  // namespace

Evaluator::Evaluator(const Model& model, std::span<const GivenInput> inputs,
                     std::span<const std::string> columns)
    : model_(&model) {
  for (const GivenInput& input : inputs) {
    if (input.name == "wavelength") {
      bindings_.push_back({slot_of(model, "frequency"), Binding::kWavelength});
    } else if (input.name == "loss_tangent") {
      bindings_.push_back({slot_of(model, "conductivity"), Binding::kLossTangent});
      permittivity_slot_ = slot_of(model, "permittivity");
    } else {
      bindings_.push_back({slot_of(model, input.name),
                           input.in_wavelengths ? Binding::kInWavelengths : Binding::kNone});
    }
    if (bindings_.back().conversion != Binding::kNone) {
      frequency_slot_ = slot_of(model, "frequency");
    }
  }
  for (const std::string& name : columns) columns_.push_back(find_column(model, name));
}

bool Evaluator::runs_method_that(bool Method::*trait, std::size_t method) const {
  if (model_->methods.empty()) return false;
  const bool compares = std::any_of(columns_.begin(), columns_.end(),
                                    [](const auto& column) { return column.part == Part::kError; });
  return model_->methods[method].*trait || (compares && exact_method(*model_)->*trait);
}

double* Evaluator::scratch(std::size_t size) {
  if (scratch_in_use_ == scratch_.size()) scratch_.emplace_back();
  std::vector<double>& column = scratch_[scratch_in_use_++];
  if (column.size() < size) column.resize(size);
  return column.data();
}

/// A column computed from others. It is uniform if they all are, so kernels still hoist its work.
template <class Formula, class... Columns>
kernels::Column Evaluator::derive(std::size_t size, Formula formula, Columns... from) {
  const bool uniform = (from.uniform && ...);
  const std::size_t count = uniform ? 1 : size;
  double* values = scratch(count);
  for (std::size_t i = 0; i < count; ++i) values[i] = formula(from[i]...);
  return {values, uniform};
}

void Evaluator::bind_inputs(const Block& block, kernels::Batch& batch) {
  const auto each = [&](Binding::Conversion conversion, auto convert) {
    for (std::size_t i = 0; i < bindings_.size(); ++i) {
      if (bindings_[i].conversion != conversion) continue;
      kernels::Column& column = batch.inputs[bindings_[i].slot];
      column = convert(block.inputs[i], column);
    }
  };
  const auto light_over = [](double value) { return kernels::kSpeedOfLight / value; };
  const kernels::Column& frequency = batch.inputs[frequency_slot_];
  kernels::Column wavelength;

  each(Binding::kNone, [](kernels::Column given, kernels::Column) { return given; });
  each(Binding::kWavelength, [&](kernels::Column given, kernels::Column) {
    wavelength = given;
    return derive(block.size, light_over, given);
  });
  each(Binding::kInWavelengths, [&](kernels::Column given, kernels::Column) {
    if (wavelength.values == nullptr) wavelength = derive(block.size, light_over, frequency);
    return derive(block.size, std::multiplies<>(), given, wavelength);
  });
  each(Binding::kLossTangent, [&](kernels::Column given, kernels::Column conductivity) {
    static constexpr double kLossless = 0;
    if (conductivity.values == nullptr) conductivity = {&kLossless, true};
    if (given.uniform && given[0] == 0) return conductivity;
    NamedGround ground;
    const auto convert = [&](double tangent, double sigma, double epsilon, double hertz) {
      ground.loss_tangent = tangent;
      ground.conductivity = sigma;
      ground.permittivity = epsilon;
      return ground.conductivity_at(hertz);
    };
    return derive(block.size, convert, given, conductivity, batch.inputs[permittivity_slot_],
                  frequency);
  });
}

/// The kernel writes straight into the caller's arrays where it can, and to scratch otherwise.
void Evaluator::bind_outputs(std::span<double* const> columns, kernels::Batch& batch) {
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    kernels::Sink& sink = batch.outputs[columns_[i].output->slot];
    const Part part = columns_[i].part;
    if (part == Part::kValue || part == Part::kRe) sink.re = columns[i];
    if (part == Part::kIm) sink.im = columns[i];
  }
  for (const OutputColumn& column : columns_) {
    kernels::Sink& sink = batch.outputs[column.output->slot];
    if (sink.re == nullptr) sink.re = scratch(batch.size);
    if (sink.im == nullptr && column.output->complex) sink.im = scratch(batch.size);
  }
}

void Evaluator::compare_with_exact(const kernels::Batch& batch, std::span<double> errors) {
  const Output& first = model_->outputs.front();
  const kernels::Sink chosen = batch.outputs[first.slot];
  kernels::Sink exact = chosen;
  const int exact_id = exact_method(*model_)->id;
  if (batch.method != exact_id) {
    exact = {scratch(batch.size), first.complex ? scratch(batch.size) : nullptr};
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
  sink = {scratch(batch.size), first.complex ? scratch(batch.size) : nullptr};
  model_->kernel(batch);
  kernels::flag_undefined({sink.re, batch.size}, batch.status);
}

void Evaluator::evaluate(const Block& block, std::span<double* const> columns,
                         std::uint8_t* status) {
  scratch_in_use_ = 0;
  kernels::Batch batch;
  batch.size = block.size;
  batch.shape = block.shape;
  batch.method = model_->methods.empty() ? 0 : model_->methods.at(block.method).id;
  batch.polarization = static_cast<kernels::Polarization>(block.polarization);
  batch.status = status;
  bind_inputs(block, batch);
  if (columns_.empty()) return judge_first_output(batch);
  bind_outputs(columns, batch);
  model_->kernel(batch);

  for (std::size_t i = 0; i < columns_.size(); ++i) {
    const kernels::Sink& sink = batch.outputs[columns_[i].output->slot];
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
}

}  // namespace groundsweep
