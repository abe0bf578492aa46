#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/model/instance.h"
#include "solver/support/kernels.h"

namespace twinpath::solver {

/// A smooth stand-in for each edge's reserve: (1/b)·log Σ exp(b·load) over the events.
///
/// The true maximum is flat almost everywhere, so it gives a search no direction. This one feels
/// every event that is near the top, and tends to the maximum as the sharpness b grows.
class SoftMaximum {
public:
    explicit SoftMaximum(const Instance& instance)
        : width_(paddedWidth(instance.edgeCount())),
          weights_(width_ * instance.loadRows()),
          reference_(width_),
          sum_(width_, 1),
          inverseSum_(width_) {}

    /// Every edge has to be reset afterwards.
    void setSharpness(double sharpness) { sharpness_ = sharpness; }
    [[nodiscard]] double sharpness() const { return sharpness_; }

    /// Recomputes an edge from its loads by event.
    template <typename Load>
    void reset(Edge edge, std::span<const Load> loads) {
        if (loads.empty()) return;
        const double top = reference_[edge] = *std::max_element(loads.begin(), loads.end());
        double sum = 0;
        float* weight = &weights_[edge];
        for (std::size_t event = 0; event < loads.size(); ++event) {
            sum += weight[event * width_] = quickExp(sharpness_ * (loads[event] - top));
        }
        setSum(edge, sum);
    }

    /// Follows a change in the loads of some events.
    template <typename Load>
    void update(Edge edge, std::span<const Load> loads, std::span<const EventIndex> events) {
        double sum = sum_[edge];
        const double reference = reference_[edge];
        float* weights = &weights_[edge];
        for (const EventIndex event : events) {
            float& weight = weights[event * width_];
            const double before = weight;
            weight = quickExp(sharpness_ * (loads[event] - reference));
            sum += weight - before;
        }
        // Far from its reference, a sum would lose its digits.
        if (sum > 1e-5 && sum < 1e7) return setSum(edge, sum);
        reset(edge, loads);
    }

    [[nodiscard]] double value(Edge edge) const {
        return reference_[edge] + std::log(sum_[edge]) / sharpness_;
    }
    /// The slope of the edge's value in the event's load. An edge's shares add up to 1.
    [[nodiscard]] float share(EventIndex event, Edge edge) const {
        return weights_[event * width_ + edge] * inverseSum_[edge];
    }

    /// The unnormalised shares, for the kernels, and by edge what normalises them.
    [[nodiscard]] RowSelection rows(std::span<const EventIndex> events) const {
        return {weights_.data(), width_, events};
    }
    [[nodiscard]] const float* inverseSums() const { return inverseSum_.data(); }
    [[nodiscard]] std::size_t width() const { return width_; }

private:
    /// exp(x) to about 1e-4, with x held to ±50.
    static float quickExp(double x) {
        // Adding 1.5·2²³ rounds to a whole number, which is left in the low bits.
        constexpr float rounder = 12582912.0F;
        const float twos = std::min(std::max(static_cast<float>(x), -50.0F), 50.0F) * 1.44269504F;
        const float shifted = twos + rounder;
        const float rest = (twos - (shifted - rounder)) * 0.69314718F;
        const float series = 1 + rest * (1 + rest * (0.5F + rest * (0.16791F + rest * 0.04192F)));
        return std::bit_cast<float>(std::bit_cast<std::uint32_t>(series) +
                                    (std::bit_cast<std::uint32_t>(shifted) << 23));
    }

    void setSum(Edge edge, double sum) {
        sum_[edge] = sum;
        inverseSum_[edge] = 1 / static_cast<float>(sum);
    }

    std::size_t width_;
    double sharpness_ = 1;
    std::vector<float> weights_;  ///< [event][edge]: exp(b·(load - reference)).
    std::vector<double> reference_;
    std::vector<double> sum_;
    std::vector<float> inverseSum_;
};

}  // namespace twinpath::solver
