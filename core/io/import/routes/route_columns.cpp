#include "core/io/import/routes/route_columns.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/io/text/strings.h"
#include "core/model/id_index.h"

namespace twinpath::importing {
namespace {

constexpr std::array<std::string_view, 19> routeColumnNames{
    "ignore",       "demand",      "from",         "to",           "count",
    "size",         "scheme",      "protect",      "rate",         "active_links",
    "active_nodes", "active_path", "backup_links", "backup_nodes", "backup_path",
    "role",         "sequence",    "link",         "node"};

/// A column, and its rank among several that could be it.
using Guess = std::pair<RouteColumn, int>;

std::map<std::string, Guess> listRouteHeaders() {
    using enum RouteColumn;
    std::map<std::string, Guess> headers;
    const auto add = [&](std::string_view words, RouteColumn column) {
        for (const std::string& word : splitList(words, " "))
            headers.emplace(word, Guess(column, countOf(headers) + 1));
    };
    add("demand demandid service serviceid circuitid id name servicename circuitname lightpath "
        "circuit orderid circuitref circuitno circuitnumber lightpathid trail",
        Demand);
    add("rate gbpseach gbps bitrate linerate datarate clientrate servicerate speed bandwidth bw",
        Rate);
    add("role pathrole routerole pathtype routetype leg workingprotect workingprotection", Role);
    add("seq sequence seqno seqnr sequenceno sequencenumber hop hopno hopnumber hopindex hoporder "
        "step position order",
        Sequence);
    add("link linkid linkname span spanid spanname edge edgeid fiber fibre fiberid fibreid",
        HopLink);
    add("node nodeid nodename site siteid sitecode sitename", HopNode);
    const auto addPath = [&](const std::string& role, RouteColumn links, RouteColumn nodes,
                             RouteColumn either) {
        for (const std::string path : {"path", "route", ""}) {
            // "A nodes" would be an end, while "Path A" is a path.
            if (path.empty() && role.size() == 1) continue;
            for (const char* end : {"s", "ids", "list", "sequence", "names"}) {
                for (const char* noun : {"link", "span", "edge"})
                    add(role + path + noun + end, links);
                for (const char* noun : {"node", "site"}) add(role + path + noun + end, nodes);
            }
            // Alone, "protection" says whether a circuit has any.
            if (!path.empty() || isAmong(role, "active working primary backup secondary"))
                add(fmt::format("{0}{1} {1}{0}", role, path), either);
        }
    };
    for (const char* role :
         {"active", "working", "primary", "main", "work", "nominal", "", "a", "1"})
        addPath(role, ActiveLinks, ActiveNodes, ActiveEither);
    for (const char* role : {"backup", "protection", "protect", "protecting", "secondary",
                             "standby", "spare", "restoration", "diverse", "alternate",
                             "alternative", "alt", "redundant", "failover", "reserve", "b", "2"})
        addPath(role, BackupLinks, BackupNodes, BackupEither);
    return headers;
}

std::optional<Guess> guessRouteColumn(const std::string& header) {
    using enum RouteColumn;
    static const std::map<std::string, Guess> headers = listRouteHeaders();
    static const std::map<ColumnRole, RouteColumn> roles{
        {ColumnRole::From, From}, {ColumnRole::To, To},         {ColumnRole::Count, Count},
        {ColumnRole::Size, Size}, {ColumnRole::Scheme, Scheme}, {ColumnRole::Protect, Protect}};
    if (const auto found = headers.find(keyword(header)); found != headers.end())
        return found->second;
    const RoleGuess guess = guessRole(header, TableKind::Demands);
    if (roles.contains(guess.role)) return Guess(roles.at(guess.role), guess.rank);
    const HeaderParts parts = splitHeader(header);
    const auto stem = headers.find(parts.stem);
    if (stem != headers.end() && stem->second.first == Rate) return stem->second;
    if (parts.unit.kind == Unit::Kind::BitRate) return Guess(Rate, countOf(headers));
    return std::nullopt;
}

}  // namespace

std::string_view nameOf(RouteColumn column) {
    return routeColumnNames.at(static_cast<std::size_t>(column));
}

bool RouteColumns::hasBackups() const {
    return has(RouteColumn::BackupLinks, RouteColumn::BackupNodes, RouteColumn::BackupEither);
}

bool RouteColumns::listsHops() const {
    return !has(RouteColumn::ActiveLinks, RouteColumn::ActiveNodes, RouteColumn::ActiveEither);
}

RouteHeaders::RouteHeaders(const std::map<std::string, std::string>& choices) {
    for (const auto& [column, role] : choices) {
        const auto* named = std::ranges::find(routeColumnNames, keyword(role), keyword);
        const std::optional<Guess> guess = guessRouteColumn(role);
        if (named == routeColumnNames.end() && !guess) {
            throw InputError("", fmt::format("{} is not a role of a column of routes: {}",
                                             quote(role), fmt::join(routeColumnNames, ", ")));
        }
        choices_[foldedName(column)] =
            named == routeColumnNames.end()
                ? guess->first
                : static_cast<RouteColumn>(named - routeColumnNames.begin());
    }
}

RouteColumns RouteHeaders::columnsOf(const Cells& headers) const {
    using enum RouteColumn;
    constexpr std::size_t mostHeaders = 300;
    RouteColumns columns;
    std::map<RouteColumn, int> ranks;
    for (std::size_t at = 0; at < std::min(headers.size(), mostHeaders); ++at) {
        auto choice = choices_.find(std::to_string(at + 1));
        if (choice == choices_.end()) choice = choices_.find(foldedName(headers[at]));
        if (choice != choices_.end()) columns.chosen.insert(at);
        const std::optional<Guess> guess =
            choice != choices_.end() ? Guess(choice->second, 0) : guessRouteColumn(headers[at]);
        if (!guess || guess->first == Ignore) continue;
        // In a list of hops, a plain id or name may be the hop's own.
        if (guess->first == Demand &&
            (guess->second == 0 || !isAmong(keyword(headers[at]), "id name")))
            columns.names.push_back(at);
        if (ranks.emplace(*guess).first->second < guess->second) continue;
        ranks[guess->first] = guess->second;
        columns.at[guess->first] = at;
    }
    if (columns.has(ActiveLinks, ActiveNodes)) columns.at.erase(ActiveEither);
    if (columns.has(BackupLinks, BackupNodes)) columns.at.erase(BackupEither);
    if (!columns.listsHops()) {
        for (const RouteColumn ofHops : {Sequence, HopLink, HopNode}) columns.at.erase(ofHops);
        if (columns.hasBackups()) columns.at.erase(Role);
        return columns;
    }
    // Tables of links and of orders have such columns too, but name no circuit or have no order.
    const bool byEnds = columns.has(From) && columns.has(To) && columns.has(Sequence);
    if (columns.names.empty() || !(columns.has(HopLink, HopNode) || byEnds) || columns.hasBackups())
        return {};
    if (std::ranges::count(columns.names, columns.at[Demand]) == 0)
        columns.at[Demand] = columns.names.front();
    if (columns.has(HopLink)) columns.at.erase(HopNode);
    return columns;
}

void RouteHeaders::checkChoicesFit(const Cells& headers, const Place& place) const {
    for (const auto& [column, role] : choices_) {
        bool fits = false;
        for (std::size_t at = 0; at < headers.size(); ++at)
            fits = fits || column == std::to_string(at + 1) || column == foldedName(headers[at]);
        if (!fits)
            place.fail("there is no column {} to read as \"{}\"", quote(column), nameOf(role));
    }
}

}  // namespace twinpath::importing
