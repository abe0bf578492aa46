#include "core/questions/added_risks.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/edit/additions.h"
#include "core/edit/consistency.h"
#include "core/model/geography.h"
#include "core/report/planning_tables.h"

namespace twinpath {
namespace {

template <typename... Values>
void say(Answer& answer, fmt::format_string<Values...> text, Values&&... values) {
    answer.summary.push_back(fmt::format(text, std::forward<Values>(values)...));
}

void addNodeEvents(Project& project, Answer& answer) {
    const int before = countOf(project.faults.events);
    giveEachNodeAnEvent(project);
    say(answer, "Added {}, so that each node has one.",
        counted(countOf(project.faults.events) - before, "event"));
}

void addFoundDucts(Project& project, const WantedRisks& wanted, const WorkControl& control,
                   Answer& answer) {
    std::vector<geo::Duct> ducts =
        geo::findDucts(project, {*wanted.ductMetres, wanted.leastSharedKm}, control);
    const int known = dropKnownDucts(project, ducts);
    const std::string conduitClass = wanted.conduitClass.value_or(soleConduitClass(project));
    addDucts(project, ducts, conduitClass);
    answer.table = showing(ductsTable(project, ducts), {"duct", "km", "ends"});
    double km = 0;
    for (const geo::Duct& duct : ducts) km += duct.km;
    const std::string alpha =
        conduitClass.empty() ? fmt::format(", each with a cut probability (α) of {}",
                                           project.faults.alpha.value_or(defaultAlpha))
                             : ", with cut probabilities (α) from the class " + quote(conduitClass);
    say(answer, "Added {}, of {} km in all{}.{}", counted(countOf(ducts), "conduit"),
        roundedText(km, 1), ducts.empty() ? "" : alpha,
        known > 0 ? fmt::format(" The project had {} more already.", known) : "");
    for (const CappedRisk& risk : cappedRisks(project)) say(answer, "Warning: {}", risk.message);
    const auto straight = std::ranges::count_if(
        project.links, [](const Link& link) { return link.waypoints.empty(); });
    if (straight > 0)
        say(answer, "Note: taken as straight, for want of waypoints: {}.",
            counted(straight, "link"));
}

void addDisks(Project& project, const WantedRisks& wanted, const WorkControl& control,
              Answer& answer) {
    const std::vector<geo::DiskCut> cuts =
        geo::largestDiskCuts(geo::Courses(project), *wanted.diskRadius, control);
    const int before = countOf(project.faults.events);
    const bool hadBeta = project.faults.beta.has_value();
    replaceDiskEvents(project, cuts, *wanted.diskRadius, wanted.probability);
    const int replaced = before + countOf(cuts) - countOf(project.faults.events);
    say(answer, "Added {} for disks of radius {}{}{}, each with probability {}.",
        counted(countOf(cuts), "event"), *wanted.diskRadius, isGeographic(project) ? " km" : "",
        replaced > 0 ? fmt::format(" in place of {}", replaced) : "", wanted.probability);
    if (!hadBeta && project.faults.beta)
        say(answer, "Set the fiber failure probability (β) to {}, so that single cuts count too.",
            defaultBeta);
}

void addRegions(Project& project, const WantedRisks& wanted, Answer& answer) {
    const std::vector<std::string> idle =
        addRegionEvents(project, *wanted.regions, wanted.probability);
    say(answer, "Added {} for regions, each with probability {}.",
        counted(countOf(*wanted.regions) - countOf(idle), "event"), wanted.probability);
    if (!idle.empty())
        say(answer, "Warning: left out, since they touch no link: {}.", someOf(idle));
}

void noteOnNewestDesign(Project project, const Project& before, Answer& answer) {
    const Design design = project.designs.back();
    followEvents(Problem(before), project);
    const Problem problem(std::move(project));
    const std::string danger = describeDanger(problem, verify(problem, design));
    say(answer, "In design {}, {}.", quote(design.name),
        danger.empty() ? "no circuit is endangered" : danger + "; the audit command says which");
}

}  // namespace

Answer addRisks(Project& project, const WantedRisks& wanted, const WorkControl& control) {
    const Project before = project;
    Answer answer;
    const std::string unplaced =
        wanted.ductMetres || wanted.diskRadius ? geo::describeUnplacedLinks(project) : "";
    if (!unplaced.empty()) say(answer, "Warning: {}", unplaced);
    if (wanted.eachNode) addNodeEvents(project, answer);
    if (wanted.ductMetres) addFoundDucts(project, wanted, control, answer);
    if (wanted.diskRadius) addDisks(project, wanted, control, answer);
    if (wanted.regions) addRegions(project, wanted, answer);
    const auto listing =
        std::ranges::count(project.demands, Protection::Listed, &Demand::protection);
    if (listing > 0)
        say(answer, "Note: new events are not added to the lists of {} with a \"protect\" list.",
            counted(listing, "demand"));
    if (!project.designs.empty()) noteOnNewestDesign(project, before, answer);
    return answer;
}

}  // namespace twinpath
