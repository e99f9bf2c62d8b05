// Notes for the points at which a model answers another question than the user is likely to mean.
//
// Each, once it is true, stays so towards one end of each input's range. The corners of a grid
// therefore show all that its points would. Some are only for an input that has one value, which a
// uniform column stands for.
#pragma once

#include <string>

#include "engine/catalogue/block.h"
#include "engine/catalogue/columns.h"

namespace groundsweep {

/// A block of points, as it was given and as the kernel takes it.
struct Question {
  const Model& model;
  std::span<const GivenInput> inputs;
  std::span<const OutputColumn> columns;
  const Block& block;
  const kernels::Job& job;
};

namespace caution {

std::string flat_earth(const Question& question);
std::string troposcatter(const Question& question);
std::string loss_of_raised_antennas(const Question& question);
std::string gain_at_horizon(const Question& question);
std::string mast_without_radials(const Question& question);
std::string poor_metal(const Question& question);
std::string input_for_other_outputs(const Question& question);
std::string bare_conductivity(const Question& question);
std::string free_space_power_on_the_ground(const Question& question);
std::string erp_of_raised_antenna(const Question& question);
std::string low_frequency_ground(const Question& question);
std::string sea_without_waves(const Question& question);
std::string linear_air(const Question& question);
std::string hills_passed_over(const Question& question);
std::string unit_of_moment(const Question& question);

}  // namespace caution

namespace refusal {

std::string end_inside_perfect_conductor(const Question& question);

}  // namespace refusal

}  // namespace groundsweep
