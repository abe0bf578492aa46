#include "core/model/fault_events.h"

#include <fmt/format.h>

#include <map>

#include "core/model/id_index.h"
#include "core/model/sorted_set.h"

namespace twinpath {
namespace {

void addBothFibers(std::vector<FiberIndex>& fibers, LinkIndex link) {
    fibers.push_back(forwardFiber(link));
    fibers.push_back(reverseFiber(link));
}

std::vector<FaultEvent> eventsFromAlphaAndBeta(const Project& project, const IdIndex& links) {
    std::vector<FaultEvent> events;
    std::map<std::vector<FiberIndex>, EventIndex> byFibers;
    const auto eventFor = [&](const std::vector<std::string>& linkIds) -> FaultEvent& {
        std::vector<FiberIndex> fibers;
        for (const std::string& id : linkIds) addBothFibers(fibers, links.at(id));
        sortUnique(fibers);
        const auto [entry, isNew] = byFibers.emplace(fibers, countOf(events));
        if (isNew) {
            events.push_back({.id = derivedEventId(linkIds), .fibers = fibers, .derived = true});
        }
        return events[entry->second];
    };

    const Faults& faults = project.faults;
    for (const Link& link : project.links) {
        const std::optional<double> beta = link.beta ? link.beta : faults.beta;
        if (beta) eventFor({link.id}).probability += 2 * *beta;
    }
    for (int position = 0; position < countOf(faults.conduits); ++position) {
        const Conduit& conduit = faults.conduits[position];
        if (conduit.links.empty()) continue;
        FaultEvent& event = eventFor(conduit.links);
        event.probability += conduit.alpha.value_or(faults.alpha.value_or(0));
        event.conduits.push_back(position);
    }
    return events;
}

}  // namespace

bool FaultEvent::cuts(FiberIndex fiber) const {
    return containsSorted(fibers, fiber);
}

std::vector<LinkIndex> FaultEvent::links() const {
    std::vector<LinkIndex> result;
    for (const FiberIndex fiber : fibers) {
        if (result.empty() || result.back() != linkOf(fiber)) result.push_back(linkOf(fiber));
    }
    return result;
}

std::string derivedEventId(std::vector<std::string> linkIds) {
    sortUnique(linkIds);
    return fmt::format("cut:{}", fmt::join(linkIds, "+"));
}

std::vector<FaultEvent> deriveFaultEvents(const Project& project) {
    const IdIndex links(project.links);
    std::vector<FaultEvent> events = eventsFromAlphaAndBeta(project, links);
    if (project.faults.events.empty()) return events;

    const IdIndex nodes(project.nodes);
    std::unordered_map<std::string, std::vector<LinkIndex>> linksAt;
    for (LinkIndex link = 0; link < countOf(project.links); ++link) {
        linksAt[project.links[link].from].push_back(link);
        linksAt[project.links[link].to].push_back(link);
    }
    for (const ExplicitEvent& stated : project.faults.events) {
        std::vector<FiberIndex> fibers;
        for (const std::string& id : stated.links) addBothFibers(fibers, links.at(id));
        for (const std::string& node : stated.nodes) {
            for (const LinkIndex link : linksAt[node]) addBothFibers(fibers, link);
        }
        for (const FiberRef& fiber : stated.fibers) {
            const LinkIndex link = links.at(fiber.link);
            const bool forward = project.links[link].from == fiber.from;
            if (forward || project.bidirectional) fibers.push_back(forwardFiber(link));
            if (!forward || project.bidirectional) fibers.push_back(reverseFiber(link));
        }
        sortUnique(fibers);
        events.push_back({.id = stated.id, .probability = stated.probability, .fibers = fibers});
        events.back().regional = stated.region.has_value();
        if (stated.failsOneNode()) events.back().node = nodes.at(stated.nodes.front());
    }
    return events;
}

}  // namespace twinpath
