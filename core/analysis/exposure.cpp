#include "core/analysis/exposure.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/io/text/strings.h"
#include "core/model/sorted_set.h"

namespace twinpath {

std::vector<EventExposure> exposureByEvent(const Problem& problem,
                                           const std::vector<UnmetCircuit>& unmet) {
    std::vector<EventExposure> all;
    all.reserve(problem.eventCount());
    for (EventIndex event = 0; event < problem.eventCount(); ++event) all.push_back({event});
    for (CircuitIndex circuit = 0; circuit < problem.circuitCount(); ++circuit) {
        const DemandIndex demand = problem.demandOf(circuit);
        for (const EventIndex event : problem.commodity(demand).exempt) {
            if (problem.covers(demand, event) && !problem.failsAnEnd(demand, event))
                all[event].separated.push_back(circuit);
        }
    }
    for (const UnmetCircuit& circuit : unmet) {
        for (const EventIndex event : circuit.exposedTo)
            all[event].exposed.push_back(circuit.circuit);
    }
    std::erase_if(all, [](const EventExposure& each) {
        return each.separated.empty() && each.exposed.empty();
    });
    std::ranges::stable_sort(all, std::greater(), [](const EventExposure& each) {
        return std::pair(each.exposed.size(), each.separated.size());
    });
    return all;
}

std::vector<EventExposure> cutOffByMapRisks(const Problem& problem) {
    const Faults& faults = problem.project().faults;
    std::vector<EventIndex> mapped;
    for (EventIndex event = 0; event < problem.eventCount(); ++event) {
        if (problem.event(event).regional) mapped.push_back(event);
        for (const int conduit : problem.event(event).conduits) {
            if (!faults.conduits[conduit].stretches.empty()) mapped.push_back(event);
        }
    }
    if (mapped.empty()) return {};
    sortUnique(mapped);
    std::vector<EventExposure> found = exposureByEvent(problem, {});
    std::erase_if(found,
                  [&](const EventExposure& each) { return !containsSorted(mapped, each.event); });
    return found;
}

std::string describeDanger(const Problem& problem, const Verdict& verdict) {
    std::vector<CircuitIndex> cutOff;
    for (const EventExposure& each : cutOffByMapRisks(problem))
        cutOff.insert(cutOff.end(), each.separated.begin(), each.separated.end());
    sortUnique(cutOff);
    const auto exposed = std::ranges::count_if(
        verdict.unmet, [](const UnmetCircuit& unmet) { return !unmet.exposedTo.empty(); });
    std::vector<std::string> parts;
    if (exposed > 0) parts.push_back("cuts both paths of " + counted(exposed, "circuit"));
    if (!cutOff.empty())
        parts.push_back("separates the ends of " + counted(countOf(cutOff), "circuit"));
    return parts.empty() ? "" : "a single event now " + listed(parts);
}

bool tooManyToList(std::size_t circuits) {
    return circuits > 8;
}

std::string describeExposure(const Problem& problem, const EventExposure& exposure) {
    const std::string label = eventLabel(problem, exposure.event);
    const std::string separates =
        "separates the ends of " + counted(countOf(exposure.separated), "circuit");
    if (exposure.exposed.empty()) return label + " " + separates;
    return fmt::format("{} leaves {} with no path{}", label,
                       counted(countOf(exposure.exposed), "circuit"),
                       exposure.separated.empty() ? "" : ", and " + separates);
}

}  // namespace twinpath
