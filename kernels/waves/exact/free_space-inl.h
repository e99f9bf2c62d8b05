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

/// Low antennas all but cancel their image, so the difference of the two is taken term by term.
class SourceAndImage {
 public:
  /// `rise` is from the source to the receiver.
  HWY_INLINE SourceAndImage(const Rays& rays, const Real& rise) : rays_(rays), rise_(rise) {
    const Real &x = rays.inverse_direct, &y = rays.inverse_reflected;
    const Real spreading = rays.direct * y, y2 = y * y;
    const Complex lag = spreading * one_minus_delay(rays.difference);
    image_ = {spreading - lag, {}, {}};
    const Complex g1{y2, y}, g2{y2 - 3.0 * y2 * y2, -3.0 * y2 * y};
    image_.g1 = image_.g0 * g1;
    image_.g2 = image_.g0 * g2;
    // The differences of the powers of x and y.
    const Real first = rays.difference * x * y, second = first * (x + y);
    const Real third = x * second + y2 * first, fourth = x * third + y2 * y * first;
    const Complex fall = rays.difference * y + lag;
    gap_ = {fall, Complex{second, first} + fall * g1,
            Complex{second - 3.0 * fourth, -3.0 * third} + fall * g2};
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
        return even(&Waves::g0) - even(&Waves::g1);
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

  const Rays& rays_;
  Real rise_;
  Waves image_, gap_;  ///< The second is the source less the image.
};

}  // namespace groundsweep::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
