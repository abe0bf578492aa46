#pragma once

#include <string>

#include "app/cli/commands.h"
#include "core/model/project.h"

namespace twinpath::cli {

/// A command that reads a network, changes it and writes it as a project. `change` returns the
/// answer to tell once that is done. It is also given the project's path, as --out names it.
Command editingCommand(
    CLI::App& command,
    const std::function<Answer(Project&, const std::string& out, const std::stop_token&)>& change);

}  // namespace twinpath::cli
