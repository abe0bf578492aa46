#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/geo/surface.h"
#include "core/graph/indices.h"

namespace twinpath::geo {

/// Where a network's nodes stand and its links run.
struct Courses {
    explicit Courses(const Project& project);

    Surface surface;
    std::vector<std::optional<Spot>> nodes;
    std::vector<Line> links;  ///< Empty where an end has no position.

    /// There must be a node with a position.
    [[nodiscard]] NodeIndex nodeNearest(Spot spot) const;
};

/// A warning that names the links which have no course, and so are in no duct and no region. Empty
/// if there are none. Throws InputError if no link has a course.
std::string describeUnplacedLinks(const Project& project);

}  // namespace twinpath::geo
