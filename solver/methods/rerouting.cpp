// A plain local search for the largest shared problems. Active paths stay as they are. In each
// sweep, every backup moves to its cheapest path under the slopes of the soft maximum of the loads,
// which gets sharper from sweep to sweep. The same slopes, as dual prices, give a rough bound.
//
// It keeps one pair for each circuit and no pools, and the design never grows past what a project
// file can hold. It ignores capacities, so it is only used where none can bind.

#include <atomic>
#include <mutex>

#include "solver/bound/pricing.h"
#include "solver/methods/methods.h"
#include "solver/model/backup_batch.h"
#include "solver/model/soft_maximum.h"
#include "solver/support/random.h"
#include "solver/support/run_tuning.h"

namespace twinpath::solver {
namespace {

/// All threads work on one design. They hold the mutex to read or change its loads, and search for
/// paths without it. So prices may be slightly stale, which costs quality but never validity.
class Rerouting {
public:
    explicit Rerouting(const Run& run)
        : run_(run),
          instance_(run.instance),
          assignment_(*run.incumbents.best().assignment),
          soft_(instance_),
          reserveCosts_(instance_.tiling()),
          spareHops_(std::max(0.0, mostSavedHops(instance_.problem()) -
                                       tuning::rerouting.hopMargin - run.start.hops)) {
        formBatches();
        soft_.setSharpness(0);
        for (const PairRef& pair : assignment_) {
            if (!pair || run_.deadline.passed()) continue;
            if (pair->shared) soft_.add(pair->spare, pair->threats, pair->size);
            lambdas_ += pair->size * static_cast<double>(pair->active.size());
        }
        for (Edge edge = 0; edge < instance_.edgeCount(); ++edge)
            reserveCosts_[edge] = static_cast<float>(instance_.reserveCosts()[edge]);
    }

    StopReason solve() {
        // Given no time, pricing counts only each demand's cheapest active path. That is a bound
        // too, and there is then one to show however early the run ends.
        raiseBound(run_.deadline.within(0));
        Random random(run_.options.seed);
        double sharpness = tuning::rerouting.firstSharpness * instance_.edgeCount() / lambdas_;
        for (int sweeps = 1; !run_.deadline.passed(); ++sweeps) {
            if (sweeps > run_.options.iterationLimit.value_or(sweeps))
                return StopReason::IterationLimit;
            const double began = now();
            soft_.setSharpness(std::min(sharpness, 1.0 / instance_.typicalSize()));
            sharpness *= tuning::rerouting.sharpening;
            random.shuffle(batches_);
            sweep();
            const bool improved = run_.incumbents.offer(assignment_);
            if (sweeps == tuning::rerouting.sweepsBeforeBound &&
                run_.deadline.secondsLeft() > tuning::rerouting.sweepsPerBound * (now() - began))
                raiseBound(run_.deadline);
            if (!improved && sweeps > tuning::rerouting.sweepsBeforeBound) break;
        }
        return run_.deadline.passed() ? StopReason::TimeLimit : StopReason::Stalled;
    }

private:
    /// Circuits of one source whose backups are sought together, one in each vector lane.
    using Batch = std::vector<CircuitIndex>;

    void formBatches() {
        std::vector<Batch> open(instance_.nodeCount());
        for (const CircuitIndex circuit : run_.start.movable) {
            if (!assignment_[circuit]->shared || assignment_[circuit]->threats.empty()) continue;
            Batch& batch = open[instance_.request(instance_.problem().demandOf(circuit)).source];
            batch.push_back(circuit);
            if (batch.size() == laneCount) batches_.push_back(std::exchange(batch, {}));
        }
        for (Batch& batch : open) {
            if (!batch.empty()) batches_.push_back(std::move(batch));
        }
    }

    void sweep() {
        std::atomic<int> next = 0;
        inParallel(run_.threads, [&](int) {
            BackupBatch finder(instance_);
            for (int at = next++; at < countOf(batches_) && !run_.deadline.passed(); at = next++) {
                price(batches_[at], finder);
                reroute(batches_[at], finder);
            }
        });
    }

