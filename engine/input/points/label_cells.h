// What a heading says about the cells of a column of names: the unit of "Path (km)", or the legend
// of "pol (1-h/2-v)".
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "engine/input/points/heading.h"

namespace groundsweep {

class LabelCells {
 public:
  /// The heading names a label, and has something in brackets. Throws InputError.
  explicit LabelCells(const Heading& heading);

  /// The cell as it would be under a plain heading. Throws InputError.
  std::string plain(std::string_view cell) const;

 private:
  const Parameter* parameter_;
  std::string remark_;
  bool is_unit_;
  std::map<std::string, std::string, std::less<>> legend_;  ///< By code.
};

}  // namespace groundsweep
