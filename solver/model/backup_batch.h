// Finds cheap backups for up to sixteen active paths from one source at once, with one list of
// prices in each lane of LaneSweeps. Backups with limits, and small batches, go to PathFinder.
//
// Every backup found is valid. But the work is in floats, so it may miss the cheapest by a
// rounding, and must not be used for a bound.

#pragma once

#include "solver/model/path_pair.h"
#include "solver/support/lane_sweeps.h"

namespace twinpath::solver {

class BackupBatch {
public:
    explicit BackupBatch(const Instance& instance);

    /// Takes a pair in, and returns its prices by edge for the caller to fill. search() applies the
    /// rules for backups to them. The pair must last until then.
    std::span<float> add(DemandIndex demand, const PathPair& pair);
    /// A backup for each pair taken in, empty where there is none. It empties the batch.
    std::vector<Path> search();
    /// What a path costs under the prices of the pair at this position in the last search.
    [[nodiscard]] double priceOf(std::size_t position, const Path& path) const;

private:
    struct Entry {
        DemandIndex demand = 0;
        const PathPair* pair = nullptr;
    };

    void settleLanes();
    /// Empty if the distances lead to no path.
    [[nodiscard]] Path traceBack(std::size_t lane, NodeIndex target) const;

    const Instance& instance_;
    PathFinder finder_;
    std::vector<Entry> entries_;
    std::size_t width_;
    std::vector<float> prices_;  ///< [entry][edge]

    NodeIndex source_ = -1;
    LaneSweeps sweeps_;
    std::vector<Lanes> byEdge_, distances_;
};

}  // namespace twinpath::solver
