#pragma once

#include <cstdio>
#include <cstdlib>

namespace twinpath::solver {

/// Invariants recompute what the solver keeps up to date, which is slow. So they are checked only
/// on request, as in the tests, but in the very build that users run.
inline const bool checksInvariants = std::getenv("TWINPATH_CHECK_INVARIANTS") != nullptr;

[[noreturn]] inline void breakInvariant(const char* condition, const char* file, int line) {
    std::fprintf(stderr, "%s:%d: broken invariant: %s\n", file, line, condition);
    std::abort();
}

}  // namespace twinpath::solver

#define TWINPATH_INVARIANT(condition) \
    (!checksInvariants || (condition) ? void() : breakInvariant(#condition, __FILE__, __LINE__))
