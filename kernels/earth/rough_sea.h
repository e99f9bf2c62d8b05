// The impedance that the waves of a fully developed sea add to its surface, for a vertically
// polarized ground wave (Barrick 1971, part 1).

#pragma once

#include <complex>
#include <cstdint>
#include "kernels/earth/earth.h"

namespace groundsweep::kernels {

enum class SeaSpectrum : std::uint8_t { kPhillips, kPiersonMoskowitz };

/// The theory is for a good conductor, and a layer such as ice stills the waves.
inline bool is_open_sea(const Earth& earth, std::size_t point) {
  const auto covers = [&](const Layer& layer) { return layer.thickness[point] > 0; };
  return earth.base.conductivity[point] >= 0.5 && std::ranges::none_of(earth.layers, covers);
}

struct Roughness {
  std::complex<double> impedance;  ///< As Earth::sheet.
  bool in_range = true;            ///< The waves are low enough for a theory of the second order.
};

/// To 1e-9 of the whole impedance. `n2` is that of the water, and the wind is in m/s.
Roughness roughness_of_sea(double frequency, std::complex<double> n2, double wind,
                           SeaSpectrum spectrum);

}  // namespace groundsweep::kernels
