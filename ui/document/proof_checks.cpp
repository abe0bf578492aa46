#include "ui/document/proof_checks.h"

#include "core/design/freshness.h"
#include "solver/solve.h"

namespace twinpath::ui {

ProofChecks::ProofChecks(std::function<void()> onRechecked)
    : onRechecked_(std::move(onRechecked)) {}

ProofChecks::Claim ProofChecks::claimOf(const Design& design) {
    return {design.fingerprint,       design.scheme,    design.cost.total, design.bound,
            design.shortfalls.size(), design.slotsBound};
}

void ProofChecks::witness(const Design& design) {
    witnessed_.insert(claimOf(design));
    rechecks_.erase(claimOf(design));
}

void ProofChecks::clear() {
    witnessed_.clear();
    rechecks_.clear();
}

ProofCheck ProofChecks::of(const std::shared_ptr<const Problem>& problem,
                           const std::shared_ptr<const Design>& design) {
    const Claim claim = claimOf(*design);
    if (witnessed_.contains(claim)) return {.witnessed = true};
    if (const auto known = rechecks_.find(claim); known != rechecks_.end())
        return known->second.result() ? *known->second.result() : ProofCheck();
    if (!design->statesBound() || isOutOfDate(*problem, *design)) return {};
    rechecks_[claim].start(
        [=](const WorkControl& control) { return recheckProof(*problem, *design, control.stop); },
        [this](const auto&) { onRechecked_(); });
    return {};
}

}  // namespace twinpath::ui
