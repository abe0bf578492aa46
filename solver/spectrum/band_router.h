#pragma once

#include "solver/bound/duals.h"
#include "solver/spectrum/backup_band.h"
#include "solver/spectrum/segment_rounds.h"
#include "solver/spectrum/slot_noise.h"

namespace twinpath::solver {

/// Prices the shared backups of a band, and finds cheap ones in one window of slots at a time.
class BandRouter {
public:
    /// `duals` is null if the bound has none yet.
    BandRouter(const Instance& instance, BackupBand& band, const BandParams& params,
               const Duals* duals, Random& random);

    /// `dualShare` of a slot's price follows the duals. The rest is paid for opening the slot.
    void setStage(double dualShare, double temperature);

    /// Holds for the calls that follow: the circuit has this pair's active path, and its backup is
    /// not in the band.
    void setCircuit(DemandIndex demand, const PathPair& pair);
    [[nodiscard]] double priceOf(const BandBackup& backup) const;
    void setFills(BandBackup& backup) const;
    /// Finds a backup along the corridor whose segments all start in the window, or returns false.
    /// `known` is any pair of the demand with a backup, and sets the scale of the prices.
    bool seek(const std::vector<FiberIndex>& corridor, int window, const PathPair& known,
              BandBackup& backup);

private:
    /// The prices of one of the demand's modes, as labels.
    struct ModeSteps {
        bool usable = false;
        bool limited = false;
        std::vector<WindowLabel> steps;  ///< [edge][start]
        /// By start: noise in the price's bits, and the start itself in those of the reach. So the
        /// least label at a node also tells where its segment starts.
        std::vector<WindowLabel> startNoise;
    };

    void priceWindow(int window, const PathPair& known);
    void priceMode(int mode, int window);
    void searchLayer(int layer, const ModeSteps& priced, const std::vector<FiberIndex>& corridor,
                     const std::vector<WindowLabel>& seeds);
    bool traceBack(int window, BandBackup& backup);
    /// Labels round the reach, so what they find is checked exactly.
    [[nodiscard]] bool keepsLimits(const BandBackup& backup) const;

    const Instance& instance_;
    BackupBand& band_;
    const BandParams& params_;
    const Duals* duals_;
    const std::vector<double>& slotCosts_;  ///< By edge, with the dual of its capacity.
    Random& random_;
    SlotNoise noise_;
    std::vector<NodeIndex> tails_;  ///< By fiber.

    // Of the stage.
    double dualShare_ = 0, temperature_ = 0;
    std::vector<double> opening_;  ///< By edge.

    // Of the circuit. Lists are by edge.
    const Request* request_ = nullptr;
    const PathPair* pair_ = nullptr;
    std::vector<double> dualPrices_, sitePrices_;

    // Of one search.
    double scale_ = 1;  ///< The number of a label's price units in one unit of cost.
    WindowLabel reachPrice_ = 0;
    std::size_t stride_ = 0;  ///< Between two edges in `cells_`.
    std::vector<float> scaledPerSlot_, scaledOpening_, flat_, cells_;
    std::vector<WindowLabel> blocked_, reachUsed_, least_;
    std::vector<ModeSteps> modes_;
    SegmentRounds<WindowLabel> rounds_{unreached};
    std::vector<std::vector<WindowLabel>> labels_;  ///< [layer][node][start]
    std::vector<std::int64_t> passedIn_;            ///< By node: the last trace that passed it.
    std::int64_t trace_ = 0;
};

}  // namespace twinpath::solver
