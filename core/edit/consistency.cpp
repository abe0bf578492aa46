#include "core/edit/consistency.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/design/freshness.h"
#include "core/design/verifier.h"
#include "core/edit/map_risks.h"
#include "core/io/text/strings.h"
#include "core/model/geography.h"

namespace twinpath {
namespace {

using Ids = std::vector<std::string>;

Ids sorted(Ids ids) {
    std::sort(ids.begin(), ids.end());
    return ids;
}

/// What becomes of the events of one problem in an edited copy of its project.
class Succession {
public:
    Succession(const Problem& before, const Project& after)
        : before_(before), events_(deriveFaultEvents(after)), ids_(events_) {
        for (const FaultEvent& event : events_) {
            for (const int conduit : event.conduits) {
                eventOfConduit_[after.faults.conduits[conduit].id] = event.id;
            }
        }
    }

    [[nodiscard]] const std::vector<FaultEvent>& events() const { return events_; }

    [[nodiscard]] Ids follow(const Ids& listed) const {
        Ids result;
        std::set<std::string> seen;
        const auto add = [&](const std::string& id) {
            if (ids_.contains(id) && seen.insert(id).second) result.push_back(id);
        };
        for (const std::string& id : listed) {
            add(id);
            const std::optional<EventIndex> old = before_.eventIds().find(id);
            if (!old) continue;
            for (const int conduit : before_.event(*old).conduits) {
                const auto now =
                    eventOfConduit_.find(before_.project().faults.conduits[conduit].id);
                if (now != eventOfConduit_.end()) add(now->second);
            }
        }
        return result;
    }

private:
    const Problem& before_;
    std::vector<FaultEvent> events_;
    IdIndex ids_;
    std::unordered_map<std::string, std::string> eventOfConduit_;
};

/// Calls `onLink` with each link's position and the β that its rate gives, and `onConduit`
/// likewise.
template <typename OnLink, typename OnConduit>
void forEachRatedRisk(const Project& project, OnLink onLink, OnConduit onConduit) {
    const Faults& faults = project.faults;
    if (faults.fiberTypes.empty() && faults.conduitClasses.empty()) return;
    const IdIndex nodes(project.nodes);
    const IdIndex links(project.links);
    const auto lengthOf = [&](const Link& link) {
        return linkLengthKm(link, project.nodes[nodes.at(link.from)],
                            project.nodes[nodes.at(link.to)]);
    };

    const IdIndex types(faults.fiberTypes);
    for (LinkIndex index = 0; index < countOf(project.links); ++index) {
        const Link& link = project.links[index];
        const std::optional<int> type = types.find(link.fiberType);
        const std::optional<double> km = type ? lengthOf(link) : std::nullopt;
        if (!km) continue;
        const double terminations = 2 * faults.terminationRate.value_or(0);
        onLink(index, faults.fiberTypes[*type].perKm * *km + terminations);
    }
    const IdIndex classes(faults.conduitClasses);
    for (int index = 0; index < countOf(faults.conduits); ++index) {
        const Conduit& conduit = faults.conduits[index];
        const std::optional<int> grade = classes.find(conduit.conduitClass);
        if (!grade) continue;
        std::optional<double> km;
        for (const std::string& id : conduit.links) {
            const std::optional<double> length = lengthOf(project.links[links.at(id)]);
            if (length && (!km || *length < *km)) km = length;
        }
        if (conduit.lengthKm) km = conduit.lengthKm;
        if (km) onConduit(index, faults.conduitClasses[*grade].perKm * *km);
    }
}

template <typename Item>
bool haveSameIds(const std::vector<Item>& a, const std::vector<Item>& b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                      [](const Item& x, const Item& y) { return x.id == y.id; });
}

bool isInvalid(const Problem& problem, const Design& design) {
    return !isOutOfDate(problem, design) && !isUsable(design, verify(problem, design));
}

}  // namespace

void applyRates(Project& project) {
    forEachRatedRisk(
        project,
        [&](LinkIndex link, double beta) { project.links[link].beta = std::min(1.0, beta); },
        [&](int conduit, double alpha) {
            project.faults.conduits[conduit].alpha = std::min(1.0, alpha);
        });
}

