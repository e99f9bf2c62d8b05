// Deals links to their rules, in the order of their numbers of terms, so that the lanes of a vector
// do the same work and end together.
#include "kernels/waves/sommerfeld/series/series.h"

#include <algorithm>
#include <array>
#include <bit>
#include <memory>
#include <numeric>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/waves/sommerfeld/series/series.cpp"
#include <hwy/foreach_target.h>

#include "kernels/waves/sommerfeld/series/far_rule-inl.h"
#include "kernels/waves/sommerfeld/series/lateral_rule-inl.h"
#include "kernels/waves/sommerfeld/series/plan-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace sommerfeld;

/// Enough to sort well, and few enough to stay in the cache.
constexpr std::size_t kLinksAtOnce = 1024;

enum Rule : std::uint8_t { kNear, kFarWithClosePole, kFarWithDistantPole, kNoRule, kRules };

/// With room for each rule to start a vector.
template <class Value>
using PieceOf = std::array<Value, kLinksAtOnce + kRules * kLanes>;

/// What a rule reads of each link.
struct LinkColumns {
  PieceOf<double> re, im;  ///< Of n, or for the lateral wave of n².
  PieceOf<double> rho, z, aim, fade;

  HWY_INLINE void copy(const LinkColumns& from, std::size_t link, std::size_t place) {
    re[place] = from.re[link], im[place] = from.im[link], rho[place] = from.rho[link];
    z[place] = from.z[link], aim[place] = from.aim[link], fade[place] = from.fade[link];
  }
};

struct PartColumns {
  PieceOf<double> re, im, error;

  HWY_INLINE void write(const Estimate& part, std::size_t place) {
    store(part.value.re, &re[place]);
    store(part.value.im, &im[place]);
    store(part.error, &error[place]);
  }
};

Scope scope_of(Integrands integrands) {
  using enum Integrand;
  if (integrands.size() == 1 && integrands[0] == kHorizontalDipoleEphi) return Scope::kBroadside;
  const auto is_upright = [](Integrand integrand) {
    return integrand == kVerticalDipoleEz || integrand >= kHorizontalCurrent;
  };
  return std::ranges::all_of(integrands, is_upright) ? Scope::kUpright : Scope::kWhole;
}

class SeriesPiece {
 public:
  void start(Integrands integrands) {
    integrands_ = integrands;
    scope_ = scope_of(integrands);
    only_upright_field_ = integrands.size() == 1 && integrands[0] == Integrand::kVerticalDipoleEz;
    demands_ = {.extra_orders = -0.8, .extra_need = 0, .lateral_power = 1};
    if (only_upright_field_)
      demands_ = {.extra_orders = -2.3, .extra_need = 0, .lateral_power = -1};
    if (scope_ == Scope::kWhole)
      demands_ = {.extra_orders = 3, .extra_need = 3, .lateral_power = 3};
  }

  void ground_parts(const Links& links, Integrals out) {
    plan<false>(links, {}, {});
    sort(links.size);
    if (scope_ == Scope::kUpright) sum<Scope::kUpright>();
    if (scope_ == Scope::kBroadside) sum<Scope::kBroadside>();
    if (scope_ == Scope::kWhole) sum<Scope::kWhole>();
    for (std::size_t j = 0; j < out.size(); ++j) {
      const auto& [value, error] = out[j];
      for (std::size_t link = 0; link < links.size; ++link) {
        value.re[link] = parts_[j].re[place_[link]];
        value.im[link] = parts_[j].im[place_[link]];
        error[link] = parts_[j].error[place_[link]];
      }
    }
    add_lateral_waves(out, true);
  }

  void lateral_waves(const Links& links, Integrals out, const Sink& exponents) {
    plan<true>(links, out, exponents);
    add_lateral_waves(out, false);
  }

  /// Appends the links that miss their aim, counting from `first`.
  HWY_NOINLINE void find_misses(std::size_t size, Integrals out, std::size_t first,
                                std::vector<std::size_t>& left) const {
    // An aim is a quarter of its field's tolerance, so a bound of this many aims will often do.
    constexpr double kSlack = 3.5;
    // For the rounding of the inputs. The contours are no better, so this makes no miss.
    constexpr double kLeastError = 2e-12;
    // The first term that a rule leaves out may be small by chance, and so hide this many of
    // itself. Its partners keep that under this share of the aim. Both are measured.
    constexpr double kHidden = 9, kMostHidden = 0.3;
    for_each_vector(size, [&](const Lanes& lanes) {
      Mask met = every_lane(true);
      for (const auto& [values, errors] : out) {
        const Real magnitude = rough_root(norm(lanes.read(values)));
        const Real wanted = load(&given_.aim[lanes.first()]) * magnitude;
        const Real shown = lanes.read(errors);
        const Real error = shown + min(kHidden * shown, kMostHidden * wanted) +
                           load(&left_out_[lanes.first()]) * wanted;
        lanes.write(errors, error + kLeastError * magnitude);
        met = met & (error < kSlack * wanted);
      }
      for_each_lane(lanes, !met, [&](std::size_t link) { left.push_back(first + link); });
    });
  }

