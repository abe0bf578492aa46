#include "ui/document/design_splice.h"

#include <algorithm>
#include <iterator>

#include "core/model/id_index.h"

namespace twinpath::ui {

void DesignSplice::swapInto(std::vector<Design>& list) {
    const auto start = list.begin() + first;
    std::vector<Design> taken(std::make_move_iterator(start),
                              std::make_move_iterator(start + count));
    list.insert(list.erase(start, start + count), std::make_move_iterator(designs.begin()),
                std::make_move_iterator(designs.end()));
    count = countOf(designs);
    designs = std::move(taken);
}

std::vector<DesignSplice> splicesBetween(const std::vector<Design>& from,
                                         const std::vector<Design>& to) {
    std::vector<DesignSplice> splices;
    int source = 0;
    for (int target = 0; target < countOf(to); ++target) {
        // Designs may have been deleted before this one, as far as the first list is the longer.
        const int surplus = (countOf(from) - source) - (countOf(to) - target);
        const auto start = from.begin() + source;
        const auto end = from.begin() + std::min(source + std::max(surplus, 0) + 1, countOf(from));
        if (const auto same = std::find(start, end, to[target]); same != end) {
            const auto deleted = static_cast<int>(same - start);
            if (deleted > 0) splices.push_back({target, deleted});
            source += deleted + 1;
        } else {
            const int replaced = surplus < 0 ? 0 : 1;
            splices.push_back({target, replaced});
            splices.back().designs.push_back(to[target]);
            source += replaced;
        }
    }
    if (source < countOf(from)) splices.push_back({countOf(to), countOf(from) - source});
    return splices;
}

}  // namespace twinpath::ui
