#include "core/io/import/routes/path_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "core/design/routing.h"
#include "core/io/text/strings.h"
#include "core/model/sorted_set.h"

namespace twinpath::importing {
namespace {

/// In order of preference: the earlier ones are seldom part of a name.
constexpr std::array<std::string_view, 18> listSeparators{"<->", "->", "=>", ">", "→", "↔",
                                                          "›",   "\n", ";",  "|", ",", "--",
                                                          " - ", "–",  "—",  "/", " ", "-"};

struct Named {
    std::vector<int> items;
    std::vector<std::string> unknown;
};

std::string bare(std::string_view piece) {
    piece = trimmed(piece);
    const bool quoted = piece.size() > 1 && piece.front() == piece.back() &&
                        (piece.front() == '"' || piece.front() == '\'');
    return std::string(quoted ? piece.substr(1, piece.size() - 2) : piece);
}

/// A name may hold the separator, so neighbouring pieces are tried together too. Of all readings,
/// this is one that leaves the fewest pieces unknown.
Named splitAt(std::string_view text, std::string_view separator, const NameFinder& finder) {
    constexpr std::size_t mostPiecesInName = 8;
    std::vector<std::size_t> starts{0};
    for (std::size_t at = 0; (at = text.find(separator, at)) != std::string_view::npos;)
        starts.push_back(at += separator.size());
    starts.push_back(text.size() + separator.size());
    const auto pieces = [&](std::size_t first, std::size_t end) {
        return bare(text.substr(starts[first], starts[end] - separator.size() - starts[first]));
    };

    struct Step {
        int unknown = 0;  ///< From this piece on.
        std::size_t end = 0;
        std::optional<int> item;
    };
    std::vector<Step> steps(starts.size());
    for (std::size_t first = starts.size() - 1; first-- > 0;) {
        steps[first] = {steps[first + 1].unknown + (pieces(first, first + 1).empty() ? 0 : 1),
                        first + 1};
        for (std::size_t end = first + 1;
             end < std::min(starts.size(), first + 1 + mostPiecesInName); ++end) {
            if (steps[end].unknown >= steps[first].unknown) continue;
            if (const std::optional<int> item = finder.find(pieces(first, end)))
                steps[first] = {steps[end].unknown, end, item};
        }
    }
    Named named;
    for (std::size_t first = 0; first + 1 < starts.size(); first = steps[first].end) {
        if (steps[first].item) {
            named.items.push_back(*steps[first].item);
        } else if (std::string piece = pieces(first, first + 1); !piece.empty()) {
            named.unknown.push_back(std::move(piece));
        }
    }
    return named;
}

Named splitNames(std::string_view text, const NameFinder& finder) {
    if (const std::optional<int> item = finder.find(std::string(text))) return {{*item}};
    if ((text.starts_with('[') && text.ends_with(']')) ||
        (text.starts_with('(') && text.ends_with(')'))) {
        if (Named inside = splitNames(text.substr(1, text.size() - 2), finder);
            inside.unknown.empty() || text.starts_with('['))
            return inside;
    }
    std::optional<Named> best;
    for (const std::string_view separator : listSeparators) {
        if (text.find(separator) == std::string_view::npos) continue;
        Named named = splitAt(text, separator, finder);
        if (named.unknown.empty()) return named;
        if (!best || named.items.size() > best->items.size()) best = std::move(named);
    }
    return best ? *best : splitAt(text, ">", finder);
}

std::string unknownName(const Named& named, const NameFinder& finder, const char* noun) {
    const std::string& name = named.unknown.front();
    return finder.knows(name)
               ? fmt::format("names {}, which several {}s are called", quote(name), noun)
               : fmt::format("names {} {}, which does not exist", noun, quote(name));
}

}  // namespace

PathReader::PathReader(const Problem& problem)
    : problem_(problem),
      nodes_(nodeFinderFor(problem.project())),
      links_(linkFinderFor(problem.project())) {}

bool PathReader::isBlank(const std::string& text) const {
    const std::string word = keyword(text);
    return (word.empty() || isAmong(word, "none na nan null no unprotected")) &&
           !links_.knows(text);
}

ReadPath PathReader::read(const PathCells& cells, std::optional<Ends> ends,
                          const Path& apart) const {
    if (!isBlank(cells.links)) {
        ReadPath read = readLinks(cells.links, ends);
        if (read.path.empty() || isBlank(cells.nodes)) return read;
        const Named named = splitNames(cells.nodes, nodes_);
        std::vector<NodeIndex> passed = nodesOf(problem_, read.path);
        read.disagrees =
            named.unknown.empty() && named.items != passed &&
            !std::equal(named.items.begin(), named.items.end(), passed.rbegin(), passed.rend());
        return read;
    }
    if (!isBlank(cells.nodes)) return readNodes(cells.nodes, ends, apart);
    if (isBlank(cells.either)) return {};
    ReadPath byNodes = readNodes(cells.either, ends, apart);
    if (!byNodes.path.empty()) return byNodes;
    ReadPath byLinks = readLinks(cells.either, ends);
    return !byLinks.path.empty() || byLinks.links.size() > byNodes.nodes.size() ? byLinks : byNodes;
}

/// The links of a simple path fix their own order, so any will do.
ReadPath PathReader::readLinks(const std::string& text, std::optional<Ends> ends) const {
    const Named named = splitNames(text, links_);
    ReadPath read{.links = named.items};
    const auto fail = [&](std::string fault) {
        read.fault = std::move(fault);
        read.path.clear();
        return read;
    };
    if (!named.unknown.empty()) return fail(unknownName(named, links_, "link"));
    if (named.items.empty()) return read;
    std::map<NodeIndex, std::vector<FiberIndex>> leaving;
    std::set<LinkIndex> unused;
    for (const LinkIndex link : named.items) {
        if (!unused.insert(link).second)
            return fail(fmt::format("uses link {} twice", problem_.link(link).id));
        for (const FiberIndex fiber : {forwardFiber(link), reverseFiber(link)})
            leaving[problem_.fiber(fiber).tail].push_back(fiber);
    }
    NodeIndex at = ends ? ends->first : -1;
    for (auto link = named.items.begin(); at < 0 && link != named.items.end(); ++link) {
        for (const FiberIndex fiber : {reverseFiber(*link), forwardFiber(*link)}) {
            if (leaving[problem_.fiber(fiber).tail].size() == 1) at = problem_.fiber(fiber).tail;
        }
    }
    if (at < 0) return fail("is a loop");
    while (!unused.empty()) {
        std::vector<FiberIndex> onward = leaving[at];
        std::erase_if(onward, [&](FiberIndex fiber) { return !unused.contains(linkOf(fiber)); });
        if (onward.size() > 1) return fail(fmt::format("forks or loops at {}", label(at)));
        if (onward.empty())
            return fail(fmt::format("{} {}: none of its {}links leaves it",
                                    read.path.empty() ? "does not reach" : "breaks off at",
                                    label(at), read.path.empty() ? "" : "other "));
        read.path.push_back(onward.front());
        unused.erase(linkOf(onward.front()));
        at = problem_.fiber(onward.front()).head;
    }
    return !ends || at == ends->second
               ? read
               : fail(fmt::format("ends at {}, not at {}", label(at), label(ends->second)));
}

ReadPath PathReader::readNodes(const std::string& text, std::optional<Ends> ends,
                               const Path& apart) const {
    const Named named = splitNames(text, nodes_);
    ReadPath read{.nodes = named.items};
    const auto fail = [&](std::string fault) {
        read.fault = std::move(fault);
        read.path.clear();
        return read;
    };
    if (!named.unknown.empty()) return fail(unknownName(named, nodes_, "node"));
    std::vector<NodeIndex>& nodes = read.nodes;
    if (nodes.empty()) return read;
    if (nodes.size() == 1) return fail("has only one node");
    if (ends && nodes.front() != ends->first &&
        (nodes.back() == ends->first || nodes.front() == ends->second))
        std::ranges::reverse(nodes);
    if (ends && Ends(nodes.front(), nodes.back()) != *ends) {
        return fail(fmt::format("joins {} and {}, not {} and {}", label(nodes.front()),
                                label(nodes.back()), label(ends->first), label(ends->second)));
    }
    const std::vector<EventIndex> risks = problem_.eventsCutting(apart);
    const auto sharedRisks = [&](FiberIndex fiber) {
        return std::ranges::count_if(problem_.fiber(fiber).events, [&](EventIndex event) {
            return containsSorted(risks, event);
        });
    };
    std::set<NodeIndex> passed{nodes.front()};
    for (std::size_t at = 1; at < nodes.size(); ++at) {
        if (!passed.insert(nodes[at]).second)
            return fail(fmt::format("passes {} twice", label(nodes[at])));
        std::vector<FiberIndex> joining = problem_.fibersFrom(nodes[at - 1]);
        std::erase_if(joining,
                      [&](FiberIndex fiber) { return problem_.fiber(fiber).head != nodes[at]; });
        if (joining.empty())
            return fail(fmt::format("goes from {} to {}, which no link joins", label(nodes[at - 1]),
                                    label(nodes[at])));
        read.path.push_back(*std::ranges::min_element(joining, {}, sharedRisks));
        if (joining.size() > 1) read.guessed.push_back(linkOf(read.path.back()));
    }
    return read;
}

}  // namespace twinpath::importing
