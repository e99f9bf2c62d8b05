#include "engine/catalogue/grounds.h"

#include <utility>
#include <vector>

#include "engine/catalogue/dimensions.h"

namespace groundsweep {

std::span<const NamedGround> built_in_grounds() {
  constexpr std::string_view kItu = "ITU-R P.368";
  constexpr std::string_view kBurrows = "Burrows 1937, Table II";
  static const std::vector<NamedGround> grounds{
      {"sea", 70, 5, 0, kItu},
      {"sea-low-salinity", 80, 1, 0, kItu},
      {"fresh-water", 80, 3e-3, 0, kItu},
      {"very-wet-land", 40, 3e-2, 0, kItu},
      {"wet-ground", 30, 1e-2, 0, kItu},
      {"land", 22, 3e-3, 0, kItu},
      {"medium-dry-ground", 15, 1e-3, 0, kItu},
      {"dry-ground", 7, 3e-4, 0, kItu},
      {"very-dry-ground", 3, 1e-4, 0, kItu},
      {"warm-ice", 3, 3e-5, 0, "ITU-R P.368, at -1 °C"},
      {"cold-ice", 3, 1e-5, 0, "ITU-R P.368, at -10 °C"},
      {"average-ground", 15, 5e-3, 0, "Greene 1950"},
      {"burrows-sea", 80, 3.6e10 * kSiemensPerMetrePerEsu, 0, kBurrows},
      {"burrows-salt-marsh", 30, 3.4e9 * kSiemensPerMetrePerEsu, 0, kBurrows},
      {"burrows-dry", 10, 1.075e8 * kSiemensPerMetrePerEsu, 0, kBurrows},
      {"burrows-rocky", 4, 1.075e7 * kSiemensPerMetrePerEsu, 0, kBurrows},
      {"perfect", 1, kernels::kInfinity, 0, "a perfect conductor"},
  };
  return grounds;
}

NamedGround water_ground(std::string name, double temperature, double conductivity_at_25c) {
  // The paper prints t for t − 25, which would not give the conductivity at 25 °C.
  return {std::move(name), 80 - 0.4 * (temperature - 20),
          conductivity_at_25c * (1 + 0.02 * (temperature - 25))};
}

}  // namespace groundsweep
