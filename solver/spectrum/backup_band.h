#pragma once

#include "solver/spectrum/site_pools.h"
#include "solver/spectrum/slot_ranges.h"
#include "solver/support/numerics.h"
#include "solver/support/window_kernels.h"

namespace twinpath::solver {

struct BandBackup {
    Path path;
    Segments segments;
    /// By hop: the share of a slot's price that the duals put on the events that call for this
    /// backup.
    std::vector<float> fills;
};

/// The slots and regenerators of shared backups, with no other path in their way and no capacities.
class BackupBand {
public:
    explicit BackupBand(const Instance& instance);

    /// Backups may lie below this. It never gets narrower.
    void widenTo(int slots);
    [[nodiscard]] int slots() const { return slots_; }
    void setPricing(double joinPrice, double siteSharpness);

    /// Adds the backup of a circuit with this pair's active path, or with a `sign` of -1 takes it
    /// away.
    void change(const PathPair& pair, const BandBackup& backup, int sign);
    /// Of the reserves and the backups' lengths.
    [[nodiscard]] double cost() const { return cost_.value(); }

    /// With `threats`, `perSlot` and `opening` still to be given.
    [[nodiscard]] WindowCells window(int index) const {
        return {.called = &called_[index * windowWords_],
                .shares = &shares_[cellOf(0, index * windowSlots)],
                .fills = &fills_[cellOf(0, index * windowSlots)],
                .edges = edges_};
    }
    [[nodiscard]] float shareAt(Edge edge, int slot) const { return shares_[cellOf(edge, slot)]; }
    [[nodiscard]] float fillAt(Edge edge, int slot) const { return fills_[cellOf(edge, slot)]; }
    SitePrices& sitePrices() { return sitePrices_; }

private:
    [[nodiscard]] std::size_t cellOf(Edge edge, unsigned slot) const {
        return (std::size_t{slot / windowSlots} * edges_ + edge) * windowSlots + slot % windowSlots;
    }

    const Instance& instance_;
    int edges_;
    std::size_t windowWords_;
    int slots_ = 0;
    std::vector<std::uint32_t> called_;  ///< [window][event][edge]: a bit for each slot.
    // [window][edge][slot]
    std::vector<int> sharers_;
    std::vector<float> shares_;
    std::vector<float> fills_;  ///< Of its sharers, added up.
    std::vector<float> shareBySharers_;
    SitePools sitePools_;
    SitePrices sitePrices_;
    CompensatedSum cost_;
};

}  // namespace twinpath::solver
