#include "solver/run/scoreboard.h"

#include <cmath>

namespace twinpath::solver {
bool Standing::optimal() const {
    return score.fits() && bound && *bound >= score.cost * (1 - proofTolerance);
}

Scoreboard::Scoreboard(const Instance& instance, std::stop_source halt)
    : instance_(instance), halt_(std::move(halt)) {}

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
    const std::lock_guard lock(mutex_);
    standing_.bound = std::max(instance_.roundedUp(bound), standing_.bound.value_or(0));
    if (standing_.optimal()) halt_.request_stop();
}

void Scoreboard::raiseBound(std::shared_ptr<const PricedBound> priced) {
    const double bound = priced->bound;
    if (!std::isfinite(bound)) return;
    {
        const std::lock_guard lock(mutex_);
        if (!standing_.priced || bound > standing_.priced->bound)
            standing_.priced = std::move(priced);
    }
    raiseBound(bound);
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
