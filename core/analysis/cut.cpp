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
    const auto add = [&](const Path& path, std::int64_t FiberLoad::*load, int lambdas) {
        for (const FiberIndex fiber : path) {
            cut.fibers[fiber].*load += lambdas;
            if (problem.bidirectional()) cut.fibers[opposite(fiber)].*load += lambdas;
        }
    };
    for (const Hit& hit : cut.hits) {
        const Route& route = verdict.routing[hit.circuit];
        const int size = assessment.sizeOf(hit.circuit);
        add(route.active, &FiberLoad::working, -size);
        if (hit.fate == Fate::Restored) add(route.backup, &FiberLoad::switched, size);
        if (hit.fate == Fate::Restored || hit.fate == Fate::NoReserve) {
            add(switchover.sharedFibers(hit.circuit), &FiberLoad::wanted, size);
        }
    }
    for (FiberIndex fiber = 0; fiber < problem.fiberCount(); ++fiber) {
        cut.fibers[fiber].contended = cut.fibers[fiber].wanted > verdict.fibers[fiber].shared;
    }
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
    if (hit.fate == Fate::Restored) return "restored";
    if (hit.fate == Fate::NoBackup) return "lost: it has no backup";
    if (hit.fate == Fate::BackupCut) return "lost: its backup is cut too";
    if (hit.fate == Fate::Separated) return "lost: its ends are separated";
    return "lost: no reserve left on link " + problem.link(linkOf(hit.shortAt)).id;
}

std::string describeCut(const CutResult& cut) {
    if (cut.hits.empty()) return "No circuit is hit.";
    return fmt::format("{} hit: {} restored, {} lost.", counted(countOf(cut.hits), "circuit"),
                       cut.restored(), cut.lost);
}

std::string describeContention(const Assessment& assessment, const CutResult& cut) {
    std::vector<std::string> places;
    for (const FiberIndex fiber : listedFibers(assessment.problem())) {
        if (!cut.fibers[fiber].contended) continue;
        places.push_back(
            fmt::format("{} ({} wanted, {} there)", fiberLabel(assessment.problem(), fiber),
                        cut.fibers[fiber].wanted, assessment.verdict().fibers[fiber].shared));
    }
    return places.empty() ? "" : fmt::format("Shared reserve is short on {}.", someOf(places));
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
            row.lostProtected += problem.mustSurvive(problem.demandOf(hit.circuit), event);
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
