#pragma once

#include <string>
#include <vector>

#include "core/graph/indices.h"
#include "core/model/project.h"
#include "core/model/work_control.h"

namespace twinpath::geo {

struct DuctCriteria {
    double apartMetres = 50;
    double leastKm = 1;  ///< Of one unbroken stretch.
};

/// Links that run together, each within the distance of each other.
struct Duct {
    std::string name;              ///< After the nodes near its ends.
    std::vector<LinkIndex> links;  ///< Ascending.
    /// Of its stretches, which leave out those where a further link runs with them.
    double km = 0;
    std::vector<std::vector<GeoPoint>> stretches;
};

/// Each set of links that is the largest to run together along some stretch, longest first. Throws
/// InputError for criteria out of range, or a network that is not geographic.
std::vector<Duct> findDucts(const Project& project, const DuctCriteria& criteria,
                            const WorkControl& control = {});

}  // namespace twinpath::geo
