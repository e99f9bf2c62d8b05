find_package(GTest REQUIRED)
include(GoogleTest)

# Test code is not what is being timed, and compiles much faster at -O1.
add_compile_options($<$<CONFIG:Release>:-O1>)

groundsweep_sources(sources support)
add_library(test_support STATIC ${sources})
target_compile_definitions(test_support PRIVATE GROUNDSWEEP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC groundsweep_kernel_call GTest::gtest GTest::gmock)

# One test program from the sources below `folder`.
function(groundsweep_test name folder)
  groundsweep_sources(sources ${folder})
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE test_support GTest::gtest_main ${ARGN})
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST)
endfunction()

add_subdirectory(kernels)
add_subdirectory(engine)
add_subdirectory(e2e)
add_subdirectory(fuzz)
if(GROUNDSWEEP_PYTHON_MODULE)
  add_subdirectory(python)
endif()
