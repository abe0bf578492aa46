#include "core/analysis/cut.h"

#include <fmt/core.h>

#include <tuple>

#include "core/analysis/link_table.h"
#include "core/io/text/strings.h"
#include "core/model/separation.h"
#include "core/model/sorted_set.h"

namespace twinpath {
namespace {

void markSeparated(const Problem& problem, CutResult& cut) {
    std::vector<DemandIndex> separated = SeparationFinder(problem).separatedBy(cut.failure.fibers);
    sortUnique(separated);
    for (Hit& hit : cut.hits) {
        if (containsSorted(separated, problem.demandOf(hit.circuit))) hit.fate = Fate::Separated;
    }
}

void addLoads(const Assessment& assessment, const Switchover& switchover, CutResult& cut) {
    const Problem& problem = assessment.problem();
    const Verdict& verdict = assessment.verdict();
    for (const FiberUse& use : verdict.fibers) cut.fibers.push_back({.working = use.active});
    for (const FiberIndex fiber : cut.failure.fibers) cut.fibers[fiber].failed = true;
    const auto forBothWays = [&](FiberIndex fiber, auto visit) {
        visit(cut.fibers[fiber]);
        if (problem.bidirectional()) visit(cut.fibers[opposite(fiber)]);
    };
    std::vector<CircuitIndex> callers;
    for (const Hit& hit : cut.hits) {
        const Route& route = verdict.routing[hit.circuit];
        const auto add = [&](PathRole role, std::int64_t FiberLoad::*figure, std::int64_t sign) {
            const std::vector<int> widths =
                widthsAlong(problem, problem.demandOf(hit.circuit), route, role);
            for (int hop = 0; hop < countOf(widths); ++hop)
                forBothWays(route.path(role)[hop],
                            [&](FiberLoad& load) { load.*figure += sign * widths[hop]; });
        };
        add(PathRole::Active, &FiberLoad::working, -1);
        if (hit.fate == Fate::Restored) add(PathRole::Backup, &FiberLoad::switched, 1);
        if (!hit.called() || !sharesReserve(assessment.schemeOf(hit.circuit))) continue;
        callers.push_back(hit.circuit);
        for (const SpareRun& run : spareRuns(problem, hit.circuit, route))
            forBothWays(run.fiber, [&](FiberLoad& load) { load.wanted += run.width; });
    }
    Shortage shortage = switchover.shortageOf(callers);
    for (const FiberIndex fiber : shortage.fibers)
        forBothWays(fiber, [](FiberLoad& load) { load.contended = true; });
    cut.shortSites = std::move(shortage.sites);
}

}  // namespace

CutResult simulateCut(const Assessment& assessment, const std::vector<FailedPart>& parts) {
    CutResult cut{failureOf(assessment.problem(), parts)};
    Switchover switchover(assessment);
    cut.hits = switchover.play(cut.failure, switchover.circuitsOn(cut.failure.fibers));
    for (const Hit& hit : cut.hits) cut.lost += hit.fate != Fate::Restored;
    if (cut.lost > 0) markSeparated(assessment.problem(), cut);
    std::ranges::sort(cut.hits, [](const Hit& a, const Hit& b) {
        return std::pair(a.fate == Fate::Restored, a.circuit) <
               std::pair(b.fate == Fate::Restored, b.circuit);
    });
    addLoads(assessment, switchover, cut);
    return cut;
}

std::string describeFate(const Problem& problem, const Hit& hit) {
    return wordFate(problem, hit, LinkNames::Ids);
}

std::string wordFate(const Problem& problem, const Hit& hit, LinkNames names) {
    if (hit.fate == Fate::Restored) return "restored";
    if (hit.fate == Fate::NoBackup) return "lost: it has no backup";
    if (hit.fate == Fate::BackupCut) return "lost: its backup is cut too";
    if (hit.fate == Fate::Separated) return "lost: its ends are separated";
    if (hit.fate == Fate::NoRegenerator)
        return "lost: no regenerator left at " + problem.node(hit.site).label();
    const std::string link = names == LinkNames::Ids ? problem.link(linkOf(hit.shortAt)).id
                                                     : problem.fiberTitle(hit.shortAt);
    return hit.slot ? fmt::format("lost: slot {} of link {} is taken", *hit.slot, link)
                    : "lost: no reserve left on link " + link;
}

std::string describeCut(const CutResult& cut) {
    if (cut.hits.empty()) return "No circuit is hit.";
    return fmt::format("{} hit: {} restored, {} lost.", counted(countOf(cut.hits), "circuit"),
                       cut.restored(), cut.lost);
}

std::string describeContention(const Assessment& assessment, const CutResult& cut) {
    const Verdict& verdict = assessment.verdict();
    std::vector<std::string> places;
    for (const FiberIndex fiber : listedFibers(assessment.problem())) {
        if (!cut.fibers[fiber].contended) continue;
        places.push_back(assessment.problem().fiberTitle(fiber));
        if (!verdict.lit())
            places.back() += fmt::format(" ({} wanted, {} there)", cut.fibers[fiber].wanted,
                                         verdict.fibers[fiber].shared);
    }
    std::vector<std::string> sites;
    for (const NodeIndex site : cut.shortSites)
        sites.push_back(assessment.problem().node(site).label());
    std::string text;
    if (!places.empty())
        text = fmt::format(
            "{} on {}.", verdict.lit() ? "Backups want the same slots" : "Shared reserve is short",
            someOf(places));
    if (!sites.empty())
        text += fmt::format("{}Shared regenerators are short at {}.", text.empty() ? "" : " ",
                            someOf(sites));
    return text;
}

std::vector<SweepRow> sweepEvents(const Assessment& assessment, const WorkControl& control) {
    const Problem& problem = assessment.problem();
    Switchover switchover(assessment);
    std::vector<SweepRow> rows;
    for (EventIndex event = 0; event < problem.eventCount(); ++event) {
        control.checkpoint(static_cast<double>(event) / problem.eventCount());
        const Failure failure{problem.event(event).fibers, {event}};
        SweepRow row{event};
        for (const Hit& hit : switchover.play(failure, switchover.circuitsOn(failure.fibers))) {
            ++row.hit;
            row.lambdasHit += assessment.sizeOf(hit.circuit);
            if (hit.fate == Fate::Restored) continue;
            ++row.lost;
            row.lambdasLost += assessment.sizeOf(hit.circuit);
            const DemandIndex demand = problem.demandOf(hit.circuit);
            row.lostProtected += problem.mustSurvive(demand, event);
            row.lostAsking += problem.covers(demand, event) && !problem.failsAnEnd(demand, event);
        }
        rows.push_back(row);
    }
    const auto severity = [&](const SweepRow& row) {
        return std::tuple(row.lostProtected, row.lambdasLost, row.lambdasHit,
                          problem.event(row.event).probability);
    };
    std::ranges::stable_sort(
        rows, [&](const SweepRow& a, const SweepRow& b) { return severity(a) > severity(b); });
    return rows;
}

std::string describeSweep(const std::vector<SweepRow>& sweep) {
    int harmful = 0;
    for (const SweepRow& row : sweep) harmful += row.lost > 0;
    if (sweep.empty()) return "The project has no fault events, so nothing is protected.";
    const std::string events = counted(countOf(sweep), "fault event");
    if (harmful == 0) {
        return fmt::format("Failed one at a time, none of the {} takes a routed circuit down.",
                           events);
    }
    return fmt::format("Failed one at a time, {} of the {} take{} at least one circuit down.",
                       harmful, events, harmful == 1 ? "s" : "");
}

}  // namespace twinpath
