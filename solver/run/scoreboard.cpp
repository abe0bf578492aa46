#include "solver/run/scoreboard.h"

#include <cmath>
#include <numeric>

namespace twinpath::solver {
namespace {

/// Rounding in sums of prices and in the LP solver stays below this share of a cost.
constexpr double proofTolerance = 1e-7;

double commonStep(const Instance& instance) {
    constexpr double scale = 1e6;
    std::int64_t step = 0;
    for (const auto* costs :
         {&instance.activeCosts(), &instance.reserveCosts(), &instance.eventCosts()}) {
        for (const double cost : *costs) {
            const double scaled = cost * scale;
            if (scaled > 1e15 || std::abs(scaled - std::round(scaled)) > 1e-12 * scaled) return 0;
            step = std::gcd(step, std::llround(scaled));
        }
    }
    return static_cast<double>(step) / scale;
}

}  // namespace

bool Standing::optimal() const {
    return score.fits() && bound && *bound >= score.cost * (1 - proofTolerance);
}

Scoreboard::Scoreboard(const Instance& instance, std::stop_source halt)
    : instance_(instance), halt_(std::move(halt)), costStep_(commonStep(instance)) {}

bool Scoreboard::offer(const Assignment& assignment, Score score) {
    const std::lock_guard lock(mutex_);
    if (!score.beats(standing_.score)) return false;
    standing_.best = std::make_shared<const Assignment>(assignment);
    standing_.score = score;
    if (standing_.optimal()) halt_.request_stop();
    return true;
}

bool Scoreboard::offer(const Assignment& assignment) {
    return offer(assignment, Ledger(instance_, assignment).score());
}

void Scoreboard::replace(const Assignment& assignment, Score score) {
    const std::lock_guard lock(mutex_);
    if (standing_.score.beats(score)) return;
    standing_.best = std::make_shared<const Assignment>(assignment);
    standing_.score = score;
}

void Scoreboard::raiseBound(double bound) {
    if (!std::isfinite(bound)) return;
    bound = std::max(bound, 0.0);
    if (costStep_ > 0) {
        const double steps = std::ceil(bound * (1 - proofTolerance) / costStep_ - 1e-4);
        bound = std::max(bound, std::round(steps * costStep_ * 1e6) / 1e6);
    }
    const std::lock_guard lock(mutex_);
    standing_.bound = std::max(bound, standing_.bound.value_or(0));
    if (standing_.optimal()) halt_.request_stop();
}

void Scoreboard::proveCannotFit() {
    const std::lock_guard lock(mutex_);
    standing_.cannotFit = true;
}

void Scoreboard::setPhase(std::string phase, int block, int blockCount) {
    const std::lock_guard lock(mutex_);
    standing_.phase = std::move(phase);
    standing_.block = block;
    standing_.blockCount = blockCount;
}

void Scoreboard::tell(const std::string& message) {
    const std::lock_guard lock(mutex_);
    std::vector<std::string>& told = standing_.messages;
    if (std::find(told.begin(), told.end(), message) == told.end()) told.push_back(message);
}

Standing Scoreboard::standing() const {
    const std::lock_guard lock(mutex_);
    return standing_;
}

Score Scoreboard::score() const {
    const std::lock_guard lock(mutex_);
    return standing_.score;
}

}  // namespace twinpath::solver
