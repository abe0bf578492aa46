#include <CLI/CLI.hpp>

#include "app/cli/editing_command.h"
#include "app/cli/input_arguments.h"
#include "app/cli/region_arguments.h"
#include "app/cli/status_line.h"
#include "core/questions/added_risks.h"

namespace twinpath::cli {

Command addRisksCommand(CLI::App& app) {
    CLI::App* command = app.add_subcommand("risks", "Add shared risks to a network");
    const auto request = std::make_shared<WantedRisks>();
    const auto regions = std::make_shared<RegionArguments>();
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
    regions->addTo(*command, "An event for");
    command
        ->add_option("--probability", request->probability, "Of each event for a disk or a region")
        ->check(CLI::Range(0.0, 1.0))
        ->capture_default_str();
    return editingCommand(*command, [request, regions](Project& project, const std::string& out,
                                                       const std::stop_token& stop) {
        for (const std::string& file : regions->files)
            refuseToReplace(file, out,
                            "this is the map of regions, and would be lost: choose another --out");
        if (regions->any()) request->regions = regions->load(project);
        if (!request->eachNode && !request->ductMetres && !request->diskRadius && !request->regions)
            throw InputError(
                "", "say which risks to add: --each-node, --ducts, --disk, --disk-at or --region");
        return addRisks(project, *request, StatusLine().control("Searching the map", stop));
    });
}

}  // namespace twinpath::cli
