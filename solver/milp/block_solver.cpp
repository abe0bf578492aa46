#include "solver/milp/block_solver.h"

#include "solver/milp/formulation.h"
#include "solver/search/brief_search.h"

namespace twinpath::solver {

BlockSolver::BlockSolver(const Run& run)
    : run_(run),
      assignment_(run.start.assignment),
      allocated_(assignment_.size(), true),
      ledger_(run.instance, assignment_),
      router_(run.instance, ledger_) {
    release(run.start.movable);
}

void BlockSolver::allocate(const Block& block) {
    Grace grace(run_.deadline, 0.1);
    for (const CircuitIndex circuit : block) {
        PairRef& pair = assignment_[circuit];
        if (!grace.over()) pair = router_.route(run_.instance.problem().demandOf(circuit), pair);
        ledger_.add(*pair);
        allocated_[circuit] = true;
    }
}

void BlockSolver::release(const Block& block) {
    for (const CircuitIndex circuit : block) {
        ledger_.remove(*assignment_[circuit]);
        allocated_[circuit] = false;
    }
}

void BlockSolver::adopt(const Assignment& assignment) {
    assignment_ = assignment;
    allocated_.assign(assignment.size(), true);
    ledger_ = Ledger(run_.instance, assignment_);
}

void BlockSolver::reroute(const Block& block, const Assignment& pairs) {
    for (std::size_t position = 0; position < block.size(); ++position) {
        ledger_.remove(*assignment_[block[position]]);
        assignment_[block[position]] = pairs[position];
        ledger_.add(*pairs[position]);
    }
}

void BlockSolver::search(const Block& block, std::uint64_t seed, const Deadline& deadline) {
    constexpr int attempts = 16;
    Assignment present = assignment_;
    for (CircuitIndex circuit = 0; circuit < countOf(present); ++circuit) {
        if (!allocated_[circuit]) present[circuit] = nullptr;
    }
    const Assignment found = searchBlock(run_, std::move(present), block, attempts, seed, deadline);
    Assignment pairs;
    for (const CircuitIndex circuit : block) pairs.push_back(found[circuit]);
    reroute(block, pairs);
    post();
}

Score BlockSolver::preview(const Block& block, std::uint64_t seed, const Deadline& deadline) const {
    return Ledger(run_.instance, searchBlock(run_, assignment_, block, 1, seed, deadline)).score();
}

EngineResult::Status BlockSolver::optimise(const Block& block, const EngineSettings& settings,
                                           const Deadline& deadline,
                                           const std::function<void(double)>& onBound) {
    Assignment best;
    Ledger others = ledger_;
    for (const CircuitIndex circuit : block) {
        best.push_back(assignment_[circuit]);
        others.remove(*best.back());
    }
    Formulation formulation(run_.instance, others, block);
    if (!formulation.manageable()) {
        run_.board.tell(
            "The MILP is too large for CBC, so circuits were routed one at a time. "
            "The auto method suits this network.");
        return EngineResult::Status::Unfinished;
    }
    if (!formulation.build(deadline)) return EngineResult::Status::Unfinished;

    EngineJob job{.model = formulation.model(),
                  .settings = settings,
                  .knownCost = ledger_.score().costIfFits(),
                  .onBound = onBound};
    if (ledger_.score().fits()) job.start = formulation.encode(best);
    job.onSolution = [&](const std::vector<double>& values) {
        const std::optional<Assignment> pairs = formulation.decode(values);
        if (!pairs) return;
        const Score before = ledger_.score();
        reroute(block, *pairs);
        if (before.beats(ledger_.score())) return reroute(block, best);
        best = *pairs;
        post();
    };
    const EngineResult result = runEngine(job, deadline);
    if (result.status == EngineResult::Status::Failed) run_.board.tell(result.failure);
    return result.status;
}

}  // namespace twinpath::solver
