#pragma once

#include <gtest/gtest.h>

#include <cstring>
#include <vector>

#include "solver/support/instruction_sets.h"

namespace twinpath::test {

/// Calls `run(table)` with a table of kernels in each instruction set that this processor has, and
/// expects the same bits from all. `run` starts from the same data each time, and returns what the
/// kernels wrote as a vector of plain values without padding. The result is that of the baseline,
/// for comparison with a reference.
template <typename Table, typename Run>
auto inEveryInstructionSet(const Run& run) {
    const auto baseline = run(Table::compiledFor(solver::InstructionSet::Baseline));
    for (const solver::InstructionSet set : solver::supportedInstructionSets()) {
        const auto result = run(Table::compiledFor(set));
        EXPECT_EQ(result.size(), baseline.size()) << "instruction set " << static_cast<int>(set);
        for (std::size_t at = 0; at < std::min(result.size(), baseline.size()); ++at) {
            if (std::memcmp(&result[at], &baseline[at], sizeof(baseline[at])) == 0) continue;
            ADD_FAILURE() << "instruction set " << static_cast<int>(set) << " differs at " << at;
            break;
        }
    }
    return baseline;
}

}  // namespace twinpath::test
