# The peers' own libraries are loaded at run time, so the build needs none of them.
add_executable(against_lfmf against_lfmf.cpp)
target_link_libraries(against_lfmf PRIVATE groundsweep_engine ${CMAKE_DL_LIBS})
set_target_properties(against_lfmf PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bench)
