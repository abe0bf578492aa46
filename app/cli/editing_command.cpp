#include "app/cli/editing_command.h"

#include <CLI/CLI.hpp>

#include "app/cli/input_arguments.h"
#include "app/cli/project_output.h"

namespace twinpath::cli {

Command editingCommand(
    CLI::App& command,
    const std::function<Answer(Project&, const std::string& out, const std::stop_token&)>& change) {
    const InputArguments input(command);
    const auto out = std::make_shared<std::string>();
    command.add_option("--out", *out, "The project to write")->type_name("PROJECT")->required();
    return {&command, [=](Printer& printer, const std::stop_token& stop) {
                const ProjectOutput destination(*out);
                Project project = input.load();
                input.protectFrom(*out);
                Answer answer;
                input.edit(project, [&](Project& edited) { answer = change(edited, *out, stop); });
                if (stop.stop_requested()) return ExitCode::Failure;
                destination.save(project);
                // The table may be long, and the sentences must not scroll away.
                printer.show(answer.table);
                printer.tell(answer, false);
                printer.say("Wrote " + *out);
                return ExitCode::Done;
            }};
}

}  // namespace twinpath::cli
