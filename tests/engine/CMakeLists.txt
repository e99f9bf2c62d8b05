# Test programs for the engine, one for each folder.
groundsweep_test(input_tests input groundsweep_engine)
