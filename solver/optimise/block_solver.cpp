#include "solver/optimise/block_solver.h"

#include "solver/optimise/formulation.h"
#include "solver/search/brief_search.h"
#include "solver/support/invariant.h"
#include "solver/support/run_tuning.h"
#include "solver/support/tuning.h"

namespace twinpath::solver {

BlockSolver::BlockSolver(const Run& run)
    : run_(run),
      assignment_(run.start.assignment),
      allocated_(assignment_.size(), true),
      loads_(run.instance, assignment_),
      router_(run.instance, loads_) {
    release(run.start.movable);
}

void BlockSolver::allocate(const Block& block) {
    Grace grace(run_.deadline, tuning::engine.allocationGraceSeconds);
    for (const CircuitIndex circuit : block) {
        PairRef& pair = assignment_[circuit];
        if (!grace.over()) pair = router_.route(run_.instance.problem().demandOf(circuit), pair);
        const double predicted =
            checksInvariants ? loads_.objective().cost + router_.addition(*pair).cost : 0;
        loads_.add(*pair);
        TWINPATH_INVARIANT(std::abs(loads_.objective().cost - predicted) <=
                           proofTolerance * predicted);
        allocated_[circuit] = true;
    }
}

void BlockSolver::release(const Block& block) {
    for (const CircuitIndex circuit : block) {
        loads_.remove(*assignment_[circuit]);
        allocated_[circuit] = false;
    }
}

void BlockSolver::adopt(const Assignment& assignment) {
    assignment_ = assignment;
    allocated_.assign(assignment.size(), true);
    loads_ = LinkLoads(run_.instance, assignment_);
}

void BlockSolver::reroute(const Block& block, const Assignment& pairs) {
    for (std::size_t at = 0; at < block.size(); ++at)
        loads_.exchange(assignment_[block[at]], pairs[at]);
}

void BlockSolver::search(const Block& block, std::uint64_t seed, const Deadline& deadline) {
    Assignment present = assignment_;
    for (CircuitIndex circuit = 0; circuit < countOf(present); ++circuit) {
        if (!allocated_[circuit]) present[circuit] = nullptr;
    }
    const Incumbent found =
        searchBlock(run_, std::move(present), block, tuning::deh.attempts, seed, deadline);
    for (const CircuitIndex circuit : block)
        loads_.exchange(assignment_[circuit], (*found.assignment)[circuit]);
    post();
}

Objective BlockSolver::preview(const Block& block, std::uint64_t seed,
                               const Deadline& deadline) const {
    return searchBlock(run_, assignment_, block, 1, seed, deadline).objective;
}

EngineResult::Status BlockSolver::optimise(const Block& block, const EngineSettings& settings,
                                           const Deadline& deadline,
                                           const std::function<void(double)>& onBound) {
    Assignment best;
    LinkLoads others = loads_;
    for (const CircuitIndex circuit : block) {
        best.push_back(assignment_[circuit]);
        others.remove(*best.back());
    }
    Formulation formulation(run_.instance, others, block);
    if (!formulation.manageable()) {
        run_.incumbents.report(
            "The MILP is too large for CBC, so circuits were routed one at a time. "
            "The auto method suits this network.");
        return EngineResult::Status::Unfinished;
    }
    if (!formulation.build(deadline)) return EngineResult::Status::Unfinished;

    EngineJob job{.model = formulation.model(),
                  .settings = settings,
                  .knownCost = loads_.objective().costIfFits(),
                  .onBound = onBound};
    if (loads_.objective().fits()) job.start = formulation.encode(best);
    job.onSolution = [&](const std::vector<double>& values) {
        const std::optional<Assignment> pairs = formulation.decode(values);
        if (!pairs) return;
        const Objective before = loads_.objective();
        reroute(block, *pairs);
        if (before.beats(loads_.objective())) return reroute(block, best);
        best = *pairs;
        post();
    };
    const EngineResult result = runEngine(job, deadline);
    if (result.status == EngineResult::Status::Failed) run_.incumbents.report(result.failure);
    return result.status;
}

}  // namespace twinpath::solver
