#include "core/questions/design_summary.h"

#include <fmt/core.h>

#include "core/analysis/backup_lengths.h"
#include "core/analysis/diagnosis.h"
#include "core/analysis/exposure.h"
#include "core/analysis/wording.h"
#include "core/design/cost_model.h"
#include "core/model/sorted_set.h"

namespace twinpath {
namespace {

constexpr int shortfallsShown = 20;

std::string costLines(const Problem& problem, const Verdict& verdict) {
    std::string lines = fmt::format("Cost        {:.10g}\n", verdict.cost.total);
    for (const CostItem& item : CostModel(problem).items(verdict)) {
        if (!item.incurred) continue;
        lines += fmt::format("  {:<9} {:.10g}", item.shortTitle, item.amount);
        if (item.measure == CostItem::Measure::Exposure)
            lines += fmt::format(" (Π = {:.6g})", item.quantity);
        if (!item.noun.empty()) lines += fmt::format(" ({})", counted(item.count(), item.noun));
        lines += '\n';
    }
    return lines;
}

std::string backupLine(const Problem& problem, const Routing& routing) {
    const BackupLengths lengths = backupLengths(problem, routing);
    if (!lengths.longest) return "";
    return fmt::format("Longest     backup of {}: {}\n",
                       printable(problem.circuitLabel(*lengths.longest)),
                       describeLongestBackup(routing, lengths));
}

std::string boundLines(const Design& design, const ProofCheck& proof) {
    if (!design.gap()) return "";
    std::string text;
    if (const std::optional<double> bound = proof.provenBound(design)) {
        text = fmt::format("Bound       {:.10g} ({})\n",
                           proof.provesOptimal(design) ? design.cost.total : *bound,
                           proof.provesOptimal(design)
                               ? "proven optimal"
                               : fmt::format("gap {:.3g}%", 100 * *proof.provenGap(design)));
    }
    return text + fmt::format("Proof       {}\n", explainProof(design, proof));
}

std::string eventLines(const Problem& problem, const std::vector<EventExposure>& exposures) {
    constexpr int eventsShown = 10;
    std::string text;
    for (int shown = 0; shown < std::min(countOf(exposures), eventsShown); ++shown)
        text += fmt::format("  {}\n", printable(describeExposure(problem, exposures[shown])));
    if (countOf(exposures) > eventsShown)
        text += fmt::format("  and {} more; report --table exposure lists all\n",
                            countOf(exposures) - eventsShown);
    return text;
}

/// Of the exposed circuits: their causes are much alike, so one stands for all.
std::string exposureLines(const Problem& problem, const Design& design, const Verdict& verdict,
                          const ProofCheck& proof) {
    std::vector<EventExposure> exposures = exposureByEvent(problem, verdict.unmet);
    std::erase_if(exposures, [](const EventExposure& each) { return each.exposed.empty(); });
    const Shortfall& first =
        *std::ranges::find(design.shortfalls, Shortfall::Kind::Exposed, &Shortfall::kind);
    return eventLines(problem, exposures) +
           fmt::format("  The saved design has each circuit's cause. For {} #{}: {} [{}]\n",
                       first.demand, first.circuit, first.cause,
                       describeImpossibility(first, proof));
}

std::string shortfallLines(const Problem& problem, const Design& design, const Verdict& verdict,
                           const ProofCheck& proof) {
    if (design.complete()) return "";
    const auto blocked = std::ranges::count_if(design.shortfalls, [](const Shortfall& one) {
        return one.kind == Shortfall::Kind::Blocked;
    });
    std::string text =
        fmt::format("INCOMPLETE  {} blocked, {} exposed\n", counted(blocked, "circuit"),
                    countOf(design.shortfalls) - blocked);
    if (design.audit) return text + "  The audit command lists them.\n";
    std::vector<Shortfall> single = design.shortfalls;
    if (tooManyToList(countOf(single) - blocked)) {
        text += exposureLines(problem, design, verdict, proof);
        std::erase_if(single,
                      [](const Shortfall& one) { return one.kind == Shortfall::Kind::Exposed; });
    }
    for (int shown = 0; shown < std::min(countOf(single), shortfallsShown); ++shown) {
        const Shortfall& shortfall = single[shown];
        text += fmt::format("  {} #{} is {}: {} [{}]\n", shortfall.demand, shortfall.circuit,
                            shortfall.kind == Shortfall::Kind::Blocked
                                ? "blocked"
                                : "exposed to " + listed(shortfall.events),
                            shortfall.cause, describeImpossibility(shortfall, proof));
    }
    if (countOf(single) > shortfallsShown) {
        text += fmt::format("  and {} more, all named in the saved design\n",
                            countOf(single) - shortfallsShown);
    }
    for (const Bottleneck& bottleneck : design.bottlenecks) {
        text += fmt::format(
            "Bottleneck  link {} needs {}\n", problem.labelOfLink(bottleneck.link),
            counted(bottleneck.extraLambdas, design.cost.slotsUsed ? "more slot" : "more lambda"));
    }
    return text;
}

}  // namespace

std::string summarizeDesign(const Problem& problem, const Design& design, const Verdict& verdict,
                            const ProofCheck& proof) {
    return fmt::format(
               "Network     {}{}, {}, {}, {}\nDesign      {}, {} scheme\n",
               problem.project().name.empty() ? "" : printable(problem.project().name) + ": ",
               counted(problem.nodeCount(), "node"), counted(problem.linkCount(), "link"),
               counted(problem.eventCount(), "fault event"),
               counted(problem.circuitCount(), "circuit"), printable(design.name),
               schemeName(design.scheme)) +
           costLines(problem, verdict) + boundLines(design, proof) +
           (verdict.lit() && design.cost.slotsUsed
                ? fmt::format("Spectrum    {}\n", describeSlots(design, proof))
                : "") +
           backupLine(problem, verdict.routing) + shortfallLines(problem, design, verdict, proof);
}

std::string summarizeLimits(const Problem& problem, const std::function<bool()>& giveUp) {
    const std::vector<Finding> findings = diagnoseLimits(problem, giveUp);
    std::string text;
    for (int shown = 0; shown < std::min(countOf(findings), shortfallsShown); ++shown)
        text += fmt::format("Limits      {}\n", printable(findings[shown].message));
    if (countOf(findings) > shortfallsShown)
        text += fmt::format("Limits      and {} more\n", countOf(findings) - shortfallsShown);
    return text;
}

std::string summarizeFindings(const Problem& problem) {
    std::string text;
    std::vector<EventIndex> events;
    std::vector<DemandIndex> demands;
    for (const Finding& finding : diagnoseQuickly(problem)) {
        if (finding.kind != Finding::Kind::Unsurvivable) {
            text += fmt::format("Note        {}\n", finding.message);
            continue;
        }
        events.push_back(finding.events.front());
        demands.insert(demands.end(), finding.demands.begin(), finding.demands.end());
    }
    if (events.empty()) return text;
    sortUnique(demands);
    std::int64_t circuits = 0;
    for (const DemandIndex demand : demands) circuits += problem.demand(demand).count;
    return text +
           fmt::format(
               "Note        {} cannot be protected against every event. No design can survive one "
               "that separates a circuit's ends, so these are exempt there: {}.\n",
               counted(circuits, "circuit"), listedEvents(problem, events)) +
           (events.size() > 1 ? eventLines(problem, exposureByEvent(problem, {})) : "");
}

}  // namespace twinpath
