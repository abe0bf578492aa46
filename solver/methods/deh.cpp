// The decomposition heuristic of Ricciato, Salsano and Listanti (2002), section 3. The initial
// allocation routes the circuits block by block, each block by the MILP with all earlier ones as
// constants. Each refinement round then takes one block out and routes it again.
//
// CBC always starts from the block's present routes, so no refinement makes the design worse. The
// method proves nothing. The local search that gives CBC its start, and the screening of blocks,
// are ours and not the paper's.

#include "solver/methods/methods.h"

#include <deque>

#include "solver/optimise/block_solver.h"
#include "solver/search/brief_search.h"
#include "solver/support/random.h"
#include "solver/support/run_tuning.h"

namespace twinpath::solver {
namespace {

using Block = BlockSolver::Block;

int blocksFor(int circuits, int blockSize) {
    return circuits / blockSize + (circuits % blockSize > 0 ? 1 : 0);
}

class Deh {
public:
    explicit Deh(const Run& run)
        : run_(run),
          options_(run.options.deh),
          random_(run.options.seed),
          solver_(run),
          rounds_(options_.refinementRounds.value_or(
              2 * blocksFor(countOf(run.start.movable), options_.initialBlockSize))) {}

    void solve() {
        if (run_.start.inherited && !run_.start.hasPins) {
            solver_.adopt(run_.start.assignment);
        } else {
            allocateAll();
        }
        if (!solver_.loads().objective().fits()) {
            fitToCapacity(run_, run_.deadline);
            solver_.adopt(*run_.incumbents.best().assignment);
        }
        if (solver_.loads().objective().fits()) refine();
    }

private:
    /// The movable circuits, in random order or by distance with ties at random (note 3).
    Block ordered() {
        Block circuits = run_.start.movable;
        random_.shuffle(circuits);
        if (options_.order == DemandOrder::Random) return circuits;
        const Instance& instance = run_.instance;
        const std::vector<double> unit(instance.edgeCount(), 1);
        const double sign = options_.order == DemandOrder::LongestFirst ? -1 : 1;
        std::vector<double> rank(instance.circuitCount());
        PathFinder finder = instance.pathFinder();
        Path path;
        for (const CircuitIndex circuit : circuits) {
            if (run_.deadline.passed()) break;
            rank[circuit] =
                sign *
                finder.cheapest(instance.request(instance.problem().demandOf(circuit)).activePath,
                                unit.data(), path);
        }
        std::ranges::stable_sort(circuits,
                                 [&](CircuitIndex a, CircuitIndex b) { return rank[a] < rank[b]; });
        return circuits;
    }

    static Block take(std::deque<CircuitIndex>& queue, int size) {
        const auto end = queue.begin() + std::min(size, countOf(queue));
        Block block(queue.begin(), end);
        queue.erase(queue.begin(), end);
        return block;
    }

    /// Each block gets an even share of the time left, so what one saves goes to the others.
    [[nodiscard]] double shareOfTime(double blocksLeft) const {
        return std::min(
            std::max(run_.deadline.secondsLeft() / blocksLeft, tuning::deh.leastBlockSeconds),
            options_.blockSeconds);
    }

    void optimise(const Block& block, double blocksLeft) {
        const Deadline deadline = run_.deadline.within(shareOfTime(blocksLeft));
        // CBC stops anywhere inside the gap, so the routes that it starts from decide the result.
        solver_.search(block, random_.next(), deadline.share(tuning::deh.searchTime));
        solver_.optimise(block, {.relativeGap = options_.blockGap}, deadline);
    }

    /// A block that does not fit sends earlier circuits on the full links back to wait, and is
    /// solved again. Once the time is up, the circuits that still wait are routed one by one.
    void allocateAll() {
        const Block circuits = ordered();
        std::deque<CircuitIndex> waiting(circuits.begin(), circuits.end());
        const int size = options_.initialBlockSize;
        int retriesLeft =
            run_.incumbents.best().cannotFit ? 0 : blocksFor(countOf(circuits), size) + 2;
        // However short the limit, time has to remain to route the rest and to make it all fit.
        const Deadline deadline = run_.deadline.share(tuning::deh.allocationTime);
        for (int number = 1; !waiting.empty() && !deadline.passed(); ++number) {
            const Block block = take(waiting, size);
            const int later = blocksFor(countOf(waiting), size);
            run_.incumbents.setPhase("Initial allocation", number, number + later);
            const bool fitted = solver_.loads().objective().fits();
            solver_.allocate(block);
            if (fitted) optimise(block, 1.0 + later + rounds_);
            while (fitted && !solver_.loads().objective().fits() && retriesLeft-- > 0) {
                const Block freed = freeCapacity();
                if (freed.empty()) break;
                waiting.insert(waiting.end(), freed.begin(), freed.end());
                optimise(block, 2.0 + later + rounds_);
            }
            allocated_.insert(allocated_.end(), block.begin(), block.end());
            solver_.post();
        }
        solver_.allocate(take(waiting, unlimited));
        solver_.post();
    }

    /// Releases some circuits of earlier blocks from the overloaded edges.
    Block freeCapacity() {
        const LinkLoads& loads = solver_.loads();
        Block freed;
        random_.shuffle(allocated_);
        std::erase_if(allocated_, [&](CircuitIndex circuit) {
            const PathPair& pair = solver_.pairOf(circuit);
            if (countOf(freed) >= options_.initialBlockSize ||
                !(loads.anyOverloaded(pair.active) || loads.anyOverloaded(pair.spare))) {
                return false;
            }
            solver_.release({circuit});
            freed.push_back(circuit);
            return true;
        });
        return freed;
    }

    void refine() {
        for (int round = 0; round < rounds_ && !run_.deadline.passed(); ++round) {
            run_.incumbents.setPhase("Refinement", round + 1, rounds_);
            optimise(promisingBlock(run_.deadline.within(tuning::deh.searchTime *
                                                         shareOfTime(rounds_ - round))),
                     rounds_ - round);
        }
    }

    /// Most blocks have nothing to gain, and rounds are few. So several blocks are drawn, and CBC
    /// gets the one that a quick search improves most. No circuit is drawn twice before all have
    /// been drawn once.
    Block promisingBlock(const Deadline& deadline) {
        Block best;
        Objective bestObjective;
        for (int draw = 0; draw < tuning::deh.drawsPerRound && (draw == 0 || !deadline.passed());
             ++draw) {
            if (countOf(undrawn_) < options_.refinementBlockSize) {
                const Block circuits = ordered();
                undrawn_.assign(circuits.begin(), circuits.end());
            }
            Block block = take(undrawn_, options_.refinementBlockSize);
            const Objective objective = solver_.preview(block, random_.next(), deadline);
            if (!objective.beats(bestObjective)) continue;
            best = std::move(block);
            bestObjective = objective;
        }
        return best;
    }

    const Run& run_;
    const DehOptions& options_;
    Random random_;
    BlockSolver solver_;
    int rounds_;
    std::deque<CircuitIndex> undrawn_;
    Block allocated_;  ///< In earlier blocks of the first phase.
};

}  // namespace

StopReason runDeh(const Run& run) {
    Deh(run).solve();
    return StopReason::Finished;
}

}  // namespace twinpath::solver
