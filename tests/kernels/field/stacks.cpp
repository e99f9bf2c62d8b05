#include "tests/kernels/field/stacks.h"

namespace groundsweep::testing {

Stacks::Stacks(Sampler& sampler, std::size_t count, std::size_t layers) : faces_(layers + 1) {
  for (std::size_t medium = 0; medium <= layers; ++medium) {
    const Inputs constants = random_media(sampler, count, "");
    media_.push_back({{}, constants[0].values, constants[1].values});
  }
  for (std::size_t link = 0; link < count; ++link) {
    double radian = 1, bottom = 0;
    for (std::size_t medium = 1; medium <= media_.size(); ++medium)
      radian = std::min(radian, 1 / std::sqrt(std::abs(n2(medium, link))));
    faces_[0].push_back(0);
    for (std::size_t layer = 0; layer < layers; ++layer) {
      bottom -= media_[layer].thickness.emplace_back(radian * sampler.log_uniform(0.01, 5));
      faces_[layer + 1].push_back(bottom);
    }
    const auto buried = [&] {
      const auto face =
          static_cast<std::size_t>(sampler.uniform(0, static_cast<double>(layers + 1)));
      if (face == layers) return bottom - radian * sampler.log_uniform(1e-3, 20);
      const double under = faces_[face + 1][link];
      return sampler.chance(0.2) ? under : sampler.uniform(under, faces_[face][link]);
    };
    double one = buried(), other = sampler.chance(0.15) ? one : buried();
    if (sampler.chance(0.3))
      other = sampler.chance(0.3) ? 0 : radian * sampler.log_uniform(0.01, 50);
    if (sampler.chance(0.5)) std::swap(one, other);
    tx_height_.push_back(one);
    rx_height_.push_back(other);
    distance_.push_back(radian * sampler.log_uniform(0.03, 30));
  }
}

KernelCall Stacks::call(Source source) const {
  KernelCall made = vector_call(source, {{"permittivity", media_.back().permittivity},
                                         {"conductivity", media_.back().conductivity},
                                         {"distance", distance_},
                                         {"tx_height", tx_height_},
                                         {"rx_height", rx_height_}});
  for (const auto& [thickness, permittivity, conductivity] :
       std::span(media_).first(media_.size() - 1))
    made.layers.push_back({{thickness.data()}, {{permittivity.data()}, {conductivity.data()}}});
  return made;
}

Number Stacks::n2(std::size_t medium, std::size_t link) const {
  if (medium == 0) return 1;
  const Medium& own = media_[medium - 1];
  return {own.permittivity[link], -own.conductivity[link] * kernels::kVacuumImpedance};
}

}  // namespace groundsweep::testing
