#include "core/model/problem.h"

#include <algorithm>
#include "core/model/demand_limits.h"
#include "core/model/field_table.h"
#include "core/model/geography.h"
#include "core/model/separation.h"
#include "core/model/sorted_set.h"
#include "core/model/validation.h"

namespace twinpath {

Graph graphOf(const Project& project) {
    const IdIndex nodes(project.nodes);
    std::vector<std::pair<NodeIndex, NodeIndex>> ends;
    ends.reserve(project.links.size());
    for (const Link& link : project.links)
        ends.emplace_back(nodes.at(link.from), nodes.at(link.to));
    return {countOf(project.nodes), ends};
}

Problem::Problem(Project project) : project_(std::move(project)) {
    project_.designs.clear();
    validate(project_);
    events_ = deriveFaultEvents(project_);
    nodeIds_ = IdIndex(project_.nodes);
    linkIds_ = IdIndex(project_.links);
    eventIds_ = IdIndex(events_);
    demandIds_ = IdIndex(project_.demands);
    graph_ = graphOf(project_);
    std::unordered_map<std::string_view, int> bearers;
    for (const Node& each : project_.nodes) ++bearers[each.name];
    for (const Node& each : project_.nodes)
        namesAreDistinct_.push_back(bearers[each.name] == 1 && !nodeIds_.contains(each.name));
    formatVersion_ = formatVersionOf(project_);
    buildFibers();
    buildMeasures();
    if (project_.optical) buildOptics();
    buildCommodities();
}

void Problem::buildFibers() {
    for (const Link& link : project_.links) {
        const NodeIndex from = nodeIds_.at(link.from);
        const NodeIndex to = nodeIds_.at(link.to);
        const std::optional<double> km = linkLengthKm(link, node(from), node(to));
        const std::optional<int> back = link.capacityReverse ? link.capacityReverse : link.capacity;
        fibers_.push_back({from, to, link.capacity, link.cost, km, {}});
        fibers_.push_back({to, from, back, link.cost, km, {}});
    }
    outgoing_.resize(nodeCount());
    for (FiberIndex fiber = 0; fiber < fiberCount(); ++fiber) {
        outgoing_[fibers_[fiber].tail].push_back(fiber);
    }
    for (EventIndex event = 0; event < eventCount(); ++event) {
        for (const FiberIndex fiber : events_[event].fibers) fibers_[fiber].events.push_back(event);
    }
}

void Problem::buildMeasures() {
    hops_ =
        std::make_shared<const Measure>(Measure{"hop", std::vector<double>(fiberCount(), 1), true});
    Measure lengths{"km"};
    for (const Fiber& each : fibers_) {
        if (!each.lengthKm) return;
        lengths.byFiber.push_back(*each.lengthKm);
    }
    lengths_ = std::make_shared<const Measure>(std::move(lengths));
}

void Problem::buildOptics() {
    const int slots = project_.optical->slotCount;
    for (Fiber& each : fibers_) each.capacity = std::min(each.capacity.value_or(slots), slots);
    std::vector<std::optional<double>> linkKm;
    for (LinkIndex link = 0; link < linkCount(); ++link)
        linkKm.push_back(fiber(forwardFiber(link)).lengthKm);
    optics_.emplace(project_, linkKm);
}

void Problem::buildCommodities() {
    LimitsOfDemands limits(*this);
    for (const Demand& demand : project_.demands) {
        Commodity commodity{nodeIds_.at(demand.from), nodeIds_.at(demand.to), circuitCount()};
        limits.apply(demand, commodity);
        if (demand.protection == Protection::Listed) {
            for (const std::string& id : demand.protectedEvents) {
                commodity.listed.push_back(eventIds_.at(id));
            }
            sortUnique(commodity.listed);
        }
        demandOfCircuit_.insert(demandOfCircuit_.end(), demand.count, demandCount());
        commodities_.push_back(std::move(commodity));
    }
    if (commodities_.empty()) return;

    SeparationFinder finder(*this);
    for (const DemandIndex demand : finder.disconnected()) commodities_[demand].connected = false;
    for (EventIndex event = 0; event < eventCount(); ++event) {
        for (const DemandIndex demand : finder.separatedBy(events_[event].fibers)) {
            commodities_[demand].exempt.push_back(event);
        }
    }
}

std::string Problem::linkTag(LinkIndex index) const {
    constexpr std::size_t longestId = 24;
    constexpr std::size_t keptBytes = 8;
    std::string id = link(index).id;
    if (id.size() > longestId) {
        std::size_t end = keptBytes;
        while ((id[end] & 0xc0) == 0x80) ++end;  // Not within a letter.
        id = id.substr(0, end) + "…";
    }
    return id;
}

std::string Problem::linkLabel(LinkIndex index) const {
    const Fiber& ends = fiber(forwardFiber(index));
    return linkTag(index) + " " + node(ends.tail).label() + "–" + node(ends.head).label();
}

std::string Problem::labelOfLink(const std::string& id) const {
    const std::optional<LinkIndex> index = linkIds().find(id);
    return index ? linkLabel(*index) : id;
}

std::string Problem::fiberTitle(FiberIndex index) const {
    if (bidirectional()) return linkLabel(linkOf(index));
    return linkTag(linkOf(index)) + " " + node(fiber(index).tail).label() + "→" +
           node(fiber(index).head).label();
}

int Problem::circuitNumber(CircuitIndex circuit) const {
    return circuit - commodity(demandOf(circuit)).firstCircuit + 1;
}

std::string Problem::circuitLabel(CircuitIndex circuit) const {
    const Demand& owner = demand(demandOf(circuit));
    return owner.count == 1 ? owner.id : owner.id + " #" + std::to_string(circuitNumber(circuit));
}

bool Problem::covers(DemandIndex demand, EventIndex event) const {
    const Protection protection = project_.demands[demand].protection;
    if (protection == Protection::Listed) return containsSorted(commodity(demand).listed, event);
    return protection == Protection::All;
}

bool Problem::mustSurvive(DemandIndex demand, EventIndex event) const {
    return covers(demand, event) && !containsSorted(commodity(demand).exempt, event);
}

bool Problem::strikesAnEnd(DemandIndex demand, EventIndex event) const {
    const auto isolates = [&](NodeIndex end) {
        return std::ranges::all_of(fibersFrom(end),
                                   [&](FiberIndex out) { return events_[event].cuts(out); });
    };
    return failsAnEnd(demand, event) ||
           (events_[event].regional &&
            (isolates(commodity(demand).source) || isolates(commodity(demand).target)));
}

std::vector<EventIndex> Problem::eventsCutting(const Path& path) const {
    std::vector<EventIndex> cutting;
    cutting.reserve(path.size());
    for (const FiberIndex step : path) {
        cutting.insert(cutting.end(), fiber(step).events.begin(), fiber(step).events.end());
    }
    sortUnique(cutting);
    return cutting;
}

std::vector<EventIndex> Problem::threatsTo(DemandIndex demand, const Path& active) const {
    std::vector<EventIndex> threats = eventsCutting(active);
    std::erase_if(threats, [&](EventIndex event) { return !mustSurvive(demand, event); });
    return threats;
}

}  // namespace twinpath
