find_package(fmt REQUIRED)
find_package(HDF5 REQUIRED COMPONENTS C HL)
find_package(TBB REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(CLI11 REQUIRED)
find_library(DEFLATE_LIBRARY deflate REQUIRED)

groundsweep_sources(sources atlas catalogue charts compute input output sweep text)
add_library(groundsweep_engine STATIC ${sources})
target_compile_definitions(groundsweep_engine PRIVATE GROUNDSWEEP_VERSION="${PROJECT_VERSION}")
target_link_libraries(groundsweep_engine
  PUBLIC groundsweep_kernels fmt::fmt TBB::tbb hdf5::hdf5 hdf5::hdf5_hl
  PRIVATE tomlplusplus::tomlplusplus ${DEFLATE_LIBRARY})
# The public kernels library takes the rest of this folder, and must link without TBB.
set_source_files_properties(compute/scheduler.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# The command line, which the MPI program shares.
groundsweep_sources(sources cli)
add_library(groundsweep_cli OBJECT ${sources})
target_compile_definitions(groundsweep_cli PRIVATE GROUNDSWEEP_VERSION="${PROJECT_VERSION}")
target_link_libraries(groundsweep_cli PUBLIC groundsweep_engine PRIVATE CLI11::CLI11)
# CLI11 runs once, and optimising it would take longer than compiling the rest of the folder.
set_source_files_properties(cli/arguments.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)

add_executable(groundsweep main.cpp)
target_link_libraries(groundsweep PRIVATE groundsweep_cli)
set_target_properties(groundsweep PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(GROUNDSWEEP_MPI)
  add_subdirectory(mpi)
endif()
