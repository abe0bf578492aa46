#pragma once

#include "core/design/verifier.h"

namespace twinpath {

/// The verifier's part for a lit routing: checks each segment and that none clash, and puts the
/// slots and regenerators that they really take into the verdict.
void checkOpticalLayer(const Problem& problem, Scheme scheme, Verdict& verdict);

}  // namespace twinpath
