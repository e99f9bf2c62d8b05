#include "tests/support/kernel_call.h"

#include <algorithm>

namespace groundsweep::testing {

kernels::Batch KernelCall::batch() const {
  kernels::Batch batch{.shape = shape, .method = method, .polarization = polarization};
  for (std::size_t slot = 0; slot < inputs.size(); ++slot) {
    batch.size = std::max(batch.size, inputs[slot].size());
    if (!inputs[slot].empty()) batch.inputs[slot] = {inputs[slot].data(), inputs[slot].size() == 1};
  }
  return batch;
}

KernelResults KernelCall::run(std::initializer_list<int> outputs) const {
  kernels::Batch call = batch();
  constexpr std::uint8_t kNeverWritten = 0xff;
  KernelResults results{.outputs = {}, .status = std::vector(call.size, kNeverWritten)};
  call.status = results.status.data();
  std::map<int, Values> re, im;
  for (const int slot : outputs) {
    re[slot].resize(call.size);
    im[slot].resize(call.size);
    call.outputs[slot] = {re[slot].data(), im[slot].data()};
  }
  kernel(call);
  for (const int slot : outputs) {
    auto& column = results.outputs[slot];
    for (std::size_t i = 0; i < call.size; ++i) column.emplace_back(re[slot][i], im[slot][i]);
  }
  return results;
}

}  // namespace groundsweep::testing
