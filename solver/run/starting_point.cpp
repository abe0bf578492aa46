#include "solver/run/starting_point.h"

#include <fmt/core.h>

#include <atomic>
#include <mutex>

#include "core/analysis/wording.h"
#include "core/model/limits.h"
#include "solver/model/backup_batch.h"
#include "solver/model/router.h"
#include "solver/run/run.h"

namespace twinpath::solver {
namespace {

class InitialRouter {
public:
    InitialRouter(Instance& instance, const Deadline& deadline)
        : instance_(instance),
          finder_(instance.pathFinder()),
          batch_(instance),
          exact_(instance.problem()),
          activePrices_(roughActivePrices(instance)),
          grace_(deadline, 0.1) {}

    /// Routes many demands of one source quickly: along one tree, and with their backups in
    /// batches.
    /// Returns those that need a closer look.
    std::vector<DemandIndex> routeInBulk(std::span<const DemandIndex> demands,
                                         Assignment& assignment) {
        const NodeIndex source = instance_.request(demands.front()).source;
        finder_.pricesFrom(source, activePrices_.data());
        std::vector<DemandIndex> left;
        std::vector<std::pair<DemandIndex, std::shared_ptr<PathPair>>> waiting;
        const auto flush = [&] {
            std::vector<Path> backups = batch_.search();
            for (std::size_t at = 0; at < waiting.size(); ++at) {
                const auto& [demand, pair] = waiting[at];
                setBackup(instance_, *pair, std::move(backups[at]));
                pair->route.backup.empty() ? left.push_back(demand)
                                           : assign(demand, pair, assignment);
            }
            waiting.clear();
        };
        for (const DemandIndex demand : demands) {
            const Commodity& commodity = instance_.problem().commodity(demand);
            if (!commodity.connected || commodity.limited() || grace_.over()) {
                left.push_back(demand);
                continue;
            }
            auto pair = std::make_shared<PathPair>(
                describePair(instance_, demand, {finder_.pathFound(source, commodity.target)}));
            if (pair->threats.empty()) {
                assign(demand, pair, assignment);
                continue;
            }
            std::ranges::copy(roughPrices_, batch_.add(demand, *pair).begin());
            waiting.emplace_back(demand, std::move(pair));
            if (waiting.size() == laneCount) flush();
        }
        flush();
        return left;
    }

    void assign(DemandIndex demand, const PairRef& pair, Assignment& assignment) const {
        const Request& request = instance_.request(demand);
        std::fill_n(assignment.begin() + request.firstCircuit, request.count, pair);
    }

