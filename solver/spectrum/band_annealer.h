#pragma once

#include "solver/model/lit_path_finder.h"
#include "solver/spectrum/band_router.h"
#include "solver/spectrum/cooling.h"
#include "solver/spectrum/working_design.h"

namespace twinpath::solver {

/// Lowers the cost of the circuits with shared backups, as if every other path would find a place
/// around those backups. It leaves the design as it is.
class BandAnnealer {
public:
    /// No circuit of the design may wait, or be pinned to its slots. The candidates for active
    /// paths are those of the placer's guide, and further ones that it seeks until `listing`
    /// passes.
    BandAnnealer(WorkingDesign& design, const Deadline& listing);

    /// Runs its one cycle. Returns false, and has no result, if the time ran out before all backups
    /// were in the band.
    bool cool(std::int64_t sweeps, const Deadline& deadline);
    /// Goes on from the best state, by large neighbourhood search. The circuits of a few slots are
    /// annealed again while the rest hold still, and the Metropolis rule judges the result whole.
    void refine(std::int64_t sweeps, const Deadline& deadline);
    /// The cheapest pairs that it has passed. Only the slots of shared backups mean anything, and
    /// those may be over capacity.
    [[nodiscard]] Assignment best() const;
    [[nodiscard]] double bestCost() const { return bestCost_; }
    [[nodiscard]] std::int64_t sweeps() const { return sweeps_; }

private:
    /// A pair whose active path a circuit may take. Its backup, if it has one, is worth trying too.
    struct Candidate {
        PairRef pair;
        double price = 0;        ///< Of the active path.
        double weightSoFar = 0;  ///< In the draw: its own weight, and that of those before it.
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
    void setStage(const CoolingStage& stage);
    [[nodiscard]] std::vector<Circuit*> drawNeighbours();
    void restore(const std::vector<Circuit>& state);
    void move(Circuit& circuit);
    /// Adds the circuit to the band and the cost, or with a `sign` of -1 takes it out of them.
    void change(const Circuit& circuit, int sign);

    WorkingDesign& design_;
    const Instance& instance_;
    const BandParams& params_;
    const SpectrumGuide* guide_;
    BackupBand band_;
    BandRouter router_;
    std::vector<Candidate> own_;                      ///< By circuit: its pair in the design.
    std::vector<std::vector<Candidate>> candidates_;  ///< By demand.
    std::vector<Circuit> circuits_, best_;
    BandBackup proposal_;
    CompensatedSum otherCost_;  ///< Of active paths, and of the circuits that share nothing.
    double bestCost_ = infinity;
    double temperature_ = 0;
    std::int64_t sweeps_ = 0;
};

}  // namespace twinpath::solver
