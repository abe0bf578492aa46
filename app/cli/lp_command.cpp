#include <CLI/CLI.hpp>

#include "app/cli/commands.h"
#include "app/cli/input_arguments.h"
#include "core/io/files.h"
#include "core/io/project_file.h"
#include "core/model/enum_names.h"
#include "solver/solve.h"

namespace twinpath::cli {

Command addLpCommand(CLI::App& app) {
    struct Arguments {
        std::string file;
        std::string out;
        std::string scheme = "shared";
    };
    CLI::App* command =
        app.add_subcommand("export-lp", "Write the paper's MILP as an LP file, for another solver");
    const auto given = std::make_shared<Arguments>();
    command->add_option("PROJECT", given->file, "A project")->required();
    command->add_option("--out", given->out, "The LP file")->required();
    command->add_option("--scheme", given->scheme, "Shared-path restoration or 1:1 protection")
        ->transform(CLI::IsMember(namesOf(schemeName), CLI::ignore_case))
        ->capture_default_str();
    return {command, [given](Printer& printer, const std::stop_token&) {
                const Project project = loadProject(given->file);
                warnOfUnknownKeys(project, given->file);
                refuseToReplace(given->file, given->out,
                                "this is the project, and would be lost: choose another --out");
                const Problem problem(project);
                writeFileAtomically(given->out, exportLp(problem, *parseScheme(given->scheme)));
                printer.give({{"Wrote " + given->out}});
                return ExitCode::Done;
            }};
}

}  // namespace twinpath::cli
