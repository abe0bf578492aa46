#pragma once

#include <string>

#include "core/design/proof_check.h"
#include "core/design/verifier.h"

namespace twinpath {

/// Whether a saved design holds on today's problem. Unlike an Assessment, it takes an invalid one.
struct Verification {
    Verification(const Problem& problem, Design saved);

    [[nodiscard]] bool sound() const { return verdict.valid() && verdict.complete(); }

    /// Less its bounds, if it is out of date or invalid: they were proven for something else.
    Design design;
    bool outOfDate;
    Verdict verdict;
};

/// Lines for a terminal, which end with the verdict.
std::string summarizeVerification(const Problem& problem, const Verification& verification,
                                  const ProofCheck& proof);
/// The same as one JSON object.
std::string verificationJson(const Verification& verification, const ProofCheck& proof);

}  // namespace twinpath
