# Test programs for the engine, one for each folder.
groundsweep_test(input_tests input groundsweep_engine)
groundsweep_test(atlas_tests atlas groundsweep_engine)
groundsweep_test(compute_tests compute groundsweep_engine)
groundsweep_test(fit_tests fit groundsweep_engine)
groundsweep_test(sweep_tests sweep groundsweep_engine)
groundsweep_test(api_tests api groundsweep::engine)

# A host program, which links to the engine's dependencies for its own ends.
find_package(HDF5 REQUIRED COMPONENTS C)
find_package(TBB REQUIRED)
groundsweep_test(host_tests host groundsweep::engine hdf5::hdf5 TBB::tbb ${CMAKE_DL_LIBS})
