#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "core/model/project.h"

namespace twinpath::cli {

/// Where to write what is meant for `out`. If that is the standard output, whatever the command
/// prints goes to the standard error from now on, so that the output stays a well-formed file.
std::filesystem::path keepApartFromMessages(const std::string& out);

/// A project file that a command will write. Make it before reading any input: it notes what the
/// file holds, so that nothing that others save to it meanwhile is lost.
class ProjectOutput {
public:
    /// How often to start over on a file that keeps changing.
    static constexpr int mostAttempts = 100;

    explicit ProjectOutput(const std::string& out);

    /// Throws FileChanged, or another WriteError.
    void save(const Project& project) const;

    /// Saves a project whose last `count` designs are new. If the file has been edited, they are
    /// added to it as it now is. If they cannot go there, this saves the project under another
    /// name, and throws a WriteError that gives it.
    void saveWithNewDesigns(const Project& project, int count) const;

private:
    void addToEditedFile(const Project& project, int count) const;

    std::filesystem::path path_;
    std::optional<std::string> earlier_;
};

}  // namespace twinpath::cli
