#pragma once

#include "core/io/import/assembly/line_runs.h"

namespace twinpath::importing {

/// A place where ends that name no node come together, or where one stands alone.
struct Joint {
    int node = -1;  ///< The draft's node there, if it has one.
    GeoPoint point;
    bool continued = false;  ///< Two ends or more touch here.
};

struct Joints {
    std::vector<Joint> all;
    std::vector<std::array<int, 2>> ofRun;  ///< By side; -1 for an end that had its node.
};

/// Joins each end that has no node to a node or to other ends. It closes the narrowest gaps first,
/// and none that would make a ring that is not drawn.
Joints findJoints(const Draft& draft, const std::vector<LineRun>& runs, Snapping snapping,
                  ImportNotes& notes);

}  // namespace twinpath::importing
