#include <fmt/core.h>
#include <unistd.h>

#include <CLI/CLI.hpp>

#include "app/cli/commands.h"
#include "app/cli/interruption.h"
#include "app/cli/terminal.h"
#include "core/analysis/assessment.h"
#include "core/io/files.h"
#include "core/io/installation.h"
#include "core/model/input_error.h"

namespace twinpath::cli {
namespace {

ExitCode perform(const Command& command) {
    const bool json = command.arguments->get_option("--json")->as<bool>();
    for (const char* flag : {"--out", "--save", "--changes"}) {
        const CLI::Option* file = command.arguments->get_option_no_throw(flag);
        if (json && file && descriptorOf(file->as<std::string>()) == STDOUT_FILENO)
            throw InputError(flag, "with --json, it cannot be the standard output");
    }
    const Interruption interruption;
    Printer printer(json);
    const ExitCode code = command.run(printer, interruption.token());
    printer.finish();
    return code;
}

ExitCode run(int argc, char** argv) {
    CLI::App app("Design survivable optical networks.", "twinpath-cli");
    app.set_version_flag("--version", fmt::format("Twinpath {}", productVersion()));
    app.require_subcommand(1);
    app.footer(
        "Exit status: 0 done; 2 bad input or usage; 3 incomplete or invalid design; "
        "1 anything else.");
    std::vector<Command> commands{
        addSolveCommand(app),  addVerifyCommand(app), addLpCommand(app),    addExamplesCommand(app),
        addImportCommand(app), addExportCommand(app), addRisksCommand(app), addCostsCommand(app)};
    for (Command& command : addAnalysisCommands(app)) commands.push_back(std::move(command));
    commands.push_back(addStudyCommand(app));
    for (const Command& command : commands)
        command.arguments->add_flag("--json")->description(
            "Print one JSON object, and nothing else");

    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? ExitCode::Done : ExitCode::BadInput;
    }
    for (const Command& command : commands) {
        if (command.arguments->parsed()) return perform(command);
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
