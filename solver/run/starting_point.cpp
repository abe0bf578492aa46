// The first routes of a run. Every connected demand gets its cheapest path first, and a backup if
// that path has one. Only then is time spent on the hard demands: on an exact search for a disjoint
// pair, on the least exposed pair where there is none, and on the limits that would allow one.
//
// Afterwards each demand either has a pair that protects it, or has an obstacle and is restricted
// in the instance. So no later search has to deal with a demand that it cannot serve.

#include "solver/run/starting_point.h"

#include <fmt/core.h>

#include <atomic>
#include <mutex>

#include "core/analysis/wording.h"
#include "core/model/limits.h"
#include "solver/model/backup_batch.h"
#include "solver/model/router.h"
#include "solver/run/run.h"
#include "solver/run/turns.h"
#include "solver/support/run_tuning.h"

namespace twinpath::solver {
namespace {

class InitialRouter {
public:
    InitialRouter(Instance& instance, const Deadline& deadline)
        : instance_(instance),
          finder_(instance.pathFinder()),
          batch_(instance),
          activePrices_(roughActivePrices(instance)),
          grace_(deadline, tuning::start.graceSeconds) {}

    /// Routes many demands of one source quickly, along one shortest-path tree and with their
    /// backups in batches. Returns those that need a search of their own.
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
                                           : assignAll(instance_, demand, pair, assignment);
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
                assignAll(instance_, demand, pair, assignment);
                continue;
            }
            std::ranges::copy(roughPrices_, batch_.add(demand, *pair).begin());
            waiting.emplace_back(demand, std::move(pair));
            if (waiting.size() == laneCount) flush();
        }
        flush();
        return left;
    }

    /// The demand's cheapest path, with a backup if it has one. Null where `obstacle` explains why
    /// there is no path.
    PairRef route(DemandIndex demand, std::optional<Obstacle>& obstacle) {
        const Problem& problem = instance_.problem();
        const bool connected = problem.commodity(demand).connected;
        if (!connected || grace_.over()) {
            obstacle = {connected ? "the run ended before this demand was reached"
                                  : explainDisconnection(problem, demand),
                        !connected};
            instance_.restrict(demand, Coverage::None);
            return nullptr;
        }
        const Request& request = instance_.request(demand);
        Route route;
        finder_.cheapest(request.activePath, activePrices_.data(), route.active);
        if (route.blocked()) {
            obstacle = {explainMissingPair(problem, demand, {PairVerdict::Outcome::Impossible}),
                        true};
            instance_.restrict(demand, Coverage::None);
            return nullptr;
        }
        PathPair pair = describePair(instance_, demand, route);
        if (!pair.threats.empty()) {
            prices_ = activePrices_;
            applyBackupRules(instance_, pair, 1, prices_.data());
            finder_.cheapest(request.backupPath, prices_.data(), route.backup);
            setBackup(instance_, pair, route.backup);
        }
        return std::make_shared<const PathPair>(std::move(pair));
    }

private:
    Instance& instance_;
    PathFinder finder_;
    BackupBatch batch_;
    std::vector<double> activePrices_;
    std::vector<float> roughPrices_{activePrices_.begin(), activePrices_.end()};
    std::vector<double> prices_;
    Grace grace_;
};

void routeDemands(Instance& instance, int threads, const Deadline& deadline, StartingPoint& start) {
    std::vector<std::vector<DemandIndex>> bySource(instance.nodeCount());
    for (DemandIndex demand = 0; demand < instance.demandCount(); ++demand)
        bySource[instance.request(demand).source].push_back(demand);
    start.assignment.resize(instance.circuitCount());
    std::atomic<NodeIndex> next = 0;
    std::mutex obstaclesMutex;
    inParallel(
        std::min(threads, 1 + instance.demandCount() / tuning::start.demandsPerThread), [&](int) {
            InitialRouter router(instance, deadline);
            for (NodeIndex source = next++; source < instance.nodeCount(); source = next++) {
                std::vector<DemandIndex>& demands = bySource[source];
                if (countOf(demands) >= tuning::start.bulkDemands)
                    demands = router.routeInBulk(demands, start.assignment);
                for (const DemandIndex demand : demands) {
                    std::optional<Obstacle> obstacle;
                    assignAll(instance, demand, router.route(demand, obstacle), start.assignment);
                    if (!obstacle) continue;
                    const std::lock_guard lock(obstaclesMutex);
                    start.obstacles.emplace(demand, std::move(*obstacle));
                }
            }
        });
}

