#include "core/analysis/diagnosis.h"

#include <fmt/format.h>

#include <map>
#include <set>

#include "core/analysis/capacity_checks.h"
#include "core/analysis/exposure.h"
#include "core/analysis/reach.h"
#include "core/analysis/wording.h"
#include "core/faults/least_exposure.h"
#include "core/geo/regions.h"
#include "core/io/unknown_keys.h"
#include "core/model/field_table.h"
#include "core/model/sorted_set.h"

namespace twinpath {
namespace {

using Kind = Finding::Kind;
using Severity = Finding::Severity;

void checkRisks(const Problem& problem, std::vector<Finding>& findings) {
    if (problem.linkCount() == 0) return;
    if (problem.eventCount() == 0) {
        findings.push_back({Kind::NoFaultEvents, Severity::Warning,
                            "The network has no fault events, so no circuit will get a backup. "
                            "Set the fiber failure probability (β), or put links in conduits."});
        return;
    }
    Finding finding{Kind::LinksWithoutRisk, Severity::Note};
    std::vector<std::string> labels;
    for (LinkIndex link = 0; link < problem.linkCount(); ++link) {
        if (problem.fiber(forwardFiber(link)).events.empty() &&
            problem.fiber(reverseFiber(link)).events.empty()) {
            finding.links.push_back(link);
            labels.push_back(problem.linkLabel(link));
        }
    }
    if (labels.empty()) return;
    finding.message = fmt::format(
        "No fault event cuts {} {}, so a circuit's two paths may share {}.",
        labels.size() == 1 ? "link" : "links", listed(labels), labels.size() == 1 ? "it" : "them");
    findings.push_back(std::move(finding));
}

void checkConnections(const Problem& problem, std::vector<Finding>& findings) {
    Finding finding{Kind::Disconnected, Severity::Error};
    std::vector<std::string> ids;
    for (DemandIndex demand = 0; demand < problem.demandCount(); ++demand) {
        const Commodity& ends = problem.commodity(demand);
        if (ends.connected) continue;
        finding.demands.push_back(demand);
        finding.nodes.insert(finding.nodes.end(), {ends.source, ends.target});
        ids.push_back(problem.demand(demand).id);
    }
    if (ids.empty()) return;
    sortUnique(finding.nodes);
    finding.message =
        ids.size() == 1
            ? fmt::format("Demand {} is blocked, because {}.", ids.front(),
                          explainDisconnection(problem, finding.demands.front()))
            : fmt::format("{} demands are blocked, because their ends are disconnected: {}.",
                          ids.size(), listed(ids));
    findings.push_back(std::move(finding));
}

void checkSeparations(const Problem& problem, std::vector<Finding>& findings) {
    std::vector<std::vector<DemandIndex>> separated(problem.eventCount());
    // With an event for each node, every circuit has two that nobody expects it to survive.
    const bool eachNode = std::ranges::count_if(problem.events(), [](const FaultEvent& event) {
                              return event.node.has_value();
                          }) >= std::max(problem.nodeCount(), 1);
    if (eachNode && problem.demandCount() > 0) {
        findings.push_back({Kind::EndNodesExempt, Severity::Note,
                            "No circuit can survive the failure of one of its own end nodes, so "
                            "that is exempt from protection."});
    }
    for (DemandIndex demand = 0; demand < problem.demandCount(); ++demand) {
        for (const EventIndex event : problem.commodity(demand).exempt) {
            if (eachNode && problem.failsAnEnd(demand, event)) continue;
            if (problem.covers(demand, event)) separated[event].push_back(demand);
        }
    }
    for (EventIndex event = 0; event < problem.eventCount(); ++event) {
        if (separated[event].empty()) continue;
        std::int64_t circuits = 0;
        for (const DemandIndex demand : separated[event]) circuits += problem.demand(demand).count;
        findings.push_back(
            {.kind = Kind::Unsurvivable,
             .severity = Severity::Warning,
             .message = fmt::format("No design can survive {} for {}: it separates the two ends, "
                                    "so it is exempt from protection there.",
                                    eventLabel(problem, event), counted(circuits, "circuit")),
             .links = problem.event(event).links(),
             .events = {event},
             .demands = std::move(separated[event])});
    }
}

/// Once for each rate and size.
void checkModes(const Problem& problem, std::vector<Finding>& findings) {
    std::map<std::pair<double, int>, std::vector<DemandIndex>> alike;
    for (DemandIndex demand = 0; demand < problem.demandCount(); ++demand)
        alike[{problem.optics()->gbpsOf(problem.demand(demand)), problem.demand(demand).size}]
            .push_back(demand);
    std::set<double> checkedRates;
    for (const auto& [kind, demands] : alike) {
        if (const std::string cause = explainUnsuitableModes(problem, demands.front());
            !cause.empty()) {
            findings.push_back({.kind = Kind::NoMode,
                                .severity = Severity::Error,
                                .message = fmt::format("{} cannot be lit: {}.",
                                                       counted(countOf(demands), "demand"), cause),
                                .demands = demands});
        } else if (const std::vector<LinkIndex> links = linksBeyondReach(problem, demands.front());
                   !links.empty() && checkedRates.insert(kind.first).second) {
            findings.push_back(
                {.kind = Kind::BeyondReach,
                 .severity = Severity::Note,
                 .message = asSentence(describeLinksBeyondReach(problem, demands.front(), links)),
                 .links = links});
        }
    }
}

/// One value for the project that serves all the demands that its limit is too low for.
void sumUpLimits(const Problem& problem, const std::map<DemandIndex, LimitRemedy>& remedies,
                 std::vector<Finding>& findings) {
    std::map<std::string, std::pair<RaisedLimit, std::vector<DemandIndex>>> byKey;
    for (const auto& [demand, remedy] : remedies) {
        for (const RaisedLimit& limit : remedy.anyOne) {
            if (findField<Demand>(limit.key)->get(problem.demand(demand)) != StoredValue())
                continue;
            auto& [highest, demands] = byKey[limit.key];
            if (limit.value > highest.value) highest = limit;
            demands.push_back(demand);
        }
    }
    for (const auto& [key, group] : byKey) {
        if (group.second.size() < 2) continue;
        findings.insert(
            findings.begin(),
            {.kind = Kind::LimitsUnmet,
             .severity = Severity::Error,
             .message = fmt::format(
                 "The project's {} is too low for {}. They would all have a pair with {}.", key,
                 counted(countOf(group.second), "demand"), describeLimit(group.first)),
             .demands = group.second});
    }
}

/// Puts a finding for each event that has to be conceded in place of many for demands.
void sumUpByEvent(const Problem& problem, DisjointPairFinder& finder,
                  const std::function<bool()>& giveUp, std::vector<Finding>& findings) {
    const auto byTopology = [&](const Finding& finding) {
        return finding.kind == Kind::NoDisjointPair &&
               !problem.commodity(finding.demands.front()).limited();
    };
    if (!tooManyToList(std::ranges::count_if(findings, byTopology))) return;
    std::map<EventIndex, Finding> byEvent;
    std::erase_if(findings, [&](const Finding& finding) {
        if (!byTopology(finding)) return false;
        const auto least = findLeastExposure(problem, finder, finding.demands.front(), giveUp);
        if (!least) return false;
        for (const EventIndex event : least->events)
            byEvent[event].demands.push_back(finding.demands.front());
        return true;
    });
    const std::ptrdiff_t first = countOf(findings);
    for (auto& [event, group] : byEvent) {
        findings.push_back({.kind = Kind::NoDisjointPair,
                            .severity = Severity::Error,
                            .message = fmt::format("No pair of paths survives every event for {}. "
                                                   "Their best backups stay exposed to {}.",
                                                   counted(countOf(group.demands), "demand"),
                                                   eventLabel(problem, event)),
                            .links = problem.event(event).links(),
                            .events = {event},
                            .demands = std::move(group.demands)});
    }
    std::stable_sort(
        findings.begin() + first, findings.end(),
        [](const Finding& a, const Finding& b) { return a.demands.size() > b.demands.size(); });
}

/// The window keeps these in step, but a file can be edited elsewhere.
void checkRegions(const Problem& problem, const std::stop_token& stop,
                  std::vector<Finding>& findings) {
    std::optional<geo::RegionFinder> finder;
    for (const ExplicitEvent& stated : problem.project().faults.events) {
        if (!stated.region || stop.stop_requested()) continue;
        if (!finder) finder.emplace(problem.project());
        const EventIndex event = problem.eventIds().at(stated.id);
        std::vector<LinkIndex> spared = finder->linksIn(*stated.region);
        std::erase_if(
            spared, [&](LinkIndex link) { return problem.event(event).cuts(forwardFiber(link)); });
        if (spared.empty()) continue;
        findings.push_back(
            {.kind = Kind::RegionOutdated,
             .severity = Severity::Warning,
             .message = fmt::format("The region of {} touches {} that the event does not cut.",
                                    stated.id, counted(countOf(spared), "link")),
             .links = spared,
             .events = {event}});
    }
}

void checkPairs(const Problem& problem, bool limitedOnly, const std::function<bool()>& giveUp,
                std::vector<Finding>& findings) {
    DisjointPairFinder finder(problem);
    LeastLimitFinder leastLimits(problem, giveUp);
    std::map<DemandIndex, LimitRemedy> remedies;
    for (DemandIndex demand = 0; demand < problem.demandCount(); ++demand) {
        const Commodity& ends = problem.commodity(demand);
        if (!ends.connected || (limitedOnly && !ends.limited())) continue;
        if (giveUp()) return;
        const PairVerdict verdict = finder.find(demand, giveUp);
        if (verdict.outcome == PairVerdict::Outcome::Found) continue;
        const bool proven = verdict.outcome == PairVerdict::Outcome::Impossible;
        const LimitRemedy remedy = ends.limited() ? leastLimits.remedyFor(demand) : LimitRemedy();
        if (proven && remedy.known()) remedies[demand] = remedy;
        Finding finding{
            .kind = proven ? Kind::NoDisjointPair : Kind::PairUndecided,
            .severity = proven ? Severity::Error : Severity::Warning,
            .message = fmt::format(
                "Demand {} {} {}: {}{}.", problem.demand(demand).id, proven ? "cannot" : "may not",
                remedy.known() ? "keep its limits" : "be fully protected",
                explainMissingPair(problem, demand, verdict), explainRemedy(remedy)),
            .nodes = {ends.source, ends.target},
            .events = verdict.obstacles,
            .demands = {demand}};
        for (const EventIndex event : verdict.obstacles) {
            for (const LinkIndex link : problem.event(event).links()) finding.links.push_back(link);
        }
        sortUnique(finding.links);
        findings.push_back(std::move(finding));
    }
    sumUpByEvent(problem, finder, giveUp, findings);
    sumUpLimits(problem, remedies, findings);
}

void sortBySeverity(std::vector<Finding>& findings) {
    std::ranges::stable_sort(
        findings, [](const Finding& a, const Finding& b) { return a.severity > b.severity; });
}

}  // namespace

std::vector<Finding> diagnoseQuickly(const Problem& problem) {
    std::vector<Finding> findings;
    if (problem.demandCount() == 0) {
        findings.push_back({Kind::NoDemands, Severity::Warning,
                            "There are no demands, so there is nothing to route."});
    }
    checkRisks(problem, findings);
    checkConnections(problem, findings);
    checkSeparations(problem, findings);
    checkNodeCapacities(problem, findings);
    if (problem.optics()) checkModes(problem, findings);
    sortBySeverity(findings);
    return findings;
}

std::vector<Finding> diagnose(const Problem& problem, const std::stop_token& stop) {
    std::vector<Finding> findings = diagnoseQuickly(problem);
    for (std::string& warning : describeUnknownKeys(problem.project()))
        findings.push_back({Kind::UnknownKey, Severity::Warning, std::move(warning)});
    if (const std::optional<Finding> names = diagnoseNames(problem)) findings.push_back(*names);
    if (std::ranges::count(findings, Kind::NodeCapacity, &Finding::kind) == 0)
        checkTotalCapacity(problem, stop, findings);
    checkRegions(problem, stop, findings);
    checkPairs(
        problem, false, [&] { return stop.stop_requested(); }, findings);
    sortBySeverity(findings);
    return findings;
}

std::optional<Finding> diagnoseNames(const Problem& problem) {
    std::map<std::string_view, std::vector<NodeIndex>> bearers;
    for (NodeIndex node = 0; node < problem.nodeCount(); ++node)
        bearers[problem.node(node).label()].push_back(node);
    Finding finding{Kind::RepeatedName, Severity::Warning};
    std::vector<std::string> names;
    for (const auto& [name, nodes] : bearers) {
        if (nodes.size() == 1) continue;
        names.push_back(quote(name));
        finding.nodes.insert(finding.nodes.end(), nodes.begin(), nodes.end());
    }
    if (names.empty()) return std::nullopt;
    finding.message = fmt::format(
        "{} nodes {} {}, so maps and reports cannot tell them apart.", finding.nodes.size(),
        names.size() == 1 ? "are called" : "share the names", someOf(names));
    return finding;
}

std::vector<Finding> diagnoseLimits(const Problem& problem, const std::function<bool()>& giveUp) {
    std::vector<Finding> findings;
    checkPairs(problem, true, giveUp, findings);
    return findings;
}

}  // namespace twinpath
