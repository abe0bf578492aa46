#include "core/io/import/routes/path_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "core/design/routing.h"
#include "core/io/text/strings.h"
#include "core/model/sorted_set.h"

namespace twinpath::importing {
namespace {

Named namesIn(const std::string& text, const NameFinder& finder) {
    return splitNames(text, [&](const std::string& name) { return finder.find(name); });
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
    if (!cells.fault.empty()) return {.fault = cells.fault};
    ReadPath plain = readPlain(cells, ends, apart);
    if (plain.fault.empty()) return plain;
    const std::string& text = !isBlank(cells.links)   ? cells.links
                              : !isBlank(cells.nodes) ? cells.nodes
                                                      : cells.either;
    return readAlternating(text, ends).value_or(std::move(plain));
}

ReadPath PathReader::readPlain(const PathCells& cells, std::optional<Ends> ends,
                               const Path& apart) const {
    if (!isBlank(cells.links)) {
        ReadPath read = readLinks(namesIn(cells.links, links_), ends);
        if (read.path.empty() || isBlank(cells.nodes)) return read;
        const Named named = namesIn(cells.nodes, nodes_);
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
    ReadPath byLinks = readLinks(namesIn(cells.either, links_), ends);
    return !byLinks.path.empty() || byLinks.links.size() > byNodes.nodes.size() ? byLinks : byNodes;
}

std::optional<ReadPath> PathReader::readAlternating(const std::string& text,
                                                    std::optional<Ends> ends) const {
    // A name may be both a node's and a link's, so only its place in the list tells which it is.
    std::vector<std::pair<std::optional<int>, std::optional<int>>> meanings;
    const Named named = splitNames(text, [&](const std::string& piece) -> std::optional<int> {
        // As in "A -[F1]-> B".
        const std::size_t first = std::min(piece.find_first_not_of("-<[("), piece.size());
        const std::string inside = piece.substr(first, piece.find_last_not_of("->])") + 1 - first);
        for (const std::string* name : {&piece, &inside}) {
            const std::pair meaning(nodes_.find(*name), links_.find(*name));
            if (!meaning.first && !meaning.second) continue;
            meanings.push_back(meaning);
            return countOf(meanings) - 1;
        }
        return std::nullopt;
    });
    const auto any = [&](bool ofNode) {
        return std::ranges::any_of(named.items, [&](int item) {
            return (ofNode ? meanings[item].first : meanings[item].second).has_value() &&
                   !(ofNode ? meanings[item].second : meanings[item].first);
        });
    };
    if (!named.unknown.empty()) {
        if (!any(true) || !any(false)) return std::nullopt;
        return ReadPath{.fault = fmt::format("names {}, which is neither a node nor a link",
                                             quote(named.unknown.front()))};
    }
    if (named.items.size() < 3 || named.items.size() % 2 == 0) return std::nullopt;
    Named links;
    std::vector<NodeIndex> nodes;
    for (std::size_t at = 0; at < named.items.size(); ++at) {
        const auto& [node, link] = meanings[named.items[at]];
        if (!(at % 2 == 0 ? node : link)) return std::nullopt;
        (at % 2 == 0 ? nodes : links.items).push_back(at % 2 == 0 ? *node : *link);
    }
    for (std::size_t at = 0; at < links.items.size(); ++at) {
        const Fiber& fiber = problem_.fiber(forwardFiber(links.items[at]));
        if (std::minmax(fiber.tail, fiber.head) == std::minmax(nodes[at], nodes[at + 1])) continue;
        // A list of numbered nodes can look like this by chance.
        if (!any(false)) return std::nullopt;
        return ReadPath{
            .fault = fmt::format("goes from {} to {} by link {}, which does not join them",
                                 label(nodes[at]), label(nodes[at + 1]),
                                 problem_.link(links.items[at]).id),
            .links = links.items,
            .nodes = nodes};
    }
    if (!ends && nodes.front() != nodes.back()) ends = {nodes.front(), nodes.back()};
    return readLinks(links, ends);
}

/// The links of a simple path fix their own order, so any will do.
ReadPath PathReader::readLinks(const Named& named, std::optional<Ends> ends) const {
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
    const Named named = namesIn(text, nodes_);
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
