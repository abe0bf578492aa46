#include "core/io/import/route_import.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/design/audited_design.h"
#include "core/io/files.h"
#include "core/io/import/routes/path_reader.h"
#include "core/io/text/decoding.h"
#include "core/io/text/strings.h"
#include "core/model/limits.h"
#include "core/model/unique_ids.h"

namespace twinpath {
namespace {

using namespace importing;
using Remark = RouteRemark::Kind;

/// Gives each row a circuit: by its demand's id, or else by its ends, or else a new one.
class RouteMatcher {
public:
    RouteMatcher(const Problem& problem, bool addsDemands, RouteImport& result)
        : problem_(problem),
          reader_(problem),
          addsDemands_(addsDemands),
          result_(result),
          demands_(result.demands),
          taken_(demands_.size()) {
        for (DemandIndex demand = 0; demand < countOf(demands_); ++demand) {
            ids_.claim(demands_[demand].id);
            named_.addId(demands_[demand].id, demand);
            byEnds_[endsOf(demand)].push_back(demand);
        }
    }

    void match(const std::vector<RouteRow>& rows) {
        std::vector<const RouteRow*> nameless;
        for (const RouteRow& row : rows) {
            const std::optional<DemandIndex> demand =
                row.demand.empty() ? std::nullopt : named_.find(row.demand);
            if (!demand) nameless.push_back(&row);
            for (int copy = 0; demand && copy < row.count; ++copy) take(row, *demand);
        }
        for (const RouteRow* row : nameless) {
            for (int copy = 0; copy < row->count; ++copy) matchByEnds(*row);
        }
    }

    /// That of most rows whose demands leave it to the design.
    [[nodiscard]] std::optional<Scheme> statedScheme() const {
        std::map<Scheme, int> votes;
        for (const auto& [demand, scheme] : schemes_)
            votes[scheme] += demands_[demand].scheme ? 0 : 1;
        if (votes[Scheme::Shared] + votes[Scheme::Dedicated] == 0) return std::nullopt;
        return votes[Scheme::Dedicated] > votes[Scheme::Shared] ? Scheme::Dedicated
                                                                : Scheme::Shared;
    }

    void settleSchemes(Scheme usual) {
        for (const auto& [index, scheme] : schemes_) {
            Demand& demand = demands_[index];
            if (demand.scheme.value_or(usual) == scheme) continue;
            if (index >= problem_.demandCount() && !demand.scheme) {
                demand.scheme = scheme;
            } else {
                doubts_["The table gives another scheme than the one used"].insert(demand.id);
            }
        }
    }

    /// Routed circuits come first in their demand, as in every design.
    Routing finish(AuditRecord& record) {
        Routing routing;
        for (DemandIndex demand = 0; demand < countOf(demands_); ++demand) {
            std::stable_partition(taken_[demand].begin(), taken_[demand].end(),
                                  [](const Taken& each) { return !each.route.blocked(); });
            int number = 0;
            for (Taken& each : taken_[demand]) {
                routing.push_back(std::move(each.route));
                ++number;
                for (RouteRemark& remark : each.remarks)
                    record.remarks.emplace_back(std::move(remark)).circuit = number;
            }
            routing.resize(routing.size() + demands_[demand].count - number);
        }
        append(record.remarks, strays_);
        for (const auto& [doubt, ids] : doubts_)
            result_.notes.warn("{}: {}.", doubt, someOf({ids.begin(), ids.end()}));
        if (added_ > 0)
            result_.notes.assume("{} that the project lacked became demands.",
                                 counted(added_, "circuit"));
        if (renamed_ > 0)
            result_.notes.assume("{} whose names are no demand's were matched by their ends.",
                                 counted(renamed_, "route"));
        return routing;
    }

private:
    struct Taken {
        Route route;
        std::vector<RouteRemark> remarks;
    };

    [[nodiscard]] Ends endsOf(DemandIndex demand) const {
        return {problem_.nodeIds().at(demands_[demand].from),
                problem_.nodeIds().at(demands_[demand].to)};
    }
    [[nodiscard]] bool hasRoom(DemandIndex demand) const {
        return countOf(taken_[demand]) < demands_[demand].count;
    }

    [[nodiscard]] RouteRemark remarkOn(const RouteRow& row, const std::string& demand, Remark kind,
                                       const std::string& cause, const ReadPath& read) const {
        RouteRemark remark{
            .kind = kind, .demand = demand, .place = row.place, .cause = asSentence(cause)};
        for (const LinkIndex link : read.links) remark.links.push_back(problem_.link(link).id);
        for (const NodeIndex node : read.nodes) remark.nodes.push_back(problem_.node(node).id);
        return remark;
    }

