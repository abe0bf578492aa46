#include "tests/support/oracle.h"

#include <algorithm>
#include <bit>
#include <climits>
#include <cmath>
#include <map>
#include <set>

namespace twinpath::test {
namespace {

/// Of fibers, where 2l is link l forward and 2l + 1 is it backward; or of events.
using Bits = std::uint64_t;

Bits bit(std::size_t position) {
    return Bits{1} << position;
}

template <typename Visit>
void forEachBit(Bits bits, Visit visit) {
    for (; bits != 0; bits &= bits - 1) visit(std::countr_zero(bits));
}

struct Event {
    std::string id;
    double probability = 0;
    Bits fibers = 0;
};

std::vector<Event> eventsOf(const Project& project) {
    std::map<std::string, std::size_t> position;
    for (const Link& link : project.links) position.emplace(link.id, position.size());
    const auto both = [&](const std::string& link) { return Bits{3} << 2 * position.at(link); };
    const Faults& faults = project.faults;

    std::map<std::set<std::string>, double> cuts;
    for (const Link& link : project.links) {
        if (link.beta || faults.beta)
            cuts[{link.id}] += 2 * (link.beta ? *link.beta : *faults.beta);
    }
    for (const Conduit& conduit : faults.conduits) {
        cuts[{conduit.links.begin(), conduit.links.end()}] +=
            conduit.alpha.value_or(faults.alpha.value_or(0));
    }
    std::vector<Event> events;
    for (const auto& [links, probability] : cuts) {
        Event& event = events.emplace_back(Event{"cut:", probability});
        for (const std::string& link : links) {
            event.id += (event.fibers == 0 ? "" : "+") + link;
            event.fibers |= both(link);
        }
    }
    for (const ExplicitEvent& stated : faults.events) {
        Event& event = events.emplace_back(Event{stated.id, stated.probability});
        for (const Link& link : project.links) {
            if (std::ranges::count(stated.links, link.id) +
                    std::ranges::count(stated.nodes, link.from) +
                    std::ranges::count(stated.nodes, link.to) >
                0) {
                event.fibers |= both(link.id);
            }
        }
        for (const FiberRef& fiber : stated.fibers) {
            const std::size_t link = position.at(fiber.link);
            event.fibers |= project.bidirectional
                                ? both(fiber.link)
                                : bit(2 * link + (project.links[link].from == fiber.from ? 0 : 1));
        }
    }
    return events;
}

struct Walk {
    Bits fibers = 0;
    int hops = 0;
    double km = 0;
    std::vector<std::string>
        passed;  ///< The ids of its links, and after a colon those of its nodes.
};

void collectWalks(const Project& project, std::vector<std::string> visited, const std::string& end,
                  const Walk& walk, std::vector<Walk>& walks) {
    const std::string at = visited.back();
    if (at == end) return walks.push_back(walk);
    visited.emplace_back();
    for (std::size_t index = 0; index < project.links.size(); ++index) {
        const Link& link = project.links[index];
        if (link.from != at && link.to != at) continue;
        visited.back() = link.from == at ? link.to : link.from;
        if (std::ranges::count(visited, visited.back()) > 1) continue;
        const Bits taken = project.bidirectional ? 3 : link.from == at ? 1 : 2;
        Walk longer{walk.fibers | taken << 2 * index, walk.hops + 1,
                    walk.km + link.lengthKm.value_or(0), walk.passed};
        longer.passed.insert(longer.passed.end(), {link.id, ':' + link.from, ':' + link.to});
        collectWalks(project, visited, end, longer, walks);
    }
}

template <typename Limits>
bool keepsLimits(const Project& project, const Demand& demand, const Walk& walk, Limits limitsIn) {
    const auto [ownHops, ownKm] = limitsIn(demand);
    const auto [usualHops, usualKm] = limitsIn(project.limits);
    const auto passes = [&](const std::string& id) {
        return std::ranges::count(walk.passed, id) > 0;
    };
    return walk.hops <= ownHops.value_or(usualHops.value_or(INT_MAX)) &&
           walk.km <= ownKm.value_or(usualKm.value_or(HUGE_VAL)) &&
           std::ranges::none_of(demand.avoidLinks, passes) &&
           std::ranges::none_of(demand.avoidNodes,
                                [&](const std::string& id) { return passes(':' + id); });
}

/// One way to route a circuit.
struct Choice {
    Bits firm = 0;      ///< Fibers on which it has lambdas of its own.
    Bits shared = 0;    ///< Fibers on which its backup shares.
    Bits switches = 0;  ///< Events that call for that backup.
    double cost = 0;    ///< Of all but the shared reserve.
};

class Oracle {
public:
    Oracle(const Project& project, Scheme scheme) : project_(project), events_(eventsOf(project)) {
        for (const Demand& demand : project.demands) {
            const std::vector<Choice> choices = choicesFor(demand, demand.scheme.value_or(scheme));
            for (int copy = 0; copy < demand.count; ++copy)
                circuits_.push_back({choices, demand.size, copy > 0});
        }
        loads_.assign(2 * project.links.size(), {0, 0, std::vector<int>(events_.size())});
    }

    std::optional<double> optimum() {
        branch(0, 0, 0);
        return best_ < HUGE_VAL ? std::optional(best_) : std::nullopt;
    }

private:
    struct Circuit {
        std::vector<Choice> choices;  ///< Cheapest first.
        int size = 1;
        bool repeats = false;  ///< It is of the same demand as the one before.
    };
    struct Load {
        int firm = 0;
        int reserve = 0;
        std::vector<int> byEvent;
    };

