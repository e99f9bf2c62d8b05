find_package(hwy REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)

groundsweep_sources(sources .)
add_library(groundsweep_kernels STATIC ${sources})
target_include_directories(groundsweep_kernels PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(groundsweep_kernels PRIVATE hwy::hwy $<BUILD_INTERFACE:groundsweep_simd>
                      $<BUILD_INTERFACE:Eigen3::Eigen>)
target_compile_definitions(groundsweep_kernels PRIVATE EIGEN_DONT_PARALLELIZE)

# What any source that includes kernels/core/simd/real-inl.h is compiled with.
add_library(groundsweep_simd INTERFACE)
target_link_libraries(groundsweep_simd INTERFACE hwy::hwy)
# Contraction turns a * b + c into one FMA. Without errno, a square root is one instruction.
target_compile_options(groundsweep_simd INTERFACE -ffp-contract=fast -fno-math-errno)
# GCC keeps a struct as large as Complex in memory, and copies it about, unless told otherwise.
target_compile_options(groundsweep_simd INTERFACE
  $<$<CXX_COMPILER_ID:GNU>:--param=sra-max-scalarization-size-Ospeed=8192>)
# Only the targets that core/simd/target.cpp has a name for, whatever a release of Highway adds. The
# vectors of SVE and RVV have no size, so they could not be members of Real.
set(targets HWY_AVX3 HWY_AVX2 HWY_SSE4 HWY_NEON HWY_SCALAR)
if(GROUNDSWEEP_TWO_TARGETS)
  list(REMOVE_ITEM targets HWY_AVX3 HWY_SSE4)
endif()
if(GROUNDSWEEP_SANITIZE)
  # These checks would pin each of a formula's thousands of temporaries in memory.
  target_compile_options(groundsweep_simd INTERFACE
    -O1 -fno-sanitize-address-use-after-scope -fno-sanitize=alignment,pointer-overflow)
endif()
list(JOIN targets "|" targets)
target_compile_definitions(groundsweep_simd INTERFACE
  "HWY_DISABLED_TARGETS=(~(${targets}))"
  # The fallback is HWY_SCALAR with every compiler. Highway would give newer ones HWY_EMU128.
  HWY_BROKEN_EMU128=1
  # Highway keeps one choice of target for the whole process. This gives the kernels their own, in
  # core/simd/target.cpp, so that neither our cap nor a host program's reaches the other's code.
  GetChosenTarget=GetChosenTargetOfGroundsweep
  SupportedTargets=SupportedTargetsOfGroundsweep)
