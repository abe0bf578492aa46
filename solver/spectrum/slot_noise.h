#pragma once

#include <algorithm>
#include <cmath>

#include "solver/support/random.h"

namespace twinpath::solver {

/// A table of negated Gumbel noise. If each slot's price gets such noise times a temperature, the
/// cheapest slot is a draw from the Boltzmann distribution of the prices (the Gumbel-max trick).
class SlotNoise {
public:
    SlotNoise(std::size_t mostSlots, Random& random) : random_(random), table_(starts + mostSlots) {
        for (float& value : table_)
            value = static_cast<float>(
                std::max(0.0, shift + std::log(-std::log(1 - random.fraction()))));
    }

    /// Noise for `mostSlots` slots in a row.
    const float* draw() { return &table_[random_.below(starts)]; }

private:
    static constexpr int starts = 4096;
    /// Prices must not be negative. With this added, fewer than one value in 1,000 is cut off at 0.
    static constexpr double shift = 7;

    Random& random_;
    std::vector<float> table_;
};

}  // namespace twinpath::solver
