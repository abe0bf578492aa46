#pragma once

#include <cstddef>
#include <vector>

namespace twinpath::solver {

/// A sparse mixed-integer program to minimise, stored by rows.
struct LinearModel {
    /// The engine branches on IntegerFirst variables before the others.
    enum class Type : int { Continuous, Integer, IntegerFirst };

    struct Variable {
        double lower = 0;
        double upper = 1;
        double cost = 0;
        Type type = Type::Continuous;
    };
    struct Term {
        int variable = 0;
        double factor = 1;
    };
    /// lower ≤ sum of its terms ≤ upper; either side may be infinite.
    struct Row {
        double lower = 0;
        double upper = 0;
        std::size_t end = 0;  ///< One past its last term.
    };

    std::vector<Variable> variables;
    std::vector<Term> terms;
    std::vector<Row> rows;

    int addVariable(Variable variable) {
        variables.push_back(variable);
        return static_cast<int>(variables.size()) - 1;
    }
    int addRow(const std::vector<Term>& sum, double lower, double upper) {
        terms.insert(terms.end(), sum.begin(), sum.end());
        rows.push_back({lower, upper, terms.size()});
        return static_cast<int>(rows.size()) - 1;
    }
};

}  // namespace twinpath::solver
