// Traces cost against the length of backups, by solving under a series of limits and of prices per
// km. Every point's cost is taken at the project's own weights, so that the points compare.

#include "solver/planning/trade_off.h"

#include <cmath>

#include "core/design/cost_model.h"
#include "core/edit/settings.h"
#include "core/faults/least_limits.h"
#include "solver/support/deadline.h"
#include "solver/support/numerics.h"
#include "solver/support/run_tuning.h"

namespace twinpath {
namespace {

/// The lowest limit on backups that still leaves a pair to each demand that has one.
double leastWorkableLimit(const Problem& problem, const solver::Deadline& deadline,
                          const Routing& routing) {
    const std::shared_ptr<const Measure>& measure =
        problem.lengths() ? problem.lengths() : problem.hops();
    LeastLimitFinder finder(problem, [&] { return deadline.passed(); });
    double least = 0;
    for (DemandIndex demand = 0; demand < problem.demandCount(); ++demand) {
        const Demand& own = problem.demand(demand);
        // A demand's own limit takes the place of the project's.
        if (measure->whole ? own.maxBackupHops.has_value() : own.maxBackupKm.has_value()) continue;
        const double known = measure->of(routing[problem.commodity(demand).firstCircuit].backup);
        if (known > least) least = finder.leastBackup(demand, measure, least).value_or(least);
    }
    return least;
}

std::vector<double> limitsToTry(const TradeOffPoint& first, double least, int count) {
    std::vector<double> limits;
    for (int step = 1; step <= count && least > 0; ++step) {
        const double limit = std::lerp(first.longest(), least, 1.0 * step / count);
        // Three digits, rounded up so that the least one still works.
        const double unit =
            first.backups.longestKm ? std::pow(10, std::floor(std::log10(limit)) - 2) : 1;
        const double round = solver::toDigits(std::ceil(limit / unit - 1e-9) * unit, 12);
        if (round < (limits.empty() ? first.longest() : limits.back())) limits.push_back(round);
    }
    return limits;
}

std::vector<double> pricesToTry(const TradeOffPoint& first, const Routing& routing, int count) {
    const Problem& problem = *first.problem;
    const solver::TradeOffParams& params = solver::tuning::tradeOff;
    const double ownPrice = CostModel(problem).km(PathRole::Backup);
    double km = 0;
    for (CircuitIndex circuit = 0; circuit < problem.circuitCount(); ++circuit)
        km += problem.demand(problem.demandOf(circuit)).size *
              problem.lengths()->of(routing[circuit].backup);
    std::vector<double> prices;
    for (int step = 0; step < count && km > 0 && first.cost > 0; ++step) {
        const double share =
            params.lowestPriceShare * std::pow(params.highestPriceShare / params.lowestPriceShare,
                                               count > 1 ? step / (count - 1.0) : 0.5);
        const double price = solver::toDigits(ownPrice + share * first.cost / km, 2);
        if (price > (prices.empty() ? ownPrice : prices.back()) && price <= limits::magnitude)
            prices.push_back(price);
    }
    return prices;
}

}  // namespace

TradeOff traceTradeOff(const std::shared_ptr<const Problem>& problem, SolveOptions options,
                       int points, const std::stop_token& stop,
                       const std::function<void(const TradeOff&)>& onPoint) {
    if (!options.timeLimitSeconds && !options.iterationLimit)
        options.timeLimitSeconds = defaultSecondsPerPoint;
    options.pinStart = false;
    TradeOff found;
    const auto solveAt = [&](std::size_t position, const std::string& setting, double value) {
        TradeOffPoint point{setting, value, problem};
        if (!setting.empty()) {
            Project project = problem->project();
            routeSetting(setting).set(project, value);
            point.problem = std::make_shared<const Problem>(std::move(project));
        }
        SolveResult result = solve(*point.problem, options, stop);
        if (stop.stop_requested()) return;
        options.start = point.design = std::move(result.design);
        if (!setting.empty()) point.design.name = point.label();
        point.cost = evaluate(*problem, result.verdict.routing, options.scheme).cost.total;
        point.backups = backupLengths(*problem, result.verdict.routing);
        point.comparable = found.empty() ||
                           point.design.shortfalls.size() <= found.front().design.shortfalls.size();
        found.resize(std::max(found.size(), position + 1));
        found[position] = std::move(point);
        if (onPoint) onPoint(found);
    };
    solveAt(0, "", 0);
    if (found.empty() || !found.front().backups.longest) return found;

    const TradeOffPoint first = found.front();
    const Routing routing = resolveRoutes(*problem, first.design);
    const double least =
        leastWorkableLimit(*problem, {options.timeLimitSeconds.value_or(HUGE_VAL), stop}, routing);
    for (const double limit :
         limitsToTry(first, least, problem->lengths() ? points / 2 : points - 1)) {
        if (!stop.stop_requested())
            solveAt(found.size(), problem->lengths() ? "max_backup_km" : "max_backup_hops", limit);
    }
    options.start = first.design;
    for (const double price : problem->lengths()
                                  ? pricesToTry(first, routing, points - countOf(found))
                                  : std::vector<double>()) {
        if (!stop.stop_requested()) solveAt(found.size(), "weight_backup_km", price);
    }
    // Every point's design suits the project as it is, so the first should be the cheapest.
    const TradeOffPoint* cheapest = &found.front();
    for (const TradeOffPoint& point : found) {
        if (point.comparable && point.cost < cheapest->cost * (1 - proofTolerance))
            cheapest = &point;
    }
    options.start = cheapest->design;
    if (cheapest != &found.front() && !stop.stop_requested()) solveAt(0, "", 0);
    return found;
}

void adoptSetting(Project& project, const TradeOff& points, int chosen) {
    for (const TradeOffPoint& point : points) {
        if (point.setting.empty()) continue;
        const Setting& setting = routeSetting(point.setting);
        setting.set(project, setting.get(points.at(chosen).problem->project()));
    }
}

}  // namespace twinpath
