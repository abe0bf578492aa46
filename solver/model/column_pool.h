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
    };
    /// The columns [begin, end), which share an active path.
    struct Group {
        int begin = 0;
        int end = 0;
        const PathPair* first = nullptr;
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

    /// The sum of `prices` over a column's spare edges, and the price of its backup's length for so
    /// many `lambdas`.
    [[nodiscard]] float sparePrice(int position, const float* prices, float lambdas) const {
        float sum = lambdas * backupCosts_[position];
        for (int at = firstSpare_[position]; at < firstSpare_[position + 1]; ++at)
            sum += prices[spares_[at]];
        return sum;
    }

private:
    void index();

    std::vector<Column> columns_;
    std::vector<Group> groups_;
    std::vector<Edge> spares_;        ///< Of all columns, end to end, to spare the cache.
    std::vector<int> firstSpare_;     ///< By column, and one more.
    std::vector<float> backupCosts_;  ///< By column.
};

/// Gives each circuit a whole pair from its demand's pool, in proportion to the flows.
Assignment roundFlows(const Instance& instance, const std::vector<ColumnPool>& pools,
                      Random& random);

}  // namespace twinpath::solver
