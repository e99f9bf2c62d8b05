// The C++ library's evaluate(), spread over every core, for bench/python_evaluate.py to time on the
// very arrays that it hands to the Python module.
#include <groundsweep/kernels.h>
#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>

#include <cstddef>
#include <cstdint>
#include <vector>

extern "C" {

struct NamedArray {
  const char* name;  ///< Null after the last array.
  double* values;
  std::size_t size;
};

[[gnu::visibility("default")]] void evaluate_path(const char* model, const char* method,
                                                  const NamedArray* inputs,
                                                  const NamedArray* outputs, std::uint8_t* status,
                                                  std::size_t points) {
  // Slices of about this size stay in cache between the check of the inputs and their use.
  constexpr std::size_t kSlicePoints = 32768;
  using Slice = tbb::blocked_range<std::size_t>;
  const auto work = [&](const Slice& slice) {
    const auto part = [&](const NamedArray* array) {
      return array->size == 1 ? std::span(array->values, 1)
                              : std::span(array->values + slice.begin(), slice.size());
    };
    std::vector<groundsweep::InputValues> given{{"method", method}};
    for (const NamedArray* input = inputs; input->name != nullptr; ++input) {
      given.emplace_back(input->name, part(input));
    }
    std::vector<groundsweep::OutputValues> wanted;
    for (const NamedArray* output = outputs; output->name != nullptr; ++output) {
      wanted.push_back({output->name, part(output)});
    }
    groundsweep::evaluate(model, given, wanted, {status + slice.begin(), slice.size()});
  };
  tbb::parallel_for(Slice(0, points, kSlicePoints), work, tbb::simple_partitioner());
}
}
