// One declaration for each model. catalogue.cpp lists them.
#pragma once

#include "engine/catalogue/model.h"

namespace groundsweep {

// Burrows 1937, Part I.
Model ground_model();
Model surface_wave_model();

// Burrows 1937, Part II.

// Greene 1950; Greene and Solow 1950; Coe and Curtis 1964.

}  // namespace groundsweep
