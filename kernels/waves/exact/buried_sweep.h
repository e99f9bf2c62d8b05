// The fields of many links with buried ends, which share their integrals along the axes of a sweep.
#pragma once

#include "kernels/waves/exact/buried_field.h"

namespace groundsweep::kernels {

/// As dipole_components(), where each end stays in one medium and one of those is not the air.
void buried_components(const Links& links, Source source, const Components& out,
                       std::uint8_t* status);

}  // namespace groundsweep::kernels
