#pragma once

#include <optional>
#include <string>

#include "core/design/routing.h"

namespace twinpath {

/// Of the circuits that have a backup. The km are absent unless every link has a length.
struct BackupLengths {
    std::optional<CircuitIndex> longest;  ///< By km, or else by hops; absent if there is no backup.
    std::optional<double> longestKm;
    std::optional<double> meanKm;
    int mostHops = 0;
    double meanHops = 0;
};

BackupLengths backupLengths(const Problem& problem, const Routing& routing);

/// Such as "1843 km (9.03 ms), 7 hops"; empty if there is no backup.
std::string describeLongestBackup(const Routing& routing, const BackupLengths& lengths);

}  // namespace twinpath
