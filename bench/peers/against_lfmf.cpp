// against_lfmf LIBRARY CASE: times `ground-wave` beside NTIA's LFMF on the same points, on one
// thread. CASE is "METHOD/ground", "METHOD/raised" or "METHOD/scattered". It prints a line for each
// round: the nanoseconds of processor time for a point of ours, then for one of LFMF's.
#include <dlfcn.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <functional>
#include <random>

#include "engine/input/environment.h"
#include "engine/input/points/point_inputs.h"
#include "engine/sweep/tile_computer.h"

namespace groundsweep {
namespace {

constexpr int kRounds = 3;
constexpr double kTxHeight = 10, kRxHeight = 30;

struct Point {
  double frequency, distance, permittivity, conductivity, tx_height, rx_height;
};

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
  for (; std::clock() - start < CLOCKS_PER_SEC / 5; ++repeats) work();
  return 1e9 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC / repeats /
         static_cast<double>(points);
}

void compare(Lfmf lfmf, const std::vector<Point>& points, const std::function<void()>& ours) {
  const auto theirs = [&] {
    for (const Point& p : points) {
      LfmfResult result{};
      if (lfmf(p.tx_height, p.rx_height, p.frequency / 1e6, 1e3, 315, p.distance / 1e3,
               p.permittivity, p.conductivity, 1, &result) != 0) {
        throw std::runtime_error("LFMF refused a point");
      }
    }
  };
  for (int round = 0; round < kRounds; ++round) {
    const double own = nanoseconds_each(points.size(), ours);
    fmt::print("{} {}\n", own, nanoseconds_each(points.size(), theirs));
  }
}

Config grid_config(std::string_view method, bool raised) {
  return parse_config(fmt::format(R"(
      model = "ground-wave"
      outputs = ["field_strength", "basic_transmission_loss", "received_power"]
      fixed = {{ method = "{}", tx_height = {}, rx_height = {} }}
      [axes]
      ground = ["sea", "land", "dry-ground", "cold-ice"]
      frequency = {{ from = "10 kHz", to = "30 MHz", points = 32, spacing = "log" }}
      distance = {{ from = "1 km", to = "2000 km", points = 1024, spacing = "log" }})",
                                  method, raised ? kTxHeight : 0, raised ? kRxHeight : 0),
                      "benchmark");
}

/// Ours are the tiles of `groundsweep run`, without the file.
void compare_on_grid(Lfmf lfmf, std::string_view method, bool raised) {
  const Config config = grid_config(method, raised);
  std::vector<Point> points;
  for (const Label& label : config.axes[0].meanings) {
    for (const double frequency : config.axes[1].numbers) {
      for (const double distance : config.axes[2].numbers) {
        points.push_back({frequency, distance, label.ground.permittivity, label.ground.conductivity,
                          raised ? kTxHeight : 0, raised ? kRxHeight : 0});
      }
    }
  }
  const Plan plan(config);
  const Monitor monitor;
  TileComputer computer(plan, monitor);
  TileBuffer buffer(plan);
  compare(lfmf, points, [&] {
    for (std::uint64_t tile = 0; tile < plan.tiling().tile_count(); ++tile) {
      computer.compute(tile, buffer);
    }
  });
}

/// No two points share a frequency, a distance or a height.
void compare_scattered(Lfmf lfmf, std::string_view method) {
  const Config config = grid_config(method, true);
  std::mt19937_64 bits(1);
  std::uniform_real_distribution<double> part;
  std::vector<Point> points(1 << 15);
  for (Point& point : points) {
    const GroundDefinition& ground = config.axes[0].meanings[bits() % 4].ground;
    point = {1e4 * std::pow(3e3, part(bits)),
             1e3 * std::pow(2e3, part(bits)),
             ground.permittivity,
             ground.conductivity,
             kTxHeight * part(bits),
             kRxHeight * part(bits)};
  }
  PointInputs inputs(*config.model);
  inputs.set_text("method", method);
  std::vector<std::vector<double>> columns;
  const auto give = [&](std::string_view name, double Point::*member) {
    std::vector<double>& column = columns.emplace_back(points.size());
    std::ranges::transform(points, column.begin(), member);
    inputs.set_numbers(name, column);
  };
  give("frequency", &Point::frequency);
  give("distance", &Point::distance);
  give("permittivity", &Point::permittivity);
  give("conductivity", &Point::conductivity);
  give("tx_height", &Point::tx_height);
  give("rx_height", &Point::rx_height);
  std::vector<PointOutput> outputs;
  outputs.reserve(config.outputs.size());
  for (const OutputColumn& output : config.outputs) {
    outputs.push_back({output.name, columns.emplace_back(points.size()).data()});
  }
  std::vector<std::uint8_t> status(points.size());
  compare(lfmf, points, [&] { inputs.evaluate(outputs, status, on_this_thread); });
}

void run_case(const char* library, std::string_view name) {
  void* const handle = dlopen(library, RTLD_NOW);
  const auto lfmf = reinterpret_cast<Lfmf>(handle != nullptr ? dlsym(handle, "LFMF") : nullptr);
  if (lfmf == nullptr) throw std::runtime_error(dlerror());
  const std::string_view method = name.substr(0, name.find('/'));
  if (name.ends_with("/scattered")) return compare_scattered(lfmf, method);
  compare_on_grid(lfmf, method, name.ends_with("/raised"));
}

}  // namespace
}  // namespace groundsweep

int main(int argc, char** argv) {
  try {
    if (argc != 3) throw std::invalid_argument("usage: against_lfmf LIBRARY CASE");
    groundsweep::apply_simd_variable();
    groundsweep::run_case(argv[1], argv[2]);
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
