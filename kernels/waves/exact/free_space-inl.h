// A source and its image, as the forms of recipes.h. Every wave is divided by the direct wave's g0.

#if defined(GROUNDSWEEP_EXACT_FREE_SPACE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GROUNDSWEEP_EXACT_FREE_SPACE_INL_H
#undef GROUNDSWEEP_EXACT_FREE_SPACE_INL_H
#else
#define GROUNDSWEEP_EXACT_FREE_SPACE_INL_H
#endif

#include "kernels/waves/exact/recipes.h"
#include "kernels/waves/rays/rays-inl.h"

HWY_BEFORE_NAMESPACE();
namespace groundsweep::kernels::HWY_NAMESPACE {

/// Low antennas all but cancel their image, so the difference of the two is taken term by term. The
/// index n of their medium is a Real if that has no loss, and else a Complex.
template <class Index>
class SourceAndImage {
 public:
  /// `rise` is from the source to the receiver.
  HWY_INLINE SourceAndImage(const Rays& rays, const Real& rise, const Index& n)
      : rays_(rays), rise_(rise), n2_(square(n)) {
    const Real &x = rays.inverse_direct, &y = rays.inverse_reflected;
    const Real spreading = rays.direct * y, y2 = y * y;
    const auto [image, lag] = delayed(spreading, n * rays.difference);
    const Complex g1 = plus_i(y2, n * y),
                  g2 = plus_i(n2_ * y2 - 3.0 * y2 * y2, n * (-3.0 * y2 * y));
    image_ = {image, image * g1, image * g2};
    // The differences of the powers of x and y.
    const Real first = rays.difference * x * y, second = first * (x + y);
    const Real third = x * second + y2 * first, fourth = x * third + y2 * y * first;
    const Complex fall = rays.difference * y + lag;
    gap_ = {fall, plus_i(second, n * first) + fall * g1,
            plus_i(n2_ * second - 3.0 * fourth, n * (-3.0 * third)) + fall * g2};
  }

  /// The image's g0, by which a ground part is multiplied.
  HWY_INLINE const Complex& image_wave() const { return image_.g0; }

  /// The source, plus its image times a sign.
  HWY_INLINE Complex sum(Form form, const Real& sign) const {
    const Real &d = rays_.distance, &tx = rays_.tx_height, &rx = rays_.rx_height;
    const Real both = 1.0 + sign;
    const auto even = [&](Complex Waves::*g) { return gap_.*g + both * image_.*g; };
    const auto odd = [&](Complex Waves::*g) {
      return rise_ * gap_.*g + (both * rx + (sign - 1.0) * tx) * image_.*g;
    };
    switch (form) {
      case Form::kAlongVertical:
        return square(d) * even(&Waves::g2) + 2.0 * even(&Waves::g1);
      case Form::kAlongDistance:
        return square(rise_) * even(&Waves::g2) + (4.0 * sign * tx * rx) * image_.g2 +
               2.0 * even(&Waves::g1);
      case Form::kBroadside:
        return n2_ * even(&Waves::g0) - even(&Waves::g1);
      case Form::kAcross:
        return -d * odd(&Waves::g2);
      case Form::kCurlByHeight:
        return -odd(&Waves::g1);
      case Form::kCurlByDistance:
        break;
    }
    return d * even(&Waves::g1);
  }

  /// About the size of the image's wave in that form, where it is far enough for its phase to
  /// matter.
  HWY_INLINE Real image_size(Form form) const {
    const Real& y = rays_.inverse_reflected;
    const Real sin = rays_.sine, cos = rays_.distance * y;
    const Real patterns[] = {cos * cos + 2.0 * y, sin * sin + 2.0 * y, 1.0, sin * cos, sin, cos};
    return min(patterns[static_cast<int>(form)], 1.0) * rays_.direct * y;
  }

 private:
  struct Waves {
    Complex g0, g1, g2;
  };

  /// A size times exp(-i phase), and the size less that.
  struct Delayed {
    Complex wave, lag;
  };

  HWY_INLINE static Delayed delayed(const Real& size, const Real& phase) {
    const Complex lag = size * one_minus_delay(phase);
    return {size - lag, lag};
  }
  HWY_INLINE static Delayed delayed(const Real& size, const Complex& phase) {
    const Real loss = max(phase.im, -700.0);
    const Real faded = -Real{hn::Expm1(Tag(), loss.low), hn::Expm1(Tag(), loss.high)};
    const auto [wave, lag] = delayed(size * exp(phase.im), phase.re);
    return {wave, lag + size * faded};
  }

  HWY_INLINE static Complex plus_i(const Real& a, const Real& b) { return {a, b}; }
  template <class First>
  HWY_INLINE static Complex plus_i(const First& a, const Complex& b) {
    return a + times_i(b);
  }

  const Rays& rays_;
  Real rise_;
  Index n2_;
  Waves image_, gap_;  ///< The second is the source less the image.
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
