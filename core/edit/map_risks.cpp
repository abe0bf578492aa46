#include "core/edit/map_risks.h"

#include <algorithm>
#include <set>

#include "core/edit/consistency.h"
#include "core/edit/free_ids.h"
#include "core/geo/regions.h"
#include "core/io/text/strings.h"
#include "core/model/geography.h"
#include "core/model/input_error.h"
#include "core/model/sorted_set.h"

namespace twinpath {
namespace {

std::vector<std::string> idsOfLinks(const Project& project, const std::vector<LinkIndex>& links) {
    std::vector<std::string> ids;
    ids.reserve(links.size());
    for (const LinkIndex link : links) ids.push_back(project.links[link].id);
    return ids;
}

/// The links of `after` that `before` has nowhere, or elsewhere, with all the nodes.
Project movedPart(const Project& before, const Project& after) {
    const IdIndex oldNodes(before.nodes);
    const IdIndex newNodes(after.nodes);
    const IdIndex oldLinks(before.links);
    const auto samePlace = [&](const std::string& was, const std::string& is) {
        const Node& a = before.nodes[oldNodes.at(was)];
        const Node& b = after.nodes[newNodes.at(is)];
        return a.geo == b.geo && a.canvas == b.canvas;
    };
    Project moved{.nodes = after.nodes};
    for (const Link& link : after.links) {
        // Validation will refuse it, with a better message.
        if (!newNodes.contains(link.from) || !newNodes.contains(link.to)) continue;
        const std::optional<int> position = oldLinks.find(link.id);
        const Link* old = position ? &before.links[*position] : nullptr;
        if (!old || old->waypoints != link.waypoints || !samePlace(old->from, link.from) ||
            !samePlace(old->to, link.to))
            moved.links.push_back(link);
    }
    return moved;
}

}  // namespace

int dropKnownDucts(const Project& project, std::vector<geo::Duct>& ducts) {
    const IdIndex ids(project.links);
    std::set<std::vector<LinkIndex>> known;
    for (const Conduit& conduit : project.faults.conduits) {
        std::vector<LinkIndex> links;
        for (const std::string& id : conduit.links) links.push_back(ids.at(id));
        sortUnique(links);
        known.insert(std::move(links));
    }
    return static_cast<int>(
        std::erase_if(ducts, [&](const geo::Duct& duct) { return known.contains(duct.links); }));
}

void addDucts(Project& project, const std::vector<geo::Duct>& ducts,
              const std::string& conduitClass) {
    Faults& faults = project.faults;
    if (!conduitClass.empty() && !IdIndex(faults.conduitClasses).contains(conduitClass))
        throw InputError("", "there is no conduit class " + quote(conduitClass));
    FreeIds ids(faults.conduits);
    for (const geo::Duct& duct : ducts) {
        faults.conduits.push_back(
            {.id = ids.like(duct.name),
             .links = idsOfLinks(project, duct.links),
             .alpha = faults.alpha ? std::nullopt : std::optional(defaultAlpha),
             .conduitClass = conduitClass,
             .lengthKm = duct.km,
             .stretches = duct.stretches});
    }
    applyRates(project);
}

std::string soleConduitClass(const Project& project) {
    const std::vector<ConduitClass>& classes = project.faults.conduitClasses;
    return classes.size() == 1 ? classes.front().id : "";
}

std::vector<std::string> addRegionEvents(Project& project, const std::vector<NamedRegion>& regions,
                                         double probability) {
    const geo::RegionFinder finder(project);
    FreeIds ids(project.faults.events);
    std::vector<std::string> idle;
    for (const auto& [name, region] : regions) {
        const std::vector<LinkIndex> links = finder.linksIn(region);
        if (links.empty()) {
            idle.push_back(name);
            continue;
        }
        project.faults.events.push_back({.id = ids.like(name),
                                         .probability = probability,
                                         .links = idsOfLinks(project, links),
                                         .region = region});
    }
    return idle;
}

void replaceDiskEvents(Project& project, const std::vector<geo::DiskCut>& cuts, double radius,
                       double probability) {
    Faults& faults = project.faults;
    std::erase_if(faults.events, [](const ExplicitEvent& event) {
        return event.region && event.region->generated;
    });
    if (cuts.empty()) return;
    const geo::Courses courses(project);
    FreeIds ids(faults.events);
    for (const geo::DiskCut& cut : cuts) {
        faults.events.push_back(
            {.id = ids.like("Disk " + project.nodes[courses.nodeNearest(cut.center)].label()),
             .probability = probability,
             .links = idsOfLinks(project, cut.links),
             .region = Region{.geographic = courses.surface.globe,
                              .center = courses.surface.pointAt(cut.center),
                              .radius = radius,
                              .generated = true}});
    }
    const auto hasOwnBeta = [](const Link& link) { return link.beta.has_value(); };
    if (!faults.beta && !std::ranges::all_of(project.links, hasOwnBeta)) faults.beta = defaultBeta;
}

void followRegions(const Project& before, Project& after) {
    std::vector<ExplicitEvent>& events = after.faults.events;
    if (std::ranges::none_of(events, [](const ExplicitEvent& event) { return bool(event.region); }))
        return;
    const Project moved = movedPart(before, after);
    if (moved.links.empty()) return;
    const IdIndex movedIds(moved.links);
    const geo::RegionFinder finder(moved);
    for (ExplicitEvent& event : events) {
        if (!event.region || !finder.suits(*event.region)) continue;
        const std::vector<std::string> inside = idsOfLinks(moved, finder.linksIn(*event.region));
        std::erase_if(event.links, [&](const std::string& id) {
            return movedIds.contains(id) && std::ranges::count(inside, id) == 0;
        });
        for (const std::string& id : inside) {
            if (std::ranges::count(event.links, id) == 0) event.links.push_back(id);
        }
    }
}

}  // namespace twinpath
