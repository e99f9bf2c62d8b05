#include "kernels/simd/target.h"

#include <hwy/targets.h>

#include <array>
#include <cstdint>

namespace groundsweep::kernels {
namespace {

struct Target {
  std::string_view name;
  std::int64_t bits;
};

constexpr std::array<Target, 5> kTargets{{{"avx512", HWY_AVX3},
                                          {"avx2", HWY_AVX2},
                                          {"sse4", HWY_SSE4},
                                          {"neon", HWY_NEON},
                                          {"scalar", HWY_SCALAR | HWY_EMU128}}};

/// Asked once, before any cap hides the wider targets.
std::int64_t runnable_targets() {
  static const std::int64_t bits = hwy::SupportedTargets() & HWY_TARGETS;
  return bits;
}

std::int64_t& allowed_targets() {
  static std::int64_t bits = runnable_targets();
  return bits;
}

std::vector<std::string_view> names_of(std::int64_t bits) {
  std::vector<std::string_view> names;
  for (const Target& target : kTargets) {
    if ((target.bits & bits) != 0) names.push_back(target.name);
  }
  return names;
}

}  // namespace

std::vector<std::string_view> simd_target_names() { return names_of(~std::int64_t{0}); }

std::vector<std::string_view> available_simd_targets() { return names_of(runnable_targets()); }

std::string_view simd_target() { return names_of(allowed_targets()).front(); }

bool cap_simd_target(std::string_view name) {
  std::int64_t wider = 0;
  for (const Target& target : kTargets) {
    if (target.name == name) {
      // A build whose baseline is wider than the cap has nothing narrower to offer.
      if ((runnable_targets() & ~wider) == 0) return true;
      allowed_targets() = runnable_targets() & ~wider;
      hwy::DisableTargets(wider);
      hwy::GetChosenTarget().Update(allowed_targets());
      return true;
    }
    wider |= target.bits;
  }
  return false;
}

}  // namespace groundsweep::kernels
