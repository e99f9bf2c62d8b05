file(GLOB files CONFIGURE_DEPENDS test_*.py)
foreach(file IN LISTS files)
  cmake_path(GET file STEM name)
  add_test(NAME python.${name}
           COMMAND ${GROUNDSWEEP_TEST_PYTHON} -B -m pytest -q -p no:cacheprovider ${file})
  set_tests_properties(python.${name} PROPERTIES
    LABELS python
    ENVIRONMENT
      "GROUNDSWEEP_PROGRAM=$<TARGET_FILE:groundsweep>;PYTHONPATH=${PROJECT_BINARY_DIR}/python")
endforeach()
