#include "core/analysis/trade_off.h"

#include <fmt/core.h>

#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"

namespace twinpath {

std::string TradeOffPoint::label() const {
    if (setting.empty()) return "As it is";
    if (setting == "max_backup_hops")
        return "Backups up to " + counted(static_cast<int>(value), "hop");
    return setting == "max_backup_km"
               ? fmt::format("Backups up to {} km", numberText(value))
               : fmt::format("{} per 1000 backup km", numberText(1000 * value));
}

std::string describeTradeOff(const TradeOff& points) {
    if (points.empty()) return {};
    const TradeOffPoint& first = points.front();
    if (!first.backups.longest) return "No circuit has a backup, so there is nothing to trade.";
    const TradeOffPoint* shortest = &first;
    for (const TradeOffPoint& point : points) {
        if (point.comparable &&
            std::pair(point.longest(), point.cost) < std::pair(shortest->longest(), shortest->cost))
            shortest = &point;
    }
    if (shortest->longest() == first.longest())
        return "No point has a shorter longest backup than the first.";
    const double extra = first.cost > 0 ? shortest->cost / first.cost - 1 : 0;
    return fmt::format("Cutting the longest backup from {:.0f} to {:.0f} {} costs {}.",
                       first.longest(), shortest->longest(),
                       first.backups.longestKm ? "km" : "hops",
                       extra > proofTolerance ? fmt::format("{:.2f}% more", 100 * extra)
                       : shortest->cost > first.cost * (1 + proofTolerance) ? "more"
                                                                            : "nothing");
}

}  // namespace twinpath