    [[nodiscard]] double costOf(Bits fibers) const {
        double cost = 0;
        forEachBit(fibers, [&](int fiber) { cost += project_.links[fiber / 2].cost; });
        return cost;
    }

    [[nodiscard]] std::vector<Choice> choicesFor(const Demand& demand, Scheme scheme) const {
        std::vector<Walk> walks;
        collectWalks(project_, {demand.from}, demand.to, {}, walks);
        const Weights& weights = project_.weights;
        std::vector<Choice> choices;
        for (const Walk& active : walks) {
            if (!keepsLimits(project_, demand, active, [](const auto& of) {
                    return std::pair(of.maxActiveHops, of.maxActiveKm);
                }))
                continue;
            Choice bare{
                .firm = active.fibers,
                .cost = weights.active * costOf(active.fibers) + weights.activeKm * active.km};
            Bits barred = 0;
            for (std::size_t index = 0; index < events_.size(); ++index) {
                const Event& event = events_[index];
                const auto isCut = [&](const Walk& walk) {
                    return (walk.fibers & event.fibers) != 0;
                };
                if (!isCut(active)) continue;
                bare.cost += weights.reliability * event.probability;
                const bool asked = demand.protection == Protection::All ||
                                   (demand.protection == Protection::Listed &&
                                    std::ranges::count(demand.protectedEvents, event.id) > 0);
                if (!asked || std::ranges::all_of(walks, isCut)) continue;
                bare.switches |= bit(index);
                barred |= event.fibers;
            }
            if (bare.switches == 0) choices.push_back(bare);
            for (const Walk& backup : walks) {
                if (bare.switches == 0 || (backup.fibers & barred) != 0 ||
                    !keepsLimits(project_, demand, backup, [](const auto& of) {
                        return std::pair(of.maxBackupHops, of.maxBackupKm);
                    })) {
                    continue;
                }
                Choice& choice = choices.emplace_back(bare);
                choice.cost += weights.backupKm * backup.km;
                const Bits spare = backup.fibers & ~active.fibers;
                (scheme == Scheme::Shared ? choice.shared : choice.firm) |= spare;
                if (scheme == Scheme::Dedicated) choice.cost += weights.reserved * costOf(spare);
            }
        }
        for (Choice& choice : choices) choice.cost *= demand.size;
        std::ranges::sort(choices, {}, &Choice::cost);
        return choices;
    }

    /// What the choice adds to the cost so far; infinite if it does not fit.
    [[nodiscard]] double addition(const Choice& choice, int size) const {
        double cost = choice.cost;
        forEachBit(choice.firm | choice.shared, [&](int fiber) {
            const Load& load = loads_[fiber];
            const Link& link = project_.links[fiber / 2];
            int growth = size;
            if ((choice.shared & bit(fiber)) != 0) {
                growth = 0;
                forEachBit(choice.switches, [&](int event) {
                    growth = std::max(growth, load.byEvent[event] + size - load.reserve);
                });
                cost += project_.weights.reserved * link.cost * growth;
            }
            const auto capacity =
                fiber % 2 == 1 && link.capacityReverse ? link.capacityReverse : link.capacity;
            if (load.firm + load.reserve + growth > capacity.value_or(INT_MAX)) cost = HUGE_VAL;
        });
        return cost;
    }

    void take(const Choice& choice, int lambdas) {
        forEachBit(choice.firm, [&](int fiber) { loads_[fiber].firm += lambdas; });
        forEachBit(choice.shared, [&](int fiber) {
            Load& load = loads_[fiber];
            forEachBit(choice.switches, [&](int event) { load.byEvent[event] += lambdas; });
            load.reserve = std::ranges::max(load.byEvent);
        });
    }

    /// The circuits from `next` on add their own costs at least, and the reserve of any one of
    /// them.
    [[nodiscard]] double leastToCome(std::size_t next) const {
        double own = 0;
        double extra = 0;
        for (; next < circuits_.size(); ++next) {
            const Circuit& circuit = circuits_[next];
            double least = HUGE_VAL;
            for (const Choice& choice : circuit.choices) {
                if (choice.cost >= least) break;
                least = std::min(least, addition(choice, circuit.size));
            }
            if (least == HUGE_VAL) return least;
            own += circuit.choices.front().cost;
            extra = std::max(extra, least - circuit.choices.front().cost);
        }
        return own + extra;
    }

    void branch(std::size_t next, std::size_t previousChoice, double cost) {
        if (cost + leastToCome(next) >= best_ * (1 - 1e-13)) return;
        if (next == circuits_.size()) {
            best_ = cost;
            return;
        }
        const Circuit& circuit = circuits_[next];
        // The order of a demand's circuits makes no difference.
        for (std::size_t at = circuit.repeats ? previousChoice : 0; at < circuit.choices.size();
             ++at) {
            const double total = cost + addition(circuit.choices[at], circuit.size);
            if (total >= best_) continue;
            take(circuit.choices[at], circuit.size);
            branch(next + 1, at, total);
            take(circuit.choices[at], -circuit.size);
        }
    }

    const Project& project_;
    std::vector<Event> events_;
    std::vector<Circuit> circuits_;
    std::vector<Load> loads_;  ///< By fiber.
    double best_ = HUGE_VAL;
};

}  // namespace

std::optional<double> exhaustiveOptimum(const Project& project, Scheme scheme) {
    return Oracle(project, scheme).optimum();
}

}  // namespace twinpath::test
