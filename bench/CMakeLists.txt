find_package(benchmark REQUIRED)
find_package(GSL REQUIRED)
find_library(CERF_LIBRARY cerf REQUIRED)

groundsweep_sources(sources baselines kernels)
add_executable(kernel_ratios ${sources} ${PROJECT_SOURCE_DIR}/tests/support/kernel_call.cpp
               ${PROJECT_SOURCE_DIR}/tests/support/paths.cpp ${PROJECT_SOURCE_DIR}/tests/support/table.cpp)
target_compile_definitions(kernel_ratios PRIVATE GROUNDSWEEP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(kernel_ratios PRIVATE groundsweep_kernels benchmark::benchmark_main GSL::gsl ${CERF_LIBRARY})

add_subdirectory(sweep)
add_subdirectory(python)
