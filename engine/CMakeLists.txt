find_package(fmt REQUIRED)
find_package(HDF5 REQUIRED COMPONENTS C HL)
find_package(TBB REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(CLI11 REQUIRED)
find_package(benchmark REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_library(DEFLATE_LIBRARY deflate REQUIRED)
find_library(GEOGRAPHIC_LIBRARY GeographicLib REQUIRED)

# Debian's shared HDF5 loads thirty libraries for cloud storage, which is most of a short run. So a
# program that sets the property OWN_HDF5 takes Debian's archives, which no shared library can hold.
find_library(HDF5_ARCHIVE libhdf5_serial.a)
find_library(HDF5_HL_ARCHIVE libhdf5_serial_hl.a)
set(hdf5 hdf5::hdf5 hdf5::hdf5_hl)
if(HDF5_ARCHIVE AND HDF5_HL_ARCHIVE AND HDF5_C_LIBRARIES MATCHES "hdf5/serial")
  add_library(hdf5_archives INTERFACE IMPORTED GLOBAL)
  target_include_directories(hdf5_archives INTERFACE ${HDF5_INCLUDE_DIRS})
  target_link_libraries(hdf5_archives INTERFACE ${HDF5_HL_ARCHIVE} ${HDF5_ARCHIVE} sz z ${CMAKE_DL_LIBS})
  list(PREPEND hdf5 $<$<BOOL:$<TARGET_PROPERTY:OWN_HDF5>>:hdf5_archives>)
  file(REAL_PATH /usr/share/doc/libhdf5-dev/copyright notice)
  if(EXISTS ${notice})
    include(GNUInstallDirs)
    install(FILES ${notice} TYPE DOC RENAME hdf5-copyright)
  endif()
endif()

groundsweep_sources(sources atlas catalogue charts compute earth fit input output quantity sweep text)
add_library(groundsweep_engine STATIC ${sources})
target_compile_definitions(groundsweep_engine PRIVATE GROUNDSWEEP_VERSION="${PROJECT_VERSION}")
target_link_libraries(groundsweep_engine
  PUBLIC groundsweep_kernels fmt::fmt TBB::tbb ${hdf5}
  PRIVATE Eigen3::Eigen tomlplusplus::tomlplusplus ${DEFLATE_LIBRARY})
# Eigen's solvers take next to none of a fit's time, and far longer to optimise.
set_source_files_properties(fit/descent.cpp fit/statistics.cpp PROPERTIES
  COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
# The public kernels library takes the rest of this folder, and must link without TBB.
set_source_files_properties(compute/scheduler.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# What `groundsweep bench` times. The kernels' tests call them in the same way.
add_library(groundsweep_kernel_call STATIC bench/kernel_call.cpp)
target_link_libraries(groundsweep_kernel_call PUBLIC groundsweep_kernels)
groundsweep_sources(sources bench)
list(FILTER sources EXCLUDE REGEX "/kernel_call.cpp$")
add_library(groundsweep_bench STATIC ${sources})
target_link_libraries(groundsweep_bench PUBLIC groundsweep_kernel_call groundsweep_engine
                      benchmark::benchmark)

# The command line, which the MPI program shares.
groundsweep_sources(sources cli map)
add_library(groundsweep_cli OBJECT ${sources})
target_compile_definitions(groundsweep_cli PRIVATE GROUNDSWEEP_VERSION="${PROJECT_VERSION}")
target_link_libraries(groundsweep_cli PUBLIC groundsweep_engine groundsweep_bench
                      PRIVATE CLI11::CLI11 ${GEOGRAPHIC_LIBRARY})
# CLI11 runs once, and optimising it would take longer than compiling the rest of the folder.
set_source_files_properties(cli/arguments.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)

add_executable(groundsweep main.cpp)
target_link_libraries(groundsweep PRIVATE groundsweep_cli)
target_link_options(groundsweep PRIVATE LINKER:--as-needed)
set_target_properties(groundsweep PROPERTIES
  OWN_HDF5 ON
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(GROUNDSWEEP_MPI)
  add_subdirectory(mpi)
endif()