    /// A pair for the demand, or as much of one as `obstacle` then explains.
    PairRef route(DemandIndex demand, std::optional<Obstacle>& obstacle) {
        const Problem& problem = instance_.problem();
        const bool connected = problem.commodity(demand).connected;
        if (!connected || grace_.over()) {
            obstacle = {connected ? "the run ended before this demand was reached"
                                  : explainDisconnection(problem, demand),
                        !connected};
            instance_.restrict(demand, Service::None);
            return nullptr;
        }
        const Request& request = instance_.request(demand);
        Route route;
        finder_.cheapest(request.activePath, activePrices_.data(), route.active);
        if (route.blocked()) {
            obstacle = {explainMissingPair(problem, demand, {PairVerdict::Outcome::Impossible}),
                        true};
            instance_.restrict(demand, Service::None);
            return nullptr;
        }
        PathPair pair = describePair(instance_, demand, route);
        if (!pair.threats.empty()) {
            prices_ = activePrices_;
            applyBackupRules(instance_, pair, 1, prices_.data());
            finder_.cheapest(request.backupPath, prices_.data(), route.backup);
            setBackup(instance_, pair, route.backup);
        }
        if (pair.threats.empty() || !route.backup.empty()) {
            return std::make_shared<const PathPair>(std::move(pair));
        }

        // The cheapest path can be a trap, with no backup although other paths have one.
        PairVerdict verdict = exact_.find(demand, [&] { return grace_.over(); });
        if (verdict.outcome == PairVerdict::Outcome::Found) {
            return makePair(instance_, demand, std::move(verdict.route));
        }
        obstacle = {explainMissingPair(problem, demand, verdict),
                    verdict.outcome == PairVerdict::Outcome::Impossible};
        instance_.restrict(demand, Service::ActiveOnly);
        return makePair(instance_, demand, std::move(route));
    }

private:
    Instance& instance_;
    PathFinder finder_;
    BackupBatch batch_;
    DisjointPairFinder exact_;
    std::vector<double> activePrices_;
    std::vector<float> roughPrices_{activePrices_.begin(), activePrices_.end()};
    std::vector<double> prices_;
    Grace grace_;
};

void routeDemands(Instance& instance, int threads, const Deadline& deadline, StartingPoint& start) {
    constexpr int demandsPerThread = 1000;
    constexpr std::size_t bulk = 4 * laneCount;
    std::vector<std::vector<DemandIndex>> bySource(instance.nodeCount());
    for (DemandIndex demand = 0; demand < instance.demandCount(); ++demand)
        bySource[instance.request(demand).source].push_back(demand);
    start.assignment.resize(instance.circuitCount());
    std::atomic<NodeIndex> next = 0;
    std::mutex obstaclesMutex;
    inParallel(std::min(threads, 1 + instance.demandCount() / demandsPerThread), [&](int) {
        InitialRouter router(instance, deadline);
        for (NodeIndex source = next++; source < instance.nodeCount(); source = next++) {
            std::vector<DemandIndex>& demands = bySource[source];
            if (demands.size() >= bulk) demands = router.routeInBulk(demands, start.assignment);
            for (const DemandIndex demand : demands) {
                std::optional<Obstacle> obstacle;
                router.assign(demand, router.route(demand, obstacle), start.assignment);
                if (!obstacle) continue;
                const std::lock_guard lock(obstaclesMutex);
                start.obstacles.emplace(demand, std::move(*obstacle));
            }
        }
    });
}

void addLeastExposures(const Instance& instance, const Deadline& deadline, StartingPoint& start) {
    DisjointPairFinder finder(instance.problem());
    int left = countOf(start.obstacles);
    for (auto& [demand, obstacle] : start.obstacles) {
        // A hard demand may take several shares of the time, but not that of all the others.
        const Deadline own = deadline.within(4 * deadline.secondsLeft() / left--);
        if (instance.request(demand).service == Service::ActiveOnly)
            obstacle.leastExposure =
                findLeastExposure(instance.problem(), finder, demand, [&] { return own.passed(); });
    }
}

/// After all demands have their routes, since advice matters less than those.
void addRemedies(const Problem& problem, const Deadline& deadline, StartingPoint& start) {
    LeastLimitFinder finder(problem, [&] { return deadline.passed(); });
    for (auto& [demand, obstacle] : start.obstacles) {
        const Commodity& commodity = problem.commodity(demand);
        if (commodity.limited() && commodity.connected && !deadline.passed())
            obstacle.cause += explainRemedy(finder.remedyFor(demand));
    }
}

/// Takes over the earlier routes. Where only the backup no longer holds, the active path stays.
void inherit(const Instance& instance, const SolveOptions& options, StartingPoint& start) {
    const Problem& problem = instance.problem();
    const Routing earlier = resolveRoutes(problem, *options.start);
    LinkLoads loads(instance);
    Router router(instance, loads);
    int kept = 0;
    const auto keep = [&](CircuitIndex circuit, const PairRef& pair) {
        if (!pair) return;
        loads.add(*pair);
        start.assignment[circuit] = pair;
        start.pinned[circuit] = options.pinStart;
        ++kept;
    };

    std::vector<CircuitIndex> unprotected;
    for (CircuitIndex circuit = 0; circuit < problem.circuitCount(); ++circuit) {
        const DemandIndex demand = problem.demandOf(circuit);
        if (earlier[circuit].blocked() || !start.assignment[circuit]) continue;
        const PairRef pair = makePair(instance, demand, earlier[circuit]);
        if (instance.request(demand).service == Service::Full &&
            isProtected(instance, demand, *pair)) {
            keep(circuit, pair);
        } else {
            unprotected.push_back(circuit);
        }
    }
    const int whole = kept;
    for (const CircuitIndex circuit : unprotected) {
        keep(circuit, router.protect(problem.demandOf(circuit), earlier[circuit].active));
    }
    start.inherited = kept > 0;
    start.hasPins = start.inherited && options.pinStart;
    if (options.pinStart && whole < countOf(options.start->routes)) {
        start.messages.push_back(fmt::format(
            "{} of the earlier design no longer held: {} kept the active path and had the backup "
            "replaced, and {} could not be pinned.",
            counted(countOf(options.start->routes) - whole, "route"), kept - whole,
            countOf(options.start->routes) - kept));
    }
}

}  // namespace

double mostSavedHops(const Problem& problem) {
    // What the other values of a route, a demand, a node and a link come to, with some to spare.
    return static_cast<double>(limits::jsonValues) - 4.0 * problem.circuitCount() -
           6.0 * problem.demandCount() - 20.0 * (problem.nodeCount() + problem.linkCount());
}

StartingPoint findStartingPoint(Instance& instance, const SolveOptions& options,
                                const Deadline& deadline) {
    StartingPoint start;
    start.pinned.resize(instance.circuitCount());
    routeDemands(instance, threadsOf(options), deadline, start);
    addLeastExposures(instance, deadline.within(deadline.secondsLeft() / 2), start);
    addRemedies(instance.problem(), deadline.within(deadline.secondsLeft() / 4), start);
    if (options.start) inherit(instance, options, start);
    for (CircuitIndex circuit = 0; circuit < instance.circuitCount(); ++circuit) {
        const PairRef& pair = start.assignment[circuit];
        if (!pair) continue;
        start.hops += countOf(pair->route.active) + countOf(pair->route.backup);
        if (!start.pinned[circuit]) start.movable.push_back(circuit);
    }
    return start;
}

}  // namespace twinpath::solver
