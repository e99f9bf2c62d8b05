#include "kernels/waves/exact/components.h"

#include <bit>
#include <cmath>
#include <vector>

#include "kernels/core/interpolation/pieces.h"
#include "kernels/earth/depth.h"
#include "kernels/waves/exact/buried_sweep.h"
#include "kernels/waves/exact/recipes.h"
#include "kernels/waves/sommerfeld/refinement.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/waves/exact/components.cpp"
#include <hwy/foreach_target.h>

#include "kernels/waves/exact/attempt-inl.h"
#include "kernels/waves/exact/free_space-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace sommerfeld;

class ComponentAssembler : public Assembler {
 public:
  ComponentAssembler(Source source, const Components& out) : source_(source) {
    for (int index = 0; index < kComponentCount; ++index) {
      if (!out[index].value.wanted()) continue;
      const Recipe& recipe = recipe_of(source, static_cast<Component>(index));
      const std::size_t group = group_of(source, static_cast<Component>(index));
      members_.push_back({recipe, index >= kHrho, group});
      in_use_[group] = true;
      integrands.push_back(recipe.integrand);
      columns.push_back(out[index]);
    }
  }

  HWY_FLATTEN Retries assemble(const Links& links, const Attempt& attempt) const override {
    Retries retries;
    const auto prepare = [&](RowLanes& lanes) {
      return ExactGround(links.earth, lanes, !attempt.lateral_waves.empty());
    };
    for_each_vector(links.size, prepare, [&](const Lanes& lanes, const ExactGround& row) {
      const Real aim = add_rays(links, attempt, lanes, row);
      if (HWY_UNLIKELY(any(aim < kInfinity))) ask_again(lanes, aim, retries);
    });
    return retries;
  }

  std::vector<Integrand> integrands;
  std::vector<Integral> columns;

 private:
  struct Member {
    Recipe recipe;
    bool magnetic;
    std::size_t group;
  };

  /// From the forms to E and H in SI units, for a unit moment.
  HWY_INLINE std::array<Complex, 2> units_of(const ExactGround& row, const Rays& rays) const {
    const Real& k = row.base.wavenumber;
    const Mask defined = row.has_value & (rays.direct > 0.0);
    const Real size = square(k) * (is_loop(source_) ? k : Real(1.0)) * rays.inverse_direct;
    const Complex magnetic = expi(-rays.direct) * select(defined, size * (0.25 / kPi), kNaN);
    return {times_minus_i(magnetic) * kVacuumImpedance, magnetic};
  }

  /// Returns what the integrals should aim for next.
  HWY_INLINE Real add_rays(const Links& links, const Attempt& attempt, const Lanes& lanes,
                           const ExactGround& row) const {
    const Rays rays = read_rays(links.geometry, lanes, row.base);
    const Real rise = lanes.read(links.geometry.rx_height) - lanes.read(links.geometry.tx_height);
    const SourceAndImage waves(rays, row.base.wavenumber * rise, Real(1.0));
    const std::array units = units_of(row, rays);
    const bool lateral = !attempt.lateral_waves.empty(), mirror = any(row.is_mirror());
    const Complex delay = lateral ? row.lateral_delay(rays) : Complex(0.0);
    const Real spreading = rays.direct * rays.inverse_reflected;

    std::array<FieldSoFar, kGroups> groups;
    groups.fill({0.0, 0.0, 0.0, 0.0});
    std::array<Real, kComponentCount> errors;
    for (std::size_t i = 0; i < members_.size(); ++i) {
      const auto& [recipe, magnetic, group] = members_[i];
      Complex part = lanes.read(attempt.parts[i].value);
      Real error = lanes.read(attempt.parts[i].error), image = recipe.image;
      if (lateral) {
        const Complex wave = lanes.read(attempt.lateral_waves[i]);
        part += select(norm(wave) > 0.0, wave * delay, Complex(0.0));
        error = row.error_with(wave, error);
      }
      if (HWY_UNLIKELY(mirror)) {
        part = select(row.is_mirror(), Complex(0.0), part);
        error = select(row.is_mirror(), 0.0, error);
        image = select(row.is_mirror(), perfect_image(source_), image);
      }
      const Real scale = recipe.vanishes_overhead() ? rays.distance : Real(1.0);
      part = part * waves.image_wave() * (scale * recipe.part_sign);
      error = select(error < kInfinity, error * scale * spreading, kInfinity);
      const Complex field = waves.sum(recipe.form, image) + part;
      const Real rounding = rounding_error(rays) * waves.image_size(recipe.form);
      lanes.write(attempt.parts[i].value, field * units[magnetic] * recipe.sign);
      errors[i] = error + rounding;
      FieldSoFar& sum = groups[group];
      sum = {sum.size2 + norm(field), sum.part2 + norm(part), sum.error + error,
             sum.rounding + rounding};
    }

    const Real tolerance = lanes.read(links.tolerance);
    Real aim = kInfinity;
    std::array<Real, kGroups> error_units;
    for (std::size_t group = 0; group < kGroups; ++group) {
      if (!in_use_[group]) continue;
      const FieldSoFar& so_far = groups[group];
      error_units[group] = abs(units[group / 2]);
      if (HWY_LIKELY(all(so_far.meets(tolerance)))) continue;
      aim = min(aim, so_far.next_aim(tolerance, lanes.read(attempt.aims)));
      const Real floor2 = squared_null_floor(so_far.part2);
      const Mask in_null =
          (so_far.size2 < floor2) & (so_far.error < kInfinity) & !so_far.meets(tolerance);
      error_units[group] *= select(in_null, sqrt(so_far.size2 / floor2), 1.0);
    }
    for (std::size_t i = 0; i < members_.size(); ++i)
      lanes.write(attempt.parts[i].error, errors[i] * error_units[members_[i].group]);
    lanes.write_status(attempt.status, row.has_value & row.in_domain & in_domain(rays));
    const Mask defined = row.has_value & (rays.direct > 0.0);
    if (!members_.empty())
      lanes.flag(attempt.status, defined & !(errors[0] < kInfinity), kAbandoned);
    return select(defined, aim, kInfinity);
  }

