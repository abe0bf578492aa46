#pragma once

#include <algorithm>
#include <vector>

#include "solver/model/path_pair.h"
#include "solver/support/random.h"

namespace twinpath::solver {

/// The path pairs known for a demand, grouped by active path so that one price list serves a group.
class ColumnPool {
public:
    struct Column {
        PairRef pair;
        double flow = 0;  ///< Lambdas on it, in the relaxation.
        int lastUsed = 0;
        float backupCost = 0;
        int firstSpare = 0;
        int spareCount = 0;
    };
    /// The columns [begin, end), which share an active path.
    struct Group {
        int begin = 0;
        int end = 0;
        const PathPair* first = nullptr;
        double activeCost = 0;
        TileSet tiles = 0;  ///< Of all its spare edges.
        int firstThreat = 0;
        int threatCount = 0;
    };

    /// The position of the column with this route, or -1.
    [[nodiscard]] int find(const Route& route) const;
    /// Adds the pair unless its route is there already. Returns its position; others may move.
    int add(const PairRef& pair, int time);

    template <typename Predicate>
    void removeIf(Predicate unwanted) {
        if (std::erase_if(columns_, unwanted) > 0) index();
    }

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
    void index();
    Group& openGroup(int position);
    void join(Group& group, Column& column);

    std::vector<Column> columns_;
    std::vector<Group> groups_;
    std::vector<int>
        lists_;  ///< Copies of the threats and spare edges, together to spare the cache.
};

/// Gives each circuit a whole pair from its demand's pool, in proportion to the flows.
Assignment roundFlows(const Instance& instance, const std::vector<ColumnPool>& pools,
                      Random& random);

}  // namespace twinpath::solver
