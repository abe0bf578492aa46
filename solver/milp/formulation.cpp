#include "solver/milp/formulation.h"

#include <fmt/core.h>

#include <utility>

#include "solver/paths/path_finder.h"

namespace twinpath::solver {
namespace {

using Type = LinearModel::Type;

constexpr double variableLimit = 3e6;

}  // namespace

Formulation::Formulation(const Instance& instance, const Ledger& fixed,
                         std::vector<CircuitIndex> block, bool named)
    : instance_(instance), fixed_(fixed), block_(std::move(block)), named_(named) {
    for (const CircuitIndex circuit : block_) {
        const Request& request = instance.request(instance.problem().demandOf(circuit));
        if (request.shared) sharedLambdas_ += request.size;
    }
}

bool Formulation::manageable() const {
    double perCircuit = 2.0 * instance_.problem().fiberCount() + instance_.eventCount();
    for (Channel channel = 0; channel < instance_.channelCount(); ++channel) {
        for (EventIndex event = 0; event < instance_.loadRows(); ++event) {
            perCircuit += canSetReserve(event, channel) ? 1 : 0;
        }
    }
    return perCircuit * countOf(block_) <= variableLimit;
}

bool Formulation::build(const Deadline& deadline) {
    firm_.resize(instance_.channelCount());
    switched_.resize(firm_.size() * instance_.loadRows());
    for (const CircuitIndex circuit : block_) {
        if (deadline.passed()) return false;
        addCircuit(circuit);
    }
    // The gap is relative to the whole design's cost, so the objective carries the constant too.
    double constant = fixed_.score().cost;
    for (Channel channel = 0; channel < instance_.channelCount(); ++channel) {
        addChannel(channel);
        constant -= instance_.reserveCosts()[channel] * fixed_.sharedReserve(channel);
    }
    if (constant > 0) addVariable({1, 1, constant}, "fixed", 0);
    return true;
}

int Formulation::addVariable(LinearModel::Variable variable, const char* symbol, int first,
                             int second, int third) {
    if (named_) {
        names_.emplace_back(symbol);
        for (const int index : {first, second, third}) {
            if (index >= 0) names_.back() += fmt::format("_{}", index);
        }
    }
    return model_.addVariable(variable);
}

/// With bidirectional circuits this adds both fibers of the link, as in (15) to (17).
void Formulation::append(Sum& sum, int flow, Channel channel, double factor) const {
    for (int offset = 0; offset < instance_.fibersPerChannel(); ++offset) {
        sum.push_back({flow + instance_.firstFiberOf(channel) + offset, factor});
    }
}

/// (1) or (2), with (10a). The flow is 1, or the variable `amount` if that is not -1.
int Formulation::addFlow(const Commodity& commodity, const char* symbol, int amount) {
    const Problem& problem = instance_.problem();
    const Request& request = instance_.request(commodity.demand);
    const int first = countOf(model_.variables);
    for (FiberIndex index = 0; index < problem.fiberCount(); ++index) {
        const Fiber& fiber = problem.fiber(index);
        const bool useless = fiber.head == request.source || fiber.tail == request.target;
        addVariable({0, useless ? 0.0 : 1.0, 0, Type::Integer}, symbol, commodity.circuit, index);
    }
    for (NodeIndex node = 0; node < instance_.nodeCount(); ++node) {
        Sum balance;
        for (const Arc& arc : instance_.arcsFrom(node)) {
            balance.push_back({first + arc.fiber, 1});
            balance.push_back({first + opposite(arc.fiber), -1});
        }
        double supply = node == request.source ? 1 : node == request.target ? -1 : 0;
        if (amount >= 0 && supply != 0) balance.push_back({amount, -std::exchange(supply, 0)});
        if (!balance.empty()) model_.addRow(balance, supply, supply);
    }
    return first;
}

void Formulation::addCircuit(CircuitIndex circuit) {
    Commodity commodity{circuit, instance_.problem().demandOf(circuit)};
    const Request& request = instance_.request(commodity.demand);
    commodity.active = addFlow(commodity, "r", -1);
    bool threatened = false;
    bool overlaps = false;
    for (Channel channel = 0; channel < instance_.channelCount(); ++channel) {
        append(firm_[channel], commodity.active, channel, request.size);  // (6)
        for (auto term = firm_[channel].end() - instance_.fibersPerChannel();
             term != firm_[channel].end(); ++term) {
            model_.variables[term->variable].cost = request.size * instance_.activeCosts()[channel];
        }
        (instance_.mayOverlap(commodity.demand, channel) ? overlaps : threatened) = true;
    }
    // Section 2.7: a circuit that is protected against nothing has no backup variables.
    if (threatened) {
        const double least = alwaysNeedsBackup(commodity.demand) ? 1 : 0;
        commodity.hasBackup = addVariable({least, 1, 0, Type::Integer}, "backed", circuit);
        commodity.backup = addFlow(commodity, "rbar", commodity.hasBackup);
    }
    const std::vector<int> cut = addFaults(commodity);
    commodities_.push_back(commodity);
    if (!threatened) return;

    addReserves(commodity, cut);
    if (request.hopLimit != unlimited) {  // Note 4.
        Sum hops;
        for (Channel channel = 0; channel < instance_.channelCount(); ++channel) {
            append(hops, commodity.backup, channel, 1);
        }
        model_.addRow(hops, -infinity, request.hopLimit);
    }
    const Weights& weights = instance_.problem().project().weights;
    if (overlaps && weights.reserved > weights.active) forbidActiveLoops(commodity);
}

/// Returns φ by event.
std::vector<int> Formulation::addFaults(const Commodity& commodity) {
    std::vector<int> cut(instance_.eventCount());
    const int size = instance_.request(commodity.demand).size;
    for (EventIndex event = 0; event < instance_.eventCount(); ++event) {
        cut[event] = addVariable({0, 1, size * instance_.eventCosts()[event]}, "phi",
                                 commodity.circuit, event);  // (10b)
        const bool guarded =
            commodity.backup >= 0 && instance_.mustSurvive(commodity.demand, event);
        for (const Channel channel : instance_.channelsOf(event)) {
            Sum hit{{cut[event], 1}};
            append(hit, commodity.active, channel, -1);
            model_.addRow(hit, 0, infinity);  // (3)
            if (!guarded) continue;
            Sum both{{cut[event], 1}};
            append(both, commodity.backup, channel, 1);
            model_.addRow(both, -infinity, 1);  // (4)
        }
        if (guarded && model_.variables[commodity.hasBackup].lower == 0) {
            model_.addRow({{commodity.hasBackup, 1}, {cut[event], -1}}, 0, infinity);
        }
    }
    return cut;
}

void Formulation::addReserves(const Commodity& commodity, const std::vector<int>& cut) {
    const Request& request = instance_.request(commodity.demand);
    const auto size = static_cast<double>(request.size);
    for (Channel channel = 0; channel < instance_.channelCount(); ++channel) {
        Sum minusSpare;
        append(minusSpare, commodity.backup, channel, -1);
        // Note 2: the backup reserves nothing where it runs along its own active path.
        const bool overlaps = instance_.mayOverlap(commodity.demand, channel);
        if (overlaps) append(minusSpare, commodity.active, channel, 1);

        if (!request.shared) {  // (13)
            Sum reserved;
            if (overlaps) {
                reserved.push_back({addVariable({}, "spare", commodity.circuit, channel), 1});
                minusSpare.push_back(reserved.back());
                model_.addRow(minusSpare, 0, infinity);
            } else {
                append(reserved, commodity.backup, channel, 1);
            }
            for (const LinearModel::Term& term : reserved) {
                model_.variables[term.variable].cost = size * instance_.reserveCosts()[channel];
                firm_[channel].push_back({term.variable, size});
            }
            continue;
        }
        for (EventIndex event = 0; event < instance_.eventCount(); ++event) {
            if (!instance_.mustSurvive(commodity.demand, event) || !canSetReserve(event, channel))
                continue;
            const int moved = addVariable({}, "zeta", commodity.circuit, event, channel);  // (10c)
            Sum product = minusSpare;
            product.insert(product.end(), {{moved, 1}, {cut[event], -1}});
            model_.addRow(product, -1, infinity);  // (5)
            switched_[static_cast<std::size_t>(channel) * instance_.loadRows() + event].push_back(
                {moved, size});  // (7)
        }
    }
}

/// Under note 2 a loop of active flow could stand in for dearer reserve. Numbering the nodes along
/// the flow (Miller, Tucker and Zemlin) rules loops out.
void Formulation::forbidActiveLoops(const Commodity& commodity) {
    const auto nodes = static_cast<double>(instance_.nodeCount());
    const int first = countOf(model_.variables);
    for (NodeIndex node = 0; node < instance_.nodeCount(); ++node) {
        addVariable({0, nodes - 1}, "order", commodity.circuit, node);
    }
    for (NodeIndex node = 0; node < instance_.nodeCount(); ++node) {
        for (const Arc& arc : instance_.arcsFrom(node)) {
            model_.addRow(
                {{first + node, 1}, {first + arc.head, -1}, {commodity.active + arc.fiber, nodes}},
                -infinity, nodes - 1);
        }
    }
}

void Formulation::addChannel(Channel channel) {
    const double least = fixed_.sharedReserve(channel);
    const int reserve = addVariable({least, least + static_cast<double>(sharedLambdas_),
                                     instance_.reserveCosts()[channel], Type::Integer},
                                    "reserve", channel);
    reserves_.push_back(reserve);
    for (EventIndex event = 0; event < instance_.loadRows(); ++event) {
        Sum& load = switched_[static_cast<std::size_t>(channel) * instance_.loadRows() + event];
        if (load.empty()) continue;
        load.push_back({reserve, -1});
        model_.addRow(load, -infinity, -fixed_.loads(channel)[event]);  // (8)
    }
    if (instance_.capacity(channel) == unlimited) return;
    firm_[channel].push_back({reserve, 1});
    model_.addRow(firm_[channel], -infinity,
                  instance_.capacity(channel) - fixed_.firm(channel));  // (9)
}

bool Formulation::alwaysNeedsBackup(DemandIndex demand) const {
    std::vector<double> prices(instance_.channelCount());
    for (Channel channel = 0; channel < instance_.channelCount(); ++channel) {
        prices[channel] = instance_.mayOverlap(demand, channel) ? 0 : infinity;
    }
    Path safe;
    return PathFinder(instance_).cheapest(instance_.request(demand), prices.data(), safe) ==
           infinity;
}

/// False where the event cuts the channel, or where even the whole block could not lift the
/// event's load above the reserve that is there already.
bool Formulation::canSetReserve(EventIndex event, Channel channel) const {
    return fixed_.loads(channel)[event] + sharedLambdas_ > fixed_.sharedReserve(channel) &&
           !instance_.problem().event(event).cuts(instance_.firstFiberOf(channel));
}

}  // namespace twinpath::solver
