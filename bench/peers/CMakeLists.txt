add_library(own_side STATIC own_side.cpp)
target_link_libraries(own_side PUBLIC groundsweep_engine)

# The peers' own libraries are loaded at run time, so the build needs none of them.
foreach(program against_lfmf time_sweep)
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE own_side ${CMAKE_DL_LIBS})
  set_target_properties(${program} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bench)
endforeach()
