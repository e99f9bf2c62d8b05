#include "engine/bench/workload.h"

#include <algorithm>
#include <utility>

namespace groundsweep::bench {

Workload::Workload(std::vector<KernelCall> calls, const std::string& output)
    : calls_(std::move(calls)) {
  std::size_t largest = 0;
  for (const KernelCall& call : calls_) {
    batches_.push_back(call.batch());
    largest = std::max(largest, batches_.back().size);
    points_ += static_cast<std::int64_t>(batches_.back().size);
  }
  re_.resize(largest);
  im_.resize(largest);
  status_.resize(largest);
  for (kernels::Job& batch : batches_) {
    batch.outputs[kernels::slot_named(calls_.front().kernel.outputs, output)] = {re_.data(),
                                                                                 im_.data()};
    batch.status = status_.data();
  }
}

}  // namespace groundsweep::bench
