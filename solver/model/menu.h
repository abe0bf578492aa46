#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "solver/model/path_pair.h"
#include "solver/run/random.h"

namespace twinpath::solver {

/// The pairs on offer to a demand, grouped by active path so that one price list serves a group.
class Menu {
public:
    struct Entry {
        PairRef pair;
        double flow = 0;  ///< Lambdas on it, in the relaxation.
        int lastUsed = 0;
    };
    /// The entries [begin, end), which share an active path.
    struct Group {
        int begin = 0;
        int end = 0;
        const PathPair* first = nullptr;
    };

    /// The position of the entry with this route, or -1.
    [[nodiscard]] int find(const Route& route) const;
    /// Adds the pair unless its route is there already. Returns its position; others may move.
    int add(const PairRef& pair, int time);

    template <typename Predicate>
    void removeIf(Predicate unwanted) {
        if (std::erase_if(entries_, unwanted) > 0) index();
    }

    [[nodiscard]] int size() const { return countOf(entries_); }
    [[nodiscard]] const std::vector<Group>& groups() const { return groups_; }
    [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
    Entry& operator[](int position) { return entries_[position]; }

    /// The sum of `prices` over an entry's spare channels.
    [[nodiscard]] float sparePrice(int position, const float* prices) const {
        float sum = 0;
        for (int at = firstSpare_[position]; at < firstSpare_[position + 1]; ++at)
            sum += prices[spares_[at]];
        return sum;
    }

private:
    void index();

    std::vector<Entry> entries_;
    std::vector<Group> groups_;
    std::vector<Channel> spares_;  ///< Of all entries, end to end, to spare the cache.
    std::vector<int> firstSpare_;  ///< By entry, and one more.
};

/// Gives each circuit a whole pair from its demand's menu, in proportion to the flows.
Assignment roundFlows(const Instance& instance, const std::vector<Menu>& menus, Random& random);

}  // namespace twinpath::solver
