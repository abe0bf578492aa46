#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/model/cost_scale.h"
#include "solver/model/path_pair.h"

namespace twinpath::solver {

/// Orders designs: fitting the capacities comes before cost.
struct Score {
    std::int64_t overload = std::numeric_limits<std::int64_t>::max();  ///< Lambdas over capacity.
    double cost = infinity;

    [[nodiscard]] bool fits() const { return overload == 0; }
    [[nodiscard]] double costIfFits() const { return fits() ? cost : infinity; }
    [[nodiscard]] bool beats(const Score& other) const {
        if (overload != other.overload) return overload < other.overload;
        return cost < other.cost * (1 - 1e-10);
    }
};

/// The lambdas that a set of circuits takes, kept up to date as circuits come and go.
class Ledger {
public:
    explicit Ledger(const Instance& instance, const Assignment& assignment = {});

    void add(const PathPair& pair);
    void remove(const PathPair& pair);

    [[nodiscard]] Score score() const { return {overload_, std::max(cost_.value(), 0.0)}; }
    /// By event: the shared backups that it switches onto the channel.
    [[nodiscard]] std::span<const int> loads(Channel channel) const {
        return {load_.data() + static_cast<std::size_t>(channel) * rows_, rows_};
    }
    /// Active and dedicated lambdas.
    [[nodiscard]] int firm(Channel channel) const { return firm_[channel]; }
    /// The largest of the channel's loads.
    [[nodiscard]] int sharedReserve(Channel channel) const { return reserve_[channel]; }
    /// Negative when the channel is overloaded.
    [[nodiscard]] int headroom(Channel channel) const {
        return instance_->capacity(channel) - firm_[channel] - reserve_[channel];
    }
    /// The lambdas that the pair's backup would add to the channel.
    [[nodiscard]] int growth(const PathPair& pair, Channel channel) const;
    /// The overload that more lambdas on the channel would add.
    [[nodiscard]] int overloadFrom(int lambdas, Channel channel) const {
        return std::clamp(lambdas - std::max(headroom(channel), 0), 0, lambdas);
    }

    /// Whether it equals a ledger built afresh; for assertions.
    [[nodiscard]] bool matches(const Assignment& assignment) const;

private:
    void changeFirm(const PathPair& pair, int lambdas);
    void setReserve(Channel channel, int reserve);
    [[nodiscard]] int overloadOf(Channel channel) const { return std::max(-headroom(channel), 0); }

    const Instance* instance_;
    std::size_t rows_;
    std::vector<int> load_;  ///< [channel][event]
    std::vector<int> firm_;
    std::vector<int> reserve_;
    std::int64_t overload_ = 0;
    CompensatedSum cost_;
};

}  // namespace twinpath::solver
