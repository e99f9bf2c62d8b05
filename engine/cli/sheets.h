// Charts that have no atlas behind them, as python/groundsweep/charts/sheets.py reads them.
#pragma once

#include <optional>
#include <span>

#include "engine/fit/fit.h"
#include "engine/input/config/toml_tree.h"
#include "engine/map/contour.h"

namespace groundsweep::cli {

TomlNode contour_sheet(const PointInputs& inputs, std::span<const Contour> contours,
                       std::optional<Position> site);

/// The readings, and the model's curves through them.
TomlNode fit_sheet(const PointInputs& inputs, const Misfit& misfit, const FitResult& result);

}  // namespace groundsweep::cli
