#pragma once

#include <map>
#include <memory>
#include <set>
#include <tuple>

#include "core/design/proof_check.h"
#include "core/model/problem.h"
#include "ui/common/background_job.h"

namespace twinpath::ui {

/// How much is proven of what the designs claim. Those from a file are rechecked in the background.
class ProofChecks {
public:
    /// `onRechecked` is called whenever of() has more to tell.
    explicit ProofChecks(std::function<void()> onRechecked);

    /// Notes that the solver has just made this design.
    void witness(const Design& design);
    /// What is known so far. The first question about a design starts its recheck.
    ProofCheck of(const std::shared_ptr<const Problem>& problem,
                  const std::shared_ptr<const Design>& design);
    void clear();

private:
    /// Renaming things changes none of this: fingerprint, scheme, cost, bounds and shortfalls.
    using Claim = std::tuple<std::string, Scheme, double, std::optional<double>, std::size_t,
                             std::optional<int>>;

    static Claim claimOf(const Design& design);

    std::function<void()> onRechecked_;
    std::set<Claim> witnessed_;
    std::map<Claim, BackgroundJob<ProofCheck>> rechecks_;
};

}  // namespace twinpath::ui
