// One declaration for each model. catalogue.cpp lists them.
#pragma once

#include "engine/catalogue/model.h"

namespace groundsweep {

// Propagation.
Model ground_wave_model();
Model field_model();
Model vector_field_model();
Model surface_wave_model();

// Antennas.
Model wire_dipole_model();
Model monopole_model();
Model dipole_impedance_model();
Model dipole_current_model();
Model radiation_resistance_model();
Model antenna_gain_model();

// Measurement.
Model site_attenuation_model();
Model dipole_pair_model();
Model standard_field_model();
Model standing_wave_model();
Model measured_gain_model();

// The ground.
Model ground_model();
Model reflection_model();

}  // namespace groundsweep
