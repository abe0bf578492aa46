#include "tests/support/optical_oracle.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>

#include "core/design/verifier.h"
#include "tests/support/tiny_projects.h"

namespace twinpath::test {
namespace {

using Bits = std::uint64_t;

constexpr int mostWork = 3'000'000;

struct LitChoice {
    double ownCost = 0;  ///< All but what a shared backup reserves.
    Bits own = 0;        ///< Cells.
    Bits shared = 0;
    Bits threats = 0;
    std::vector<NodeIndex> sharedSites;
    int size = 1;
};

class LitOracle {
public:
    LitOracle(const Problem& problem, Scheme scheme, int slotCount)
        : problem_(problem), scheme_(scheme), slotCount_(slotCount) {
        for (DemandIndex demand = 0; demand < problem.demandCount(); ++demand)
            choices_.push_back(choicesOf(demand));
    }

    std::optional<double> optimum() {
        if (std::ranges::any_of(choices_, [](const auto& choices) { return choices.empty(); }))
            return std::nullopt;
        rest_.assign(problem_.circuitCount() + 1, 0);
        for (CircuitIndex circuit = problem_.circuitCount() - 1; circuit >= 0; --circuit)
            rest_[circuit] =
                rest_[circuit + 1] + choices_[problem_.demandOf(circuit)].front().ownCost;
        choose(0);
        return best_ < HUGE_VAL ? std::optional(best_) : std::nullopt;
    }

private:
    void spend(int work) {
        if ((work_ += work) > mostWork) throw OracleGaveUp();
    }

    void listLightings(DemandIndex demand, int hopsLeft, Segments& start,
                       std::vector<Segments>& all) const {
        if (hopsLeft == 0) return all.push_back(start);
        for (Segment next; next.hops <= hopsLeft; ++next.hops) {
            for (next.mode = 0; next.mode < countOf(problem_.optics()->layer().modes);
                 ++next.mode) {
                for (next.slot = 0; next.slot + widthOf(problem_, demand, next) <= slotCount_;
                     ++next.slot) {
                    start.push_back(next);
                    listLightings(demand, hopsLeft - next.hops, start, all);
                    start.pop_back();
                }
            }
        }
    }

    [[nodiscard]] Verdict alone(DemandIndex demand, const Route& route) const {
        Routing routing(problem_.circuitCount());
        routing[problem_.commodity(demand).firstCircuit] = route;
        return evaluate(problem_, routing, scheme_);
    }

    [[nodiscard]] std::vector<Segments> soundLightings(DemandIndex demand, const Path& path) {
        const auto [known, isNew] = lightings_.try_emplace({demand, path});
        if (!isNew) return known->second;
        spend(10 << 3 * countOf(path));
        Segments start;
        listLightings(demand, countOf(path), start, known->second);
        std::erase_if(known->second, [&](const Segments& segments) {
            return !alone(demand, {path, {}, segments}).opticalFaults.empty();
        });
        return known->second;
    }

    [[nodiscard]] Bits cellsOf(DemandIndex demand, const Route& route, PathRole role) const {
        Bits cells = 0;
        forEachSegment(
            route.path(role), route.segments(role),
            [&](const Segment& segment, std::span<const FiberIndex> fibers) {
                const Bits run = ((Bits{1} << widthOf(problem_, demand, segment)) - 1)
                                 << segment.slot;
                for (const FiberIndex fiber : fibers)
                    cells |= run << fiber * slotCount_ |
                             (problem_.bidirectional() ? run << opposite(fiber) * slotCount_ : 0);
            });
        return cells;
    }

    [[nodiscard]] double costOf(Bits cells) const {
        double cost = 0;
        for (; cells != 0; cells &= cells - 1)
            cost += problem_.fiber(std::countr_zero(cells) / slotCount_).cost;
        return cost;
    }

