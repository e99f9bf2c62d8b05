# The public API: a shared library for each header of include/groundsweep. Each takes what it needs
# from the static libraries and exports only that header, so a user needs none of our dependencies'
# headers.
foreach(name IN ITEMS kernels engine)
  set(target groundsweep_${name}_api)
  add_library(${target} SHARED ${name}.cpp)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_definitions(${target} PRIVATE GROUNDSWEEP_VERSION="${PROJECT_VERSION}")
  target_link_libraries(${target} PRIVATE groundsweep_engine)
  # As needed: the kernels library calls neither HDF5 nor TBB, and so must not load them.
  target_link_options(${target} PRIVATE
    LINKER:--as-needed LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
  set_target_properties(${target} PROPERTIES
    EXPORT_NAME ${name}
    OUTPUT_NAME groundsweep-${name}
    LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR})
  add_library(groundsweep::${name} ALIAS ${target})
endforeach()

# The whole engine offers both headers.
target_link_libraries(groundsweep_engine_api INTERFACE groundsweep_kernels_api)