 private:
  template <bool kOnlyLateral>
  HWY_NOINLINE HWY_FLATTEN void plan(const Links& links, Integrals out, const Sink& exponents) {
    lateral_count_ = 0;
    for_each_vector(links.size, [&](const Lanes& lanes) {
      const std::size_t i = lanes.first();
      const Ground ground = read_ground(links.earth, lanes);
      const auto& [distances, tx_height, rx_height] = links.geometry;
      const Real rho = ground.wavenumber * lanes.read(distances);
      const Real z = ground.wavenumber * (lanes.read(tx_height) + lanes.read(rx_height));
      const Real aim = max(lanes.read(links.tolerance), kLeastTolerance);
      const SeriesPlan plan(ground, rho, z, aim, demands_);
      store(rho, &given_.rho[i]), store(z, &given_.z[i]), store(aim, &given_.aim[i]);

      const Real need = kOnlyLateral ? plan.need_of_whole_wave() : plan.need_of_delayed_wave();
      const Mask has_wave = (kOnlyLateral ? plan.suits_lateral_rule() : plan.is_far()) &
                            plan.has_lateral_wave(),
                 lateral = has_wave & (need > 0.0);
      store(select(has_wave & !lateral, 0.5 * rough_exp(max(need, -100.0)), 0.0), &left_out_[i]);
      if constexpr (kOnlyLateral) {
        lanes.write(exponents, lateral_exponent_of(make_point(ground.permittivity, rho, z, 0.0)));
        for (const auto& [value, error] : out) {
          lanes.write(value, Complex(0.0));
          lanes.write(error, select(lateral, 0.0, kInfinity));
        }
      } else {
        store(plan.key(), &key_[i]), store(plan.fade(), &given_.fade[i]);
        store(plan.n.re, &given_.re[i]), store(plan.n.im, &given_.im[i]);
      }
      if (!any(lateral)) return;
      store(plan.lateral_nodes(need), &nodes_[i]);
      store(ground.permittivity.re, &n2_re_[i]), store(ground.permittivity.im, &n2_im_[i]);
      for_each_lane(lanes, lateral, [&](std::size_t link) {
        lateral_[lateral_count_++] = static_cast<std::uint16_t>(link);
      });
    });
  }

  /// Copies the links into the order of their keys. Spare lanes repeat a rule's last link.
  HWY_NOINLINE void sort(std::size_t size) {
    std::array<std::uint16_t, kNoRuleKey + 1> next{};
    for (std::size_t link = 0; link < size; ++link)
      ++next[place_[link] = static_cast<std::uint16_t>(key_[link])];
    constexpr int kFirstKeys[] = {0, kCloseKeys, kDistantKeys, kNoRuleKey, kNoRuleKey + 1};
    for (std::size_t rule = 0, place = 0; rule < kRules; ++rule) {
      begin_[rule] = place = (place + kLanes - 1) / kLanes * kLanes;
      for (int key = kFirstKeys[rule]; key < kFirstKeys[rule + 1]; ++key)
        place += std::exchange(next[key], place);
      end_[rule] = place;
    }
    for (std::size_t link = 0; link < size; ++link) {
      const std::uint16_t key = place_[link], place = place_[link] = next[key]++;
      sorted_.copy(given_, link, place);
      sorted_key_[place] = key;
    }
    for (std::size_t rule = 0; rule < kNoRule; ++rule) {
      for (std::size_t place = end_[rule]; place % kLanes != 0; ++place) {
        sorted_.copy(sorted_, place - 1, place);
        sorted_key_[place] = sorted_key_[place - 1];
      }
    }
  }

  template <Scope kScope>
  void sum() {
    sum<kScope, kNear>();
    sum<kScope, kFarWithClosePole>();
    sum<kScope, kFarWithDistantPole>();
    for (std::size_t j = 0; j < integrands_.size(); ++j) {
      for (std::size_t place = begin_[kNoRule]; place < end_[kNoRule]; place += kLanes)
        parts_[j].write({Complex(0.0), kInfinity}, place);
    }
  }

