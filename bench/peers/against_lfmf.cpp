// against_lfmf LIBRARY CONFIG grid|scattered: times a sweep beside NTIA's LFMF, on one thread. The
// config's axes are `ground`, then ranges. `scattered` draws points from within those ranges, so
// that none share anything. It prints a line for each round: the nanoseconds of processor time for
// a point of ours, then for one of LFMF's.
#include <dlfcn.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <functional>
#include <map>
#include <random>

#include "engine/input/environment.h"
#include "engine/input/points/point_inputs.h"
#include "engine/sweep/in_memory.h"

namespace groundsweep {
namespace {

constexpr int kRounds = 7;

using Columns = std::map<std::string, std::vector<double>>;

struct LfmfResult {
  double loss, field, received;
  int method;
};

using Lfmf = int (*)(double tx_metres, double rx_metres, double megahertz, double watts,
                     double refractivity, double kilometres, double permittivity,
                     double conductivity, int vertical, LfmfResult*);

/// Repeats the work until the clock's tick no longer matters.
double nanoseconds_each(std::size_t points, const std::function<void()>& work) {
  const std::clock_t start = std::clock();
  double repeats = 0;
  for (; std::clock() - start < CLOCKS_PER_SEC / 30; ++repeats) work();
  return 1e9 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC / repeats /
         static_cast<double>(points);
}

/// Random points of the grid, or from anywhere within its ranges.
Columns random_points(const Config& config, bool on_grid) {
  constexpr std::size_t kPoints = 1 << 14;
  std::mt19937_64 bits(1);
  std::uniform_real_distribution<double> part;
  Columns columns;
  for (std::size_t point = 0; point < kPoints; ++point) {
    for (const Setting& axis : config.axes) {
      const std::size_t step = bits() % axis.size();
      if (!axis.labels.empty()) {
        columns["permittivity"].push_back(axis.meanings[step].ground.permittivity);
        columns["conductivity"].push_back(axis.meanings[step].ground.conductivity);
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

void compare(Lfmf lfmf, const Config& config, Columns points, std::size_t our_points,
             const std::function<void()>& ours) {
  const std::size_t size = points.at("distance").size();
  bool vertical = true;
  for (const Setting& fixed : config.fixed) {
    if (!fixed.numbers.empty()) points[fixed.name].assign(size, fixed.numbers[0]);
    if (fixed.name == "polarization") vertical = fixed.labels[0] == "vertical";
  }
  const auto theirs = [&] {
    const auto &tx = points.at("tx_height"), &rx = points.at("rx_height");
    const auto &hertz = points.at("frequency"), &metres = points.at("distance");
    const auto &epsilon = points.at("permittivity"), &sigma = points.at("conductivity");
    for (std::size_t i = 0; i < size; ++i) {
      LfmfResult result{};
      if (lfmf(tx[i], rx[i], hertz[i] / 1e6, 1e3, 315, metres[i] / 1e3, epsilon[i], sigma[i],
               vertical ? 1 : 0, &result) != 0) {
        throw std::runtime_error("LFMF refused a point");
      }
    }
  };
  ours();  // Its memory is then in place.
  for (int round = 0; round < kRounds; ++round) {
    const double own = nanoseconds_each(our_points, ours);
    fmt::print("{} {}\n", own, nanoseconds_each(size, theirs));
  }
}

/// Ours is a whole run, with its atlas in memory.
void compare_on_grid(Lfmf lfmf, const Config& config) {
  const Plan plan(config);
  const Monitor monitor;
  compare(lfmf, config, random_points(config, true), plan.points(),
          [&] { atlas_in_memory(plan, 1, monitor); });
}

void compare_scattered(Lfmf lfmf, const Config& config) {
  const Columns points = random_points(config, false);
  PointInputs inputs(*config.model);
  for (const auto& [name, values] : points) inputs.set_numbers(name, values);
  for (const Setting& fixed : config.fixed) {
    fixed.labels.empty() ? inputs.set_numbers(fixed.name, fixed.numbers)
                         : inputs.set_text(fixed.name, fixed.labels[0]);
  }
  std::vector<std::uint8_t> status(points.at("distance").size());
  Columns results;
  std::vector<PointOutput> outputs;
  for (const OutputColumn& output : config.outputs) {
    results[output.name].resize(status.size());
    outputs.push_back({output.name, results[output.name].data()});
  }
  compare(lfmf, config, points, status.size(),
          [&] { inputs.evaluate(outputs, status, on_this_thread); });
}

void run_case(const char* library, const char* config, std::string_view kind) {
  void* const handle = dlopen(library, RTLD_NOW);
  const auto lfmf = reinterpret_cast<Lfmf>(handle != nullptr ? dlsym(handle, "LFMF") : nullptr);
  if (lfmf == nullptr) throw std::runtime_error(dlerror());
  (kind == "scattered" ? compare_scattered : compare_on_grid)(lfmf, load_config(config));
}

}  // namespace
}  // namespace groundsweep

int main(int argc, char** argv) {
  try {
    if (argc != 4) throw std::invalid_argument("usage: against_lfmf LIBRARY CONFIG grid|scattered");
    groundsweep::apply_simd_variable();
    groundsweep::run_case(argv[1], argv[2], argv[3]);
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
