// The kernels behind `field`. Each writes `factor`, which the batch must want, and the status.
#pragma once

#include "kernels/field/field.h"

namespace groundsweep::kernels {

void fill_exact_factor(const Batch& batch);
void fill_wise_factor(const Batch& batch);

/// Every method that is one formula, from `norton` on.
void fill_closed_form_factor(const Batch& batch);

}  // namespace groundsweep::kernels