  template <Scope kScope, Rule kRule>
  HWY_NOINLINE HWY_FLATTEN void sum() {
    for (std::size_t i = begin_[kRule]; i < end_[kRule]; i += kLanes) {
      const SeriesLink link({load(&sorted_.re[i]), load(&sorted_.im[i])}, load(&sorted_.rho[i]),
                            load(&sorted_.z[i]), load(&sorted_.aim[i]));
      const BothMoments moments = [&] {
        if constexpr (kRule == kNear) {
          return near_moments<kScope>(link, 2 * sorted_key_[i + kLanes - 1] + 1);
        } else {
          const PoleMoments pole =
              kRule == kFarWithClosePole ? close_pole<kScope>(link) : distant_pole<kScope>(link);
          return far_moments<kScope>(link, pole, load(&sorted_.fade[i]), only_upright_field_);
        }
      }();
      const PartsOfMoments<kScope> part_of(link, moments.zero, moments.one);
      for (std::size_t j = 0; j < integrands_.size(); ++j)
        parts_[j].write(part_of(integrands_[j]), i);
    }
  }

  /// `delayed` waves have their factor exp(-Λ).
  HWY_NOINLINE void add_lateral_waves(Integrals out, bool delayed) {
    const auto nodes_of = [&](std::size_t link) { return static_cast<int>(nodes_[link]); };
    std::array<std::uint16_t, kMostLateralNodes + 2> next{};
    for (std::size_t i = 0; i < lateral_count_; ++i) ++next[nodes_of(lateral_[i]) + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    for (std::size_t i = 0; i < lateral_count_; ++i)
      place_[next[nodes_of(lateral_[i])]++] = lateral_[i];

    for (std::size_t first = 0; first < lateral_count_; first += kLanes) {
      std::size_t link = 0;
      for (std::size_t i = first; i < first + kLanes; ++i) {
        link = place_[std::min(i, lateral_count_ - 1)];
        sorted_.re[i] = n2_re_[link], sorted_.im[i] = n2_im_[link];
        sorted_.rho[i] = given_.rho[link], sorted_.z[i] = given_.z[link];
      }
      sorted_key_[first] = static_cast<std::uint16_t>(nodes_of(link));
    }
    out.size() == 1 ? sum_lateral_waves<1>(delayed) : sum_lateral_waves<kMostIntegrands>(delayed);
    for (std::size_t j = 0; j < out.size(); ++j) {
      for (std::size_t i = 0; i < lateral_count_; ++i) {
        out[j].value.re[place_[i]] += parts_[j].re[i];
        out[j].value.im[place_[i]] += parts_[j].im[i];
        out[j].error[place_[i]] += parts_[j].error[i];
      }
    }
  }

  template <std::size_t kMost>
  HWY_NOINLINE HWY_FLATTEN void sum_lateral_waves(bool delayed) {
    for (std::size_t i = 0; i < lateral_count_; i += kLanes) {
      const Point point = make_point({load(&sorted_.re[i]), load(&sorted_.im[i])},
                                     load(&sorted_.rho[i]), load(&sorted_.z[i]), 0.0);
      const LateralRule<kMost> waves(point, integrands_, sorted_key_[i], delayed);
      for (std::size_t j = 0; j < integrands_.size(); ++j) parts_[j].write(waves[j], i);
    }
  }

  Integrands integrands_;
  Scope scope_ = Scope::kWhole;
  bool only_upright_field_ = false;
  Demands demands_{};
  alignas(64) LinkColumns given_, sorted_;
  alignas(64) PieceOf<double> key_, nodes_, n2_re_, n2_im_;
  alignas(64) PieceOf<double> left_out_;  ///< A lateral wave that is taken as dead, in aims.
  alignas(64) std::array<PartColumns, kMostIntegrands> parts_;
  PieceOf<std::uint16_t> place_, sorted_key_, lateral_;
  std::array<std::size_t, kRules> begin_, end_;
  std::size_t lateral_count_ = 0;
};

void series_kernel(const Links& links, Integrands integrands, Integrals out, const Sink& exponents,
                   std::vector<std::size_t>& left) {
  thread_local const auto piece = std::make_unique_for_overwrite<SeriesPiece>();
  piece->start(integrands);
  for (std::size_t first = 0; first < links.size; first += kLinksAtOnce) {
    const Links part = links.part(first, std::min(kLinksAtOnce, links.size - first));
    const IntegralsFrom own(out, first);
    exponents.wanted() ? piece->lateral_waves(part, own, exponents.from(first))
                       : piece->ground_parts(part, own);
    piece->find_misses(part.size, own, first, left);
  }
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(series_kernel);

void sommerfeld::sum_series(const Links& links, Integrands integrands, Integrals out,
                            const Sink& exponents, std::vector<std::size_t>& left) {
  HWY_DYNAMIC_DISPATCH(series_kernel)(links, integrands, out, exponents, left);
}

}  // namespace groundsweep::kernels
#endif