  Source source_;
  std::vector<Member> members_;
  std::array<bool, kGroups> in_use_{};
};

void components_in_the_air(const Links& links, Source source, const Components& out,
                           std::uint8_t* status) {
  const ComponentAssembler assembler(source, out);
  if (!assembler.columns.empty()) {
    refine(links, assembler.integrands, assembler, assembler.columns, status);
  } else {
    assembler.assemble(links, {.aims = {&kInfinity, true}, .status = status});
  }
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(components_in_the_air);

namespace {

/// The links are either all in the air or all buried, and go back to their places.
void find_piece(const Links& links, const Piece& piece, Source source, const Components& out,
                std::uint8_t* status) {
  thread_local Scratch scratch;
  Links own = links.subset(piece.points, scratch);
  own.axes = piece.axes;
  Components found{};
  for (int i = 0; i < kComponentCount; ++i) {
    if (out[i].value.wanted()) found[i] = {scratch.complex_column(), scratch.column().data()};
  }
  std::vector<std::uint8_t> own_status(own.size);
  if (sommerfeld::is_buried(own.geometry, 0)) {
    buried_components(own, source, found, own_status.data());
  } else {
    HWY_DYNAMIC_DISPATCH(components_in_the_air)(own, source, found, own_status.data());
  }
  for (int i = 0; i < kComponentCount; ++i) {
    if (out[i].value.wanted()) sommerfeld::scatter(found[i], piece.points, out[i]);
  }
  for (std::size_t i = 0; i < own.size; ++i) status[piece.points[i]] = own_status[i];
}

}  // namespace

bool may_have_buried_end(const Links& links) {
  // Joining the sign bits is done in vectors on any processor.
  std::uint64_t bits = 0;
  for (const Column& end : {links.geometry.tx_height, links.geometry.rx_height}) {
    for (const double height : std::span(end.values, end.uniform ? 1 : links.size))
      bits |= std::bit_cast<std::uint64_t>(height);
  }
  return std::signbit(std::bit_cast<double>(bits));
}

void dipole_components(const Links& links, Source source, const Components& out,
                       std::uint8_t* status) {
  if (!may_have_buried_end(links))
    return HWY_DYNAMIC_DISPATCH(components_in_the_air)(links, source, out, status);

  // The field jumps or bends where either end passes from one medium to another.
  const auto& [distance, tx_height, rx_height] = links.geometry;
  const std::size_t media = links.earth.layers.size() + 2;
  std::vector<std::size_t> regions(links.size);
  for (std::size_t link = 0; link < links.size; ++link) {
    regions[link] = medium_at(links.earth, link, tx_height[link]) * media +
                    medium_at(links.earth, link, rx_height[link]);
  }
  for (const Piece& piece : cut_into_pieces(links.axes, regions))
    find_piece(links, piece, source, out, status);
}

}  // namespace groundsweep::kernels
#endif
