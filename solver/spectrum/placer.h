#pragma once

#include "core/faults/least_exposure.h"
#include "solver/bound/duals.h"
#include "solver/model/column_pool.h"
#include "solver/spectrum/corridors.h"
#include "solver/spectrum/site_pools.h"
#include "solver/spectrum/slot_finder.h"
#include "solver/support/spectrum_tuning.h"

namespace twinpath::solver {

/// What the bound has learnt so far.
struct SpectrumGuide {
    Duals duals;
    std::vector<ColumnPool> pools;
    std::vector<double> scarcity;     ///< As SlotsBound's; empty when the objective is cost.
    double largestReserve = 0;        ///< On any link of the fractional design.
    std::optional<Duals> earlyDuals;  ///< From early on, when every event still had some price.
    bool settled = false;             ///< No better advice will come.
};

/// The prices under which a search places circuits.
struct PlacementPrices {
    std::vector<double> active, spare;  ///< By edge: of a slot or a regenerator of its own.
    double costWeight = 1;              ///< Of exposure and length.
    /// The share of a shared slot's price that goes by the guide's duals. The rest is for opening
    /// it.
    double dualShare = 0;
    double joinPrice = 0;
    SitePrices* sitePrices = nullptr;  ///< Without it, a shared regenerator costs as much as any.
    double penaltyPerWeight = infinity;
    double noise = 0;
    double jitter =
        0;  ///< Up to this is added at random to each slot of a link, to propose an active path.
    /// Active paths keep to the top of the spectrum, and leave the bottom for backups to share.
    bool separatesRoles = false;

    double wideShare = tuning::placer.wideShare;
};

/// Finds routes, modes, slots and regenerators for a circuit that is not in the spectrum. Each
/// function takes a pair that the circuit has had or could have, and returns null if it finds no
/// place. With a toll, the place may have blockers.
class Placer {
public:
    /// `known` has a pair for each circuit that has any.
    Placer(const Instance& instance, const Assignment& known, Spectrum& spectrum, Random& random);

    /// Keeps paths near those that are cheapest under the tariff's present prices.
    void layCorridors();
    [[nodiscard]] Corridors& corridors() { return *corridors_; }

    /// By edge: a lambda's rough cost of exposure and length.
    [[nodiscard]] const std::vector<double>& activeFlatPrices() const { return activeFlat_; }

    /// On the same paths, trying all slots.
    PairRef fit(CircuitIndex circuit, const PathPair& known);
    /// With the active path in the same slots, which must be free.
    PairRef protect(CircuitIndex circuit, const PathPair& known, Freedom freedom);
    /// With one active path, drawn at random.
    PairRef vary(CircuitIndex circuit, const PathPair& known, Freedom freedom);
    /// With the best of a few.
    PairRef place(CircuitIndex circuit, const PathPair& known, Freedom freedom);

    /// With no backup, whether or not it needs one.
    PairRef placeActive(CircuitIndex circuit, const PathPair& known);

    /// On the paths of a demand that cannot survive every event.
    PairRef fitExposed(CircuitIndex circuit, const LeastExposure& least);

    /// What the pair would pay, tolls and history aside.
    double priceOf(const PathPair& pair);

    PlacementPrices prices;
    std::shared_ptr<const SpectrumGuide> guide;

private:
    struct Choice {
        double price = infinity;
        PathPair pair;
    };

    [[nodiscard]] SlotQuery queryOver(DemandIndex demand, int end, bool everySlot);
    void queryActive(DemandIndex demand, bool everySlot);
    bool proposeActive(DemandIndex demand, const Path& known, Path& path);
    [[nodiscard]] const PathPair* drawFromPool(DemandIndex demand, const Path* active = nullptr);
    /// After askForActive().
    Choice lightActive(DemandIndex demand, const Path& path);
    /// Gives a choice its backup, and adds the price of that.
    void addBackup(DemandIndex demand, Choice& choice, const PathPair& known, Freedom freedom,
                   bool everySlot = false);
    void seekBackup(const SlotQuery& query, const std::vector<const Path*>& known, Freedom freedom,
                    double& price, Route& route);
    void priceSpare(const PathPair& pair);
    static PairRef finish(Choice& choice);

    const Instance& instance_;
    const Assignment& known_;
    Spectrum& spectrum_;
    Random& random_;
    SlotFinder finder_;
    std::optional<Corridors> corridors_;
    std::vector<double> activeFlat_,
        backupFlat_;  ///< By edge: a lambda's rough cost of exposure and length.
    std::vector<double> flat_, perSlot_, opening_, dualPrices_;
    Path proposal_;
    Segments segments_;
};

}  // namespace twinpath::solver
