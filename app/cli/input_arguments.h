#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "core/io/import/importer.h"

namespace CLI {
class App;
}

namespace twinpath::cli {

/// The FILE argument, the import flags and those of limits and prices, for any command that takes a
/// network.
class InputArguments {
public:
    enum class WithoutDemands { Accept, UseFullMesh };

    /// Adds them to the command. Copies share the parsed values.
    explicit InputArguments(CLI::App& command);

    /// Reads the file. Unless it is a project that opens as it is, prints its size and every
    /// assumption made. Throws InputError.
    [[nodiscard]] Project load(WithoutDemands policy = WithoutDemands::Accept) const;

    /// applyEdit(), with the file's name in any error.
    void edit(Project& project, const std::function<void(Project&)>& change) const;

    [[nodiscard]] const std::string& path() const;
    /// Throws InputError if writing to `output` would replace an input that is not a project.
    void protectFrom(const std::string& output) const;

private:
    struct Values;

    void applySettings(Project& project) const;

    std::shared_ptr<Values> values_;
};

/// The value of a flag such as `--column COLUMN=ROLE`.
struct Assignment {
    std::string name;
    std::string value;
};

/// Splits at the last "=", because the name is the user's own and may hold one. Empty without any.
[[nodiscard]] std::optional<Assignment> splitAssignment(const std::string& text);

/// Throws InputError, with `cause`, if both are the same file.
void refuseToReplace(const std::filesystem::path& input, const std::string& output,
                     const char* cause);

void printNotes(const ImportNotes& notes);

/// On standard error, for commands that print no notes on their input.
void warnOfUnknownKeys(const Project& project, const std::string& file);

}  // namespace twinpath::cli
