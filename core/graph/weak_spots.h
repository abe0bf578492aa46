#pragma once

#include <vector>

#include "core/graph/graph.h"

namespace twinpath {

struct WeakSpots {
    int parts = 0;                   ///< That no link joins.
    std::vector<LinkIndex> bridges;  ///< Links that lie on no ring, ascending.
};

WeakSpots findWeakSpots(const Graph& graph);

}  // namespace twinpath
