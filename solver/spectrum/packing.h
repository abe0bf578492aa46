#pragma once

#include "solver/spectrum/working_design.h"

namespace twinpath::solver {

/// Moves segments to lower slots at no cost, and returns the pairs. Those that share a slot move as
/// one block. It packs the blocks by first fit again and again, each time in an order taken from
/// the last result (iterated greedy), and makes its first pass whatever the deadline.
Assignment packLow(const Instance& instance, Assignment assignment,
                   const std::vector<Freedom>& freedoms, Random& random, const Deadline& deadline);

/// The same for pairs of which only the shared backups have slots. What finds no place below the
/// ceiling is left above it.
Assignment packAroundBackups(const Instance& instance, Assignment assignment, int ceiling,
                             Random& random, const Deadline& deadline);

}  // namespace twinpath::solver