std::vector<CappedRisk> cappedRisks(const Project& project) {
    std::vector<CappedRisk> capped;
    const auto note = [&](CappedRisk risk, const char* kind, const std::string& id,
                          const char* symbol, double value) {
        if (value <= 1) return;
        risk.message = fmt::format(
            "The rate of {} {} gives {} = {:.6g}. A probability cannot exceed 1, so 1 is used: "
            "check the rate and the length.",
            kind, quote(id), symbol, value);
        capped.push_back(std::move(risk));
    };
    forEachRatedRisk(
        project,
        [&](LinkIndex link, double beta) {
            note({.link = link}, "link", project.links[link].id, "β", beta);
        },
        [&](int conduit, double alpha) {
            note({.conduit = conduit}, "conduit", project.faults.conduits[conduit].id, "α", alpha);
        });
    return capped;
}

std::vector<std::string> singleLinkEvents(const std::vector<FaultEvent>& events) {
    Ids ids;
    for (const FaultEvent& event : events) {
        if (event.links().size() == 1) ids.push_back(event.id);
    }
    return ids;
}

void followEvents(const Problem& before, Project& after) {
    const auto listed = [](const Demand& demand) {
        return demand.protection == Protection::Listed;
    };
    if (std::ranges::none_of(after.demands, listed)) return;
    const Succession succession(before, after);
    const Ids singlesBefore = sorted(singleLinkEvents(before.events()));
    const Ids singlesAfter = singleLinkEvents(succession.events());
    const bool singlesChanged = !singlesBefore.empty() && sorted(singlesAfter) != singlesBefore;
    for (Demand& demand : after.demands) {
        if (!listed(demand)) continue;
        Ids& events = demand.protectedEvents;
        const bool allSingles = singlesChanged && events.size() == singlesBefore.size() &&
                                sorted(events) == singlesBefore;
        events = allSingles ? singlesAfter : succession.follow(events);
    }
}

void outdateBrokenDesigns(const Problem& before, const std::vector<Design>& earlier,
                          const Problem& after, std::vector<Design>& designs) {
    if (designs.empty() || designs.size() != earlier.size()) return;
    const std::string fingerprint = fingerprintOf(after);
    // This spares a move the cost of verifying.
    if (fingerprint == fingerprintOf(before) &&
        haveSameIds(before.project().links, after.project().links) &&
        haveSameIds(before.project().demands, after.project().demands) &&
        before.project().optical == after.project().optical) {
        return;
    }
    for (int index = 0; index < countOf(designs); ++index) {
        Design& design = designs[index];
        if (design.fingerprint == fingerprint && isInvalid(after, design) &&
            !isInvalid(before, earlier[index])) {
            markOutOfDate(design);
        }
    }
}

void applyEdit(Project& project, const std::function<void(Project&)>& change) {
    stampDesigns(project);
    const Problem before(project);
    const std::vector<Design> earlier = project.designs;
    change(project);
    followRegions(before.project(), project);
    followEvents(before, project);
    outdateBrokenDesigns(before, earlier, Problem(project), project.designs);
}

Design carryDesign(Design design, const Problem& madeFor, const Problem& now) {
    design.fingerprint = fingerprintOf(madeFor);
    if (design.fingerprint != fingerprintOf(now)) return design;
    return translateDesign(std::move(design), madeFor, now);
}

Design translateDesign(Design design, const Problem& from, const Problem& to) {
    const auto link = [&](std::string& id) { id = to.link(from.linkIds().at(id)).id; };
    const auto demand = [&](std::string& id) { id = to.demand(from.demandIds().at(id)).id; };
    for (DesignRoute& route : design.routes) {
        demand(route.demand);
        std::ranges::for_each(route.active, link);
        std::ranges::for_each(route.backup, link);
        for (std::vector<DesignSegment>* segments :
             {&route.activeSegments, &route.backupSegments}) {
            for (DesignSegment& segment : *segments)
                segment.mode = to.optics()->mode(from.optics()->modeIds().at(segment.mode)).id;
        }
    }
    for (Shortfall& shortfall : design.shortfalls) {
        demand(shortfall.demand);
        for (std::string& id : shortfall.events) id = to.event(from.eventIds().at(id)).id;
    }
    for (Bottleneck& bottleneck : design.bottlenecks) link(bottleneck.link);
    return design;
}

}  // namespace twinpath
