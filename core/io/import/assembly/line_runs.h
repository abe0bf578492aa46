#pragma once

#include <array>

#include "core/geo/surface.h"
#include "core/io/import/reading.h"

// The steps of joinLines(), in their order.
namespace twinpath::importing {

/// An unbroken part of a line, on its way to becoming a link.
struct LineRun {
    int line = 0;                  ///< Among the draft's.
    std::vector<GeoPoint> points;  ///< Empty if only the names of its ends are known.
    std::array<int, 2> nodes{-1, -1};

    [[nodiscard]] geo::Spot end(int side) const {
        return geo::spotOf(side == 0 ? points.front() : points.back());
    }
};

/// How near counts as near.
struct Snapping {
    double km = 0;  ///< For an end, which has to join something.
    /// For a line that passes a node, and may have nothing to do with it.
    [[nodiscard]] double passingKm() const { return km / 5; }
};

[[nodiscard]] inline bool statesEnds(const DraftLine& line) {
    return !line.link.from.empty() && !line.link.to.empty();
}

/// Its points, less those at which its nodes stand.
std::vector<GeoPoint> waypointsOf(const Draft& draft, const LineRun& run);

/// For messages.
std::string lineLabel(const DraftLine& line);
std::string nodeLabel(const DraftNode& node);
/// Such as "380 m" or "46.2 km".
std::string gapText(double km);

/// Joins each line's parts end to end, in any order and direction.
std::vector<LineRun> chainParts(const Draft& draft, Snapping snapping, ImportNotes& notes);

/// Finds or adds the node at each end of a run, and turns the run to start at its line's `from`.
/// Drops a run that has neither points nor known ends. Returns the added nodes that have no name.
std::vector<int> snapEnds(Draft& draft, std::vector<LineRun>& runs, Snapping snapping,
                          ImportNotes& notes);

/// Splits runs at the nodes that they pass, and where a `loose` node lies on them.
std::vector<LineRun> splitAtJunctions(const Draft& draft, const std::vector<LineRun>& runs,
                                      const std::vector<int>& loose, Snapping snapping,
                                      ImportNotes& notes);

}  // namespace twinpath::importing
