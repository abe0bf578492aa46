#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/design/verifier.h"
#include "core/model/geography.h"

namespace twinpath {

enum class CircuitStatus {
    Protected,        ///< It survives every event that cuts its active path.
    PartlyProtected,  ///< It survives some; the rest separate its ends or were not asked for.
    Unprotected,      ///< It survives none, and none that could be survived was asked for.
    Exposed,          ///< An event that it should survive takes it down.
    Blocked,          ///< It has no route.
};

/// "protected", "partly protected", "unprotected", "exposed" or "blocked".
std::string_view statusName(CircuitStatus status);

/// One path of a circuit. All of it is empty or zero where there is no such path.
struct PathFacts {
    std::vector<NodeIndex> nodes;
    std::vector<LinkIndex> links;
    std::optional<double> km;       ///< Absent unless every link has a length.
    double failureProbability = 0;  ///< The paper's π: the sum over the events that cut it.

    [[nodiscard]] int hops() const { return countOf(links); }
    [[nodiscard]] std::optional<double> latencyMs() const {
        return km ? std::optional(*km * latencyMsPerKm) : std::nullopt;
    }
};

struct CircuitRow {
    CircuitIndex circuit = 0;
    DemandIndex demand = 0;
    CircuitStatus status = CircuitStatus::Blocked;
    PathFacts active;
    PathFacts backup;
    // The events that cut the active path and that the design does not promise to survive.
    std::vector<EventIndex> exposedTo;    ///< It should survive them.
    std::vector<EventIndex> separatedBy;  ///< No design could.
    std::vector<EventIndex> notAskedFor;  ///< Outside its demand's `protect`.
    /// It survives every event but those that strike its own end nodes, which is all that can be
    /// asked.
    bool safeBetweenEnds = false;
    bool asksProtection = false;
    /// It has no route, or does not survive an event that it asked to, even if no design could. The
    /// failure of its own end nodes does not count.
    bool fallsShort = true;

    /// It is blocked or exposed, so its design is incomplete.
    [[nodiscard]] bool unmet() const { return status >= CircuitStatus::Exposed; }
};

/// How far the circuits have the protection that they asked for.
struct ProtectionCount {
    int asking = 0;
    int met = 0;  ///< Of those.
    int notAsking = 0;
    /// Those that are met survive every event, and not only some that they list.
    bool fully = true;

    /// Every circuit asks for protection, and those that have it survive every event.
    [[nodiscard]] bool fullyForAll() const { return fully && notAsking == 0; }
};

ProtectionCount countProtection(const std::vector<CircuitRow>& rows);

/// A row for every circuit, blocked ones too, by CircuitIndex.
std::vector<CircuitRow> circuitTable(const Problem& problem, const Verdict& verdict);

/// The nodes' labels, as in "Paris > Lyon > Milan".
std::string nodeListText(const Problem& problem, const PathFacts& path,
                         std::string_view separator = " > ");
/// The links' ids, as in "a > f".
std::string linkListText(const Problem& problem, const PathFacts& path,
                         std::string_view separator = " > ");

/// The circuits' labels, joined by commas.
std::string circuitListText(const Problem& problem, const std::vector<CircuitIndex>& circuits);

/// The events' ids, joined by commas. Those past `limit` are only counted.
std::string eventListText(const Problem& problem, const std::vector<EventIndex>& events,
                          int limit = 8);

/// Files name a link by its id. For people, its ends follow.
enum class LinkNames { Ids, WithEnds };
/// The events' ids, or the labels that planners know them by.
std::vector<std::string> eventNames(const Problem& problem, std::span<const EventIndex> events,
                                    LinkNames names);
/// As eventListText(), or with the labels that planners know events by.
std::string wordEvents(const Problem& problem, const std::vector<EventIndex>& events,
                       LinkNames names, int limit = 8);

}  // namespace twinpath
