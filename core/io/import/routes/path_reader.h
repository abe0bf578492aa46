#pragma once

#include "core/io/import/name_finder.h"
#include "core/io/import/routes/name_lists.h"
#include "core/io/import/routes/route_rows.h"
#include "core/model/problem.h"

namespace twinpath::importing {

using Ends = std::pair<NodeIndex, NodeIndex>;

/// What a row's cells come to.
struct ReadPath {
    Path path;                     ///< Empty if none is given, or if it does not exist.
    std::string fault;             ///< Why it does not exist, to follow "the backup".
    std::vector<LinkIndex> links;  ///< Those that are named and exist.
    std::vector<NodeIndex> nodes;
    std::vector<LinkIndex> guessed;  ///< Chosen among parallel links.
    bool disagrees = false;          ///< Its nodes are not those of its links.
};

/// Turns lists of names into paths of a problem's network.
class PathReader {
public:
    explicit PathReader(const Problem& problem);

    [[nodiscard]] std::optional<NodeIndex> findNode(const std::string& name) const {
        return nodes_.find(name);
    }

    /// The path between `ends`, whichever way it is listed; with none, between its own. Of parallel
    /// links it takes one that no event cuts together with `apart`, if it can.
    [[nodiscard]] ReadPath read(const PathCells& cells, std::optional<Ends> ends,
                                const Path& apart = {}) const;

private:
    /// As a list of nodes alone, or of links alone.
    [[nodiscard]] ReadPath readPlain(const PathCells& cells, std::optional<Ends> ends,
                                     const Path& apart) const;
    /// As a node, a link, a node and so on. Absent if it is no such list.
    [[nodiscard]] std::optional<ReadPath> readAlternating(const std::string& text,
                                                          std::optional<Ends> ends) const;
    [[nodiscard]] ReadPath readLinks(const Named& named, std::optional<Ends> ends) const;
    [[nodiscard]] ReadPath readNodes(const std::string& text, std::optional<Ends> ends,
                                     const Path& apart) const;
    [[nodiscard]] bool isBlank(const std::string& text) const;
    [[nodiscard]] const std::string& label(NodeIndex node) const {
        return problem_.distinctLabel(node);
    }

    const Problem& problem_;
    NameFinder nodes_;
    NameFinder links_;
};

}  // namespace twinpath::importing
