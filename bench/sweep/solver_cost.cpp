// solver_cost CONFIG: prints the mean and the most evaluations of the model that a solved point of
// the config takes, and then the nanoseconds of a solved point on one thread.
#include <fmt/format.h>

#include <chrono>

#include "engine/sweep/tile_computer.h"

namespace groundsweep {
namespace {

kernels::Kernel counted_kernel;
std::size_t evaluations = 0;

void count_and_evaluate(const kernels::Job& batch) {
  evaluations += batch.size;
  counted_kernel(batch);
}

std::size_t most_evaluations(const Plan& plan) {
  Evaluator evaluator = plan.evaluator();
  std::vector<kernels::Column> inputs(plan.inputs().size());
  double solution = 0;
  double* const columns[] = {&solution};
  std::uint8_t status = 0;
  std::size_t most = 0;
  Box point{Extents(plan.tiling().shape.size()), {}};
  do {
    for (std::size_t i = 0; i < inputs.size(); ++i)
      inputs[i] = {plan.inputs()[i].from(point), true};
    evaluations = 0;
    evaluator.evaluate({.size = 1, .inputs = inputs}, columns, &status);
    if (status == kernels::kUndefined) throw std::runtime_error("a point has no solution");
    most = std::max(most, evaluations);
  } while (next_index(point.start, plan.tiling().shape));
  return most;
}

void measure(Config config) {
  if (!config.search || config.outputs.size() != 1)
    throw std::invalid_argument("the config must solve, and have no other output");
  Model model = *config.model;
  counted_kernel = model.kernel;
  model.kernel.evaluate = count_and_evaluate;
  config.model = &model;
  const Plan plan(config);
  const Monitor monitor;
  TileComputer computer(plan, monitor);
  TileBuffer buffer(plan);
  const auto start = std::chrono::steady_clock::now();
  for (std::uint64_t tile = 0; tile < plan.tiling().tile_count(); ++tile)
    computer.compute(tile, buffer);
  const std::chrono::duration<double, std::nano> time = std::chrono::steady_clock::now() - start;
  const auto points = static_cast<double>(plan.points());
  const double mean = static_cast<double>(evaluations) / points;
  fmt::print("{} {} {}\n", mean, most_evaluations(plan), time.count() / points);
}

}  // namespace
}  // namespace groundsweep

int main(int argc, char** argv) {
  try {
    if (argc != 2) throw std::invalid_argument("usage: solver_cost CONFIG");
    groundsweep::measure(groundsweep::load_config(argv[1]));
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
