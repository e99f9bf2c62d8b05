# One CTest test for each pytest file. Debian's Python is the one that has the libraries.
find_program(GROUNDSWEEP_TEST_PYTHON python3 HINTS /usr/bin REQUIRED)

file(GLOB files CONFIGURE_DEPENDS test_*.py)
if(GROUNDSWEEP_SANITIZE)
  # A sanitized build is not shipped, and an outside project cannot link to it. The others spend
  # their time in Python, on the oracle and on drawing.
  list(FILTER files EXCLUDE REGEX "test_(package|exact_field|plot|books|explorer).py$")
endif()
if(NOT GROUNDSWEEP_BENCHMARKS)
  list(FILTER files EXCLUDE REGEX "test_bench.py$")
endif()
foreach(file IN LISTS files)
  cmake_path(GET file STEM name)
  add_test(NAME e2e.${name}
           COMMAND ${GROUNDSWEEP_TEST_PYTHON} -B -m pytest -q -p no:cacheprovider ${file})
  set_tests_properties(e2e.${name} PROPERTIES
    LABELS e2e
    ENVIRONMENT "GROUNDSWEEP_PROGRAM=$<TARGET_FILE:groundsweep>")
endforeach()

# Preloaded ahead of any sanitizer's library, so they must not need one.
foreach(name IN ITEMS write_faults other_system)
  add_library(${name} MODULE ${name}.cpp)
  target_compile_options(${name} PRIVATE -fno-sanitize=all)
  target_link_options(${name} PRIVATE -fno-sanitize=all)
  target_link_libraries(${name} PRIVATE ${CMAKE_DL_LIBS})
endforeach()