/// The cheapest path can be a trap, with no backup although other paths have one. A demand for
/// which no pair is found keeps that path alone.
void protectTrapped(Instance& instance, const Routing& earlier, int threads,
                    const Deadline& deadline, StartingPoint& start) {
    const Problem& problem = instance.problem();
    std::vector<DemandIndex> trapped;
    std::map<DemandIndex, PairVerdict> verdicts;
    for (DemandIndex demand = 0; demand < instance.demandCount(); ++demand) {
        const PairRef& pair = start.assignment[instance.request(demand).firstCircuit];
        if (!pair || pair->threats.empty() || !pair->route.backup.empty()) continue;
        if (const PairRef known = protectedPairIn(instance, demand, earlier)) {
            assignAll(instance, demand, known, start.assignment);
        } else {
            trapped.push_back(demand);
            verdicts[demand] = {};
        }
    }
    std::vector<std::optional<DisjointPairFinder>> finders(threads);
    takeTurns(trapped, threads, tuning::start.pairs, deadline, [&](Turn& turn) {
        std::optional<DisjointPairFinder>& finder = finders[turn.thread];
        if (!finder) finder.emplace(problem);
        PairVerdict& verdict = verdicts.at(turn.demand) = finder->find(turn.demand, turn.giveUp());
        return verdict.outcome != PairVerdict::Outcome::Undecided;
    });
    for (auto& [demand, verdict] : verdicts) {
        if (verdict.outcome != PairVerdict::Outcome::Found) {
            start.obstacles[demand] = {explainMissingPair(problem, demand, verdict),
                                       verdict.outcome == PairVerdict::Outcome::Impossible};
            instance.restrict(demand, Coverage::ActiveOnly);
            verdict.route = start.assignment[instance.request(demand).firstCircuit]->route;
        }
        assignAll(instance, demand, makePair(instance, demand, std::move(verdict.route)),
                  start.assignment);
    }
}

void addLeastExposures(const Instance& instance, int threads, const Deadline& deadline,
                       StartingPoint& start) {
    const Problem& problem = instance.problem();
    std::vector<DemandIndex> exposed;
    for (const auto& [demand, obstacle] : start.obstacles) {
        if (instance.request(demand).coverage == Coverage::ActiveOnly) exposed.push_back(demand);
    }
    const auto riskOf = [&](const LeastExposure& least) {
        double risk = 0;
        for (const EventIndex event : least.events) risk += problem.event(event).probability;
        return risk;
    };
    std::vector<std::optional<DisjointPairFinder>> finders(threads);
    takeTurns(exposed, threads, tuning::start.exposures, deadline, [&](Turn& turn) {
        std::optional<DisjointPairFinder>& finder = finders[turn.thread];
        if (!finder) finder.emplace(problem);
        finder->limitBranches(turn.steps / tuning::start.searchesPerTurn);
        std::optional<LeastExposure> found =
            findLeastExposure(problem, *finder, turn.demand, turn.giveUp());
        if (!found) return !turn.over();
        std::optional<LeastExposure>& best = start.obstacles.at(turn.demand).leastExposure;
        if (!best || found->proven || riskOf(*found) < riskOf(*best)) best = std::move(found);
        return best->proven;
    });
}

/// Adds to each cause the least limit that would do. Advice matters less than routes, so it is
/// last.
void addRemedies(const Problem& problem, const Deadline& deadline, StartingPoint& start) {
    std::vector<DemandIndex> limited;
    for (const auto& [demand, obstacle] : start.obstacles) {
        const Commodity& commodity = problem.commodity(demand);
        if (commodity.limited() && commodity.connected) limited.push_back(demand);
    }
    std::map<DemandIndex, LimitRemedy> remedies;
    std::function<bool()> giveUp;
    LeastLimitFinder finder(problem, [&] { return giveUp(); });
    takeTurns(limited, 1, tuning::start.remedies, deadline, [&](Turn& turn) {
        giveUp = turn.giveUp();
        LimitRemedy remedy = finder.remedyFor(turn.demand);
        if (!turn.over() || !remedies[turn.demand].known())
            remedies[turn.demand] = std::move(remedy);
        return !turn.over();
    });
    for (const auto& [demand, remedy] : remedies)
        start.obstacles.at(demand).cause += explainRemedy(remedy);
}