    [[nodiscard]] ReadPath readActive(const RouteRow& row, std::optional<Ends> ends) const {
        if (row.spills)
            return {.fault =
                        "cannot be told from the other cells: the row has more of them than the "
                        "header, so put its lists in quotes"};
        return reader_.read(row.active, ends);
    }

    void checkRate(const RouteRow& row, const Demand& demand) {
        const std::optional<OpticalLayer>& optical = problem_.project().optical;
        if (!row.gbps) return;
        if (!optical) {
            result_.notes.assume(
                "With no optical layer, a rate changes no finding: a circuit takes its size in "
                "lambdas.");
        } else if (std::abs(*row.gbps - demand.gbps.value_or(optical->gbps)) > 1e-9) {
            doubts_["The table gives another rate than the demand's, which was used"].insert(
                demand.id);
        }
    }

    void take(const RouteRow& row, DemandIndex index) {
        Demand& demand = demands_[index];
        const ReadPath active = readActive(row, endsOf(index));
        if (!hasRoom(index)) {
            if (!addsDemands_) {
                ++result_.unmatched;
                strays_.push_back(
                    remarkOn(row, demand.id, Remark::NoDemand,
                             fmt::format("the demand has only {}, so this route was not audited",
                                         counted(demand.count, "circuit")),
                             active));
                return;
            }
            ++demand.count;
            ++added_;
        }
        if (row.size.value_or(demand.size) != demand.size)
            doubts_["The table gives another size than the demand's, which was used"].insert(
                demand.id);
        checkRate(row, demand);
        if (row.scheme) schemes_.emplace_back(index, *row.scheme);
        Taken& taken = taken_[index].emplace_back(Taken{{active.path, {}}});
        if (!active.fault.empty())
            taken.remarks.push_back(remarkOn(row, demand.id, Remark::NoActivePath,
                                             "the active path " + active.fault, active));
        if (active.path.empty()) return;

        const ReadPath backup = reader_.read(row.backup, endsOf(index), active.path);
        taken.route.backup = backup.path;
        if (!backup.fault.empty())
            taken.remarks.push_back(
                remarkOn(row, demand.id, Remark::NoBackup, "the backup " + backup.fault, backup));
        if (active.disagrees || backup.disagrees)
            doubts_["A path's nodes are not those of its links, which were used"].insert(demand.id);
        ReadPath guessed{.links = active.guessed};
        if (!backup.path.empty()) append(guessed.links, backup.guessed);
        if (guessed.links.empty()) return;
        RouteRemark& remark =
            taken.remarks.emplace_back(remarkOn(row, demand.id, Remark::GuessedLinks, {}, guessed));
        remark.cause = fmt::format(
            "Parallel links join its nodes. The audit assumes {}, which may hide a shared risk: "
            "list its links to be sure.",
            listed(remark.links));
    }

    void matchByEnds(const RouteRow& row) {
        const std::optional<NodeIndex> from = reader_.findNode(row.from),
                                       to = reader_.findNode(row.to);
        std::optional<Ends> ends =
            from && to && from != to ? std::optional(Ends(*from, *to)) : std::nullopt;
        const ReadPath active = readActive(row, ends);
        if (!ends && !active.path.empty())
            ends = {problem_.fiber(active.path.front()).tail,
                    problem_.fiber(active.path.back()).head};
        const std::string name =
            !row.demand.empty() ? row.demand
            : ends ? problem_.node(ends->first).id + "~" + problem_.node(ends->second).id
                   : row.place;
        if (!ends) {
            if (active.fault.empty())
                return result_.notes.leaveOut("Rows that give neither a route nor a circuit.");
            return strays_.push_back(remarkOn(row, name, Remark::NoActivePath,
                                              "the active path " + active.fault, active));
        }
        if (!row.from.empty() && !row.to.empty() && (!from || !to))
            doubts_["A row's ends are not nodes, so those of its active path were used"].insert(
                name);
        if (const std::optional<DemandIndex> demand = demandWithRoom(row, *ends)) {
            renamed_ += row.demand.empty() ? 0 : 1;
            return take(row, *demand);
        }
        if (addsDemands_) return take(row, newDemand(row, name, *ends));
        ++result_.unmatched;
        strays_.push_back(remarkOn(
            row, name, Remark::NoDemand,
            fmt::format(
                "the project has no circuit left between {} and {}, so this route was not audited",
                problem_.distinctLabel(ends->first), problem_.distinctLabel(ends->second)),
            active));
    }

