#include "solver/optimise/formulation.h"

#include <fmt/core.h>

#include <utility>

#include "solver/support/tuning.h"

namespace twinpath::solver {
namespace {

using Type = LinearModel::Type;

}  // namespace

Formulation::Formulation(const Instance& instance, const LinkLoads& fixed,
                         std::vector<CircuitIndex> block, bool named)
    : instance_(instance), fixed_(fixed), block_(std::move(block)), named_(named) {
    for (const CircuitIndex circuit : block_) {
        const Request& request = instance.request(instance.problem().demandOf(circuit));
        if (request.shared) sharedLambdas_ += request.size;
    }
}

bool Formulation::manageable() const {
    double perCircuit = 2.0 * instance_.problem().fiberCount() + instance_.eventCount();
    for (Edge edge = 0; edge < instance_.edgeCount(); ++edge) {
        for (EventIndex event = 0; event < instance_.loadRows(); ++event) {
            perCircuit += canSetReserve(event, edge) ? 1 : 0;
        }
    }
    return perCircuit * countOf(block_) <= tuning::engine.mostVariables;
}

bool Formulation::build(const Deadline& deadline) {
    own_.resize(instance_.edgeCount());
    switched_.resize(own_.size() * instance_.loadRows());
    for (const CircuitIndex circuit : block_) {
        if (deadline.passed()) return false;
        addCircuit(circuit);
    }
    // The gap is relative to the whole design's cost, so the objective carries the constant too.
    double constant = fixed_.objective().cost;
    for (Edge edge = 0; edge < instance_.edgeCount(); ++edge) {
        addEdge(edge);
        constant -= instance_.reserveCosts()[edge] * fixed_.sharedReserve(edge);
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
void Formulation::append(Sum& sum, int flow, Edge edge, double factor) const {
    for (int offset = 0; offset < instance_.fibersPerEdge(); ++offset) {
        sum.push_back({flow + instance_.firstFiberOf(edge) + offset, factor});
    }
}

/// Adds a path as a flow: (1) or (2), with (10a). The flow is 1, or the variable `amount` if that
/// is not -1. Returns the variable of fiber 0.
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
        for (const Graph::Arc& arc : instance_.graph().arcsFrom(node)) {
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
    addLimits(request.activePath, commodity.active);
    bool threatened = false;
    bool overlaps = false;
    for (Edge edge = 0; edge < instance_.edgeCount(); ++edge) {
        append(own_[edge], commodity.active, edge, request.size);  // (6)
        for (auto term = own_[edge].end() - instance_.fibersPerEdge(); term != own_[edge].end();
             ++term) {
            model_.variables[term->variable].cost = request.size * instance_.activeCosts()[edge];
        }
        (instance_.mayOverlap(commodity.demand, edge) ? overlaps : threatened) = true;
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
    addLimits(request.backupPath, commodity.backup);
    for (FiberIndex fiber = 0; fiber < instance_.graph().fiberCount(); ++fiber)
        model_.variables[commodity.backup + fiber].cost +=
            request.size * instance_.backupCosts()[instance_.edgeOf(fiber)];
    if (overlaps && instance_.costModel().reserveIsDearer()) forbidActiveLoops(commodity);
}

/// The paper's note 4: a row for each limit on the path, whatever it measures.
void Formulation::addLimits(const PathRequest& path, int flow) {
    if (!path.limits) return;
    for (const LinkIndex link : path.limits->avoided)
        model_.variables[flow + forwardFiber(link)].upper =
            model_.variables[flow + reverseFiber(link)].upper = 0;
    for (const PathLimit& limit : path.limits->all) {
        Sum sum;
        for (FiberIndex fiber = 0; fiber < instance_.graph().fiberCount(); ++fiber) {
            if (const double share = limit.measure->byFiber[fiber]; share > 0)
                sum.push_back({flow + fiber, share});
        }
        if (!sum.empty()) model_.addRow(sum, -infinity, limit.ceiling());
    }
}

/// Adds (3) and (4). Returns, by event, the variable φ that says whether it cuts the active path.
std::vector<int> Formulation::addFaults(const Commodity& commodity) {
    std::vector<int> cut(instance_.eventCount());
    const int size = instance_.request(commodity.demand).size;
    for (EventIndex event = 0; event < instance_.eventCount(); ++event) {
        cut[event] = addVariable({0, 1, size * instance_.eventCosts()[event]}, "phi",
                                 commodity.circuit, event);  // (10b)
        const bool guarded =
            commodity.backup >= 0 && instance_.mustSurvive(commodity.demand, event);
        for (const Edge edge : instance_.edgesOf(event)) {
            Sum hit{{cut[event], 1}};
            append(hit, commodity.active, edge, -1);
            model_.addRow(hit, 0, infinity);  // (3)
            if (!guarded) continue;
            Sum both{{cut[event], 1}};
            append(both, commodity.backup, edge, 1);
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
    for (Edge edge = 0; edge < instance_.edgeCount(); ++edge) {
        Sum minusSpare;
        append(minusSpare, commodity.backup, edge, -1);
        // Note 2: the backup reserves nothing where it runs along its own active path.
        const bool overlaps = instance_.mayOverlap(commodity.demand, edge);
        if (overlaps) append(minusSpare, commodity.active, edge, 1);

        if (!request.shared) {  // (13)
            Sum reserved;
            if (overlaps) {
                reserved.push_back({addVariable({}, "spare", commodity.circuit, edge), 1});
                minusSpare.push_back(reserved.back());
                model_.addRow(minusSpare, 0, infinity);
            } else {
                append(reserved, commodity.backup, edge, 1);
            }
            for (const LinearModel::Term& term : reserved) {
                model_.variables[term.variable].cost = size * instance_.reserveCosts()[edge];
                own_[edge].push_back({term.variable, size});
            }
            continue;
        }
        for (EventIndex event = 0; event < instance_.eventCount(); ++event) {
            if (!instance_.mustSurvive(commodity.demand, event) || !canSetReserve(event, edge))
                continue;
            const int moved = addVariable({}, "zeta", commodity.circuit, event, edge);  // (10c)
            Sum product = minusSpare;
            product.insert(product.end(), {{moved, 1}, {cut[event], -1}});
            model_.addRow(product, -1, infinity);  // (5)
            switched_[static_cast<std::size_t>(edge) * instance_.loadRows() + event].push_back(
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
        for (const Graph::Arc& arc : instance_.graph().arcsFrom(node)) {
            model_.addRow(
                {{first + node, 1}, {first + arc.head, -1}, {commodity.active + arc.fiber, nodes}},
                -infinity, nodes - 1);
        }
    }
}

void Formulation::addEdge(Edge edge) {
    const double least = fixed_.sharedReserve(edge);
    const int reserve = addVariable({least, least + static_cast<double>(sharedLambdas_),
                                     instance_.reserveCosts()[edge], Type::Integer},
                                    "reserve", edge);
    reserves_.push_back(reserve);
    for (EventIndex event = 0; event < instance_.loadRows(); ++event) {
        Sum& load = switched_[static_cast<std::size_t>(edge) * instance_.loadRows() + event];
        if (load.empty()) continue;
        load.push_back({reserve, -1});
        model_.addRow(load, -infinity, -fixed_.switched(edge)[event]);  // (8)
    }
    if (instance_.capacity(edge) == unlimited) return;
    own_[edge].push_back({reserve, 1});
    model_.addRow(own_[edge], -infinity,
                  instance_.capacity(edge) - fixed_.own(edge));  // (9)
}

bool Formulation::alwaysNeedsBackup(DemandIndex demand) const {
    std::vector<double> prices(instance_.edgeCount());
    for (Edge edge = 0; edge < instance_.edgeCount(); ++edge) {
        prices[edge] = instance_.mayOverlap(demand, edge) ? 0 : infinity;
    }
    Path safe;
    return instance_.pathFinder().cheapest(instance_.request(demand).activePath, prices.data(),
                                           safe) == infinity;
}

/// False where the event cuts the edge, or where even the whole block could not lift the
/// event's load above the reserve that is there already.
bool Formulation::canSetReserve(EventIndex event, Edge edge) const {
    return fixed_.switched(edge)[event] + sharedLambdas_ > fixed_.sharedReserve(edge) &&
           !instance_.problem().event(event).cuts(instance_.firstFiberOf(edge));
}

}  // namespace twinpath::solver
