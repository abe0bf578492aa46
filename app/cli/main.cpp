#include <fmt/core.h>

#include <CLI/CLI.hpp>

#include "app/cli/commands.h"
#include "app/cli/interruption.h"
#include "app/cli/terminal.h"
#include "core/analysis/assessment.h"
#include "core/io/installation.h"
#include "core/model/input_error.h"

namespace twinpath::cli {
namespace {

ExitCode run(int argc, char** argv) {
    CLI::App app("Design survivable optical networks.", "twinpath-cli");
    app.set_version_flag("--version", fmt::format("Twinpath {}", productVersion()));
    app.require_subcommand(1);
    app.footer(
        "Exit status: 0 done; 2 bad input or usage; 3 incomplete or invalid design; "
        "1 anything else.");
    std::vector<Command> commands;
    commands.push_back(addSolveCommand(app));
    commands.push_back(addVerifyCommand(app));
    commands.push_back(addLpCommand(app));
    commands.push_back(addExamplesCommand(app));
    commands.push_back(addImportCommand(app));
    commands.push_back(addExportCommand(app));
    commands.push_back(addRisksCommand(app));
    commands.push_back(addCostsCommand(app));
    for (Command& command : addAnalysisCommands(app)) commands.push_back(std::move(command));
    commands.push_back(addStudyCommand(app));

    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? ExitCode::Done : ExitCode::BadInput;
    }
    const Interruption interruption;
    for (const Command& command : commands) {
        if (command.arguments->parsed()) return command.run(interruption.token());
    }
    return ExitCode::BadInput;
}

int fail(ExitCode code, const char* message) {
    printError("twinpath-cli: {}\n", message);
    return static_cast<int>(code);
}

}  // namespace
}  // namespace twinpath::cli

int main(int argc, char** argv) {
    using namespace twinpath::cli;
    outliveReaders();
    try {
        const ExitCode code = run(argc, argv);
        if (outputFailed()) return fail(ExitCode::Failure, "cannot write to the standard output");
        return static_cast<int>(code);
    } catch (const twinpath::InputError& error) {
        return fail(ExitCode::BadInput, error.what());
    } catch (const twinpath::InvalidDesign& error) {
        return fail(ExitCode::BadDesign, error.what());
    } catch (const std::bad_alloc&) {
        return fail(ExitCode::Failure, "out of memory");
    } catch (const std::exception& error) {
        return fail(ExitCode::Failure, error.what());
    }
}
