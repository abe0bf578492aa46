#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/field_table.h"

// A project's limits and prices of km, by the names that flags, studies and tables give them.
namespace twinpath {

struct Setting {
    std::string key;  ///< Such as "max_backup_km" or "weight_backup_km".
    const FieldSpec* field = nullptr;
    std::function<std::optional<double>(const Project&)> get;
    std::function<void(Project&, std::optional<double>)> set;

    /// Such as "--max-backup-km".
    [[nodiscard]] std::string flag() const;
    /// Nothing for "none". A limit in km may be a latency, such as "12ms". Throws InputError.
    [[nodiscard]] std::optional<double> parse(std::string_view text) const;
};

const std::vector<Setting>& routeSettings();
/// It must exist.
const Setting& routeSetting(std::string_view key);

/// Such as "max_backup_km 1500, weight_active_km 0.01"; empty if the project has none.
std::string describeSettings(const Project& project);

/// Sets each link's cost to `fixed` + `perKm` × its length. Throws InputError, naming a link that
/// has none.
void setCostsFromLengths(Project& project, double perKm, double fixed = 0);

}  // namespace twinpath
