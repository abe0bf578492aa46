#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/model/problem.h"

namespace twinpath {

/// Something to fail. It is named by id, so it outlives edits to the project.
struct FailedPart {
    enum class Kind { Event, Conduit, Link, Node, Region };

    Kind kind = Kind::Link;
    std::string id;
    twinpath::Region region;  ///< Of Kind::Region, whose id is just a name.

    bool operator==(const FailedPart&) const = default;
};

/// "event", "conduit", "link", "node" or "region".
std::string_view kindName(FailedPart::Kind kind);

bool exists(const Problem& problem, const FailedPart& part);

/// Parts that are down at the same time.
struct Failure {
    std::vector<FiberIndex> fibers;  ///< Ascending.
    /// Ascending: the events named, and those that equal a failed conduit, link or node.
    std::vector<EventIndex> events;
};

/// Throws InputError for a part that does not exist.
Failure failureOf(const Problem& problem, const std::vector<FailedPart>& parts);

/// Such as "Link a and node 4".
std::string describeParts(const std::vector<FailedPart>& parts);
/// Such as "Link L9 Madrid–Sevilla failed." The parts must exist.
std::string describeFailure(const Problem& problem, std::vector<FailedPart> parts);

}  // namespace twinpath
