// The pairs of paths that are known for one demand. They are the columns of the restricted master
// problem, and the choices of the local searches.
//
// The invariant is that no route is there twice, and that columns with the same active path lie
// together. Such a group has the same threats, so one list of edge prices serves all its backups.

#pragma once

#include <algorithm>
#include <vector>

#include "solver/model/path_pair.h"
#include "solver/support/random.h"

namespace twinpath::solver {

class ColumnPool {
public:
    struct Column {
        PairRef pair;
        double flow = 0;       ///< Lambdas on it, in the relaxation.
        int lastUsed = 0;      ///< In the sweeps or rounds of the pool's owner.
        float backupCost = 0;  ///< A copy of the pair's.
        int firstSpare = 0;    ///< Where its spare edges begin in lists_.
        int spareCount = 0;
    };
    /// The columns [begin, end), which share an active path.
    struct Group {
        int begin = 0;
        int end = 0;
        const PathPair* first = nullptr;  ///< The pair of column `begin`.
        double activeCost = 0;
        TileSet tiles = 0;    ///< Of all its spare edges.
        int firstThreat = 0;  ///< Where its threats begin in lists_.
        int threatCount = 0;
    };

    /// The position of the column with this route, or -1.
    [[nodiscard]] int find(const Route& route) const;
    /// Adds the pair unless its route is there already. Returns its position; others may move.
    int add(const PairRef& pair, int time);
    /// Drops the columns that have no flow and were last used before `time`. A lone column stays.
    void dropIdle(int time);

    [[nodiscard]] int size() const { return countOf(columns_); }
    [[nodiscard]] double flow() const {
        double sum = 0;
        for (const Column& column : columns_) sum += column.flow;
        return sum;
    }
    [[nodiscard]] const std::vector<Group>& groups() const { return groups_; }
    [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
    Column& operator[](int position) { return columns_[position]; }

    [[nodiscard]] std::span<const EventIndex> threatsOf(const Group& group) const {
        return {lists_.data() + group.firstThreat, static_cast<std::size_t>(group.threatCount)};
    }
    /// The sum of `prices` over a column's spare edges, and the price of its backup's length for so
    /// many `lambdas`.
    [[nodiscard]] float sparePrice(int position, const TiledValues& prices, float lambdas) const {
        const Column& column = columns_[position];
        float sum = lambdas * column.backupCost;
        for (int at = column.firstSpare; at < column.firstSpare + column.spareCount; ++at)
            sum += prices[lists_[at]];
        return sum;
    }

private:
    Group& openGroup(int position);
    void join(Group& group, Column& column);

    std::vector<Column> columns_;
    std::vector<Group> groups_;
    /// Copies of the threats and spare edges, so that pricing a pool reads one block of memory.
    std::vector<int> lists_;
};

/// Adds the pair of each circuit that has one to its demand's pool.
void addPairsOf(const Instance& instance, const Assignment& design, std::vector<ColumnPool>& pools,
                int time);

/// The columns of all the pools together.
int columnCount(const std::vector<ColumnPool>& pools);

/// Gives each circuit a whole pair from its demand's pool, by systematic sampling: the demand's
/// circuits lie evenly spaced along its flows, from a random offset. So the expected number of
/// lambdas on a pair is its flow.
Assignment roundFlows(const Instance& instance, const std::vector<ColumnPool>& pools,
                      Random& random);

}  // namespace twinpath::solver
