#include <CLI/CLI.hpp>

#include "app/cli/commands.h"
#include "app/cli/input_arguments.h"
#include "core/analysis/comparison.h"
#include "core/io/import/place.h"
#include "core/io/project_file.h"
#include "core/questions/verification.h"
#include "solver/solve.h"

namespace twinpath::cli {

Command addVerifyCommand(CLI::App& app) {
    struct Arguments {
        std::string file;
        std::string design;
    };
    CLI::App* command = app.add_subcommand(
        "verify", "Check a design against the model and recompute its cost and bound");
    const auto given = std::make_shared<Arguments>();
    command->add_option("PROJECT", given->file, "A project with a design")->required();
    command->add_option("--design", given->design,
                        "Name or number of the design (default: the newest)");
    return {command, [given](Printer& printer, const std::stop_token& stop) {
                const Project project = loadProject(given->file);
                warnOfUnknownKeys(project, given->file);
                const int position = importing::Place(given->file).locate([&] {
                    return findDesign(project, given->design);
                });
                const Problem problem(project);
                const Verification verification(problem, project.designs[position]);
                const ProofCheck proof = recheckProof(problem, verification.design, stop);
                printer.print(summarizeVerification(problem, verification, proof));
                printer.giveObject(verificationJson(verification, proof));
                return verification.sound() ? ExitCode::Done : ExitCode::BadDesign;
            }};
}

}  // namespace twinpath::cli
