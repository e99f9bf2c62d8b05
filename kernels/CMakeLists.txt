find_package(hwy REQUIRED)

groundsweep_sources(sources .)
add_library(groundsweep_kernels STATIC ${sources})
target_include_directories(groundsweep_kernels PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(groundsweep_kernels PRIVATE hwy::hwy $<BUILD_INTERFACE:groundsweep_simd>)

# What any source that includes kernels/simd/real-inl.h is compiled with.
add_library(groundsweep_simd INTERFACE)
target_link_libraries(groundsweep_simd INTERFACE hwy::hwy)
# Contraction turns a * b + c into one FMA. Without errno, a square root is one instruction.
target_compile_options(groundsweep_simd INTERFACE -ffp-contract=fast -fno-math-errno)
# GCC keeps a struct as large as Complex in memory, and copies it about, unless told otherwise.
target_compile_options(groundsweep_simd INTERFACE
  $<$<CXX_COMPILER_ID:GNU>:--param=sra-max-scalarization-size-Ospeed=8192>)
# The vectors of SVE and RVV have no size, so they cannot be members of Real.
set(disabled "HWY_SSSE3|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV")
if(GROUNDSWEEP_SANITIZE)
  # The targets share one source, and instrumenting them all would double the build time.
  string(APPEND disabled "|HWY_AVX3|HWY_SSE4")
  # These checks would pin each of a formula's thousands of temporaries in memory.
  target_compile_options(groundsweep_simd INTERFACE
    -O1 -fno-sanitize-address-use-after-scope -fno-sanitize=alignment,pointer-overflow)
endif()
target_compile_definitions(groundsweep_simd INTERFACE "HWY_DISABLED_TARGETS=(${disabled})")
