#include "core/analysis/audit.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "core/analysis/exposure.h"
#include "core/analysis/wording.h"
#include "core/model/demand_limits.h"
#include "core/model/sorted_set.h"

namespace twinpath {
namespace {

class Auditor {
public:
    using Kind = AuditFinding::Kind;

    explicit Auditor(const Assessment& assessment)
        : assessment_(assessment), problem_(assessment.problem()), verdict_(assessment.verdict()) {}

    std::vector<AuditFinding> run() {
        if (const std::optional<AuditRecord>& audit = assessment_.design().audit) {
            for (const RouteRemark& remark : audit->remarks) addRemark(remark);
        }
        for (const UnmetCircuit& unmet : verdict_.unmet) addUnmet(unmet);
        for (const Breach& breach : verdict_.breaches) addBreach(breach);
        addOverloads();
        addCutOffs();
        for (const OpticalFault& fault : verdict_.opticalFaults)
            add(Kind::Optical, fault.circuit, asSentence(fault.text)).links = fault.links;
        if (problem_.optics() && assessment_.outOfDate()) addLostModes();
        std::ranges::stable_sort(findings_, [](const AuditFinding& a, const AuditFinding& b) {
            return a.kind != b.kind ? a.kind < b.kind : a.weight > b.weight;
        });
        return std::move(findings_);
    }

private:
    AuditFinding& add(Kind kind, CircuitIndex circuit, std::string text) {
        return findings_.emplace_back(AuditFinding{.kind = kind,
                                                   .subject = problem_.circuitLabel(circuit),
                                                   .text = std::move(text),
                                                   .circuit = circuit});
    }

    void addRemark(const RouteRemark& remark) {
        using Remark = RouteRemark::Kind;
        AuditFinding finding{.kind = remark.kind == Remark::NoDemand       ? Kind::NoDemand
                                     : remark.kind == Remark::GuessedLinks ? Kind::GuessedLinks
                                                                           : Kind::NoSuchRoute,
                             .subject = remark.demand,
                             .text = remark.cause,
                             .weight = remark.kind == Remark::NoActivePath ? 1.0 : 0.0,
                             .place = remark.place};
        const std::optional<DemandIndex> demand = problem_.demandIds().find(remark.demand);
        if (demand && remark.circuit >= 1 && remark.circuit <= problem_.demand(*demand).count) {
            finding.circuit = problem_.commodity(*demand).firstCircuit + remark.circuit - 1;
            finding.subject = problem_.circuitLabel(*finding.circuit);
            if (remark.kind == Remark::NoActivePath) explained_.insert(*finding.circuit);
        }
        for (const std::string& id : remark.links) {
            if (const auto link = problem_.linkIds().find(id)) finding.links.push_back(*link);
        }
        for (const std::string& id : remark.nodes) {
            if (const auto node = problem_.nodeIds().find(id)) finding.nodes.push_back(*node);
        }
        findings_.push_back(std::move(finding));
    }

    void addUnmet(const UnmetCircuit& unmet) {
        const Route& route = verdict_.routing[unmet.circuit];
        const int size = assessment_.sizeOf(unmet.circuit);
        if (route.blocked()) {
            if (!explained_.contains(unmet.circuit))
                add(Kind::NoRoute, unmet.circuit, "No route is given for it.").weight = size;
            return;
        }
        std::vector<EventIndex> events = unmet.exposedTo;
        std::ranges::stable_sort(events, std::greater(), [&](EventIndex event) {
            return problem_.event(event).probability;
        });
        AuditFinding& finding =
            add(route.backup.empty() ? Kind::Unprotected : Kind::SharedRisk, unmet.circuit, {});
        for (const EventIndex event : events)
            finding.weight += size * problem_.event(event).probability;
        if (route.backup.empty()) {
            finding.text = fmt::format("It has no backup, so it is lost in {}.",
                                       listedEvents(problem_, events));
        } else {
            explainSharing(route, events, finding);
        }
        finding.events = std::move(events);
    }

