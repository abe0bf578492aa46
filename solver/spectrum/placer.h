#pragma once

#include "core/faults/least_exposure.h"
#include "solver/bound/duals.h"
#include "solver/model/column_pool.h"
#include "solver/spectrum/corridors.h"
#include "solver/spectrum/slot_finder.h"
#include "solver/support/spectrum_tuning.h"

namespace twinpath::solver {

/// What the work on a bound has found so far, for the searches to steer by.
struct SpectrumGuide {
    Duals duals;
    std::vector<ColumnPool> pools;  ///< By demand: the columns of the fractional design.
    std::vector<double> scarcity;   ///< As SlotsBound::scarcity(). It is empty for a bound on cost.
    double largestReserve = 0;      ///< In slots, on any link of the fractional design.
    /// From an early round, when the prices were still spread over many events.
    std::optional<Duals> earlyDuals;
    bool settled = false;  ///< No better guide will come.
};

/// The prices under which a search places circuits.
struct PlacementPrices {
    /// The true costs, with no noise and no ejections.
    explicit PlacementPrices(const Instance& instance)
        : active(instance.activeCosts()), spare(instance.reserveCosts()) {}

    /// By edge: of a slot or a regenerator that an active path, or a backup, has to itself.
    std::vector<double> active, spare;
    double costWeight = 1;  ///< The factor on the costs of exposure and length.
    /// This share of a shared slot's price follows the guide's duals. The rest is for opening it.
    double dualShare = 0;
    double joinPrice = 0;              ///< As for shareOfOpening().
    SitePrices* sitePrices = nullptr;  ///< If null, a shared regenerator pays its full price.
    /// For ejecting a circuit, per unit of its weight. Infinity forbids ejections.
    double penaltyPerWeight = infinity;
    double noise = 0;  ///< The temperature at which slots are drawn.
    /// To vary active paths, up to this much is added at random to the price of each link's slots.
    double jitter = 0;
    /// Active paths keep to the top of the spectrum, and leave the bottom for backups to share.
    bool separatesRoles = false;
    double wideShare = tuning::placer.wideShare;
};

/// Finds paths, modes, slots and regenerators for a circuit that is not in the spectrum. The active
/// path is chosen first, and then the cheapest backup that is found for it.
///
/// Each function takes a `known` pair that the circuit has had or could have, and returns null if
/// it finds no place. A pair that it returns keeps every rule by itself, and has no blockers unless
/// the prices allow ejections. It leaves the spectrum as it was.
class Placer {
public:
    /// `known` has a pair for each circuit that has any.
    Placer(const Instance& instance, const Assignment& known, Spectrum& spectrum, Random& random);

    /// Lays the corridors out anew, around the paths that are cheapest under the present prices.
    void layCorridors();
    [[nodiscard]] Corridors& corridors() { return *corridors_; }

    /// By edge: roughly what a lambda of an active path costs in exposure and length.
    [[nodiscard]] const std::vector<double>& activeFlatPrices() const { return activeFlat_; }

    /// Keeps both paths, and tries all slots.
    PairRef fit(CircuitIndex circuit, const PathPair& known);
    /// Keeps the active path in its slots, which must be free, and finds a backup.
    PairRef protect(CircuitIndex circuit, const PathPair& known, Freedom freedom);
    /// Tries one active path, which is drawn at random.
    PairRef vary(CircuitIndex circuit, const PathPair& known, Freedom freedom);
    /// Takes the best of three active paths: a new one, the known one, and one of the guide's.
    PairRef place(CircuitIndex circuit, const PathPair& known, Freedom freedom);
    /// Finds an active path alone, whether or not it needs a backup.
    PairRef placeActive(CircuitIndex circuit, const PathPair& known);
    /// Like fit(), for the least exposed paths of a demand that cannot survive every event.
    PairRef fitExposed(CircuitIndex circuit, const LeastExposure& least);

    /// What a pair that is not in the spectrum would pay, apart from penalties and history.
    double priceOf(const PathPair& pair);

    PlacementPrices prices;
    std::shared_ptr<const SpectrumGuide> guide;  ///< It may be null.

private:
    struct Choice {
        double price = infinity;
        PathPair pair;
    };

    /// A query for the slots below `end`. Unless `everySlot`, it may cover only a part of them.
    [[nodiscard]] SlotQuery queryOver(DemandIndex demand, int end, bool everySlot);
    void queryActive(DemandIndex demand, bool everySlot);
    bool proposeActive(DemandIndex demand, const Path& known, Path& path);
    /// Draws one of the guide's columns by its flow. With `active`, only those with that active
    /// path count, and the result may be null.
    [[nodiscard]] const PathPair* drawFromPool(DemandIndex demand, const Path* active = nullptr);
    /// It needs queryActive() first.
    Choice lightActive(DemandIndex demand, const Path& path);
    /// Gives a choice its backup, and adds the price of that.
    void addBackup(DemandIndex demand, Choice& choice, const PathPair& known, Freedom freedom,
                   bool everySlot = false);
    /// Tries a new backup and the `known` ones. One that beats `price` replaces that of `route`.
    void seekBackup(const SlotQuery& query, const std::vector<const Path*>& known, Freedom freedom,
                    double& price, Route& route);
    /// Sets `perSlot_` and `opening_` for a backup of this pair's active path.
    void priceSpare(const PathPair& pair);
    static PairRef finish(Choice& choice);

    const Instance& instance_;
    const Assignment& known_;
    Spectrum& spectrum_;
    Random& random_;
    SlotFinder finder_;
    std::optional<Corridors> corridors_;
    // By edge. A flat price is what a lambda pays whatever its slots.
    std::vector<double> activeFlat_, flat_, perSlot_, opening_, dualPrices_;
    Path proposal_;
    Segments segments_;
};

}  // namespace twinpath::solver
