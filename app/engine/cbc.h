#pragma once

#include "app/engine/parent.h"

namespace twinpath::engine {

/// Solves a request with CBC or Clp, replying as results come in.
void solveWithCbc(const Request& request);

}  // namespace twinpath::engine
