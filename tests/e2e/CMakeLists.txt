# One CTest test for each pytest file. Debian's Python is the one that has the libraries.
find_program(GROUNDSWEEP_TEST_PYTHON python3 HINTS /usr/bin REQUIRED)

file(GLOB files CONFIGURE_DEPENDS test_*.py)
foreach(file IN LISTS files)
  cmake_path(GET file STEM name)
  add_test(NAME e2e.${name}
           COMMAND ${GROUNDSWEEP_TEST_PYTHON} -B -m pytest -q -p no:cacheprovider ${file})
  set_tests_properties(e2e.${name} PROPERTIES
    LABELS e2e
    ENVIRONMENT "GROUNDSWEEP_PROGRAM=$<TARGET_FILE:groundsweep>")
endforeach()
