#include "bench/peers/own_side.h"

#include <cmath>
#include <cstdio>
#include <ctime>
#include <random>

#include "engine/input/environment.h"
#include "engine/input/points/point_inputs.h"
#include "engine/sweep/in_memory.h"

namespace groundsweep {

double nanoseconds_each(std::size_t points, const std::function<void()>& work) {
  const std::clock_t start = std::clock();
  double repeats = 0;
  for (; std::clock() - start < CLOCKS_PER_SEC / 30; ++repeats) work();
  return 1e9 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC / repeats /
         static_cast<double>(points);
}

Columns random_points(const Config& config, bool on_grid) {
  constexpr std::size_t kPoints = 1 << 14;
  std::mt19937_64 bits(1);
  std::uniform_real_distribution<double> part;
  Columns columns;
  for (std::size_t point = 0; point < kPoints; ++point) {
    for (const Setting& axis : config.axes) {
      const std::size_t step = bits() % axis.size();
      if (!axis.labels.empty()) {
        columns["permittivity"].push_back(axis.meanings[step].ground().base.permittivity);
        columns["conductivity"].push_back(axis.meanings[step].ground().base.conductivity);
        continue;
      }
      const double from = axis.numbers.front(), to = axis.numbers.back(), along = part(bits);
      columns[axis.name].push_back(on_grid ? axis.numbers[step]
                                   : axis.spacing == Spacing::kLog
                                       ? from * std::pow(to / from, along)
                                       : std::lerp(from, to, along));
    }
  }
  return columns;
}

void with_own_side(const Config& config, Work work,
                   const std::function<void(const std::function<double()>&)>& race) {
  const auto start = [&](std::size_t points, const std::function<void()>& once) {
    once();  // Its memory is then in place.
    race([&] { return nanoseconds_each(points, once); });
  };
  if (work != "scattered") {
    const Plan plan(config);
    const Monitor monitor;
    if (work == "tiles")
      return start(plan.points(), [&] {
        compute_tiles({.plan = plan, .shard = {}, .threads = 1}, monitor, [](auto) {});
      });
    return start(plan.points(), [&] { atlas_in_memory(plan, 1, monitor); });
  }
  const Columns points = random_points(config, false);
  PointInputs inputs(*config.model);
  for (const auto& [name, values] : points) inputs.set_numbers(name, values);
  for (const Setting& fixed : config.fixed) {
    fixed.labels.empty() ? inputs.set_numbers(fixed.name, fixed.numbers)
                         : inputs.set_labels(fixed.name, fixed.meanings, {});
  }
  std::vector<std::uint8_t> status(points.begin()->second.size());
  Columns results;
  std::vector<PointOutput> outputs;
  for (const OutputColumn& output : config.outputs) {
    results[output.name].resize(status.size());
    outputs.push_back({output.name, results[output.name].data()});
  }
  start(status.size(), [&] { inputs.evaluate(outputs, status, on_this_thread); });
}

int run_race(int argc, char** argv, int expected,
             const std::function<void(const Config&, Work work)>& race) {
  try {
    if (argc != expected)
      throw std::invalid_argument("the wrong number of arguments; see this program's source");
    apply_simd_variable();
    race(load_config(argv[argc - 2]), argv[argc - 1]);
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}

}  // namespace groundsweep
