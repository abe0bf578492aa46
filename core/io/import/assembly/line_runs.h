#pragma once

#include <algorithm>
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

    [[nodiscard]] GeoPoint endPoint(int side) const {
        return side == 0 ? points.front() : points.back();
    }
    [[nodiscard]] geo::Spot end(int side) const { return geo::spotOf(endPoint(side)); }
};

/// How near counts as near.
struct Snapping {
    double km = 0;           ///< For an end, which has to join something.
    bool splitting = false;  ///< Lines will be split at their junctions.
    bool trustDrawnEnds = false;

    /// For a line that passes a node, and may have nothing to do with it.
    [[nodiscard]] double passingKm() const { return km / 5; }
    /// The usual error of a drawing.
    [[nodiscard]] double carelessKm() const { return km / 10; }
    /// For what was surely drawn to meet.
    [[nodiscard]] double touchingKm() const { return std::min(km, 0.01); }
};

/// What a node is to the lines near it.
enum class EndKind {
    Named,      ///< A point of the map, or an end that lines name.
    Loose,      ///< Lines end there with nothing to go on along, so it seeks a line to join.
    Landed,     ///< It was loose, and has found its line.
    Continued,  ///< Lines are drawn to meet there.
};

[[nodiscard]] inline bool statesEnds(const DraftLine& line) {
    return !line.link.from.empty() && !line.link.to.empty();
}

/// Its points, less those at which its nodes stand.
std::vector<GeoPoint> waypointsOf(const Draft& draft, const LineRun& run);

/// Gives each line its label: its name or its ends if it states those, and otherwise its own label.
void labelLines(Draft& draft);
std::string nodeLabel(const DraftNode& node);
/// Such as "380 m" or "46.2 km".
std::string gapText(double km);

/// Makes one line of those that name the same two ends and continue each other, since each would
/// otherwise be stretched into a link between those ends. Returns how many it made.
int joinNamedPieces(Draft& draft, Snapping snapping, ImportNotes& notes);

/// Joins each line's parts end to end, in any order and direction.
std::vector<LineRun> chainParts(const Draft& draft, Snapping snapping, ImportNotes& notes);

struct SnappedEnds {
    std::vector<EndKind> kinds;  ///< By node.
    int distant = 0;             ///< Ends that are drawn far from the node that they name.
};

/// Finds or adds the node at each end of a run, and turns the run to start at its line's `from`.
/// Drops a run that has neither points nor known ends.
SnappedEnds snapEnds(Draft& draft, std::vector<LineRun>& runs, Snapping snapping,
                     ImportNotes& notes);

/// Splits runs at the nodes that they pass, and where a loose end lies on them.
std::vector<LineRun> splitAtJunctions(const Draft& draft, const std::vector<LineRun>& runs,
                                      std::vector<EndKind> kinds, Snapping snapping,
                                      ImportNotes& notes);

}  // namespace twinpath::importing
