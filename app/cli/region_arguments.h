#pragma once

#include <string>
#include <vector>

#include "core/model/project.h"

namespace CLI {
class App;
}

namespace twinpath::cli {

/// --region and --disk-at, for commands that take places on the map.
struct RegionArguments {
    std::vector<std::string> files;
    std::vector<std::string> disks;

    /// `verb` opens the help, as in "Fail".
    void addTo(CLI::App& command, const std::string& verb);
    [[nodiscard]] bool any() const { return !files.empty() || !disks.empty(); }
    /// Prints what the user should know of them. Throws InputError.
    [[nodiscard]] std::vector<NamedRegion> load(const Project& project) const;
};

}  // namespace twinpath::cli