    void explainSharing(const Route& route, const std::vector<EventIndex>& events,
                        AuditFinding& finding) const {
        constexpr std::size_t mostNamed = 3;
        std::vector<std::string> causes;
        for (const EventIndex index : events) {
            const FaultEvent& event = problem_.event(index);
            const auto linksOn = [&](const Path& path) {
                std::vector<std::string> labels;
                for (const FiberIndex fiber : path) {
                    if (!event.cuts(fiber)) continue;
                    labels.push_back(problem_.linkLabel(linkOf(fiber)));
                    finding.links.push_back(linkOf(fiber));
                }
                return listed(labels);
            };
            const std::string active = linksOn(route.active), backup = linksOn(route.backup);
            std::vector<std::string> conduits;
            for (const int conduit : event.conduits)
                conduits.push_back(problem_.project().faults.conduits[conduit].id);
            finding.conduits.insert(finding.conduits.end(), event.conduits.begin(),
                                    event.conduits.end());
            if (event.node) finding.nodes.push_back(*event.node);
            const std::string what =
                conduits.empty() ? eventLabel(problem_, index) : "conduit " + listed(conduits);
            if (causes.size() == mostNamed) continue;
            causes.push_back(
                active == backup
                    ? fmt::format("{}, with {} on both", what, active)
                    : fmt::format("{}, with {} on the active path and {} on the backup", what,
                                  active, backup));
        }
        if (events.size() > mostNamed)
            causes.push_back("and " + counted(countOf(events) - countOf(causes), "more event"));
        finding.text = fmt::format("Both paths fail in {}.", fmt::join(causes, "; "));
        sortUnique(finding.links);
    }

    void addBreach(const Breach& breach) {
        const Route& route = verdict_.routing[breach.circuit];
        AuditFinding& finding = add(Kind::BrokenLimit, breach.circuit,
                                    asSentence(describeBreach(problem_, route, breach)));
        finding.links = breach.avoided;
        if (breach.limit) {
            finding.limit = keyOf(*breach.limit, breach.role);
            finding.weight =
                1 - breach.limit->most / breach.limit->measure->of(route.path(breach.role));
            return;
        }
        const std::vector<std::string>& named =
            problem_.demand(problem_.demandOf(breach.circuit)).avoidLinks;
        const bool byLink = std::ranges::any_of(breach.avoided, [&](LinkIndex link) {
            return std::ranges::count(named, problem_.link(link).id) > 0;
        });
        finding.limit = byLink ? "avoid_links" : "avoid_nodes";
        finding.weight = 1;
    }

    /// A path whose mode has been deleted resolves with no segments, so the verifier has nothing to
    /// check of it.
    void addLostModes() {
        const Design& design = assessment_.design();
        const std::vector<std::optional<int>> positions = routePositions(problem_, design);
        const auto isLost = [&](const DesignSegment& segment) {
            return !problem_.optics()->modeIds().contains(segment.mode);
        };
        for (CircuitIndex circuit = 0; circuit < countOf(positions); ++circuit) {
            if (!positions[circuit]) continue;
            const DesignRoute& route = design.routes[*positions[circuit]];
            for (const auto& [name, segments] : {std::pair("active path", &route.activeSegments),
                                                 {"backup", &route.backupSegments}}) {
                const auto lost = std::ranges::find_if(*segments, isLost);
                if (lost == segments->end()) continue;
                add(Kind::Optical, circuit,
                    fmt::format("The {} uses mode {}, which does not exist.", name,
                                quote(lost->mode)));
            }
        }
    }

