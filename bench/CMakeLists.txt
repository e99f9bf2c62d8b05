find_package(benchmark REQUIRED)
find_package(Boost REQUIRED)
find_package(GSL REQUIRED)
find_library(CERF_LIBRARY cerf REQUIRED)

set(harness ${CMAKE_CURRENT_SOURCE_DIR}/kernels/comparison.cpp)
set(support ${PROJECT_SOURCE_DIR}/tests/support)
add_library(bench_harness STATIC ${harness} ${support}/paths.cpp ${support}/table.cpp)
target_compile_definitions(bench_harness PRIVATE GROUNDSWEEP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(bench_harness PUBLIC groundsweep_bench)

# Kernels against their scalar baselines.
groundsweep_sources(sources baselines kernels)
list(REMOVE_ITEM sources ${harness})
add_executable(kernel_ratios ${sources})
target_link_libraries(kernel_ratios PRIVATE bench_harness benchmark::benchmark_main
                      Boost::headers GSL::gsl ${CERF_LIBRARY})

# A competent user builds for the machine, and need not guard complex products against infinities.
groundsweep_sources(baselines baselines)
set(baseline_flags -march=native -ffp-contract=fast -fno-math-errno
                   $<$<CXX_COMPILER_ID:GNU>:-fcx-limited-range>)
set_source_files_properties(${baselines} PROPERTIES COMPILE_OPTIONS "${baseline_flags}")

# Every model, method and SIMD target.
add_executable(model_rates model_rates.cpp)
target_link_libraries(model_rates PRIVATE groundsweep_bench)

add_subdirectory(sweep)
add_subdirectory(peers)
add_subdirectory(python)

# All that scripts/bench runs.
add_custom_target(benchmarks)
add_dependencies(benchmarks groundsweep against_lfmf kernel_ratios model_rates solver_cost
                 sweep_kernels time_sweep)
