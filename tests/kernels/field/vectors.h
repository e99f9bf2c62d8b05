// Calls the model `vector-field`, and measures its errors against the norms of E and H.
#pragma once

#include "kernels/models/vector_field.h"
#include "tests/support/accuracy.h"
#include "tests/support/kernel_call.h"
#include "tests/support/sampling.h"

namespace groundsweep::testing {

using kernels::Source;

inline constexpr Source kSources[] = {Source::kVerticalDipole, Source::kHorizontalDipole,
                                      Source::kHorizontalLoop, Source::kVerticalLoop};

/// The moment is 1 and the azimuth 30° unless they are given.
KernelCall vector_call(Source source, const Inputs& given);

/// The six components and the bound.
KernelResults vector_results(const KernelCall& call);

/// For each point, the larger of the relative errors of E and of H.
Values vector_errors(const KernelResults& found, const KernelResults& expected);

/// Expects the rows of a table with the six components to 1e-7, on every SIMD target. Returns the
/// largest share of them that were flagged.
double expect_vector_table(const std::string& name, double slack_over_layers = kSlackOverLayers);

/// Links in radians, up to this distance, with antennas up to 100 radians high.
Inputs random_links(Sampler& sampler, std::size_t count, double farthest);

/// Columns of the inputs whose names are `prefix` and "permittivity" or "conductivity".
Inputs random_media(Sampler& sampler, std::size_t count, const std::string& prefix);

}  // namespace groundsweep::testing
