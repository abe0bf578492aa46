#include "core/analysis/circuit_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/design/event_labels.h"
#include "core/model/sorted_set.h"

namespace twinpath {
namespace {

PathFacts factsOf(const Problem& problem, const Path& path,
                  const std::vector<EventIndex>& cutting) {
    PathFacts facts{.nodes = nodesOf(problem, path)};
    facts.links.reserve(path.size());
    double km = 0;
    bool measured = !path.empty();
    for (const FiberIndex fiber : path) {
        facts.links.push_back(linkOf(fiber));
        measured = measured && problem.fiber(fiber).lengthKm;
        km += problem.fiber(fiber).lengthKm.value_or(0);
    }
    if (measured) facts.km = km;
    for (const EventIndex event : cutting) {
        facts.failureProbability += problem.event(event).probability;
    }
    return facts;
}

CircuitRow rowOf(const Problem& problem, CircuitIndex circuit, const Route& route) {
    CircuitRow row{.circuit = circuit, .demand = problem.demandOf(circuit)};
    const Demand& demand = problem.demand(row.demand);
    row.asksProtection =
        demand.protection == Protection::All ||
        (demand.protection == Protection::Listed && !demand.protectedEvents.empty());
    if (route.blocked()) return row;
    const std::vector<EventIndex> cutActive = problem.eventsCutting(route.active);
    const std::vector<EventIndex> cutBackup = problem.eventsCutting(route.backup);
    row.active = factsOf(problem, route.active, cutActive);
    row.backup = factsOf(problem, route.backup, cutBackup);

    bool survivesAny = false;
    for (const EventIndex event : cutActive) {
        if (!problem.covers(row.demand, event)) {
            row.notAskedFor.push_back(event);
        } else if (!problem.mustSurvive(row.demand, event)) {
            row.separatedBy.push_back(event);
        } else if (route.backup.empty() || containsSorted(cutBackup, event)) {
            row.exposedTo.push_back(event);
        } else {
            survivesAny = true;
        }
    }
    if (!row.exposedTo.empty()) {
        row.status = CircuitStatus::Exposed;
    } else if (row.separatedBy.empty() && row.notAskedFor.empty()) {
        // With no event on its path and no backup, nothing protects it.
        row.status = route.backup.empty() ? CircuitStatus::Unprotected : CircuitStatus::Protected;
    } else {
        row.status = survivesAny ? CircuitStatus::PartlyProtected : CircuitStatus::Unprotected;
    }
    const bool onlyAtEnds = std::ranges::all_of(
        row.separatedBy, [&](EventIndex event) { return problem.strikesAnEnd(row.demand, event); });
    row.safeBetweenEnds =
        row.status == CircuitStatus::Protected ||
        (row.status == CircuitStatus::PartlyProtected && row.notAskedFor.empty() && onlyAtEnds);
    row.fallsShort = demand.protection == Protection::All ? !row.safeBetweenEnds
                                                          : !row.exposedTo.empty() || !onlyAtEnds;
    return row;
}

template <typename Name>
std::string joined(const std::vector<int>& items, std::string_view separator, Name nameOf) {
    std::string text;
    for (int position = 0; position < countOf(items); ++position) {
        if (position > 0) text += separator;
        text += nameOf(items[position]);
    }
    return text;
}

}  // namespace

std::string_view statusName(CircuitStatus status) {
    constexpr std::array names{"protected", "partly protected", "unprotected", "exposed",
                               "blocked"};
    return names.at(static_cast<std::size_t>(status));
}

std::vector<CircuitRow> circuitTable(const Problem& problem, const Verdict& verdict) {
    std::vector<CircuitRow> rows;
    rows.reserve(verdict.routing.size());
    for (CircuitIndex circuit = 0; circuit < problem.circuitCount(); ++circuit) {
        rows.push_back(rowOf(problem, circuit, verdict.routing[circuit]));
    }
    return rows;
}

ProtectionCount countProtection(const std::vector<CircuitRow>& rows) {
    ProtectionCount count;
    for (const CircuitRow& row : rows) {
        ++(row.asksProtection ? count.asking : count.notAsking);
        if (!row.asksProtection || row.fallsShort) continue;
        ++count.met;
        count.fully = count.fully && row.safeBetweenEnds;
    }
    return count;
}

std::string nodeListText(const Problem& problem, const PathFacts& path,
                         std::string_view separator) {
    return joined(path.nodes, separator,
                  [&](NodeIndex node) { return problem.node(node).label(); });
}

std::string linkListText(const Problem& problem, const PathFacts& path,
                         std::string_view separator) {
    return joined(path.links, separator, [&](LinkIndex link) { return problem.link(link).id; });
}

std::string circuitListText(const Problem& problem, const std::vector<CircuitIndex>& circuits) {
    std::vector<std::string> labels;
    for (const CircuitIndex circuit : circuits) labels.push_back(problem.circuitLabel(circuit));
    return fmt::format("{}", fmt::join(labels, ", "));
}

std::string eventListText(const Problem& problem, const std::vector<EventIndex>& events,
                          int limit) {
    return wordEvents(problem, events, LinkNames::Ids, limit);
}

std::vector<std::string> eventNames(const Problem& problem, std::span<const EventIndex> events,
                                    LinkNames names) {
    std::vector<std::string> texts;
    texts.reserve(events.size());
    for (const EventIndex event : events)
        texts.push_back(names == LinkNames::Ids ? problem.event(event).id
                                                : eventLabel(problem, event));
    return texts;
}

std::string wordEvents(const Problem& problem, const std::vector<EventIndex>& events,
                       LinkNames names, int limit) {
    const int shown = std::min(limit, countOf(events));
    std::string text = fmt::format(
        "{}", fmt::join(eventNames(problem, std::span(events).first(shown), names), ", "));
    if (shown < countOf(events)) text += fmt::format(" and {} more", countOf(events) - shown);
    return text;
}

}  // namespace twinpath
