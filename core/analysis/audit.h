#pragma once

#include <string>
#include <vector>

#include "core/analysis/assessment.h"

namespace twinpath {

/// Something wrong with a design's routes, with the parts of the network that it is about.
struct AuditFinding {
    /// Worst first. The last two break no rule.
    enum class Kind {
        SharedRisk,
        Unprotected,
        BrokenLimit,
        Overload,
        Optical,
        NoSuchRoute,
        NoRoute,
        NoDemand,
        GuessedLinks,
        CutOff  ///< By a duct or a region from the map, on any route.
    };

    Kind kind = Kind::SharedRisk;
    std::string subject;  ///< A circuit, a link, an event, or what a row calls its demand.
    std::string text;     ///< A plain sentence.
    double weight = 0;    ///< Orders the findings of one kind.
    std::optional<CircuitIndex> circuit;
    std::vector<EventIndex> events;
    std::vector<int> conduits;
    std::vector<LinkIndex> links;
    std::vector<NodeIndex> nodes;
    std::string limit;  ///< The key of one that is broken.
    std::string place;  ///< In the file of routes.

    [[nodiscard]] bool breaksRule() const { return kind < Kind::GuessedLinks; }
};

/// Such as "shared risk".
std::string_view findingName(AuditFinding::Kind kind);

/// Worst first. It takes any design: one that is out of date is held against today's project.
std::vector<AuditFinding> auditFindings(const Assessment& assessment);

/// A sentence or two that count the findings.
std::string describeAudit(const Assessment& assessment, const std::vector<AuditFinding>& findings);

}  // namespace twinpath
