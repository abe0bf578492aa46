#pragma once

#include "solver/support/kernels.h"

// For the files that compile their inner loops once for each instruction set.

/// Such a function is inlined into one wrapper per instruction set, and vectorised there.
#define TWINPATH_KERNEL_BODY [[gnu::always_inline]] inline

/// A loop over the lanes, none of which depends on another.
#define TWINPATH_EACH_LANE _Pragma("omp simd") for (std::size_t lane = 0; lane < laneCount; ++lane)

namespace twinpath::solver {

template <auto Body, typename Result, typename... Arguments>
Result onBaseline(Arguments... arguments) {
    return Body(arguments...);
}

#ifdef __x86_64__
template <auto Body, typename Result, typename... Arguments>
[[gnu::target("avx2")]] Result onAvx2(Arguments... arguments) {
    return Body(arguments...);
}

template <auto Body, typename Result, typename... Arguments>
[[gnu::target("avx512f")]] Result onAvx512(Arguments... arguments) {
    return Body(arguments...);
}
#endif

/// A kernel's body, as compiled for one instruction set.
template <auto Body>
decltype(Body) compiled([[maybe_unused]] InstructionSet set) {
#ifdef __x86_64__
    if (set == InstructionSet::Avx512) return onAvx512<Body>;
    if (set == InstructionSet::Avx2) return onAvx2<Body>;
#endif
    return onBaseline<Body>;
}

}  // namespace twinpath::solver
