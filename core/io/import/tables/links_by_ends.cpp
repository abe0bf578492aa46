#include "core/io/import/tables/links_by_ends.h"

#include <algorithm>

#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/id_index.h"

namespace twinpath::importing {

LinksByEnds::LinksByEnds(const Draft& draft) {
    NameFinder labels("node");
    // Where numbers label numbered nodes, people know only the labels.
    bool numbered = !draft.exact;
    for (int index = 0; index < countOf(draft.nodes); ++index) {
        const DraftNode& node = draft.nodes[index];
        nodes_.addId(node.id, index);
        nodes_.addName(node.name, index);
        for (const std::string& alias : node.aliases) nodes_.addName(alias, index);
        numbered = numbered && parsePlainNumber(node.id) && parsePlainNumber(node.name) &&
                   labels.addId(node.name, index);
    }
    for (std::size_t at = 0; at < draft.links.size(); ++at) {
        links_[endsOf(nodes_, draft.links[at].from, draft.links[at].to)].push_back(at);
    }
    for (const auto& [ends, links] : links_) reached_.insert({ends.first, ends.second});
    if (numbered) nodes_ = std::move(labels);
}

LinksByEnds::Ends LinksByEnds::endsOf(const NameFinder& nodes, const std::string& one,
                                      const std::string& other) {
    // No folded name starts with a space.
    const auto keyOf = [&](const std::string& name) {
        const std::optional<int> index = nodes.find(name);
        return index ? " " + std::to_string(*index) : foldedName(name);
    };
    Ends ends{keyOf(one), keyOf(other)};
    if (ends.second < ends.first) std::swap(ends.first, ends.second);
    return ends;
}

bool LinksByEnds::reaches(const std::string& node) const {
    return reached_.contains(endsOf(nodes_, node, node).first);
}

std::vector<std::size_t> LinksByEnds::between(const std::string& one,
                                              const std::string& other) const {
    const auto found = links_.find(endsOf(nodes_, one, other));
    return found == links_.end() ? std::vector<std::size_t>() : found->second;
}

}  // namespace twinpath::importing
