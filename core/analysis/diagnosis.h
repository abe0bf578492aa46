#pragma once

#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "core/model/problem.h"

namespace twinpath {

/// Something a planner should know before solving, with the parts of the network it is about.
struct Finding {
    enum class Kind {
        NoDemands,
        NoFaultEvents,
        LinksWithoutRisk,
        Disconnected,
        Unsurvivable,
        NoDisjointPair,
        PairUndecided,
        NodeCapacity,
        UnknownKey,
        LimitsUnmet,
        EndNodesExempt,
        NoMode,
        BeyondReach,
        RegionOutdated,
        RepeatedName,
        TotalCapacity,
    };
    /// Error: proves that no complete design exists.
    enum class Severity { Note, Warning, Error };

    Kind kind = Kind::NoDemands;
    Severity severity = Severity::Note;
    std::string message;  ///< Plain text.
    std::vector<NodeIndex> nodes;
    std::vector<LinkIndex> links;
    std::vector<EventIndex> events;
    std::vector<DemandIndex> demands;
};

/// The check before solving, most severe first. When stopped, it returns what it has found.
std::vector<Finding> diagnose(const Problem& problem, const std::stop_token& stop = {});

/// The part of diagnose() that is about demands with limits, which names those that cannot keep
/// them. It ends early once `giveUp` says so.
std::vector<Finding> diagnoseLimits(const Problem& problem, const std::function<bool()>& giveUp);

/// The part of diagnose() that is about nodes which bear the same name.
std::optional<Finding> diagnoseNames(const Problem& problem);

/// The part of diagnose() that needs no search for paths, and so is quick on any network.
std::vector<Finding> diagnoseQuickly(const Problem& problem);

}  // namespace twinpath
