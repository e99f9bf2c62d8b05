// libFuzzer's entry. The build names the target in FUZZ_TARGET.
#include <cstddef>
#include <cstdint>

#include "tests/fuzz/targets.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  groundsweep::fuzz::FUZZ_TARGET({reinterpret_cast<const char*>(data), size});
  return 0;
}
