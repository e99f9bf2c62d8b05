#include "kernels/core/simd/target.h"

#include <hwy/targets.h>

#include <array>
#include <cstdint>

#if HWY_ARCH_ARM_A64
#include <sys/auxv.h>
#endif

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

/// Highway's library could tell, but it spends 3 ms on timing the clock whenever it is loaded.
std::int64_t processor_targets() {
#if HWY_ARCH_X86
  __builtin_cpu_init();
  if (!(__builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("aes") &&
        __builtin_cpu_supports("pclmul")))
    return 0;
  if (!(__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
        __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2")))
    return HWY_SSE4;
  if (!(__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw") &&
        __builtin_cpu_supports("avx512cd")))
    return HWY_SSE4 | HWY_AVX2;
  return HWY_SSE4 | HWY_AVX2 | HWY_AVX3;
#elif HWY_ARCH_ARM_A64
  return (getauxval(AT_HWCAP) & HWCAP_AES) != 0 ? HWY_NEON : 0;
#else
  return 0;
#endif
}

std::int64_t runnable_targets() {
  static const std::int64_t bits =
      ((processor_targets() | HWY_SCALAR) & HWY_TARGETS) | HWY_STATIC_TARGET;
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

// kernels/CMakeLists.txt renames these functions, so Highway's own are left to the host program.
std::int64_t hwy::SupportedTargets() { return groundsweep::kernels::runnable_targets(); }
hwy::ChosenTarget& hwy::GetChosenTarget() { return groundsweep::kernels::choice().dispatch; }
