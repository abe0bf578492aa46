#pragma once

#include "solver/bound/duals.h"
#include "solver/spectrum/backup_band.h"
#include "solver/spectrum/slot_noise.h"
#include "solver/support/spectrum_tuning.h"

namespace twinpath::solver {

/// Finds cheap backups in a band, in one window of slots at a time.
class BandRouter {
public:
    /// `duals` may be null.
    BandRouter(const Instance& instance, BackupBand& band, const BandParams& params,
               const Duals* duals, Random& random);

    /// `guidance` is the share of a slot's price that goes by the duals. The rest is for opening
    /// it.
    void setStage(double dualShare, double temperature);

    /// For the calls that follow: the circuit has this pair's active path, and no backup in the
    /// band.
    void setQuery(DemandIndex demand, const PathPair& pair);
    [[nodiscard]] double priceOf(const BandBackup& backup) const;
    void setFills(BandBackup& backup) const;
    /// Along the corridor, starting each segment in the window. False if it finds none. `known` is
    /// any whole pair of the demand, which tells what prices to expect.
    bool seek(const std::vector<FiberIndex>& corridor, int window, const PathPair& known,
              BandBackup& backup);

private:
    /// The cheapest way found to end a segment at some node.
    struct Arrival {
        WindowLabel price = unreached;  ///< With its start in the window in place of a strain.
        int layer = 0;
    };
    /// One mode's search from the sites that the layers before it reached.
    struct Layer {
        int mode = 0;
        int round = 0;
        std::vector<WindowLabel> labels;  ///< [node][start]
    };
    /// The nodes from which a segment may start, after so many others.
    struct Round {
        std::vector<WindowLabel> seeds;
        std::vector<Arrival> arrivals;
    };
    /// The prices of one of the demand's modes.
    struct ModeSteps {
        bool usable = false;
        bool limited = false;
        std::vector<WindowLabel> steps, startNoise;
    };

    void priceWindow(int window, const PathPair& known);
    void priceMode(int mode, int window);
    void searchLayer(int layer, const std::vector<FiberIndex>& corridor);
    bool seedSites(int firstLayer, Round& round);
    bool traceBack(int window, BandBackup& backup);
    [[nodiscard]] bool isSound(const BandBackup& backup) const;

    const Instance& instance_;
    BackupBand& band_;
    const BandParams& params_;
    const Duals* duals_;
    Random& random_;
    SlotNoise noise_;
    std::vector<NodeIndex> tails_;

    double dualShare_ = 0, temperature_ = 0;
    std::vector<double> opening_;

    const Request* request_ = nullptr;
    const PathPair* pair_ = nullptr;
    std::vector<double> dualPrices_, sitePrices_;

    double scale_ = 1;  ///< From prices to those of labels.
    WindowLabel reachPrice_ = 0;
    std::size_t stride_ = 0;
    std::vector<float> scaledPerSlot_, scaledOpening_, flat_, cells_;
    std::vector<WindowLabel> blocked_, reachUsed_, least_;
    std::vector<ModeSteps> modes_;
    std::vector<Layer> layers_;
    std::vector<Round> rounds_;
    std::vector<Arrival> arrivals_;
    std::vector<std::int64_t> passedIn_;  ///< By node: the last trace that passed it.
    std::int64_t trace_ = 0;
};

}  // namespace twinpath::solver
