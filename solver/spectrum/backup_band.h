#pragma once

#include "solver/spectrum/site_pools.h"
#include "solver/spectrum/slot_ranges.h"
#include "solver/support/numerics.h"
#include "solver/support/window_kernels.h"

namespace twinpath::solver {

struct BandBackup {
    Path path;
    Segments segments;
    /// By hop: the share of a slot's price that the duals put on the events that need this backup.
    /// The fills of a slot's sharers add up to at most 1, which means that the slot is fully used.
    std::vector<float> fills;
};

/// The slots and regenerators of shared backups, with no other path in their way and no capacities.
/// Its tables are laid out in windows of slots, as the window kernels read them.
///
/// Invariant: an event needs a slot for at most one backup, so one bit can record that need.
class BackupBand {
public:
    explicit BackupBand(const Instance& instance);

    /// Lets backups use so many slots. The band never gets narrower.
    void widenTo(int slots);
    [[nodiscard]] int slots() const { return slots_; }
    void setPricing(double joinPrice, double siteSharpness);

    /// Adds the backup of a circuit with this pair's active path, or with a `sign` of -1 takes it
    /// away.
    void change(const PathPair& pair, const BandBackup& backup, int sign);
    /// The true cost of the reserved slots and regenerators, and of the backups' lengths.
    [[nodiscard]] double cost() const { return cost_.value(); }

    /// The band's own tables for one window. The caller adds the threats and the prices.
    [[nodiscard]] WindowCells window(int index) const {
        return {.needed = &needed_[index * windowWords_],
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
    std::vector<std::uint32_t> needed_;  ///< [window][event][edge]: a bit for each slot it needs.
    // [window][edge][slot]
    std::vector<int> sharers_;
    std::vector<float> shares_;  ///< The shareOfOpening() for those sharers.
    std::vector<float> fills_;   ///< The sum over those sharers.
    std::vector<float> shareBySharers_;
    SitePools sitePools_;
    SitePrices sitePrices_;
    CompensatedSum cost_;
};

}  // namespace twinpath::solver
