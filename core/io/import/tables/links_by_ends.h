#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "core/io/import/draft.h"
#include "core/io/import/name_finder.h"

namespace twinpath::importing {

/// Finds the links of a draft by what a table calls their ends.
class LinksByEnds {
public:
    explicit LinksByEnds(const Draft& draft);

    /// Positions in the draft, whichever way the links run.
    [[nodiscard]] std::vector<std::size_t> between(const std::string& one,
                                                   const std::string& other) const;

    /// Whether any link ends at this node.
    [[nodiscard]] bool reaches(const std::string& node) const;

private:
    using Ends = std::pair<std::string, std::string>;

    static Ends endsOf(const NameFinder& nodes, const std::string& one, const std::string& other);

    NameFinder nodes_{"node"};
    std::map<Ends, std::vector<std::size_t>> links_;
    std::set<std::string> reached_;
};

}  // namespace twinpath::importing
