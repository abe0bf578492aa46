#include "core/edit/rename.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "core/model/fault_events.h"
#include "core/model/id_index.h"
#include "core/model/input_error.h"

namespace twinpath {
namespace {

struct Renaming {
    std::string from;
    std::string to;

    void operator()(std::string& id) const {
        if (id == from) id = to;
    }
    void operator()(std::vector<std::string>& ids) const {
        for (std::string& id : ids) (*this)(id);
    }
};

template <typename Item>
Renaming changeId(std::vector<Item>& items, int position, const std::string& id,
                  std::string_view kind) {
    if (id.empty()) throw InputError("", fmt::format("The id of a {} cannot be empty", kind));
    if (IdIndex(items).find(id).value_or(position) != position) {
        throw InputError("", fmt::format("There is already a {} \"{}\"", kind, id));
    }
    return {std::exchange(items[position].id, id), id};
}

template <typename Visit>
void forEachRemark(Project& project, Visit visit) {
    for (Design& design : project.designs) {
        if (design.audit) std::ranges::for_each(design.audit->remarks, visit);
    }
}

template <typename Change>
void changeEventMentions(Project& project, Change change) {
    for (Demand& demand : project.demands) {
        for (std::string& id : demand.protectedEvents) change(id);
    }
    for (Design& design : project.designs) {
        for (Shortfall& shortfall : design.shortfalls) {
            for (std::string& id : shortfall.events) change(id);
        }
    }
}

}  // namespace

void renameNode(Project& project, NodeIndex node, const std::string& id) {
    const Renaming rename = changeId(project.nodes, node, id, "node");
    for (Link& link : project.links) {
        rename(link.from);
        rename(link.to);
    }
    for (Demand& demand : project.demands) {
        rename(demand.from);
        rename(demand.to);
        rename(demand.avoidNodes);
    }
    if (project.optical && project.optical->regeneratorSites)
        rename(*project.optical->regeneratorSites);
    forEachRemark(project, [&](RouteRemark& remark) { rename(remark.nodes); });
    for (ExplicitEvent& event : project.faults.events) {
        rename(event.nodes);
        for (FiberRef& fiber : event.fibers) rename(fiber.from);
    }
}

void renameLink(Project& project, LinkIndex link, const std::string& id) {
    const std::vector<FaultEvent> before = deriveFaultEvents(project);
    const Renaming rename = changeId(project.links, link, id, "link");
    for (Conduit& conduit : project.faults.conduits) rename(conduit.links);
    for (Demand& demand : project.demands) rename(demand.avoidLinks);
    forEachRemark(project, [&](RouteRemark& remark) { rename(remark.links); });
    for (ExplicitEvent& event : project.faults.events) {
        rename(event.links);
        for (FiberRef& fiber : event.fibers) rename(fiber.link);
    }
    for (Design& design : project.designs) {
        for (DesignRoute& route : design.routes) {
            rename(route.active);
            rename(route.backup);
        }
        for (Bottleneck& bottleneck : design.bottlenecks) rename(bottleneck.link);
    }

    // The order of events does not depend on ids, so they pair up by position.
    const std::vector<FaultEvent> after = deriveFaultEvents(project);
    std::unordered_map<std::string, std::string> newIds;
    for (int event = 0; event < countOf(before); ++event)
        newIds[before[event].id] = after[event].id;
    changeEventMentions(project, [&](std::string& event) {
        if (const auto found = newIds.find(event); found != newIds.end()) event = found->second;
    });
}

void renameDemand(Project& project, DemandIndex demand, const std::string& id) {
    const Renaming rename = changeId(project.demands, demand, id, "demand");
    forEachRemark(project, [&](RouteRemark& remark) { rename(remark.demand); });
    for (Design& design : project.designs) {
        for (DesignRoute& route : design.routes) rename(route.demand);
        for (Shortfall& shortfall : design.shortfalls) rename(shortfall.demand);
    }
}

void renameConduit(Project& project, int conduit, const std::string& id) {
    changeId(project.faults.conduits, conduit, id, "conduit");
}

void renameEvent(Project& project, int event, const std::string& id) {
    changeEventMentions(project, changeId(project.faults.events, event, id, "fault event"));
}

void renameConduitClass(Project& project, int conduitClass, const std::string& id) {
    const Renaming rename =
        changeId(project.faults.conduitClasses, conduitClass, id, "conduit class");
    for (Conduit& conduit : project.faults.conduits) rename(conduit.conduitClass);
}

void renameMode(Project& project, int mode, const std::string& id) {
    const Renaming rename = changeId(project.optical->modes, mode, id, "mode");
    for (Design& design : project.designs) {
        for (DesignRoute& route : design.routes) {
            for (DesignSegment& segment : route.activeSegments) rename(segment.mode);
            for (DesignSegment& segment : route.backupSegments) rename(segment.mode);
        }
    }
}

void renameFiberType(Project& project, int fiberType, const std::string& id) {
    const Renaming rename = changeId(project.faults.fiberTypes, fiberType, id, "fiber type");
    for (Link& link : project.links) rename(link.fiberType);
}

}  // namespace twinpath
