find_package(TBB REQUIRED)

add_library(evaluate_path MODULE evaluate_path.cpp)
target_link_libraries(evaluate_path PRIVATE groundsweep::kernels TBB::tbb)
