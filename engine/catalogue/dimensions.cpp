#include "engine/catalogue/dimensions.h"

namespace groundsweep {
namespace {

struct DimensionText {
  std::string_view unit;
  std::string_view name;
};

DimensionText dimension_text(Dimension dimension) {
  switch (dimension) {
    case Dimension::kCount:
      return {"1", "a whole number"};
    case Dimension::kFrequency:
      return {"Hz", "a frequency"};
    case Dimension::kLength:
      return {"m", "a length"};
    case Dimension::kConductivity:
      return {"S/m", "a conductivity"};
    case Dimension::kAngle:
      return {"deg", "an angle"};
    case Dimension::kPower:
      return {"W", "a power"};
    case Dimension::kCurrent:
      return {"A", "a current"};
    case Dimension::kImpedance:
      return {"ohm", "an impedance"};
    case Dimension::kDecibels:
      return {"dB", "a level in decibels"};
    case Dimension::kResistivity:
      return {"ohm·m", "a resistivity"};
    case Dimension::kTemperature:
      return {"°C", "a temperature"};
    case Dimension::kSalinity:
      return {"g/kg", "a salinity"};
    case Dimension::kFraction:
      return {"1", "a fraction"};
    case Dimension::kField:
      return {"V/m", "a field strength"};
    case Dimension::kMagneticField:
      return {"A/m", "a magnetic field"};
    case Dimension::kMoment:
      return {"A·m or A·m²", "a moment"};
    case Dimension::kVoltage:
      return {"V", "a voltage"};
    case Dimension::kTime:
      return {"s", "a time"};
    case Dimension::kGauge:
      return {"AWG", "a wire gauge"};
    case Dimension::kRatio:
      break;
  }
  return {"1", "a pure number"};
}

}  // namespace

std::string_view base_unit(Dimension dimension) { return dimension_text(dimension).unit; }

std::string_view dimension_name(Dimension dimension) { return dimension_text(dimension).name; }

}  // namespace groundsweep
