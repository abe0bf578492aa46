#pragma once

#include <algorithm>
#include <cmath>

#include "solver/support/random.h"

namespace twinpath::solver {

/// Gumbel noise, shifted to be positive. The least of some prices with this added, times a
/// temperature, is a draw from their Boltzmann distribution.
class SlotNoise {
public:
    SlotNoise(std::size_t mostSlots, Random& random) : random_(random), table_(starts + mostSlots) {
        for (float& value : table_)
            value =
                static_cast<float>(std::max(0.0, 7 + std::log(-std::log(1 - random.fraction()))));
    }

    const float* draw() { return &table_[random_.below(starts)]; }

private:
    static constexpr int starts = 4096;

    Random& random_;
    std::vector<float> table_;
};

}  // namespace twinpath::solver
