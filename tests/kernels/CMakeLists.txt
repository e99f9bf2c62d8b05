find_package(GSL REQUIRED)
find_library(CERF_LIBRARY cerf REQUIRED)

groundsweep_test(simd_tests simd groundsweep_simd GSL::gsl ${CERF_LIBRARY})
