#include <groundsweep/kernels.h>

#include <cstdio>

int main() {
  const std::vector<double> metres{1e3, 1e4, 5e4};
  std::vector<double> level(metres.size());
  std::vector<std::uint8_t> status(metres.size());

  groundsweep::evaluate("surface-wave",
                        {{"frequency", "1 MHz"}, {"ground", "land"}, {"distance", metres}},
                        {{"field_strength", level}}, status);

  for (std::size_t i = 0; i < metres.size(); ++i) {
    std::printf("%g m: %.2f dB(µV/m), status %d\n", metres[i], level[i], status[i]);
  }
}
