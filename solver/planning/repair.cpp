#include "solver/planning/repair.h"

#include <fmt/core.h>

#include <cmath>

#include "core/analysis/moves.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "solver/api/forecast.h"
#include "solver/bound/pair_search.h"
#include "solver/planning/change_model.h"
#include "solver/planning/optical_repair.h"
#include "solver/planning/repair_result.h"
#include "solver/planning/repair_search.h"
#include "solver/run/run.h"
#include "solver/support/run_tuning.h"

namespace twinpath {
namespace {

using namespace solver;
using RepairColumns = std::vector<std::vector<RepairColumn>>;

/// Takes the search's result to the fewest changes, and proves that if it can.
class ChangeMinimiser {
public:
    ChangeMinimiser(const Instance& instance, RepairSearch& search, RepairResult& result)
        : instance_(instance), search_(search), result_(result) {}

    /// `other` is a design whose routes are worth trying.
    void run(const Assignment& other, const Deadline& deadline) {
        double bound = 0;
        const RepairColumns relaxed = relaxedColumns();
        for (const std::vector<RepairColumn>& columns : relaxed)
            bound += columns.empty() ? 0 : columns.front().weight;
        const auto open = [&] {
            return search_.loads().objective().fits() && bound < search_.weight() - 0.5 &&
                   !deadline.passed();
        };
        const auto ask = [&](const RepairColumns& columns, const Deadline& until) {
            const ChangeResult found =
                lightestChange(instance_, search_.assignment(), columns, search_.weight(), until);
            if (!found.failure.empty()) result_.messages = {found.failure};
            return found;
        };
        if (open()) {
            const ChangeResult found = ask(relaxed, deadline.within(deadline.secondsLeft() / 3));
            bound = std::max(bound, found.finished && !found.best ? search_.weight() : found.bound);
        }
        if (open()) {
            const std::optional<RepairColumns> all = everyColumn(deadline);
            const ChangeResult found = ask(all ? *all : likelyColumns(other, deadline), deadline);
            if (found.best) search_.adopt(*found.best);
            if (all) bound = std::max(bound, found.finished ? search_.weight() : found.bound);
        }
        result_.fewest = search_.loads().objective().fits() && bound >= search_.weight() - 0.5;
        result_.leastChanged =
            static_cast<int>(std::floor((bound + 0.5) / search_.weightOf(Change::Backup)));
    }

private:
    /// New paths take no capacity here, so no repair changes less than the best choice of these.
    [[nodiscard]] RepairColumns relaxedColumns() const {
        RepairColumns columns(instance_.circuitCount());
        for (CircuitIndex circuit = 0; circuit < countOf(columns); ++circuit) {
            if (!search_.mendable(circuit)) continue;
            const PairRef& live = search_.live(circuit);
            const Change least = search_.leastChange(circuit);
            if (least == Change::None) columns[circuit].push_back({live, 0});
            if (least <= Change::Backup)
                columns[circuit].push_back(
                    {makePair(instance_, instance_.problem().demandOf(circuit),
                              {live->route.active, {}}),
                     search_.weightOf(Change::Backup)});
            columns[circuit].push_back({nullptr, search_.weightOf(Change::Active)});
        }
        return columns;
    }

    [[nodiscard]] RepairColumn columnOf(CircuitIndex circuit, const PairRef& pair) const {
        return {pair, search_.weightOf(search_.changeOf(circuit, pair))};
    }

    /// Nothing if there are too many.
    [[nodiscard]] std::optional<RepairColumns> everyColumn(const Deadline& deadline) const {
        const Duals duals(instance_);
        PairSearch pairs(instance_, duals, deadline);
        RepairColumns columns(instance_.circuitCount());
        int room = tuning::repair.mostColumns;
        for (DemandIndex demand = 0; demand < instance_.demandCount(); ++demand) {
            const Request& request = instance_.request(demand);
            if (!search_.mendable(request.firstCircuit)) continue;
            const std::optional<std::vector<Route>> routes =
                pairs.allBelow(demand, infinity, room / request.count);
            if (!routes) return std::nullopt;
            room -= countOf(*routes) * request.count;
            for (CircuitIndex circuit = request.firstCircuit;
                 circuit < request.firstCircuit + request.count; ++circuit) {
                // A route in service may have a backup that it does not need, which no listed pair
                // has.
                if (search_.leastChange(circuit) == Change::None)
                    columns[circuit].push_back({search_.live(circuit), 0});
                for (const Route& route : *routes)
                    columns[circuit].push_back(
                        columnOf(circuit, makePair(instance_, demand, route)));
            }
        }
        return columns;
    }

    /// The routes that each circuit could take out of the overloads in service, and its present
    /// ones.
    RepairColumns likelyColumns(const Assignment& other, const Deadline& deadline) {
        const Assignment present = search_.assignment();
        RepairColumns columns(instance_.circuitCount());
        Assignment live;
        for (CircuitIndex circuit = 0; circuit < countOf(present); ++circuit)
            live.push_back(search_.mendable(circuit) && search_.leastChange(circuit) == Change::None
                               ? search_.live(circuit)
                               : present[circuit]);
        search_.adopt(live);
        int room = tuning::repair.mostColumns;
        for (CircuitIndex circuit = 0; circuit < countOf(present) && !deadline.passed();
             ++circuit) {
            const bool involved = search_.changeOf(circuit, present[circuit]) != Change::None ||
                                  (room > 0 && live[circuit] &&
                                   (search_.loads().anyOverloaded(live[circuit]->active) ||
                                    search_.loads().anyOverloaded(live[circuit]->spare)));
            if (!involved || !search_.mendable(circuit)) continue;
            for (const PairRef& pair : search_.candidatesFor(circuit))
                columns[circuit].push_back(columnOf(circuit, pair));
            columns[circuit].insert(columns[circuit].end(), {columnOf(circuit, present[circuit]),
                                                             columnOf(circuit, other[circuit])});
            room -= countOf(columns[circuit]);
        }
        search_.adopt(present);
        return columns;
    }

