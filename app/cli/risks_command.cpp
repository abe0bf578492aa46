#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>

#include "app/cli/editing_command.h"
#include "app/cli/input_arguments.h"
#include "app/cli/region_arguments.h"
#include "app/cli/status_line.h"
#include "core/analysis/audit.h"
#include "core/edit/additions.h"
#include "core/edit/consistency.h"
#include "core/edit/map_risks.h"
#include "core/model/geography.h"
#include "core/report/planning_tables.h"

namespace twinpath::cli {
namespace {

struct RisksRequest {
    bool eachNode = false;
    std::optional<double> ductMetres;
    double leastSharedKm = geo::DuctCriteria().leastKm;
    std::optional<std::string> conduitClass;
    std::optional<double> diskRadius;
    double probability = defaultRegionProbability;
    RegionArguments regions;
};

std::string addNodeEvents(Project& project) {
    const int before = countOf(project.faults.events);
    giveEachNodeAnEvent(project);
    return fmt::format("Added {}, so that each node has one.\n",
                       counted(countOf(project.faults.events) - before, "event"));
}

std::string noteOnListedProtection(const Project& project) {
    const auto listing =
        std::ranges::count(project.demands, Protection::Listed, &Demand::protection);
    if (listing == 0) return "";
    return fmt::format(
        "Note: new events are not added to the lists of {} with a \"protect\" list.\n",
        counted(listing, "demand"));
}

std::string addFoundDucts(Project& project, const RisksRequest& request,
                          const WorkControl& control) {
    std::vector<geo::Duct> ducts =
        geo::findDucts(project, {*request.ductMetres, request.leastSharedKm}, control);
    const int known = dropKnownDucts(project, ducts);
    const std::string conduitClass = request.conduitClass.value_or(soleConduitClass(project));
    addDucts(project, ducts, conduitClass);
    double km = 0;
    for (const geo::Duct& duct : ducts) km += duct.km;
    std::string text =
        ducts.empty()
            ? ""
            : formatForTerminal(showing(ductsTable(project, ducts), {"duct", "km", "ends"}));
    text += fmt::format("Added {}, of {} km in all", counted(countOf(ducts), "conduit"),
                        roundedText(km, 1));
    if (!ducts.empty()) {
        text += conduitClass.empty() ? fmt::format(", each with a cut probability (α) of {}",
                                                   project.faults.alpha.value_or(defaultAlpha))
                                     : ", with cut probabilities (α) from the class " +
                                           printable(quote(conduitClass));
    }
    text += known > 0 ? fmt::format(". The project had {} more already.\n", known) : ".\n";
    for (const CappedRisk& risk : cappedRisks(project))
        text += "Warning: " + printable(risk.message) + "\n";
    const auto straight = std::ranges::count_if(
        project.links, [](const Link& link) { return link.waypoints.empty(); });
    if (straight > 0)
        text += fmt::format("Note: taken as straight, for want of waypoints: {}.\n",
                            counted(straight, "link"));
    return text;
}

std::string addDisks(Project& project, const RisksRequest& request, const WorkControl& control) {
    const std::vector<geo::DiskCut> cuts =
        geo::largestDiskCuts(geo::Courses(project), *request.diskRadius, control);
    const int before = countOf(project.faults.events);
    const bool hadBeta = project.faults.beta.has_value();
    replaceDiskEvents(project, cuts, *request.diskRadius, request.probability);
    const int replaced = before + countOf(cuts) - countOf(project.faults.events);
    return fmt::format(
        "Added {} for disks of radius {}{}{}, each with probability {}.\n{}",
        counted(countOf(cuts), "event"), *request.diskRadius, isGeographic(project) ? " km" : "",
        replaced > 0 ? fmt::format(" in place of {}", replaced) : "", request.probability,
        hadBeta || !project.faults.beta
            ? ""
            : fmt::format(
                  "Set the fiber failure probability (β) to {}, so that single cuts count too.\n",
                  defaultBeta));
}

std::string addRegions(Project& project, const RisksRequest& request) {
    const std::vector<NamedRegion> regions = request.regions.load(project);
    const std::vector<std::string> idle = addRegionEvents(project, regions, request.probability);
    return fmt::format(
        "Added {} for regions, each with probability {}.\n{}",
        counted(countOf(regions) - countOf(idle), "event"), request.probability,
        idle.empty()
            ? ""
            : "Warning: left out, since they touch no link: " + printable(someOf(idle)) + ".\n");
}

std::string noteOnNewestDesign(Project project, const Project& before) {
    if (project.designs.empty()) return "";
    const Design design = project.designs.back();
    followEvents(Problem(before), project);
    const Problem problem(std::move(project));
    const std::string danger = describeDanger(problem, verify(problem, design));
    return fmt::format(
        "In design {}, {}.\n", printable(quote(design.name)),
        danger.empty() ? "no circuit is endangered" : danger + "; the audit command says which");
}

std::string addRisks(Project& project, const RisksRequest& request, const std::stop_token& stop) {
    const bool searches = request.ductMetres || request.diskRadius;
    if (!request.eachNode && !searches && !request.regions.any())
        throw InputError(
            "", "say which risks to add: --each-node, --ducts, --disk, --disk-at or --region");
    const Project before = project;
    StatusLine status;
    std::string text = searches ? geo::describeUnplacedLinks(project) : "";
    if (!text.empty()) text = "Warning: " + printable(text) + "\n";
    if (request.eachNode) text += addNodeEvents(project);
    if (request.ductMetres)
        text += addFoundDucts(project, request, status.control("Finding ducts", stop));
    if (request.diskRadius)
        text += addDisks(project, request, status.control("Placing disks", stop));
    if (request.regions.any()) text += addRegions(project, request);
    return text + noteOnListedProtection(project) + noteOnNewestDesign(project, before);
}

}  // namespace

Command addRisksCommand(CLI::App& app) {
    CLI::App* command = app.add_subcommand("risks", "Add shared risks to a network");
    const auto request = std::make_shared<RisksRequest>();
    command->add_flag("--each-node", request->eachNode, "An event for the failure of each node");
    CLI::Option* ducts =
        command
            ->add_option(
                "--ducts", request->ductMetres,
                "A conduit for each set of links that run within this distance of each other")
            ->type_name("METRES");
    command
        ->add_option("--min-shared-km", request->leastSharedKm,
                     "The shortest stretch that makes a duct")
        ->type_name("KM")
        ->capture_default_str()
        ->needs(ducts);
    command
        ->add_option(
            "--conduit-class", request->conduitClass,
            "The class whose rate gives the ducts their cut probability (the only one, if so)")
        ->type_name("ID")
        ->needs(ducts);
    command
        ->add_option("--disk", request->diskRadius,
                     "An event for each largest set of links that a disk of this radius can cut: "
                     "km, or canvas units on a plain network")
        ->type_name("RADIUS");
    request->regions.addTo(*command, "An event for");
    command
        ->add_option("--probability", request->probability, "Of each event for a disk or a region")
        ->check(CLI::Range(0.0, 1.0))
        ->capture_default_str();
    return editingCommand(*command, [request](Project& project, const std::string& out,
                                              const std::stop_token& stop) {
        for (const std::string& file : request->regions.files)
            refuseToReplace(file, out,
                            "this is the map of regions, and would be lost: choose another --out");
        return addRisks(project, *request, stop);
    });
}

}  // namespace twinpath::cli
