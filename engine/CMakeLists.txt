find_package(fmt REQUIRED)
find_package(HDF5 REQUIRED COMPONENTS C HL)
find_package(TBB REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(CLI11 REQUIRED)
find_library(DEFLATE_LIBRARY deflate REQUIRED)

groundsweep_sources(sources atlas catalogue compute input output sweep)
if(sources)
  add_library(groundsweep_engine STATIC ${sources})
  target_compile_definitions(groundsweep_engine PRIVATE GROUNDSWEEP_VERSION="${PROJECT_VERSION}")
  target_link_libraries(groundsweep_engine
    PUBLIC groundsweep_kernels fmt::fmt TBB::tbb hdf5::hdf5 hdf5::hdf5_hl
    PRIVATE tomlplusplus::tomlplusplus ${DEFLATE_LIBRARY})
endif()
