#pragma once

#include <limits>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "core/graph/indices.h"
#include "core/model/id_index.h"
#include "core/model/project.h"

namespace twinpath {

using ModeIndex = int;

/// What adds up along a transparent segment, and has to stay within its mode's reach.
struct Impairment {
    double km = 0;
    double noise = 0;
    double dispersion = 0;  ///< In ps/nm, with no sign.

    Impairment& operator+=(const Impairment& more) {
        km += more.km;
        noise += more.noise;
        dispersion += more.dispersion;
        return *this;
    }
    friend Impairment operator+(Impairment sum, const Impairment& more) { return sum += more; }
};

/// What a search needs to know of a mode. Each maximum is infinite where the mode has none.
struct ModeReach {
    ModeIndex mode = 0;
    int width = 1;  ///< In slots.
    double km = 0;
    double noise = 0;  ///< Of the links alone.
    double dispersion = std::numeric_limits<double>::infinity();

    [[nodiscard]] bool tolerates(const Impairment& sum) const {
        return sum.km <= km && sum.noise <= noise && sum.dispersion <= dispersion;
    }
    /// The same, leaving dispersion aside.
    [[nodiscard]] bool spans(double sumKm, double sumNoise) const {
        return tolerates({sumKm, sumNoise});
    }
};

/// A project's optical layer in dense indices, with each link's noise worked out. Immutable.
class Optics {
public:
    /// The project must be valid. `linkKm` has its links' lengths.
    Optics(const Project& project, const std::vector<std::optional<double>>& linkKm);

    [[nodiscard]] const OpticalLayer& layer() const { return layer_; }
    [[nodiscard]] const TransceiverMode& mode(ModeIndex index) const { return layer_.modes[index]; }
    [[nodiscard]] const IdIndex& modeIds() const { return modeIds_; }
    [[nodiscard]] bool isSite(NodeIndex node) const { return sites_[node]; }
    [[nodiscard]] bool hasSites() const { return hasSites_; }
    [[nodiscard]] double gbpsOf(const Demand& demand) const {
        return demand.gbps.value_or(layer_.gbps);
    }

    /// The modes that are fast enough for a demand of the project, narrowest first, less those that
    /// are no narrower than another and reach no further.
    [[nodiscard]] std::span<const ModeReach> modesFor(const Demand& demand) const {
        return modesByRate_.at(gbpsOf(demand));
    }
    /// The slots of one carrier at its narrowest; 1 if no mode carries it.
    [[nodiscard]] int narrowestFor(const Demand& demand) const;

    // By link; 0 where it is unknown, which no mode then asks for.
    [[nodiscard]] const std::vector<double>& km() const { return km_; }
    [[nodiscard]] const std::vector<double>& noise() const { return noise_; }
    [[nodiscard]] const Impairment& impairmentOf(LinkIndex link) const {
        return impairments_[link];
    }

    /// The link's taken slots within the spectrum: ascending, with a free slot between any two.
    [[nodiscard]] const std::vector<SlotRange>& taken(LinkIndex link) const { return taken_[link]; }
    /// How many of them lie from slot `first` up to, but not including, `end`.
    [[nodiscard]] int takenWithin(LinkIndex link, int first, int end) const;

    /// What a carrier of the mode has left at the end of these fibers, in 0.1 nm. Absent if one of
    /// them has neither a length nor a stated OSNR.
    [[nodiscard]] std::optional<double> osnrDb(std::span<const FiberIndex> fibers,
                                               ModeIndex mode) const;

    /// The lower edge of a slot. Slot 0 starts at 191.325 THz, or as little above as centres a
    /// fixed grid's slots on the ITU grid.
    [[nodiscard]] double edgeThz(double slot) const;

private:
    [[nodiscard]] double gainDb(const TransceiverMode& mode) const;
    [[nodiscard]] double endsNoise(const TransceiverMode& mode) const;
    [[nodiscard]] std::vector<ModeReach> usefulModes(double gbps) const;

    OpticalLayer layer_;
    IdIndex modeIds_;
    std::vector<bool> sites_;
    bool hasSites_ = false;
    std::vector<double> km_, noise_;
    std::map<double, std::vector<ModeReach>> modesByRate_;
    std::vector<Impairment> impairments_;        ///< By link.
    std::vector<std::vector<SlotRange>> taken_;  ///< By link.
};

/// Where slot 0 begins on a grid of this width; see Optics::edgeThz().
double lowestEdgeGhz(double slotGhz);

}  // namespace twinpath
