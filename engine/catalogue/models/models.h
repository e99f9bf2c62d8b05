// One declaration for each model. catalogue.cpp lists them.
#pragma once

#include "engine/catalogue/model.h"

namespace groundsweep {

// The curved earth.
Model ground_wave_model();

// Burrows 1937, Part I.
Model ground_model();
Model surface_wave_model();

// Burrows 1937, Part II.
Model reflection_model();
Model radiation_resistance_model();
Model field_model();
Model wire_dipole_model();
Model dipole_pair_model();
Model monopole_model();
Model vector_field_model();

// Greene 1950; Greene and Solow 1950; Coe and Curtis 1964.
Model dipole_impedance_model();
Model dipole_current_model();
Model standard_field_model();
Model standing_wave_model();
Model site_attenuation_model();
Model antenna_gain_model();
Model measured_gain_model();

}  // namespace groundsweep