    /// Of several, the one that is most like the row.
    std::optional<DemandIndex> demandWithRoom(const RouteRow& row, Ends ends) {
        std::vector<DemandIndex> fitting = byEnds_[ends];
        // Only a row that states its ends has a direction.
        if (problem_.bidirectional() || row.from.empty())
            append(fitting, byEnds_[{ends.second, ends.first}]);
        std::erase_if(fitting, [&](DemandIndex demand) { return !hasRoom(demand); });
        if (fitting.empty()) return std::nullopt;
        const bool backed = !reader_.read(row.backup, ends).path.empty();
        const auto unlikeness = [&](DemandIndex index) {
            const Demand& demand = demands_[index];
            return std::tuple(row.size.value_or(demand.size) != demand.size,
                              row.gbps && demand.gbps && row.gbps != demand.gbps,
                              backed == (demand.protection == Protection::None));
        };
        const DemandIndex chosen = *std::ranges::min_element(fitting, {}, unlikeness);
        const auto rivals = [&](DemandIndex other) {
            return other != chosen && unlikeness(other) == unlikeness(chosen) &&
                   (problem_.bidirectional() || endsOf(other) == endsOf(chosen));
        };
        if (std::ranges::any_of(fitting, rivals))
            doubts_["Several demands join the same nodes, so rows were matched in order"].insert(
                demands_[chosen].id);
        return chosen;
    }

    DemandIndex newDemand(const RouteRow& row, const std::string& name, Ends ends) {
        const auto [entry, fresh] = created_.emplace(
            std::tuple(name, ends, row.size.value_or(1), row.unprotected, row.gbps),
            countOf(demands_));
        if (!fresh) return entry->second;
        demands_.push_back({.id = ids_.claim(name),
                            .from = problem_.node(ends.first).id,
                            .to = problem_.node(ends.second).id,
                            .count = 0,
                            .size = row.size.value_or(1),
                            .protection = row.unprotected ? Protection::None : Protection::All});
        demands_.back().gbps = row.gbps;
        taken_.emplace_back();
        return entry->second;
    }

    const Problem& problem_;
    PathReader reader_;
    bool addsDemands_;
    RouteImport& result_;
    std::vector<Demand>& demands_;
    std::vector<std::vector<Taken>> taken_;  ///< By demand.
    NameFinder named_{"demand"};
    UniqueIds ids_;
    std::map<Ends, std::vector<DemandIndex>> byEnds_;
    std::map<std::tuple<std::string, Ends, int, bool, std::optional<double>>, DemandIndex> created_;
    std::vector<std::pair<DemandIndex, Scheme>> schemes_;
    std::vector<RouteRemark> strays_;
    std::map<std::string, std::set<std::string>> doubts_;  ///< The demands that each is about.

    int added_ = 0;
    int renamed_ = 0;
};

}  // namespace

RouteImport importRoutes(const Problem& problem, const std::filesystem::path& path,
                         const RouteImportOptions& options) {
    return importRouteBytes(problem, readFile(path), path, options);
}

RouteImport importRouteBytes(const Problem& problem, std::string bytes,
                             const std::filesystem::path& path, const RouteImportOptions& options) {
    const RouteHeaders headers(options.columns);
    const ImportOptions reading{.encoding = options.encoding};
    Import import{reading};
    Draft draft;
    const Place file(path.string());
    const std::string name = mendUtf8(path.filename().string());
    const std::vector<RouteRow> rows =
        readRouteRows(std::move(bytes), headers, {import, draft, Purpose::Demands, file, name});
    std::size_t circuits = 0;
    for (const RouteRow& row : rows)
        checkLimit(file, circuits += row.count, limits::circuits, "circuits");

    RouteImport result{.demands = problem.project().demands, .notes = import.notes};
    RouteMatcher matcher(problem, options.addDemands.value_or(problem.demandCount() == 0), result);
    matcher.match(rows);
    const Scheme scheme =
        options.scheme.value_or(matcher.statedScheme().value_or(options.usualScheme));
    if (!options.scheme) matcher.settleSchemes(scheme);
    if (!options.scheme && !matcher.statedScheme())
        result.notes.assume(sharesReserve(scheme) ? "Backups share their reserve wherever they can."
                                                  : "Each backup has lambdas of its own.");
    if (problem.project().optical) {
        result.notes.warn(
            "Modes, regenerators and slots are not read from a table, so reach and spectrum are "
            "not audited. A repair chooses them, and says which circuits cannot be lit.");
    }
    AuditRecord record{name};
    const Routing routing = matcher.finish(record);
    if (routing.empty() && record.remarks.empty())
        file.fail("the table has its headers, but no row gives a route");
    if (rows.empty()) result.notes.warn("{} has its headers, but no rows.", name);
    Project project = problem.project();
    project.demands = result.demands;
    result.design = auditedDesign(file.locate([&] { return Problem(std::move(project)); }), routing,
                                  scheme, std::move(record));
    return result;
}

}  // namespace twinpath
