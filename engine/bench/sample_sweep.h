// A typical sweep of any model, made from its declaration.
#pragma once

#include <vector>

#include "engine/bench/kernel_call.h"
#include "engine/catalogue/model.h"
#include "engine/input/config/config.h"

namespace groundsweep::bench {

/// The calls that the engine would make for four frequencies × four grounds × a row of distances,
/// or of the model's last input if it takes none. Other inputs keep their defaults. A method that
/// wants whole tiles has the input before swept too. Throws std::out_of_range if an input needs a
/// typical range and has none.
std::vector<KernelCall> sample_sweep(const Model& model, const Method& method);

/// A sweep of the same kind by the default method, with enough frequencies and rows for many tiles.
Config sample_config(const Model& model);

}  // namespace groundsweep::bench
