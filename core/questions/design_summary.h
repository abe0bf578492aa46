#pragma once

#include <functional>
#include <string>

#include "core/design/proof_check.h"
#include "core/design/verifier.h"

namespace twinpath {

/// Lines for a terminal: the design's cost and bound, and what it leaves unmet.
std::string summarizeDesign(const Problem& problem, const Design& design, const Verdict& verdict,
                            const ProofCheck& proof);

/// Lines that name the demands which cannot keep their limits, and the least limits that would do.
std::string summarizeLimits(const Problem& problem, const std::function<bool()>& giveUp);

/// Lines on what the check before solving finds, with the many events of a sparse network as one.
std::string summarizeFindings(const Problem& problem);

}  // namespace twinpath
