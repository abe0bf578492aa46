#pragma once

#include <vector>

// The inner loops ("kernels") are compiled once for each instruction set, and one set is chosen
// when the program runs. Kernels come in tables of function pointers. Each table has a function
// `static Table compiledFor(InstructionSet)`, and all sets must give the same bits, so that a seed
// gives the same design on every processor.
namespace twinpath::solver {

/// Baseline is what the compiler assumes of every processor: SSE2 on x86-64.
enum class InstructionSet { Baseline, Avx2, Avx512 };

/// The sets that this processor can run, from Baseline to the fastest.
inline std::vector<InstructionSet> supportedInstructionSets() {
    std::vector<InstructionSet> supported{InstructionSet::Baseline};
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) supported.push_back(InstructionSet::Avx2);
    if (__builtin_cpu_supports("avx512f")) supported.push_back(InstructionSet::Avx512);
#endif
    return supported;
}

/// A table of kernels in the fastest set that this processor can run.
template <typename Table>
const Table& fastest() {
    static const Table table = Table::compiledFor(supportedInstructionSets().back());
    return table;
}

}  // namespace twinpath::solver