/// Takes over the earlier routes. Where only the backup no longer holds, the active path stays.
void inherit(const Instance& instance, const SolveOptions& options, const Routing& earlier,
             StartingPoint& start) {
    const Problem& problem = instance.problem();
    LinkLoads loads(instance);
    Router router(instance, loads);
    int kept = 0;
    const auto keep = [&](CircuitIndex circuit, const PairRef& pair) {
        if (!pair) return;
        loads.add(*pair);
        start.assignment[circuit] = pair;
        if (options.pinStart) start.freedoms[circuit] = Freedom::None;
        ++kept;
    };

    std::vector<CircuitIndex> unprotected;
    for (CircuitIndex circuit = 0; circuit < problem.circuitCount(); ++circuit) {
        const DemandIndex demand = problem.demandOf(circuit);
        if (earlier[circuit].blocked() || !start.assignment[circuit]) continue;
        const PairRef pair = makePair(instance, demand, earlier[circuit]);
        if (instance.request(demand).coverage == Coverage::Full &&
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
    // Each hop is one JSON value. A route, a demand, a node and a link take about so many others.
    return static_cast<double>(limits::jsonValues) - 4.0 * problem.circuitCount() -
           6.0 * problem.demandCount() - 20.0 * (problem.nodeCount() + problem.linkCount());
}

void assignAll(const Instance& instance, DemandIndex demand, const PairRef& pair,
               Assignment& assignment) {
    const Request& request = instance.request(demand);
    std::fill_n(assignment.begin() + request.firstCircuit, request.count, pair);
}

Routing earlierRoutes(const Problem& problem, const SolveOptions& options) {
    return options.start ? resolveRoutes(problem, *options.start) : Routing();
}

PairRef protectedPairIn(const Instance& instance, DemandIndex demand, const Routing& earlier) {
    const Request& request = instance.request(demand);
    for (int number = 0; number < request.count && !earlier.empty(); ++number) {
        const Route& route = earlier[request.firstCircuit + number];
        if (route.blocked()) continue;
        PairRef pair = makePair(instance, demand, {route.active, route.backup});
        if (isProtected(instance, demand, *pair)) return pair;
    }
    return nullptr;
}

StartingPoint findFirstRoutes(Instance& instance, const Routing& earlier, int threads,
                              const Deadline& deadline) {
    StartingPoint start;
    start.freedoms.assign(instance.circuitCount(), Freedom::All);
    routeDemands(instance, threads, deadline, start);
    const Deadline forHardOnes = deadline.within(
        instance.optics() ? tuning::start.litTime * deadline.secondsLeft() : infinity);
    protectTrapped(instance, earlier, threads, forHardOnes, start);
    addLeastExposures(instance, threads, forHardOnes, start);
    addRemedies(instance.problem(), forHardOnes, start);
    return start;
}

StartingPoint findStartingPoint(Instance& instance, const SolveOptions& options,
                                const Deadline& deadline) {
    const Routing earlier = earlierRoutes(instance.problem(), options);
    StartingPoint start = findFirstRoutes(instance, earlier, threadsOf(options), deadline);
    if (options.start) inherit(instance, options, earlier, start);
    takeStock(start);
    return start;
}

void takeStock(StartingPoint& start) {
    start.movable.clear();
    start.hops = 0;
    for (CircuitIndex circuit = 0; circuit < countOf(start.assignment); ++circuit) {
        const PairRef& pair = start.assignment[circuit];
        if (!pair) continue;
        start.hops += countOf(pair->route.active) + countOf(pair->route.backup);
        start.hasPins = start.hasPins || start.pinned(circuit);
        if (start.freedoms[circuit] != Freedom::None) start.movable.push_back(circuit);
    }
}

}  // namespace twinpath::solver
