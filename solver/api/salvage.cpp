#include "solver/api/salvage.h"

#include "solver/model/router.h"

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
                (!start_.pinned[circuit] &&
                 putIfItFits(circuit, router_.route(demandOf(circuit), wanted_[circuit])));
            if (!restored) put(circuit, bare);
        }
    }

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
    template <typename Visit>
    void forEachCircuit(bool pinned, Visit visit) {
        for (CircuitIndex circuit = countOf(kept_) - 1; circuit >= 0; --circuit) {
            const PairRef pair = kept_[circuit];
            if (pair && start_.pinned[circuit] == pinned) visit(circuit, *pair);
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
    Assignment wanted_;
    Assignment kept_;
    LinkLoads loads_;
    Router router_;
};

}  // namespace

Assignment salvage(const Instance& instance, const StartingPoint& start, Assignment assignment,
                   const Deadline& deadline) {
    Grace grace(deadline, 0.1);
    Salvager salvager(instance, start, std::move(assignment));
    salvager.shedOverload();
    salvager.restore(grace);
    salvager.protectPartly(grace);
    return salvager.result();
}

}  // namespace twinpath::solver
