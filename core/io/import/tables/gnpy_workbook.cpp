#include "core/io/import/tables/gnpy_workbook.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/io/import/left_out.h"
#include "core/io/text/strings.h"
#include "core/model/limits.h"

namespace twinpath::importing {
namespace {

using enum ColumnRole;

/// Each span's length from Z to A.
using WestLengths = std::vector<std::optional<double>>;
/// The two spans at each site that only amplifies or splices, by its folded name.
using LineSites = std::map<std::string, std::vector<std::size_t>>;

WestLengths readWestLengths(const TableCells& cells, const Reading& reading) {
    constexpr double defaultKm = 80;
    WestLengths lengths;
    for (const DraftLink& link : reading.draft.links) lengths.push_back(link.lengthKm);
    const std::vector<std::size_t> columns = cells.shape().columnsOf(Length);
    for (std::size_t at = 0; columns.size() == 2 && at < cells.rows().size(); ++at) {
        std::optional<double>& east = reading.draft.links[at].lengthKm;
        const std::optional<double> west =
            cells.numberAt(*cells.rows()[at], columns[1], 0, limits::magnitude);
        if (!east) {
            east = defaultKm;
            reading.notes().warn("Spans with no distance are {} km long, as in GNPy.", defaultKm);
        }
        lengths[at] = west ? west : east;
    }
    return lengths;
}

LineSites findLineSites(const TableCells& nodes, const Reading& reading) {
    const Draft& draft = reading.draft;
    LineSites spansAt;
    for (std::size_t at = 0; at < draft.links.size(); ++at) {
        spansAt[foldedName(draft.links[at].from)].push_back(at);
        spansAt[foldedName(draft.links[at].to)].push_back(at);
    }
    for (const DraftDemand& entry : draft.demands) {
        spansAt.erase(foldedName(entry.demand.from));
        spansAt.erase(foldedName(entry.demand.to));
    }
    const auto typeOf = [column = *siteTypeColumn(nodes.shape())](const TextRow* row) {
        return keyword(cellAt(*row, column));
    };
    const bool typed = std::ranges::any_of(
        nodes.rows(), [&](const TextRow* row) { return typeOf(row) == "roadm"; });
    LineSites sites;
    std::vector<std::string> untyped;
    for (std::size_t at = 0; at < nodes.rows().size(); ++at) {
        const std::string type = typeOf(nodes.rows()[at]);
        const auto spans = spansAt.find(foldedName(draft.nodes[at].id));
        if (spans == spansAt.end() || spans->second.size() != 2) continue;
        if (type.empty() ? !typed : !isAmong(type, "ila fused")) continue;
        sites.insert(*spans);
        if (type.empty()) untyped.push_back(draft.nodes[at].id);
    }
    warnOfAny(untyped,
              "Sites with two spans and no type are amplifiers, as in GNPy; write ROADM to keep "
              "one as a node",
              reading.notes());
    return sites;
}

/// Makes one link of each chain of spans between two nodes, with the longer direction's length.
void joinSpans(const LineSites& sites, const WestLengths& west, Draft& draft) {
    std::vector<bool> used(draft.links.size());
    std::set<std::string> passed;
    std::vector<DraftLink> links;
    const auto isLineSite = [&](const std::string& name) {
        return sites.contains(foldedName(name));
    };
    for (std::size_t first = 0; first < draft.links.size(); ++first) {
        DraftLink link = draft.links[first];
        if (used[first] || (isLineSite(link.from) && isLineSite(link.to))) continue;
        if (isLineSite(link.from)) link.from = link.to;
        link.to = link.from;
        link.conduits.clear();
        double out = 0;
        double back = 0;
        bool measured = true;
        for (std::size_t at = first;;) {
            const DraftLink& span = draft.links[at];
            const bool eastward = foldedName(span.from) == foldedName(link.to);
            used[at] = true;
            measured = measured && span.lengthKm;
            (eastward ? out : back) += span.lengthKm.value_or(0);
            (eastward ? back : out) += west[at].value_or(0);
            append(link.conduits, span.conduits);
            link.to = eastward ? span.to : span.from;
            const auto site = sites.find(foldedName(link.to));
            if (site == sites.end()) break;
            passed.insert(site->first);
            at = site->second[site->second[0] == at ? 1 : 0];
        }
        // To the millimetre, so that sums of spans print as people would write them.
        link.lengthKm =
            measured ? std::optional(std::round(std::max(out, back) * 1e6) / 1e6) : std::nullopt;
        links.push_back(std::move(link));
    }
    // A ring of nothing but amplifiers stays as it is.
    for (std::size_t at = 0; at < used.size(); ++at) {
        if (!used[at]) links.push_back(draft.links[at]);
    }
    draft.links = std::move(links);
    std::erase_if(draft.nodes,
                  [&](const DraftNode& node) { return passed.contains(foldedName(node.id)); });
}

/// The cut of a cable with one link in it is the cut of that link, which is an event anyway.
void dropUnsharedCables(const Reading& reading) {
    if (!reading.draft.linksNameRisks()) return;
    reading.notes().assume("A cable id becomes a conduit where several links share it.");
    reading.draft.dropCables([](const std::string& cable, const Draft::Users& users) {
        // A name with spaces may be a list.
        return users.front() == users.back() && cable.find(' ') == std::string::npos;
    });
}

}  // namespace

bool hasGnpyEnds(const TableShape& links) {
    const auto isHeaded = [&](ColumnRole role, std::string_view header) {
        const std::optional<std::size_t> column = links.columnOf(role);
        return column && keyword(links.columns[*column].header) == header;
    };
    return links.kind == TableKind::Links && isHeaded(From, "nodea") && isHeaded(To, "nodez");
}

bool hasEastAndWest(const TableShape& links) {
    const std::vector<std::size_t> lengths = links.columnsOf(Length);
    return hasGnpyEnds(links) && lengths.size() == 2 &&
           keyword(links.columns[lengths[0]].header) == keyword(links.columns[lengths[1]].header);
}

std::optional<std::size_t> siteTypeColumn(const TableShape& nodes) {
    if (nodes.columnOf(Id) || keyword(nodes.columns.front().header) != "city") return std::nullopt;
    for (std::size_t column = 0; column < nodes.columns.size(); ++column) {
        if (keyword(nodes.columns[column].header) == "type") return column;
    }
    return std::nullopt;
}

void finishGnpyNetwork(const TableCells& links, const TableCells* nodes, const Reading& reading) {
    Draft& draft = reading.draft;
    const bool standard = hasEastAndWest(links.shape());
    const WestLengths west = readWestLengths(links, reading);
    // What other columns and tables say of a span could not be said of a chain.
    const bool onlySpans = draft.links.size() == links.rows().size() && draft.conduits.empty() &&
                           draft.events.empty() && !draft.links.empty() &&
                           !draft.links.front().directed &&
                           !links.shape().has(Id, Capacity, CapacityReverse, Cost, Beta);
    const bool typed = nodes && siteTypeColumn(nodes->shape());
    const LineSites sites = typed && onlySpans ? findLineSites(*nodes, reading) : LineSites();
    if (standard || !sites.empty()) joinSpans(sites, west, draft);
    if (typed) {
        reading.notes().assume(sites.empty() ? "Every site is a node, whatever its type."
                                             : "ROADMs are the nodes, and each chain of spans "
                                               "through ILA and FUSED sites is one link.");
    }
    if (!standard) return;
    reading.notes().assume("Where the east and west distances differ, the larger counts.");
    const std::vector<std::size_t> risks = links.shape().columnsOf(Conduits);
    // A further table may put more links in a cable.
    if (onlySpans && reading.import.options.tables.empty() &&
        std::ranges::all_of(risks, [&](std::size_t column) {
            return riskKindOf(links.shape().columns[column].header) == "cable";
        })) {
        dropUnsharedCables(reading);
    }
    // Many workbooks hold a sketch under these headers, so it is checked before it counts as
    // degrees.
    draft.points = Points::DegreesOrPlot;
    for (DraftNode& node : draft.nodes) {
        if (node.geo) node.point = CanvasPoint{node.geo->lon, node.geo->lat};
        node.geo.reset();
    }
}

}  // namespace twinpath::importing
