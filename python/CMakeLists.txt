# With links to the sources, the build tree holds the package as it is installed: the program finds
# the charts there, and PYTHONPATH=build/python finds the module.
set(package ${CMAKE_CURRENT_BINARY_DIR}/groundsweep)
file(MAKE_DIRECTORY ${package})
file(GLOB entries CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/groundsweep
     groundsweep/*.py groundsweep/*.pyi groundsweep/py.typed groundsweep/chart[s])
foreach(entry IN LISTS entries)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/groundsweep/${entry} ${package}/${entry} SYMBOLIC)
endforeach()

if(GROUNDSWEEP_PYTHON_MODULE)
  if(NOT Python_EXECUTABLE AND NOT DEFINED ENV{VIRTUAL_ENV})
    # Debian's Python is the one that has the libraries, whatever comes first on PATH.
    find_program(Python_EXECUTABLE python3 HINTS /usr/bin)
  endif()
  find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
  find_package(pybind11 CONFIG REQUIRED)

  # The part that needs no Python headers, so that one compilation serves every Python.
  add_library(groundsweep_broadcast OBJECT native/broadcast.cpp)
  target_link_libraries(groundsweep_broadcast PUBLIC groundsweep_engine)

  pybind11_add_module(groundsweep_python NO_EXTRAS native/module.cpp)
  target_link_libraries(groundsweep_python PRIVATE groundsweep_broadcast groundsweep_engine)
  target_compile_definitions(groundsweep_python PRIVATE GROUNDSWEEP_VERSION="${PROJECT_VERSION}")
  # The bindings do no arithmetic, and compile in half the time this way.
  target_compile_options(groundsweep_python PRIVATE $<$<CONFIG:Release>:-O1>)
  set_target_properties(groundsweep_python PROPERTIES
    OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package})
endif()

if(SKBUILD)
  install(TARGETS groundsweep_python DESTINATION groundsweep COMPONENT wheel)
  install(TARGETS groundsweep DESTINATION groundsweep/bin COMPONENT wheel)
  install(PROGRAMS launcher.py DESTINATION ${SKBUILD_SCRIPTS_DIR} RENAME groundsweep COMPONENT wheel)
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/configs DESTINATION ${SKBUILD_DATA_DIR}/share/groundsweep
          COMPONENT wheel)
else()
  install(DIRECTORY groundsweep/charts DESTINATION share/groundsweep
          PATTERN __pycache__ EXCLUDE)
endif()
