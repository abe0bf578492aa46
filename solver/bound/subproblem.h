// What the searches for cheapest pairs are given, and what they give back.

#pragma once

#include <functional>

#include "solver/bound/duals.h"
#include "solver/support/deadline.h"
#include "solver/support/shared_work.h"

namespace twinpath::solver {

struct PricingOptions {
    int effort = 0;  ///< The partial active paths that may be examined, for each demand.
    int threads = 1;
    int time = 0;  ///< New columns count as last used then.
    Deadline deadline;
    /// Unfinished searches are repeated with more effort until all demands together have examined
    /// this many partial paths.
    std::int64_t totalEffort = 0;
    /// The search for a shared demand may skip pairs that improve on its best by less than this
    /// share. Its bound is then lower by the same share.
    double tolerance = 0;
    /// If set, the threads that call its help() take part, and `threads` is ignored.
    SharedWork* sharedWork = nullptr;
    /// If set, pricing ends once this holds for what all circuits are proven to pay together.
    std::function<bool(double paid)> suffices;
};

/// One demand's pricing subproblem: to find the least price of any of its pairs, for one lambda.
/// Once the demand has been searched, bound ≤ least price ≤ best.
struct Subproblem {
    DemandIndex demand = 0;
    ColumnPool* pool = nullptr;  ///< The known pairs, which the searches add to.
    double bound = 0;
    double best = 0;
    bool solved = false;  ///< A search ran to its end, so more effort would not raise the bound.

    void add(const PairRef& pair, const Duals& duals, int time) {
        best = std::min(best, duals.of(*pair));
        pool->add(pair, time);
    }
};

}  // namespace twinpath::solver
