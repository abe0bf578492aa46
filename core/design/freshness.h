#pragma once

#include <string>

#include "core/model/problem.h"

namespace twinpath {

/// A digest of everything that decides which designs are valid and what they cost. Ids, names
/// and positions are no part of it, nor are lengths unless a limit or a price needs them.
std::string fingerprintOf(const Problem& problem);

/// Whether the problem has changed since the design was made, or no longer has a link or a demand
/// that the design names. A design from another program has no fingerprint; it counts as out of
/// date when it fails the verifier.
bool isOutOfDate(const Problem& problem, const Design& design);

/// For a design that no longer is what was found for any problem.
void markOutOfDate(Design& design);

/// Gives each valid design that lacks one the project's fingerprint, so that later edits show.
void stampDesigns(Project& project);

}  // namespace twinpath
