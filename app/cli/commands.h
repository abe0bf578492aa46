#pragma once

#include <functional>
#include <stop_token>
#include <vector>

#include "app/cli/printer.h"

// CLI11 is heavy, so each command's source includes it for itself.
namespace CLI {
class App;
}

namespace twinpath::cli {

enum class ExitCode { Done = 0, Failure = 1, BadInput = 2, BadDesign = 3 };

/// A subcommand: its arguments, and what to do once they are parsed. `run` may throw InputError
/// (exit 2) or anything else (exit 1). Its token is stopped by Ctrl-C or SIGTERM. Every command
/// is given --json, so none declares it.
struct Command {
    CLI::App* arguments = nullptr;
    std::function<ExitCode(Printer&, const std::stop_token&)> run;
};

Command addSolveCommand(CLI::App& app);
Command addVerifyCommand(CLI::App& app);
Command addLpCommand(CLI::App& app);
Command addExamplesCommand(CLI::App& app);
Command addImportCommand(CLI::App& app);
Command addExportCommand(CLI::App& app);
Command addRisksCommand(CLI::App& app);
Command addCostsCommand(CLI::App& app);
/// report, cut, sweep, reserve, availability, compare, designs, audit and tradeoff.
std::vector<Command> addAnalysisCommands(CLI::App& app);
Command addStudyCommand(CLI::App& app);

}  // namespace twinpath::cli
