#include <CLI/CLI.hpp>

#include "app/cli/commands.h"
#include "core/io/installation.h"

namespace twinpath::cli {

Command addExamplesCommand(CLI::App& app) {
    return {
        app.add_subcommand("examples", "List the paths of the example projects"),
        [](Printer& printer, const std::stop_token&) {
            const std::vector<std::filesystem::path> projects = exampleProjects();
            if (projects.empty())
                throw std::runtime_error(examplesFolder().string() + ": the examples are missing");
            Table table{{{"name", "Name"}, {"path", "Path"}}};
            for (const std::filesystem::path& project : projects) {
                table.rows.push_back({project.stem().string(), project.string()});
                printer.print(project.string() + '\n');
            }
            printer.give({.table = table});
            return ExitCode::Done;
        }};
}

}  // namespace twinpath::cli
