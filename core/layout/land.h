#pragma once

#include <string_view>
#include <vector>

#include "core/model/project.h"

namespace twinpath {

/// A closed outline of a country or an island, by Projection::projectUnwrapped.
struct LandOutline {
    std::vector<CanvasPoint> points;
    CanvasPoint topLeft;
    CanvasPoint bottomRight;
};

inline constexpr std::string_view landCredit = "Made with Natural Earth";

/// Read on first use; none if the data file is missing. A map that runs past 180° repeats them
/// every 360 · Projection::unitsPerDegree.
const std::vector<LandOutline>& landOutlines();

}  // namespace twinpath
