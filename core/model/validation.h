#pragma once

#include "core/model/project.h"

namespace twinpath {

/// Throws InputError, naming the key, at the first dangling id, duplicate id or value out of
/// range. Designs are left to the verifier: an out-of-date one may name links that are gone.
void validate(const Project& project);

}  // namespace twinpath