    void price(const Batch& batch, BackupBatch& finder) {
        TiledValues slopes(instance_.tiling());
        for (const CircuitIndex circuit : batch) {
            const PathPair& pair = *assignment_[circuit];
            std::unique_lock lock(mutex_);
            soft_.slopes(instance_.tiling().all(), pair.threats, reserveCosts_, slopes);
            // Backups would grow long to share more, and make a design too large to hold and save.
            const double step = spareHops_ < 0 ? tuning::rerouting.hopPriceStep
                                               : 1 / tuning::rerouting.hopPriceStep;
            hopPrice_ = std::clamp(hopPrice_ * step, tuning::rerouting.leastHopPrice,
                                   tuning::rerouting.mostHopPrice);
            const auto hopPrice = static_cast<float>(hopPrice_);
            lock.unlock();
            const std::span<float> prices = finder.add(instance_.problem().demandOf(circuit), pair);
            for (Edge edge = 0; edge < instance_.edgeCount(); ++edge)
                prices[edge] = slopes[edge] + hopPrice;
        }
    }

    void reroute(const Batch& batch, BackupBatch& finder) {
        std::vector<Path> backups = finder.search();
        for (std::size_t at = 0; at < batch.size(); ++at) {
            const PairRef before = assignment_[batch[at]];
            if (backups[at].empty() ||
                finder.priceOf(at, backups[at]) >=
                    (1 - tuning::rerouting.leastGain) * finder.priceOf(at, before->route.backup))
                continue;
            const int growth = countOf(backups[at]) - countOf(before->route.backup);
            auto after = std::make_shared<PathPair>(*before);
            setBackup(instance_, *after, std::move(backups[at]));
            const std::lock_guard lock(mutex_);
            if (growth > spareHops_ + tuning::rerouting.hopMargin) continue;
            assignment_[batch[at]] = after;
            soft_.compare(*before, *after);
            soft_.shift(after->size);
            spareHops_ -= growth;
        }
    }

    void raiseBound(const Deadline& deadline) {
        Duals duals(instance_, soft_);
        const Pricing pricing = priceDemands(instance_, duals, assignment_,
                                             {.effort = tuning::rerouting.boundEffort,
                                              .threads = run_.threads,
                                              .deadline = deadline,
                                              .tolerance = tuning::rerouting.boundTolerance});
        run_.incumbents.raiseBound(std::make_shared<const DualBound>(
            DualBound{std::move(duals), pricing.bound, pricing.effort}));
    }

    const Run& run_;
    const Instance& instance_;
    Assignment assignment_;
    std::vector<Batch> batches_;
    std::mutex mutex_;
    SoftMaximum soft_;
    TiledValues reserveCosts_;
    double spareHops_;  ///< By which the design may still grow; negative once it is past its aim.
    double hopPrice_ = tuning::rerouting.firstHopPrice;
    double lambdas_ = 0;  ///< Active lambdas, summed over all edges.
};

}  // namespace

bool suitsRerouting(const Run& run) {
    const Instance& instance = run.instance;
    const StartingPoint& start = run.start;
    const double hops = start.hops * instance.demandCount() / std::max(instance.circuitCount(), 1);
    const bool hurried = run.deadline.secondsLeft() < tuning::rerouting.secondsPerHop * hops;
    const bool tooLong =
        start.hops * tuning::rerouting.searchGrowth > mostSavedHops(instance.problem());
    return hops > tuning::rerouting.leastHops && (hurried || tooLong) && instance.loadRows() > 0 &&
           instance.limitedEdges().empty() && !start.movable.empty();
}

StopReason runRerouting(const Run& run) {
    run.incumbents.setPhase("Search and bound");
    return run.deadline.passed() ? StopReason::TimeLimit : Rerouting(run).solve();
}

}  // namespace twinpath::solver
