# What `cmake --install` puts where. The tree can be moved afterwards. python/CMakeLists.txt
# adds the charts.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(data_folder ${CMAKE_INSTALL_DATADIR}/groundsweep)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/groundsweep)

install(TARGETS groundsweep)
install(DIRECTORY configs DESTINATION ${data_folder})
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

install(DIRECTORY include/groundsweep TYPE INCLUDE)
install(TARGETS groundsweep_kernels_api groundsweep_engine_api EXPORT groundsweepTargets
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT groundsweepTargets NAMESPACE groundsweep:: DESTINATION ${package_folder})
write_basic_package_version_file(groundsweepConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/groundsweepConfig.cmake ${PROJECT_BINARY_DIR}/groundsweepConfigVersion.cmake
        DESTINATION ${package_folder})

# What scripts/build builds, so that `cmake --install` can follow it.
add_custom_target(installable)
add_dependencies(installable groundsweep groundsweep_kernels_api groundsweep_engine_api)

if(TARGET groundsweep-mpi)
  add_dependencies(installable groundsweep-mpi)
  install(TARGETS groundsweep-mpi COMPONENT mpi)
endif()
