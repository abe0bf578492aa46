#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>

#include "app/cli/commands.h"
#include "app/cli/input_arguments.h"
#include "app/cli/project_output.h"
#include "core/edit/additions.h"
#include "core/edit/settings.h"
#include "core/io/text/strings.h"
#include "core/model/id_index.h"
#include "core/model/input_error.h"

namespace twinpath::cli {
namespace {

/// A command that reads a network, changes it and writes it as a project. `change` returns the
/// lines to print once that is done.
Command editingCommand(CLI::App& command,
                       const std::function<std::string(Project&, const std::stop_token&)>& change) {
    const InputArguments input(command);
    const auto out = std::make_shared<std::string>();
    command.add_option("--out", *out, "The project to write")->type_name("PROJECT")->required();
    return {&command, [=](const std::stop_token& stop) {
                const ProjectOutput destination(*out);
                Project project = input.load();
                input.protectFrom(*out);
                std::string report;
                input.edit(project, [&](Project& edited) { report = change(edited, stop); });
                if (stop.stop_requested()) return ExitCode::Failure;
                destination.save(project);
                fmt::print("{}Wrote {}\n", report, *out);
                return ExitCode::Done;
            }};
}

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

}  // namespace

Command addRisksCommand(CLI::App& app) {
    CLI::App* command = app.add_subcommand("risks", "Add shared risks to a network");
    const auto eachNode = std::make_shared<bool>(false);
    command->add_flag("--each-node", *eachNode, "An event for the failure of each node");
    return editingCommand(*command, [eachNode](Project& project, const std::stop_token&) {
        if (!*eachNode) throw InputError("", "say which risks to add, such as --each-node");
        return addNodeEvents(project) + noteOnListedProtection(project);
    });
}

Command addCostsCommand(CLI::App& app) {
    struct Rates {
        double perKm = 1;
        double fixed = 0;
    };
    CLI::App* command = app.add_subcommand("costs", "Set each link's cost from its length");
    const auto rates = std::make_shared<Rates>();
    command->add_option("--per-km", rates->perKm, "The cost of a lambda for each km")
        ->check(CLI::NonNegativeNumber)
        ->capture_default_str();
    command->add_option("--fixed", rates->fixed, "And for each link, whatever its length")
        ->check(CLI::NonNegativeNumber)
        ->capture_default_str();
    return editingCommand(*command, [rates](Project& project, const std::stop_token&) {
        setCostsFromLengths(project, rates->perKm, rates->fixed);
        return fmt::format("Set the cost of {}.\n", counted(countOf(project.links), "link"));
    });
}

}  // namespace twinpath::cli
