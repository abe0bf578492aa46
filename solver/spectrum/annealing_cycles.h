#pragma once

#include "solver/spectrum/negotiator.h"
#include "solver/spectrum/spectrum_annealer.h"

namespace twinpath::solver {

/// Lowers the cost of the run's best design, which must be complete, one annealing cycle at a time.
class AnnealingCycles {
public:
    AnnealingCycles(WorkingDesign& design, Negotiator& negotiator, Incumbents& incumbents)
        : design_(design),
          negotiator_(negotiator),
          incumbents_(incumbents),
          annealer_(design, incumbents) {}

    /// Runs one cycle. While `awaitsGuide`, better duals may come, so it does not use up the time.
    void runNext(std::optional<std::int64_t> sweepsLeft, bool awaitsGuide,
                 const Deadline& deadline);

    [[nodiscard]] std::int64_t sweeps() const {
        return annealer_.sweeps() + bandSweeps_ / tuning::cycles.bandSweepsPerSweep;
    }

private:
    enum class Phase {
        Descend,     ///< The first cycle only descends, which gives a fair design quickly.
        Lengthen,    ///< Each cycle is longer than the one before it.
        AwaitGuide,  ///< The last cycle is due, but waits for the bound. The length stays.
        Reheat,      ///< A small design repeats its longest cycle, from various starts.
        Finish,      ///< The last cycle takes all the time or sweeps that are left.
    };

    [[nodiscard]] Phase nextPhase(std::optional<std::int64_t> sweepsLeft, bool awaitsGuide,
                                  const Deadline& deadline) const;
    [[nodiscard]] std::int64_t nextLength() const;
    /// Anneals the shared backups in a band, unless it has to return false because that is of no
    /// use.
    bool tryBand(std::int64_t sweeps, const Deadline& deadline);
    /// Returns the true cost of the design that the band leads to, or infinity if none fits.
    double annealBand(std::int64_t sweeps, const Deadline& deadline);
    /// Loads pairs of which only the shared backups have slots. Returns whether all found a place.
    bool fitAroundBand(const Assignment& banded, const Deadline& deadline);
    void annealSpectrum(std::int64_t sweeps, const Deadline& deadline, double heat);
    void reheat(const Deadline& deadline);

    WorkingDesign& design_;
    Negotiator& negotiator_;
    Incumbents& incumbents_;
    SpectrumAnnealer annealer_;
    std::int64_t length_ = 0;  ///< Of the latest cycle, in sweeps.
    std::int64_t bandSweeps_ = 0;
    double secondsPerSweep_ = 0;
    /// The other paths fitted around the latest band at next to no cost.
    bool bandIsExact_ = false;
    int bandFailures_ = 0;  ///< In a row.
};

}  // namespace twinpath::solver