    const Instance& instance_;
    RepairSearch& search_;
    RepairResult& result_;
};

/// The search's design, with as few mendable circuits moved as turn it into `routing`.
Assignment movedTo(const Instance& instance, const RepairSearch& search, const Routing& routing) {
    Assignment assignment = search.assignment();
    for (const Move& move : movesBetween(instance.problem(), routingOf(assignment), routing)) {
        if (!search.mendable(move.before) || routing[move.after].blocked()) continue;
        const DemandIndex demand = instance.problem().demandOf(move.before);
        const PairRef pair = makePair(instance, demand, routing[move.after]);
        if (isProtected(instance, demand, *pair)) assignment[move.before] = pair;
    }
    return assignment;
}

std::string describeWhatIsLeft(const RepairResult& result) {
    constexpr int shown = 3;
    if (result.causes.empty()) return {};
    std::string text =
        " Some findings could not be repaired, and those circuits stay as they were.";
    for (int at = 0; at < std::min(countOf(result.causes), shown); ++at)
        text += ' ' + result.causes[at];
    if (countOf(result.causes) > shown)
        text += fmt::format(" That leaves out {}.",
                            counted(countOf(result.causes) - shown, "more cause"));
    return text;
}

}  // namespace

RepairResult repair(const Problem& problem, const Design& design, SolveOptions options,
                    const std::stop_token& stop) {
    if (!options.timeLimitSeconds && !options.iterationLimit)
        options.timeLimitSeconds = defaultRepairSeconds;
    options.scheme = design.scheme;
    const double seconds = options.timeLimitSeconds.value_or(infinity) - options.secondsSpent;
    const double publishing = secondsToPublish(problem, static_cast<double>(design.hops()));
    const Deadline deadline(seconds - std::min(publishing, seconds / 2), stop);
    if (problem.optics()) return repairOptical(problem, design, options, deadline);
    const auto share = [&](double part) { return deadline.share(part); };
    // Finding the obstacles lowers demands' service, which must not hide their loads here.
    Instance restricted(problem, design.scheme);
    const Routing live = resolveRoutes(problem, design);
    const StartingPoint start =
        findFirstRoutes(restricted, live, threadsOf(options), share(tuning::repair.startTime));
    const Instance instance(problem, design.scheme);
    RepairSearch search(instance, live, start);
    search.mendFaults(deadline);
    search.relieve(share(tuning::repair.reliefTime));
    search.settle(share(tuning::repair.reliefTime));

    options.pinStart = false;
    options.start = Design{.routes = describeRoutes(problem, routingOf(search.assignment()))};
    std::optional<SolveResult> redesign =
        solveWithin(problem, options, tuning::repair.redesignTime, deadline);
    const Assignment other =
        redesign ? movedTo(instance, search, redesign->verdict.routing) : search.assignment();
    if (!search.loads().objective().fits() && LinkLoads(instance, other).objective().fits()) {
        search.adopt(other);
        search.settle(share(tuning::repair.reliefTime));
    }

    RepairResult result;
    if (redesign) result.redesign = std::move(redesign->design);
    result.redesign.name = "Free redesign";
    ChangeMinimiser(instance, search, result).run(other, share(tuning::repair.proofTime));
    search.settle(deadline);
    search.withdrawOverloads();

    concludeRepair(problem, design, routingOf(search.assignment()),
                   {start.obstacles, "no repair that fits the link capacities was found"}, options,
                   result);
    result.leastChanged =
        result.fewest ? result.changed : std::min(result.leastChanged, result.changed);
    return result;
}

std::string describeRepair(const Problem& problem, const Design& before,
                           const RepairResult& result) {
    const Routing repaired = resolveRoutes(problem, result.design);
    std::string text =
        describeMoves(movesBetween(problem, resolveRoutes(problem, before), repaired));
    if (result.design.audit) return text + describeWhatIsLeft(result);
    if (result.changed > 0 && result.leastChanged > 0) {
        text += result.leastChanged == result.changed
                    ? " That is proven to be the fewest."
                    : fmt::format(" At least {} must.", result.leastChanged);
    }
    if (!result.redesign.solver) return text + " There was no time left to try a free redesign.";
    const double cost = result.design.cost.total;
    const double saved = result.redesign.complete() ? cost - result.redesign.cost.total : 0;
    const auto costText = [](double value) { return roundedText(value, decimalsFor(value, 1)); };
    if (saved <= proofTolerance * cost)
        return text + (result.design.provenOptimal()
                           ? " No redesign would save anything."
                           : " A free redesign found nothing to save on top.");
    return fmt::format(
        "{} A free redesign would save {:.1f}% on top, costing {} in place of {}, and move {}.",
        text, 100 * saved / cost, costText(result.redesign.cost.total), costText(cost),
        counted(countOf(movesBetween(problem, repaired, resolveRoutes(problem, result.redesign))),
                "circuit"));
}

}  // namespace twinpath
