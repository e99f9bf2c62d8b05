# Test programs for the engine, one for each folder.
groundsweep_test(input_tests input groundsweep_engine)
groundsweep_test(atlas_tests atlas groundsweep_engine)
groundsweep_test(compute_tests compute groundsweep_engine)
groundsweep_test(sweep_tests sweep groundsweep_engine)
groundsweep_test(api_tests api groundsweep::engine)