    void addOverloads() {
        const auto excess = [&](FiberIndex fiber) {
            return verdict_.fibers[fiber].used() - *problem_.fiber(fiber).capacity;
        };
        for (const FiberIndex fiber : verdict_.overloaded) {
            // Bidirectional circuits load a link's fibers alike, so the worse one speaks for both.
            const FiberIndex other = opposite(fiber);
            if (problem_.bidirectional() && containsSorted(verdict_.overloaded, other) &&
                std::pair(excess(other), fiber) > std::pair(excess(fiber), other))
                continue;
            const Fiber& full = problem_.fiber(fiber);
            const FiberUse& use = verdict_.fibers[fiber];
            findings_.push_back(
                {.kind = Kind::Overload,
                 .subject = "Link " + problem_.linkLabel(linkOf(fiber)),
                 .text =
                     fmt::format("From {} to {} it needs {} ({} active, {} reserved), but has {}.",
                                 problem_.node(full.tail).label(), problem_.node(full.head).label(),
                                 counted(use.used(), problem_.unit()), use.active, use.reserved(),
                                 *full.capacity),
                 .weight = static_cast<double>(excess(fiber)),
                 .links = {linkOf(fiber)},
                 .limit = "capacity"});
        }
    }

    /// The model exempts these, but a planner who has just found the duct has yet to hear of them.
    void addCutOffs() {
        for (const EventExposure& exposure : cutOffByMapRisks(problem_)) {
            const FaultEvent& event = problem_.event(exposure.event);
            std::vector<std::string> labels;
            for (const CircuitIndex circuit : exposure.separated)
                labels.push_back(problem_.circuitLabel(circuit));
            findings_.push_back(
                {.kind = Kind::CutOff,
                 .subject = eventLabel(problem_, exposure.event),
                 .text =
                     fmt::format("It separates the ends of {}, so only new fiber would help: {}.",
                                 counted(countOf(labels), "circuit"), listed(labels, 10)),
                 .weight = 1.0 * countOf(labels),
                 .events = {exposure.event},
                 .conduits = event.conduits,
                 .links = event.links()});
        }
    }

    const Assessment& assessment_;
    const Problem& problem_;
    const Verdict& verdict_;
    std::vector<AuditFinding> findings_;
    std::set<CircuitIndex> explained_;  ///< A remark says why they have no route.
};

}  // namespace

std::string_view findingName(AuditFinding::Kind kind) {
    constexpr std::array names{"shared risk",   "unprotected",   "broken limit", "overload",
                               "optical fault", "no such route", "no route",     "no demand",
                               "guessed links", "cut off"};
    return names.at(static_cast<std::size_t>(kind));
}

std::vector<AuditFinding> auditFindings(const Assessment& assessment) {
    return Auditor(assessment).run();
}

std::string describeAudit(const Assessment& assessment, const std::vector<AuditFinding>& findings) {
    const std::string circuits = counted(assessment.problem().circuitCount(), "circuit");
    if (findings.empty() && assessment.problem().circuitCount() == 0)
        return "There is no circuit to audit.";
    if (findings.empty())
        return fmt::format("No findings: the routes of {} break no rule.", circuits);
    constexpr std::array<std::pair<const char*, const char*>, 10> phrases{
        {{"shared risk", ""},
         {"unprotected circuit", ""},
         {"broken limit", ""},
         {"overload", ""},
         {"optical fault", ""},
         {"path", " that cannot exist"},
         {"circuit", " with no route"},
         {"route", " with no demand"},
         {"route", " with guessed links"},
         {"risk", " that no route avoids"}}};
    std::map<AuditFinding::Kind, int> counts;
    for (const AuditFinding& finding : findings) ++counts[finding.kind];
    std::vector<std::string> parts;
    for (const auto& [kind, count] : counts) {
        const auto& [noun, rest] = phrases.at(static_cast<std::size_t>(kind));
        parts.push_back(counted(count, noun) + rest);
    }
    return fmt::format("{} among {}: {}.", counted(countOf(findings), "finding"), circuits,
                       listed(parts, phrases.size()));
}

}  // namespace twinpath
