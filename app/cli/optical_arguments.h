#pragma once

#include <map>
#include <optional>
#include <string>

#include "core/model/project.h"

namespace CLI {
class App;
}

namespace twinpath::cli {

/// The flags that give a network an optical layer, or change the one it has.
class OpticalArguments {
public:
    /// They must stay in place until the command is parsed.
    void addTo(CLI::App& command);

    [[nodiscard]] bool any() const;
    /// Prints the layer, and what was assumed. Throws InputError.
    void apply(Project& project) const;

    [[nodiscard]] const std::string& equipmentFile() const { return equipment_; }

private:
    std::string preset_;
    std::string equipment_;
    std::map<std::string_view, std::optional<std::string>> settings_;  ///< By key.
};

}  // namespace twinpath::cli
