#include "engine/bench/kernel_call.h"

#include <algorithm>
#include <cmath>

#include "kernels/core/domain.h"

namespace groundsweep::bench {

namespace {

constexpr std::string_view kEarthInputs[] = {
    "permittivity",    "conductivity",         "layer_permittivity",  "layer_conductivity",
    "layer_thickness", "surface_impedance_re", "surface_impedance_im"};

}  // namespace

Values linear_range(double from, double to, std::size_t points) {
  Values values(points);
  for (std::size_t i = 0; i < points; ++i) {
    values[i] = std::lerp(from, to, static_cast<double>(i) / static_cast<double>(points - 1));
  }
  return values;
}

Values log_range(double from, double to, std::size_t points) {
  Values values = linear_range(0, std::log(to / from), points);
  for (double& value : values) value = from * std::exp(value);
  return values;
}

KernelCall::KernelCall(kernels::Kernel called, const Inputs& given, int method_id,
                       Polarization field)
    : kernel(called),
      inputs{{"frequency", {kRadianFrequency}}},
      method(method_id),
      polarization(field) {
  if (kernels::has_slot(kernel.inputs, "tolerance")) set({"tolerance", kernels::kDefaultTolerance});
  for (const NamedValues& input : given) set(input);
}

void KernelCall::set(const NamedValues& input) {
  Values& values = inputs[input.name == "q" ? "conductivity" : input.name] = input.values;
  if (input.name != "q") return;
  const double wavenumber = inputs.at("frequency").front() / kRadianFrequency;
  for (double& q : values) q *= wavenumber / kernels::kVacuumImpedance;
}

KernelCall KernelCall::with(const Inputs& given) const {
  KernelCall call = *this;
  for (const NamedValues& input : given) call.set(input);
  return call;
}

bool KernelCall::takes(std::string_view name) const {
  return name == "q" || kernels::has_slot(kernel.inputs, name) ||
         kernels::has_slot(kEarthInputs, name);
}

KernelCall KernelCall::over(const Inputs& grid) const {
  KernelCall call = *this;
  std::size_t size = 1;
  for (const NamedValues& axis : grid) size *= axis.values.size();
  std::size_t stride = size;
  for (const auto& [name, values] : grid) {
    call.axes.push_back(values);
    stride /= values.size();
    Values column(size);
    for (std::size_t i = 0; i < size; ++i) column[i] = values[i / stride % values.size()];
    call.set({name, column});
  }
  return call;
}

kernels::Job KernelCall::batch() const {
  told_axes_.clear();
  for (const Values& axis : axes)
    told_axes_.push_back({.size = axis.size(), .values = axis.data()});
  kernels::Job batch{
      {.axes = told_axes_, .method = method, .polarization = polarization, .source = source}, {}};
  const auto column = [&](const std::string& name) {
    const Values& values = inputs.at(name);
    return kernels::Column{values.data(), values.size() == 1};
  };
  // It is not among `inputs` unless it was given, since those may be passed on to another model.
  static constexpr double kWholeField = 1;
  if (kernels::has_slot(kernel.inputs, "relative_field"))
    batch.inputs[kernels::slot_named(kernel.inputs, "relative_field")] = {&kWholeField, true};
  for (const auto& [name, values] : inputs) {
    batch.size = std::max(batch.size, values.size());
    if (!kernels::has_slot(kEarthInputs, name))
      batch.inputs[kernels::slot_named(kernel.inputs, name)] = column(name);
  }
  if (!inputs.contains("conductivity")) return batch;
  kernels::Earth& earth = told_ground_.earth = {
      column("frequency"), {column("permittivity"), column("conductivity")}, layers};
  if (inputs.contains("layer_thickness"))
    earth.layers.insert(
        earth.layers.begin(),
        {column("layer_thickness"), {column("layer_permittivity"), column("layer_conductivity")}});
  if (inputs.contains("surface_impedance_re")) {
    earth.base.conductivity = {&kernels::kInfinity, true};
    earth.sheet = {column("surface_impedance_re"), column("surface_impedance_im")};
  }
  batch.path = {&told_ground_, 1};
  return batch;
}

KernelResults KernelCall::run(const std::vector<std::string>& outputs) const {
  kernels::Job call = batch();
  constexpr std::uint8_t kNeverWritten = 0xff;
  KernelResults results{.outputs = {}, .status = std::vector(call.size, kNeverWritten)};
  call.status = results.status.data();
  std::map<std::string, Values> re, im;
  for (const std::string& name : outputs) {
    re[name] = im[name] = Values(call.size);
    call.outputs[kernels::slot_named(kernel.outputs, name)] = {re[name].data(), im[name].data()};
  }
  kernel(call);
  for (const auto& [name, real] : re) {
    const Values& imaginary = im[name];
    auto& column = results.outputs[name];
    for (std::size_t i = 0; i < call.size; ++i) column.emplace_back(real[i], imaginary[i]);
  }
  return results;
}

}  // namespace groundsweep::bench
