// The MILP of Ricciato, Salsano and Listanti (2002), sections 2.4 to 2.7, for a block of circuits.
// Numbers in brackets are the paper's equations, which docs/methods.md lists.
//
// All other circuits are folded into constants, so that the model's size does not depend on their
// number. The invariant is that its objective is still the cost of the whole design.

#pragma once

#include <optional>
#include <string>

#include "solver/engine/linear_model.h"
#include "solver/model/link_loads.h"
#include "solver/support/deadline.h"

namespace twinpath::solver {

class Formulation {
public:
    /// `fixed` holds the other circuits. With `named`, variables get names for an LP file.
    Formulation(const Instance& instance, const LinkLoads& fixed, std::vector<CircuitIndex> block,
                bool named = false);

    /// Whether the model is small enough to be worth building.
    [[nodiscard]] bool manageable() const;
    /// Returns false if the deadline passes first.
    bool build(const Deadline& deadline = {});

    [[nodiscard]] const LinearModel& model() const { return model_; }
    [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

    /// The integer variables' values for the block's pairs. The engine works out the rest.
    [[nodiscard]] std::vector<double> encode(const Assignment& pairs) const;
    /// The block's pairs, with any loops stripped; nothing if the values are no valid routes.
    [[nodiscard]] std::optional<Assignment> decode(const std::vector<double>& values) const;

private:
    using Sum = std::vector<LinearModel::Term>;

    /// Where a circuit's variables are.
    struct Commodity {
        CircuitIndex circuit = 0;
        DemandIndex demand = 0;
        int active = 0;      ///< r of fiber 0; the other fibers follow.
        int backup = -1;     ///< r̄ likewise; -1 if no event can call for a backup.
        int hasBackup = -1;  ///< The flow of r̄.
    };

    int addVariable(LinearModel::Variable variable, const char* symbol, int first, int second = -1,
                    int third = -1);
    int addFlow(const Commodity& commodity, const char* symbol, int amount);
    void addCircuit(CircuitIndex circuit);
    void addLimits(const PathRequest& path, int flow);
    std::vector<int> addFaults(const Commodity& commodity);
    void addReserves(const Commodity& commodity, const std::vector<int>& cut);
    void forbidActiveLoops(const Commodity& commodity);
    void addEdge(Edge edge);
    [[nodiscard]] bool alwaysNeedsBackup(DemandIndex demand) const;
    [[nodiscard]] bool canSetReserve(EventIndex event, Edge edge) const;
    void append(Sum& sum, int flow, Edge edge, double factor) const;
    [[nodiscard]] Path trace(const Request& request, const double* flow) const;

    const Instance& instance_;
    const LinkLoads& fixed_;
    std::vector<CircuitIndex> block_;
    bool named_;
    std::int64_t sharedLambdas_ = 0;  ///< In the block.
    LinearModel model_;
    std::vector<std::string> names_;
    std::vector<Commodity> commodities_;
    std::vector<Sum> own_;       ///< By edge: active and dedicated lambdas.
    std::vector<Sum> switched_;  ///< [edge][event]: shared lambdas.
    std::vector<int> reserves_;  ///< By edge: the variable of its shared reserve.
};

}  // namespace twinpath::solver
