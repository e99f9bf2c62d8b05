// Takes the integrals of a field, and takes them again where the field turns out to be much weaker
// than they are.
#pragma once

#include <cstdint>
#include <vector>

#include "kernels/waves/sommerfeld/integral.h"

namespace groundsweep::kernels::sommerfeld {

/// The ground parts of some links, so far.
struct Attempt {
  Integrals parts = {};
  /// What each part still lacks, but for exp(-lateral_exponent). Empty if they lack nothing.
  std::span<const Sink> lateral_waves = {};
  Column aims;  ///< The tolerances of the integrals. Infinite for a fit.
  std::uint8_t* status;
};

/// The links that have not met their tolerance, and what their integrals should aim for next.
struct Retries {
  std::vector<std::size_t> links;
  std::vector<double> aims;
};

/// The integrals aim for this share of the tolerance, since a field is often weaker than they are.
inline constexpr double kIntegralShare = 0.25;

/// Makes a field of its ground parts.
class Assembler {
 public:
  virtual ~Assembler() = default;

  /// Writes the status, and may put its results in the place of the parts and their errors.
  virtual Retries assemble(const Links& links, const Attempt& attempt) const = 0;
};

/// Leaves in `out` and `status` what the assembler made of each link's last attempt.
void refine(const Links& links, Integrands integrands, const Assembler& assembler, Integrals out,
            std::uint8_t* status);

}  // namespace groundsweep::kernels::sommerfeld
