#pragma once

#include "core/analysis/trade_off.h"
#include "solver/solve.h"

namespace twinpath {

inline constexpr double defaultSecondsPerPoint = 3;
inline constexpr int defaultTradeOffPoints = 7;

/// Solves the project as it is, then under ever lower limits on backups, down to the least that
/// every demand can keep, and then under ever higher prices on their km. Each solve starts from the
/// one before, and has the time limit of `options`. `onPoint` gets the points so far after each.
/// When stopped, it returns those that were finished.
TradeOff traceTradeOff(const std::shared_ptr<const Problem>& problem, SolveOptions options,
                       int points = defaultTradeOffPoints, const std::stop_token& stop = {},
                       const std::function<void(const TradeOff&)>& onPoint = {});

/// Gives a project the limit or price of one of the points, in place of any other's.
void adoptSetting(Project& project, const TradeOff& points, int chosen);

}  // namespace twinpath
