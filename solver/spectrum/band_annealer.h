#pragma once

#include "solver/model/lit_path_finder.h"
#include "solver/spectrum/band_router.h"
#include "solver/spectrum/cooling.h"
#include "solver/spectrum/working_design.h"
#include "solver/support/spectrum_tuning.h"

namespace twinpath::solver {

/// Lowers the cost of shared backups as if every other path would find a place around them. That
/// leaves it far less to keep track of than SpectrumAnnealer, so it makes many times the moves.
class BandAnnealer {
public:
    /// It starts from the design's routes, and takes other active paths from its placer's guide. No
    /// circuit may wait, or be pinned to its slots. It seeks further active paths until `listing`
    /// passes.
    BandAnnealer(WorkingDesign& design, const Deadline& listing);

    /// False if the time ran out before all backups were in the band, which is then of no use.
    bool cool(const Cooling& cooling);
    /// Goes on from the best, by annealing the circuits of a few slots at a time while the rest
    /// hold still.
    void refine(std::int64_t sweeps, const Deadline& deadline);
    /// The cheapest pairs that it has passed. Only shared backups have slots, which may be over
    /// capacity.
    [[nodiscard]] Assignment best() const;

    [[nodiscard]] std::int64_t sweeps() const { return sweeps_; }
    [[nodiscard]] double bestCost() const { return bestCost_; }

private:
    /// A pair whose active path a circuit may take, and whose backup's path, if it has one, is
    /// worth trying.
    struct Candidate {
        PairRef pair;
        double price = 0;  ///< Of the active path.
        double weightSoFar = 0;
    };
    struct Circuit {
        CircuitIndex index = 0;
        DemandIndex demand = 0;
        const Candidate* active = nullptr;
        BandBackup backup;
    };

    [[nodiscard]] Candidate candidateOf(PairRef pair) const;
    void listCandidates(DemandIndex demand, LitPathFinder& finder, const PairRef& own, int tries);
    [[nodiscard]] int largestReserve() const;
    const Candidate* drawCandidate(DemandIndex demand);
    [[nodiscard]] bool keepsPin(const Circuit& circuit, const BandBackup& backup) const;
    bool placeAll(const Deadline& deadline);
    [[nodiscard]] double cost() const { return otherCost_.value() + band_.cost(); }
    void keepIfBest();
    /// Gives these positions among the circuits other routes.
    void restore(const std::vector<int>& positions, const std::vector<Circuit>& routes);
    [[nodiscard]] std::vector<int> drawNeighbours();
    void setStage(double progress);
    void sweep(const Deadline& deadline);
    void move(Circuit& circuit);
    void change(const Circuit& circuit, int sign);

    WorkingDesign& design_;
    const Instance& instance_;
    const BandParams& params_;
    const SpectrumGuide* guide_;
    BackupBand band_;
    BandRouter router_;
    std::vector<Candidate> own_;                      ///< By circuit.
    std::vector<std::vector<Candidate>> candidates_;  ///< By demand.
    std::vector<Circuit> circuits_, best_;
    BandBackup proposal_;
    CompensatedSum otherCost_;  ///< All that the band does not count.
    double bestCost_ = infinity;
    double temperature_ = 0;
    std::int64_t sweeps_ = 0;
};

}  // namespace twinpath::solver
