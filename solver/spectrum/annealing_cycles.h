#pragma once

#include "solver/spectrum/negotiator.h"
#include "solver/spectrum/spectrum_annealer.h"
#include "solver/support/spectrum_tuning.h"

namespace twinpath::solver {

/// Lowers the cost of the run's best design in ever longer cycles, the last of which takes all the
/// time that is left. Shared backups are annealed in a band of their own, for as long as the other
/// paths then fit around them.
class AnnealingCycles {
public:
    AnnealingCycles(WorkingDesign& design, Negotiator& negotiator, Incumbents& incumbents)
        : design_(design),
          negotiator_(negotiator),
          incumbents_(incumbents),
          annealer_(design, incumbents) {}

    /// Runs one cycle, of so many sweeps at most. While `awaitsGuide`, it is not the last.
    void runNext(std::optional<std::int64_t> sweepsLeft, bool awaitsGuide,
                 const Deadline& deadline);

    [[nodiscard]] std::int64_t sweeps() const {
        return annealer_.sweeps() + bandSweeps_ / tuning::spectrum.bandSweepsPerSweep;
    }

private:
    /// Returns the cost of the design that it leads to; infinite if none fits.
    double annealBand(std::int64_t sweeps, const Deadline& deadline);
    bool startAfresh(const Deadline& deadline);

    WorkingDesign& design_;
    Negotiator& negotiator_;
    Incumbents& incumbents_;
    SpectrumAnnealer annealer_;
    std::int64_t length_ = 0;
    std::int64_t bandSweeps_ = 0;
    double secondsPerSweep_ = 0;
    bool loose_ =
        false;  ///< The other paths found their places around the last band at next to no cost.
    int bandsLost_ =
        0;  ///< In a row: cycles in which the band led to a far dearer design than the best.
};

}  // namespace twinpath::solver
