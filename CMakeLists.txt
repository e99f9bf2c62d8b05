cmake_minimum_required(VERSION 3.25)
project(groundsweep VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Sweep engine for radio over plane, lossy earth")

option(GROUNDSWEEP_TESTS "Build the tests" OFF)
option(GROUNDSWEEP_BENCHMARKS "Build the benchmarks" OFF)
option(GROUNDSWEEP_PYTHON_MODULE "Build the Python extension module" OFF)
option(GROUNDSWEEP_WERROR "Treat warnings as errors" OFF)
option(GROUNDSWEEP_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(GROUNDSWEEP_FUZZ "Build the libFuzzer programs, with clang" OFF)
set(GROUNDSWEEP_MPI OFF CACHE STRING "Build groundsweep-mpi: ON, OFF, or AUTO where MPI is installed")

include(cmake/Compiler.cmake)

add_subdirectory(kernels)
add_subdirectory(engine)
add_subdirectory(python)
if(GROUNDSWEEP_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(GROUNDSWEEP_BENCHMARKS)
  add_subdirectory(bench)
endif()
