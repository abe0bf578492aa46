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
    Entry& entry = entries_[claimOf(design)];
    entry.job.drop();
    entry.check = {.witnessed = true};
}

ProofCheck ProofChecks::of(const std::shared_ptr<const Problem>& problem,
                           const std::shared_ptr<const Design>& design) {
    const Claim claim = claimOf(*design);
    if (const auto known = entries_.find(claim); known != entries_.end())
        return known->second.check;
    if (!design->statesBound() || isOutOfDate(*problem, *design)) return {};
    Entry& entry = entries_[claim];
    const auto found = std::make_shared<ProofCheck>();
    entry.job.start(
        [=](const WorkControl& control) { *found = recheckProof(*problem, *design, control.stop); },

        [this, &entry, found](const BackgroundJob::Ending&) {
            entry.check = *found;
            onRechecked_();
        });
    return {};
}

}  // namespace twinpath::ui
