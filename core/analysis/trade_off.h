#pragma once

#include <memory>

#include "core/analysis/backup_lengths.h"

namespace twinpath {

/// A design that was solved under one more limit or price on backups than its project has.
struct TradeOffPoint {
    std::string setting;  ///< Such as "max_backup_km"; empty for the project as it is.
    double value = 0;
    std::shared_ptr<const Problem> problem;  ///< With that setting.
    Design design;                           ///< For `problem`, as are its cost and bound.
    double cost = 0;  ///< At the project's own weights, so that points compare.
    BackupLengths backups;
    bool comparable = true;  ///< It serves as many circuits as the first point.

    /// Such as "Backups up to 1500 km".
    [[nodiscard]] std::string label() const;
    /// In km, or in hops where links have no lengths.
    [[nodiscard]] double longest() const { return backups.longestKm.value_or(backups.mostHops); }
    [[nodiscard]] double mean() const { return backups.meanKm.value_or(backups.meanHops); }
};

/// The first is of the project as it is.
using TradeOff = std::vector<TradeOffPoint>;

/// What the shortest backups cost, in a sentence.
std::string describeTradeOff(const TradeOff& points);

}  // namespace twinpath
