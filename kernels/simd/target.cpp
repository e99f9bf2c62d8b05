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
                                          {"scalar", HWY_SCALAR}}};

constexpr std::int64_t named_targets() {
  std::int64_t bits = 0;
  for (const Target& target : kTargets) bits |= target.bits;
  return bits;
}

static_assert((HWY_TARGETS & ~named_targets()) == 0,
              "kernels/CMakeLists.txt allows a target that has no name here");

std::int64_t runnable_targets() {
  static const std::int64_t bits = (hwy::SupportedTargets() & HWY_TARGETS) | HWY_STATIC_TARGET;
  return bits;
}

/// The targets that kernels may use, and the same in the form that Highway dispatches on.
struct Choice {
  Choice() { allow(runnable_targets()); }

  void allow(std::int64_t bits) {
    allowed = bits;
    dispatch.Update(bits);
  }

  std::int64_t allowed = 0;
  hwy::ChosenTarget dispatch;
};

Choice& choice() {
  static Choice only;
  return only;
}

std::vector<std::string_view> names_of(std::int64_t bits) {
  std::vector<std::string_view> names;
  for (const Target& target : kTargets) {
    if ((target.bits & bits) != 0) names.push_back(target.name);
  }
  return names;
}

}  // namespace

std::vector<std::string_view> simd_target_names() { return names_of(named_targets()); }

std::vector<std::string_view> available_simd_targets() { return names_of(runnable_targets()); }

std::string_view simd_target() { return names_of(choice().allowed).front(); }

bool cap_simd_target(std::string_view name) {
  std::int64_t no_wider = named_targets();
  for (const Target& target : kTargets) {
    if (target.name == name) {
      // A build whose baseline is wider than the cap has nothing narrower to offer than that.
      choice().allow((runnable_targets() & no_wider) | HWY_STATIC_TARGET);
      return true;
    }
    no_wider &= ~target.bits;
  }
  return false;
}

}  // namespace groundsweep::kernels

// kernels/CMakeLists.txt renames this function, so Highway's own is left to the host program.
hwy::ChosenTarget& hwy::GetChosenTarget() { return groundsweep::kernels::choice().dispatch; }
