// against_lfmf LIBRARY CONFIG WORK: times a sweep beside NTIA's LFMF. It prints a line for each
// round: the nanoseconds of processor time for a point of ours, then for one of LFMF's.
#include <dlfcn.h>
#include <fmt/format.h>

#include "bench/peers/own_side.h"

namespace groundsweep {
namespace {

constexpr int kRounds = 7;

struct LfmfResult {
  double loss, field, received;
  int method;
};

using Lfmf = int (*)(double tx_metres, double rx_metres, double megahertz, double watts,
                     double refractivity, double kilometres, double permittivity,
                     double conductivity, int vertical, LfmfResult*);

void compare(Lfmf lfmf, const Config& config, Work work) {
  Columns points = random_points(config, work != "scattered");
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
  with_own_side(config, work, [&](const auto& time) {
    for (int round = 0; round < kRounds; ++round) {
      const double own = time();
      fmt::print("{} {}\n", own, nanoseconds_each(size, theirs));
    }
  });
}

Lfmf load_lfmf(const char* library) {
  void* const handle = dlopen(library, RTLD_NOW);
  const auto lfmf = reinterpret_cast<Lfmf>(handle != nullptr ? dlsym(handle, "LFMF") : nullptr);
  if (lfmf == nullptr) throw std::runtime_error(dlerror());
  return lfmf;
}

}  // namespace
}  // namespace groundsweep

int main(int argc, char** argv) {
  return groundsweep::run_race(
      argc, argv, 4, [&](const groundsweep::Config& config, groundsweep::Work work) {
        groundsweep::compare(groundsweep::load_lfmf(argv[1]), config, work);
      });
}
