#include "engine/output/json.h"

#include <cmath>

#include "engine/output/csv.h"

namespace groundsweep {

void append_json_number(std::string& out, double value) {
  if (std::isnan(value)) {
    out += "null";
  } else if (std::isinf(value)) {
    out += value > 0 ? R"("Infinity")" : R"("-Infinity")";
  } else {
    append_csv_number(out, value);
  }
}

}  // namespace groundsweep
