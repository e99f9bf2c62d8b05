# Test programs for the engine, one for each folder.