    std::vector<LitChoice> choicesOf(DemandIndex demand) {
        const Weights& weights = problem_.project().weights;
        const int size = problem_.demand(demand).size;
        const bool shares = problem_.demand(demand).scheme.value_or(scheme_) == Scheme::Shared;
        std::vector<LitChoice> choices;
        for (Route route : everyValidRoute(problem_, demand)) {
            const CostTerms terms = alone(demand, route).terms;
            Bits threats = 0;
            for (const EventIndex event : problem_.threatsTo(demand, route.active))
                threats |= Bits{1} << event;
            const std::vector<Segments> backups = soundLightings(demand, route.backup);
            for (const Segments& active : soundLightings(demand, route.active)) {
                route.activeSegments = active;
                const Bits working = cellsOf(demand, route, PathRole::Active);
                for (const Segments& backup : backups) {
                    spend(30);
                    route.backupSegments = backup;
                    const Bits spare = cellsOf(demand, route, PathRole::Backup) & ~working;
                    const std::vector<NodeIndex> sites =
                        regeneratorsOn(problem_, route, PathRole::Backup);
                    const int regenerators =
                        size * (countOf(active) - 1 + (shares ? 0 : countOf(sites)));
                    const double cost = terms.reliability + terms.length +
                                        weights.active * costOf(working) +
                                        (shares ? 0 : weights.reserved * costOf(spare)) +
                                        regenerators * problem_.optics()->layer().regeneratorCost;
                    choices.push_back({cost, working | (shares ? 0 : spare), shares ? spare : 0,
                                       threats, shares ? sites : std::vector<NodeIndex>(), size});
                }
            }
        }
        std::ranges::stable_sort(choices, {}, &LitChoice::ownCost);
        return choices;
    }

    [[nodiscard]] double sharedCost() const {
        Bits cells = 0;
        std::map<std::pair<NodeIndex, int>, int> calls;
        std::map<NodeIndex, int> pools;
        for (const LitChoice* choice : chosen_) {
            cells |= choice->shared;
            for (const NodeIndex site : choice->sharedSites) {
                for (Bits left = choice->threats; left != 0; left &= left - 1)
                    pools[site] = std::max(pools[site],
                                           calls[{site, std::countr_zero(left)}] += choice->size);
            }
        }
        double cost = problem_.project().weights.reserved * costOf(cells);
        for (const auto& pool : pools)
            cost += pool.second * problem_.optics()->layer().regeneratorCost;
        return cost;
    }

    void choose(double ownCost) {
        const int circuit = countOf(chosen_);
        spend(30);
        const double cost = ownCost + sharedCost();
        if (circuit == problem_.circuitCount()) {
            best_ = std::min(best_, cost);
            return;
        }
        for (const LitChoice& choice : choices_[problem_.demandOf(circuit)]) {
            if (cost + choice.ownCost + rest_[circuit + 1] >= best_ * (1 - 1e-12)) return;
            spend(1);
            const auto clashes = [&](const LitChoice* other) {
                return (choice.own & (other->own | other->shared)) != 0 ||
                       (choice.shared & other->own) != 0 ||
                       ((choice.shared & other->shared) != 0 &&
                        (choice.threats & other->threats) != 0);
            };
            if (std::ranges::any_of(chosen_, clashes)) continue;
            chosen_.push_back(&choice);
            choose(ownCost + choice.ownCost);
            chosen_.pop_back();
        }
    }

    const Problem& problem_;
    Scheme scheme_;
    int slotCount_;
    std::map<std::pair<DemandIndex, Path>, std::vector<Segments>> lightings_;
    std::vector<std::vector<LitChoice>> choices_;  ///< By demand, cheapest first.
    std::vector<double> rest_;  ///< By circuit: the least own cost from there on.
    std::vector<const LitChoice*> chosen_;
    double best_ = HUGE_VAL;
    int work_ = 0;
};

}  // namespace

std::optional<double> exhaustiveLitOptimum(const Problem& problem, Scheme scheme, int slotCount) {
    return LitOracle(problem, scheme, slotCount).optimum();
}

}  // namespace twinpath::test
