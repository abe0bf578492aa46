#include <CLI/CLI.hpp>

#include "app/cli/commands.h"
#include "app/cli/terminal.h"
#include "core/io/installation.h"

namespace twinpath::cli {

Command addExamplesCommand(CLI::App& app) {
    return {
        app.add_subcommand("examples", "List the paths of the example projects"),
        [](const std::stop_token&) {
            const std::vector<std::filesystem::path> projects = exampleProjects();
            if (projects.empty())
                throw std::runtime_error(examplesFolder().string() + ": the examples are missing");
            for (const std::filesystem::path& project : projects)
                printOut("{}\n", project.string());
            return ExitCode::Done;
        }};
}

}  // namespace twinpath::cli
