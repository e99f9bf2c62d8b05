#include "kernels/waves/sommerfeld/refinement.h"
#include <numeric>

#include "kernels/core/columns/scratch.h"
#include "kernels/core/constants.h"
#include "kernels/waves/sommerfeld/sweep.h"

namespace groundsweep::kernels::sommerfeld {
namespace {

struct Refinement {
  Retries first_attempt() const {
    thread_local Scratch scratch;
    scratch.start_block(links.size);
    std::vector<Sink> lateral_waves(out.size());
    for (Sink& wave : lateral_waves) wave = scratch.complex_column();
    const Interpolated shared = interpolate_ground_parts(links, integrands, out, lateral_waves);
    if (shared != Interpolated::kWithLateralWave) lateral_waves.clear();
    Attempt attempt{out, lateral_waves, {&kInfinity, true}, status};
    if (shared == Interpolated::kNothing && links.wanted.values != nullptr) {
      Retries all{std::vector<std::size_t>(links.size), {}};
      std::iota(all.links.begin(), all.links.end(), 0);
      for (const std::size_t link : all.links)
        all.aims.push_back(kIntegralShare * links.tolerance[link]);
      return retry(only_wanted(all));
    }
    if (shared == Interpolated::kNothing) {
      Links tighter = links;
      attempt.aims = tighter.tolerance =
          scratch.derive([](double whole) { return kIntegralShare * whole; }, links.tolerance);
      ground_parts(tighter, integrands, out);
    }
    return only_wanted(assembler.assemble(links, attempt));
  }

  Retries only_wanted(const Retries& all) const {
    Retries kept;
    for (std::size_t i = 0; i < all.links.size(); ++i) {
      if (!links.wants(all.links[i])) continue;
      kept.links.push_back(all.links[i]);
      kept.aims.push_back(all.aims[i]);
    }
    return kept;
  }

  Retries retry(const Retries& wanted) const {
    thread_local Scratch scratch;
    const std::size_t size = wanted.links.size();
    const Links picked = links.subset(wanted.links, scratch);
    std::vector<Integral> found(out.size());
    for (Integral& part : found) part = {scratch.complex_column(), scratch.column().data()};
    std::vector<std::uint8_t> found_status(size);
    Links tighter = picked;
    tighter.tolerance = {wanted.aims.data()};
    ground_parts(tighter, integrands, found);
    Retries again = assembler.assemble(picked, {found, {}, tighter.tolerance, found_status.data()});

    for (std::size_t i = 0; i < size; ++i) status[wanted.links[i]] = found_status[i];
    for (std::size_t j = 0; j < out.size(); ++j) scatter(found[j], wanted.links, out[j]);
    for (std::size_t& link : again.links) link = wanted.links[link];
    return again;
  }

  const Links& links;
  Integrands integrands;
  const Assembler& assembler;
  Integrals out;
  std::uint8_t* status;
};

}  // namespace

void refine(const Links& links, Integrands integrands, const Assembler& assembler, Integrals out,
            std::uint8_t* status) {
  const Refinement refinement{links, integrands, assembler, out, status};
  Retries retries = refinement.first_attempt();
  // A link that had no fit may turn out to lie in a null, and then in a deeper one.
  constexpr int kMostRetries = 3;
  for (int attempt = 0; attempt < kMostRetries && !retries.links.empty(); ++attempt)
    retries = refinement.retry(retries);
}

}  // namespace groundsweep::kernels::sommerfeld
