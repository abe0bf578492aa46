#include <CLI/CLI.hpp>

#include "app/cli/editing_command.h"
#include "core/edit/settings.h"
#include "core/io/text/strings.h"
#include "core/model/id_index.h"

namespace twinpath::cli {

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
    return editingCommand(
        *command, [rates](Project& project, const std::string&, const std::stop_token&) {
            setCostsFromLengths(project, rates->perKm, rates->fixed);
            return Answer{{"Set the cost of " + counted(countOf(project.links), "link") + "."}};
        });
}

}  // namespace twinpath::cli
