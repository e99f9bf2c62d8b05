// The engine's evaluate_points with nothing around it, for bench/python_evaluate.py to time on the
// very arrays that it hands to the Python module.
#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/catalogue/catalogue.h"
#include "engine/compute/points.h"

extern "C" {

struct NamedArray {
  const char* name;  ///< Null after the last array.
  double* values;
  std::size_t size;
};

[[gnu::visibility("default")]] void evaluate_path(const char* model, const NamedArray* inputs,
                                                  const NamedArray* outputs, std::uint8_t* status,
                                                  std::size_t points) {
  std::vector<groundsweep::PointInput> given;
  for (; inputs->name != nullptr; ++inputs) {
    given.push_back({inputs->name, {inputs->values, inputs->size}});
  }
  std::vector<groundsweep::PointOutput> wanted;
  for (; outputs->name != nullptr; ++outputs) wanted.push_back({outputs->name, outputs->values});
  groundsweep::evaluate_points(groundsweep::find_model(model), given, wanted, {status, points});
}
}
