#include "core/io/import/routes/route_parts.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "core/io/import/left_out.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

/// What a circuit's first row leaves empty, a later one may state.
void fillIn(RouteRow& row, const RouteRow& later) {
    if (!row.size) row.size = later.size;
    if (!row.scheme) row.scheme = later.scheme;
    if (!row.gbps) row.gbps = later.gbps;
    row.spills = row.spills || later.spills;
}

/// A hop may be written either way round.
PathCells pathByEnds(const std::vector<const RoutePart*>& hops) {
    const auto touches = [](const RouteRow& hop, const std::string& node) {
        return foldedName(hop.from) == foldedName(node) || foldedName(hop.to) == foldedName(node);
    };
    const RouteRow& first = hops.front()->row;
    std::vector<std::string> nodes{
        hops.size() > 1 && !touches(hops[1]->row, first.to) ? first.to : first.from};
    for (const RoutePart* part : hops) {
        const RouteRow& hop = part->row;
        if (!touches(hop, nodes.back())) {
            return {.fault = fmt::format("breaks off at {}: the hop on {} does not leave it",
                                         quote(nodes.back()), hop.place)};
        }
        nodes.push_back(foldedName(hop.from) == foldedName(nodes.back()) ? hop.to : hop.from);
    }
    return {.nodes = fmt::to_string(fmt::join(nodes, "\n"))};
}

RoutePart pathOfHops(std::vector<const RoutePart*> hops, bool byEnds) {
    RoutePart path = *hops.front();
    if (std::ranges::all_of(hops, [](const RoutePart* hop) { return hop->sequence.has_value(); }))
        std::ranges::stable_sort(hops, {}, &RoutePart::sequence);
    PathCells cells;
    bool sameEnds = true;
    for (const RoutePart* hop : hops) {
        fillIn(path.row, hop->row);
        if (!hop->row.active.links.empty()) cells.links += hop->row.active.links + "\n";
        if (!hop->row.active.nodes.empty()) cells.nodes += hop->row.active.nodes + "\n";
        sameEnds = sameEnds && (hop->row.from.empty() ||
                                (hop->row.from == path.row.from && hop->row.to == path.row.to));
    }
    path.row.active = byEnds ? pathByEnds(hops) : cells;
    // Ends that change from row to row are those of the hops, and not the circuit's.
    if (!sameEnds) path.row.from = path.row.to = "";
    return path;
}

}  // namespace

std::optional<bool> namesBackup(std::string_view text, bool underRole) {
    const std::string word = keywordWithout(text, "path route leg");
    if (isAmong(word, "active working work primary main nominal") ||
        (underRole && isAmong(word, "w a 1")))
        return false;
    if (isAmong(word,
                "backup protection protect protecting secondary standby spare restoration diverse "
                "alternate alternative redundant failover reserve") ||
        (underRole && isAmong(word, "p b 2")))
        return true;
    return std::nullopt;
}

std::vector<RoutePart> joinHops(const std::vector<RoutePart>& hops, bool byEnds) {
    std::map<std::pair<std::string, bool>, std::size_t> positions;
    std::vector<std::vector<const RoutePart*>> groups;
    for (const RoutePart& hop : hops) {
        const auto [entry, fresh] =
            positions.emplace(std::pair(hop.circuit, hop.backup), groups.size());
        if (fresh) groups.emplace_back();
        groups[entry->second].push_back(&hop);
    }
    std::vector<RoutePart> paths;
    paths.reserve(groups.size());
    for (std::vector<const RoutePart*>& group : groups)
        paths.push_back(pathOfHops(std::move(group), byEnds));
    return paths;
}

std::vector<RouteRow> pairPaths(std::vector<RoutePart> paths, ImportNotes& notes) {
    std::vector<RouteRow> rows;
    std::map<std::string, std::deque<std::size_t>> waiting;
    for (RoutePart& path : paths) {
        if (path.backup) continue;
        waiting[path.circuit].push_back(rows.size());
        rows.push_back(std::move(path.row));
    }
    std::vector<std::string> spare;
    for (const RoutePart& path : paths) {
        if (!path.backup) continue;
        std::deque<std::size_t>& actives = waiting[path.circuit];
        if (actives.empty()) {
            spare.push_back(path.row.place);
            continue;
        }
        rows[actives.front()].backup = path.row.active;
        fillIn(rows[actives.front()], path.row);
        actives.pop_front();
    }
    warnOfAny(spare, "Backups whose circuit has no active path left for them are not audited",
              notes);
    return rows;
}

}  // namespace twinpath::importing
