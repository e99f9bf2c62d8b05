// How far something reaches along each radial from a site.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "engine/map/outline.h"

namespace groundsweep {

struct Radial {
  double bearing;   ///< From 0, and under 360.
  double distance;  ///< NaN if it has no solution.
  bool is_flagged;  ///< It has status 1.
  std::size_t row;  ///< Of its file.
};

struct Property {
  std::string key;
  std::variant<double, std::string> value;
};

struct Contour {
  std::string name;  ///< As in "0.5 mV/m".
  std::vector<Property> properties;
  std::vector<std::string>
      shared_texts;             ///< Those of its properties that every row of its file has.
  std::vector<Radial> radials;  ///< By bearing, with each once.

  /// Whether its radials, solved or not, all lie within less than half a turn.
  bool is_sector() const;
  /// It joins the radials that have a solution, and a sector's closes through the site. It is empty
  /// if they are too few to go round.
  std::vector<Ring> outline(Position site) const;
};

}  // namespace groundsweep
