groundsweep_test(simd_tests simd groundsweep_simd)
groundsweep_test(surface_wave_tests surface_wave)
groundsweep_test(sphere_tests sphere groundsweep_simd)
groundsweep_test(antenna_tests antennas)
groundsweep_test(field_tests field)
# It undefines a macro that the rest of its folder needs.
set_source_files_properties(simd/target_test.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
groundsweep_test(catalogue_tests catalogue groundsweep_engine)
