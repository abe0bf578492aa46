#include "solver/search/shortening.h"

#include <cmath>
#include <utility>

#include "solver/model/router.h"
#include "solver/support/tuning.h"

namespace twinpath::solver {
namespace {

class Shortener {
public:
    Shortener(const Instance& instance, Assignment start, bool tiesOnly)
        : assignment(std::move(start)),
          loads(instance, assignment),
          instance_(instance),
          router_(instance, loads),
          tiesOnly_(tiesOnly) {}

    /// Returns whether the circuit moved. A thorough try includes a detour around each active edge.
    bool shorten(CircuitIndex circuit, bool thorough) {
        const DemandIndex demand = instance_.problem().demandOf(circuit);
        const PairRef before = assignment[circuit];
        loads.remove(*before);
        PairRef& best = assignment[circuit];
        Objective least = router_.addition(*before);
        const auto consider = [&](Path active) {
            work += 2 * std::int64_t{instance_.edgeCount()};
            const PairRef pair = router_.protect(demand, std::move(active));
            if (!pair) return;
            const Objective added = router_.addition(*pair);
            if (added.beats(least) ? tiesOnly_ : least.beats(added) || !isShorter(*pair, *best))
                return;
            best = pair;
            least = added;
        };
        consider(before->route.active);
        if (instance_.problem().lengths()) {
            if (Path cheapest = router_.cheapestActive(demand); cheapest != before->route.active)
                consider(std::move(cheapest));
            if (thorough || extentOf(before->route.backup) < extentOf(before->route.active))
                consider(before->route.backup);
            for (const Edge edge : before->active) {
                if (thorough) consider(router_.cheapestActive(demand, {&edge, 1}));
            }
        }
        loads.add(*best);
        return best != before;
    }

    Assignment assignment;
    LinkLoads loads;
    std::int64_t work = 0;  ///< Edges looked at, counting all of them for each of two searches.

private:
    [[nodiscard]] double extentOf(const Path& path) const {
        double sum = 0;
        for (const FiberIndex fiber : path) sum += instance_.extents()[instance_.edgeOf(fiber)];
        return sum;
    }

    /// Compares both paths together. The active one breaks a tie, since it carries the traffic.
    [[nodiscard]] bool isShorter(const PathPair& one, const PathPair& other) const {
        const double active = extentOf(one.route.active) - extentOf(other.route.active);
        const double both = active + extentOf(one.route.backup) - extentOf(other.route.backup);
        return (std::abs(both) > tolerance::extentTie ? both : active) < -tolerance::extentTie;
    }

    const Instance& instance_;
    Router router_;
    bool tiesOnly_;
};

}  // namespace

void shortenRoutes(const Run& run, bool tiesOnly, const Deadline& deadline) {
    const bool hasLengths = run.instance.problem().lengths() != nullptr;
    if (!hasLengths && (tiesOnly || run.instance.loadRows() == 0)) return;
    // On a large design, the little that it could still do is not worth the wait.
    if (deadline.passed() && run.start.hops > tuning::shortening.mostLateHops) return;
    Shortener shortener(run.instance, *run.incumbents.best().assignment, tiesOnly);
    Grace grace(deadline, tuning::shortening.graceSeconds);
    for (const CircuitIndex circuit : run.start.movable) {
        if (!grace.over()) shortener.shorten(circuit, false);
    }
    for (bool moved = hasLengths; std::exchange(moved, false);) {
        for (const CircuitIndex circuit : run.start.movable) {
            if (shortener.work < tuning::shortening.effort && !grace.over())
                moved |= shortener.shorten(circuit, true);
        }
    }
    run.incumbents.replace(shortener.assignment, shortener.loads.objective());
}

}  // namespace twinpath::solver
