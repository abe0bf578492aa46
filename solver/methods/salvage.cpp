// Turns an opaque assignment that overloads links, or lacks disjoint pairs, into the best partial
// design that a few greedy steps can find. After the first step no link is over its capacity, and
// each later step only puts in what fits.

#include "solver/methods/salvage.h"

#include "solver/model/router.h"
#include "solver/support/run_tuning.h"

namespace twinpath::solver {
namespace {

class Salvager {
public:
    Salvager(const Instance& instance, const StartingPoint& start, Assignment assignment)
        : instance_(instance),
          start_(start),
          wanted_(assignment),
          kept_(std::move(assignment)),
          loads_(instance, kept_),
          router_(instance, loads_) {}

    /// Unpinned circuits give way first, and backups before active paths.
    void shedOverload() {
        for (const bool pinned : {false, true}) {
            forEachCircuit(pinned, [&](CircuitIndex circuit, const PathPair& pair) {
                if (loads_.anyOverloaded(pair.spare))
                    put(circuit, withoutBackup(circuit, pair.route.active));
            });
            forEachCircuit(pinned, [&](CircuitIndex circuit, const PathPair& pair) {
                if (loads_.anyOverloaded(pair.active)) put(circuit, nullptr);
            });
        }
    }

    /// Carrying a circuit matters more than protecting another, so the blocked ones go first.
    void restore(Grace& grace) {
        for (CircuitIndex circuit = 0; circuit < countOf(kept_) && !grace.over(); ++circuit) {
            if (kept_[circuit] || !wanted_[circuit]) continue;
            putIfItFits(circuit, withoutBackup(circuit, router_.cheapestActive(demandOf(circuit))));
        }
        for (CircuitIndex circuit = 0; circuit < countOf(kept_) && !grace.over(); ++circuit) {
            const PairRef bare = kept_[circuit];
            if (!bare || bare == wanted_[circuit]) continue;
            put(circuit, nullptr);
            const bool restored =
                putIfItFits(circuit, router_.protect(demandOf(circuit), bare->route.active)) ||
                (!start_.pinned(circuit) &&
                 putIfItFits(circuit, router_.route(demandOf(circuit), wanted_[circuit])));
            if (!restored) put(circuit, bare);
        }
    }

    /// Gives the demands that have no disjoint pair their least exposed one. In each further round,
    /// a circuit can share what the others have reserved since its last turn.
    void exposeLeast(Grace& grace) {
        for (int round = 0; round < tuning::salvage.exposureRounds; ++round) {
            for (const auto& [demand, obstacle] : start_.obstacles) {
                const Request& request = instance_.request(demand);
                for (int number = 0; number < request.count && obstacle.leastExposure; ++number) {
                    if (grace.over() && round > 0) return;
                    exposeLeast(request.firstCircuit + number, *obstacle.leastExposure,
                                grace.over());
                }
            }
        }
    }

    /// A circuit that is left without a backup gets one that survives as many events as fit.
    void protectPartly(Grace& grace) {
        for (CircuitIndex circuit = 0; circuit < countOf(kept_) && !grace.over(); ++circuit) {
            if (!kept_[circuit] || !kept_[circuit]->route.backup.empty()) continue;
            PathPair pair = *kept_[circuit];
            pair.threats = instance_.problem().threatsTo(demandOf(circuit), pair.route.active);
            if (pair.threats.empty()) continue;
            if (const PairRef better = router_.protectPartly(demandOf(circuit), std::move(pair))) {
                put(circuit, better);
            }
        }
    }

    Assignment result() { return std::move(kept_); }

private:
    void exposeLeast(CircuitIndex circuit, const LeastExposure& least, bool hurried) {
        const PairRef before = kept_[circuit];
        if (!before) return;
        const DemandIndex demand = demandOf(circuit);
        const auto pairOf = [&](Route route) {
            return conceding(instance_, demand, describePair(instance_, demand, std::move(route)),
                             least.events);
        };
        put(circuit, nullptr);
        std::vector<PairRef> candidates;
        const bool pinned = start_.pinned(circuit);
        if (!pinned) candidates.push_back(std::make_shared<const PathPair>(pairOf(least.route)));
        for (const Path* active :
             {&before->route.active, &least.route.active, &least.route.backup}) {
            if (hurried || least.route.backup.empty() ||
                (pinned && *active != before->route.active))
                continue;
            if (instance_.request(demand).activePath.admits(*active))
                candidates.push_back(router_.withBackup(demand, pairOf({*active, {}})));
        }
        std::erase_if(candidates, [&](const PairRef& pair) {
            return !pair || !router_.addition(*pair).fits();
        });
        const auto cost = [&](const PairRef& pair) { return router_.addition(*pair).cost; };
        put(circuit, candidates.empty() ? before : std::ranges::min(candidates, {}, cost));
    }

    template <typename Visit>
    void forEachCircuit(bool pinned, Visit visit) {
        for (CircuitIndex circuit = countOf(kept_) - 1; circuit >= 0; --circuit) {
            const PairRef pair = kept_[circuit];
            if (pair && start_.pinned(circuit) == pinned) visit(circuit, *pair);
        }
    }

    [[nodiscard]] DemandIndex demandOf(CircuitIndex circuit) const {
        return instance_.problem().demandOf(circuit);
    }

    [[nodiscard]] PairRef withoutBackup(CircuitIndex circuit, Path active) const {
        return makePair(instance_, demandOf(circuit), {std::move(active), {}});
    }

    void put(CircuitIndex circuit, const PairRef& pair) { loads_.exchange(kept_[circuit], pair); }

    bool putIfItFits(CircuitIndex circuit, const PairRef& pair) {
        if (!pair || !router_.addition(*pair).fits()) return false;
        put(circuit, pair);
        return true;
    }

    const Instance& instance_;
    const StartingPoint& start_;
    Assignment wanted_;  ///< As it was given.
    Assignment kept_;    ///< As it stands now.
    LinkLoads loads_;
    Router router_;
};

}  // namespace

Assignment salvageOpaque(const Instance& instance, const StartingPoint& start,
                         Assignment assignment, const Deadline& deadline) {
    Grace grace(deadline, tuning::salvage.graceSeconds);
    Salvager salvager(instance, start, std::move(assignment));
    salvager.shedOverload();
    salvager.restore(grace);
    salvager.exposeLeast(grace);
    salvager.protectPartly(grace);
    return salvager.result();
}

}  // namespace twinpath::solver
