#pragma once

#include "core/design/routing.h"

namespace twinpath {

/// A stamped design of routes as they are, which owns up to every circuit that they leave unmet.
/// Each demand's blocked circuits must come last.
Design auditedDesign(const Problem& problem, const Routing& routing, Scheme scheme,
                     AuditRecord record);

}  // namespace twinpath
