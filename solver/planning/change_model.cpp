// The integer program of the lightest repair. A binary variable for each column says whether its
// circuit takes it, and each circuit takes exactly one. On each edge whose capacity can bind, a
// reserve variable covers the shared load of every event, and own lambdas plus that reserve stay
// within the capacity. CBC's solutions count only if loads that are built afresh fit too.

#include "solver/planning/change_model.h"

#include <map>

#include "core/model/sorted_set.h"

namespace twinpath::solver {
namespace {

using Sum = std::vector<LinearModel::Term>;

LinearModel changeModel(const Instance& instance, const Assignment& present,
                        const std::vector<std::vector<RepairColumn>>& columns) {
    LinearModel model;
    LinkLoads fixed(instance);
    std::vector<Sum> own(instance.edgeCount());
    std::vector<std::map<EventIndex, Sum>> switched(instance.edgeCount());
    for (CircuitIndex circuit = 0; circuit < countOf(columns); ++circuit) {
        Sum chosen;
        for (const auto& [pair, weight] : columns[circuit]) {
            chosen.push_back({model.addVariable({0, 1, weight, LinearModel::Type::Integer}), 1});
            if (!pair) continue;
            const LinearModel::Term lambdas{chosen.back().variable, 1.0 * pair->size};
            pair->forEachOwnEdge([&](Edge edge) { own[edge].push_back(lambdas); });
            for (const Edge edge : pair->spare) {
                if (!pair->shared || !containsSorted(instance.limitedEdges(), edge)) continue;
                for (const EventIndex event : pair->threats)
                    switched[edge][event].push_back(lambdas);
            }
        }
        if (!chosen.empty()) model.addRow(chosen, 1, 1);
        if (chosen.empty() && present[circuit]) fixed.add(*present[circuit]);
    }
    for (const Edge edge : instance.limitedEdges()) {
        const int reserve = model.addVariable({1.0 * fixed.sharedReserve(edge), infinity});
        for (auto& [event, load] : switched[edge]) {
            load.push_back({reserve, -1});
            model.addRow(load, -infinity, -fixed.switched(edge)[event]);
        }
        own[edge].push_back({reserve, 1});
        model.addRow(own[edge], -infinity, instance.capacity(edge) - fixed.own(edge));
    }
    return model;
}

}  // namespace

ChangeResult lightestChange(const Instance& instance, const Assignment& present,
                            const std::vector<std::vector<RepairColumn>>& columns, double cutoff,
                            const Deadline& deadline) {
    const LinearModel model = changeModel(instance, present, columns);
    ChangeResult result;
    bool rejected = false;
    const auto take = [&](const std::vector<double>& values) {
        Assignment assignment = present;
        std::size_t variable = 0;
        for (CircuitIndex circuit = 0; circuit < countOf(columns); ++circuit) {
            for (const RepairColumn& column : columns[circuit]) {
                if (values[variable++] > 0.5) assignment[circuit] = column.pair;
            }
        }
        rejected = !LinkLoads(instance, assignment).objective().fits();
        if (!rejected) result.best = std::move(assignment);
    };
    const EngineResult ending = runEngine(
        {.model = model,
         .settings = {.cutoff = cutoff - 0.5,
                      .increment = tolerance::almostAStep,
                      .workLimit = workLimitUnder(deadline)},
         .knownCost = cutoff,
         .onSolution = take,
         .onBound =
             [&](double bound) { result.bound = std::max(result.bound, std::min(bound, cutoff)); }},
        deadline);
    result.finished = !rejected && (ending.status == EngineResult::Status::Solved ||
                                    ending.status == EngineResult::Status::Infeasible);
    result.failure = ending.failure;
    return result;
}

}  // namespace twinpath::solver
