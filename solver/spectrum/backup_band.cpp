#include "solver/spectrum/backup_band.h"

#include "solver/support/slot_kernels.h"

namespace twinpath::solver {

BackupBand::BackupBand(const Instance& instance)
    : instance_(instance),
      edges_(instance.linkEdgeCount()),
      windowWords_(paddedWidth(edges_) * instance.loadRows()),
      // No two sharers have an event in common, so a slot has at most one for each event.
      shareBySharers_(instance.loadRows() + 1, 1),
      sitePools_(instance),
      sitePrices_(instance, sitePools_) {}

void BackupBand::widenTo(int slots) {
    slots_ = std::max(slots_, slots);
    // A segment that starts in the last window reads on into the next, so there is one to spare.
    const std::size_t windows = slots_ / windowSlots + 2;
    needed_.resize(windows * windowWords_);
    sharers_.resize(windows * edges_ * windowSlots);
    shares_.resize(sharers_.size(), 1);
    fills_.resize(sharers_.size());
}

void BackupBand::setPricing(double joinPrice, double siteSharpness) {
    for (int sharers = 0; sharers < countOf(shareBySharers_); ++sharers)
        shareBySharers_[sharers] = static_cast<float>(shareOfOpening<double>(joinPrice, sharers));
    for (std::size_t cell = 0; cell < shares_.size(); ++cell)
        shares_[cell] = shareBySharers_[sharers_[cell]];
    sitePrices_.reset(siteSharpness);
}

void BackupBand::change(const PathPair& pair, const BandBackup& backup, int sign) {
    const std::size_t row = paddedWidth(edges_);
    double cost = 0;
    const float* fills = backup.fills.data();
    forEachRegenerator(instance_, backup.path, backup.segments, [&](Edge site) {
        cost_.add(sitePools_.change(site, pair.threats, sign * pair.size) *
                  instance_.reserveCosts()[site]);
        sitePrices_.follow(site, pair.threats);
    });
    const auto changeRange = [&](Edge edge, int first, int end) {
        cost += pair.size * instance_.backupCosts()[edge];
        const float fill = static_cast<float>(sign) * *fills++;
        std::uint32_t bits = 0;
        for (int slot = first; slot < end; ++slot) {
            const std::size_t cell = cellOf(edge, slot);
            const int sharers = sharers_[cell] += sign;
            shares_[cell] = shareBySharers_[sharers];
            fills_[cell] = sharers == 0 ? 0 : fills_[cell] + fill;
            cost += sharers == (sign > 0 ? 1 : 0) ? instance_.reserveCosts()[edge] : 0;
            bits |= 1U << slot % windowSlots;
            // The bits are written once for each window that the range lies in.
            if (slot + 1 < end && (slot + 1) % windowSlots != 0) continue;
            std::uint32_t* needed = &needed_[slot / windowSlots * windowWords_ + edge];
            for (const EventIndex event : pair.threats) needed[event * row] ^= bits;
            bits = 0;
        }
    };
    forEachSlotRange(instance_, pair.size, backup.path, backup.segments, changeRange);
    cost_.add(sign * cost);
}

}  // namespace twinpath::solver
