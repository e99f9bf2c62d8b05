#include "kernels/models/dipole_current.h"

#include <complex>
#include <map>
#include <vector>

#include "kernels/waves/wires/complementary_current.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/models/dipole_current.cpp"
#include <hwy/foreach_target.h>

#include "kernels/core/simd/inverse_root-inl.h"
#include "kernels/core/simd/lanes-inl.h"
#include "kernels/core/special/sine_integral-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {
namespace {

using namespace dipole_current;

/// Z(0) of eq. 34. It and the 60 and 120 ohms of this analysis are as the paper has them.
constexpr std::complex<double> kFeedImpedance{73.2, 42.5};

/// 60 Si(2π)/π of eq. 7.
constexpr double kShorteningOhms = 60 * 1.4181515761326284 / kPi;

/// The thickest dipole, 2l/a = 76, for which the paper uses this expansion in 1/K0.
constexpr double kLeastCharacteristicImpedance = 400;

/// The sum of eqs. 34 and 35 is thin + first/K0 + second/K0².
struct CurrentOrders {
  Real thin;
  Complex first, second;

  HWY_INLINE Complex departure(const Real& per_k0) const {
    return (first + second * per_k0) * per_k0;
  }
};

HWY_NOINLINE CurrentOrders current_orders(const Real& position,
                                          const ComplementaryCurrent& complementary) {
  const Real sine = sincos(kPi / 2 * position).sin, cosine = sincos(kPi / 2 * (1.0 - position)).sin;
  const Real taper = -120.0 * sine * (log(max(position, 1e-300)) + 1.0);
  const Complex integrals = 60.0 * entire_integrals(kPi * position);
  const Real m = taper * sine + integrals.re, n = taper * cosine + integrals.im;
  const Complex feed = times_minus_i(kFeedImpedance);
  const Real squared = square(position);
  const Complex higher_modes{polynomial(squared, complementary.re),
                             polynomial(squared, complementary.im)};
  return {cosine, higher_modes + feed * sine + (n * sine - m * cosine),
          feed * (m * sine + n * cosine)};
}

/// The current for one number of terms.
class Distribution {
 public:
  explicit Distribution(int terms) : complementary_(complementary_current(terms)) {}

  HWY_INLINE Complex current(const Real& position, const Real& per_k0) const {
    const CurrentOrders orders = current_orders(position, complementary_);
    return orders.thin + orders.departure(per_k0);
  }

  /// The part by which the effective length of eq. 6 exceeds that of eq. 4.
  HWY_NOINLINE Real length_increase(const Real& per_k0) {
    const ArmRule& rule = arm_rule();
    if (columns_[0].empty()) tabulate(rule.positions);
    Real sum = 0.0;
    for (std::size_t j = 0; j < rule.weights.size(); ++j) {
      const auto at = [&](int column) { return Real(columns_[column][j]); };
      const CurrentOrders orders{at(0), {at(1), at(2)}, {at(3), at(4)}};
      const Complex departure = orders.departure(per_k0);
      const Real rise = 2.0 * orders.thin * departure.re + norm(departure);
      const Real magnitude = root_and_inverse(norm(orders.thin + departure)).value;
      sum += rule.weights[j] * rise / (magnitude + orders.thin);
    }
    return kPi / 2 * sum;
  }

 private:
  HWY_NOINLINE void tabulate(const std::vector<double>& positions) {
    for (auto& column : columns_) column.resize(positions.size());
    for (std::size_t j = 0; j < positions.size(); j += kLanes) {
      const auto [thin, first, second] = current_orders(load(&positions[j]), complementary_);
      const Real values[] = {thin, first.re, first.im, second.re, second.im};
      for (int column = 0; column < 5; ++column) store(values[column], &columns_[column][j]);
    }
  }

  ComplementaryCurrent complementary_;
  std::vector<double> columns_[5];  // CurrentOrders at the nodes of arm_rule().
};

class Distributions {
 public:
  /// Calls use(distribution, lanes that have it) for each number of terms in the vector.
  template <class Use>
  HWY_INLINE void for_each(const Real& terms, const Use& use) {
    for (Mask left = (terms >= 0.0) & (terms <= kMaxTerms); any(left);) {
      const double count = max_of_lanes(select(left, terms, 0.0));
      use(find(static_cast<int>(count)), terms == count);
      left = left & !(terms == count);
    }
  }

 private:
  HWY_NOINLINE Distribution& find(int terms) {
    return known_.try_emplace(terms, terms).first->second;
  }

  std::map<int, Distribution> known_;
};

void dipole_current_kernel(const Call& call) {
  const bool lengths = call.wants("effective_length") || call.wants("length_increase") ||
                       call.wants("resonant_effective_length");
  Distributions distributions;
  struct Dipole {
    Real terms, per_k0, increase, effective_length;
  };
  const auto prepare = [&](RowLanes& lanes) {
    const Real wavelength = kSpeedOfLight / lanes.read(call.input("frequency"));
    const Real k0 =  // Eq. 33.
        call.input("radius").values != nullptr
            ? 120.0 * (log(0.5 * wavelength / abs(lanes.read(call.input("radius")))) - 1.0)
            : lanes.read(call.input("characteristic_impedance"));
    Dipole dipole{lanes.read(call.input("terms")), select(k0 > 0.0, 1.0 / k0, kNaN), kNaN, kNaN};
    if (!lengths) return dipole;
    distributions.for_each(dipole.terms, [&](Distribution& distribution, const Mask& here) {
      dipole.increase = select(here, distribution.length_increase(dipole.per_k0), dipole.increase);
    });
    dipole.effective_length = wavelength * (1 / kPi) * (1.0 + dipole.increase);
    return dipole;
  };
  const auto evaluate = [&](const Lanes& lanes, const Dipole& dipole) {
    if (call.wants("current")) {
      const Real position = lanes.read(call.input("position"));
      Complex current{kNaN, kNaN};
      distributions.for_each(dipole.terms, [&](const Distribution& distribution, const Mask& here) {
        current = select(here, distribution.current(position, dipole.per_k0), current);
      });
      lanes.write(call.output("current"), current);
    }
    const Real shortening = kShorteningOhms * dipole.per_k0;
    lanes.write(call.output("effective_length"), dipole.effective_length);
    lanes.write(call.output("length_increase"), 100.0 * dipole.increase);
    lanes.write(call.output("shortening"), 100.0 * shortening);
    lanes.write(call.output("resonant_effective_length"),
                dipole.effective_length * (1.0 - shortening));
    lanes.write_status(call.status, dipole.per_k0 <= 1 / kLeastCharacteristicImpedance);
  };
  for_each_vector(call.size, prepare, evaluate);
}

}  // namespace
}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace groundsweep::kernels {

HWY_EXPORT(dipole_current_kernel);

void dipole_current::evaluate(const Call& call) {
  HWY_DYNAMIC_DISPATCH(dipole_current_kernel)(call);
}

}  // namespace groundsweep::kernels
#endif
