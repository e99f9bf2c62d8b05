# A project outside groundsweep, which tests/e2e/test_package.py builds against an installed copy.
cmake_minimum_required(VERSION 3.25)
project(coverage LANGUAGES CXX)

find_package(groundsweep 0.1 REQUIRED)

add_executable(ground_wave ground_wave.cpp)
target_link_libraries(ground_wave PRIVATE groundsweep::kernels)

add_executable(fill_atlas fill_atlas.cpp)
target_link_libraries(fill_atlas PRIVATE groundsweep::engine)
