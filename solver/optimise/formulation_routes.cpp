// Translates between routes and the values of a Formulation's variables.

#include "solver/optimise/formulation.h"

namespace twinpath::solver {

std::vector<double> Formulation::encode(const Assignment& pairs) const {
    std::vector<double> values(model_.variables.size());
    LinkLoads loads = fixed_;
    for (std::size_t position = 0; position < pairs.size(); ++position) {
        const Commodity& commodity = commodities_[position];
        const Route& route = pairs[position]->route;
        loads.add(*pairs[position]);
        for (const FiberIndex fiber : route.active) values[commodity.active + fiber] = 1;
        if (commodity.backup < 0 || route.backup.empty()) continue;
        values[commodity.hasBackup] = 1;
        for (const FiberIndex fiber : route.backup) values[commodity.backup + fiber] = 1;
    }
    for (Edge edge = 0; edge < instance_.edgeCount(); ++edge) {
        values[reserves_[edge]] = loads.sharedReserve(edge);
    }
    return values;
}

std::optional<Assignment> Formulation::decode(const std::vector<double>& values) const {
    Assignment pairs;
    for (const Commodity& commodity : commodities_) {
        const Request& request = instance_.request(commodity.demand);
        PathPair pair = describePair(instance_, commodity.demand,
                                     {trace(request, &values[commodity.active]), {}});
        if (!pair.threats.empty())
            setBackup(instance_, pair, trace(request, &values[commodity.backup]));
        if (pair.route.blocked() || !isProtected(instance_, commodity.demand, pair))
            return std::nullopt;
        pairs.push_back(std::make_shared<const PathPair>(std::move(pair)));
    }
    return pairs;
}

/// The path of fewest hops inside a flow, which leaves its loops out.
Path Formulation::trace(const Request& request, const double* flow) const {
    std::vector<double> prices(instance_.edgeCount(), infinity);
    for (FiberIndex fiber = 0; fiber < instance_.problem().fiberCount(); ++fiber) {
        if (flow[fiber] > 0.5) prices[instance_.edgeOf(fiber)] = 1;
    }
    Path path;
    instance_.pathFinder().cheapest({request.source, request.target}, prices.data(), path);
    return path;
}

}  // namespace twinpath::solver
