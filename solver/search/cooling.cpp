#include "solver/search/cooling.h"

namespace twinpath::solver {
namespace {

using Climate = Annealer::Climate;

constexpr Climate roughStart{.sharpness = 0.5, .temperature = 0.01, .exploration = 1};
constexpr Climate roughEnd{.sharpness = 4, .temperature = 0.01, .exploration = 1};
/// With no good guide, a blunter maximum lets the broad pattern of the design change too.
constexpr Climate unguided{.sharpness = 1.2, .temperature = 0.08, .exploration = 0.4};
constexpr Climate guided{.sharpness = 4, .temperature = 0.1, .exploration = 0.06};
constexpr Climate cold{.sharpness = 10, .temperature = 0.04, .exploration = 0.06};

/// The fractional design is followed once it costs little more than the best whole one.
constexpr double guideAllowance = 0.005;
constexpr std::int64_t firstLength = 40;
constexpr std::int64_t longestLength = 8000;
constexpr double leastPatience = 1500;
/// Each change of climate recomputes the soft maxima.
constexpr int climateSteps = 40;

Climate between(const Climate& from, const Climate& to, double share) {
    const auto blend = [&](double a, double b) { return a * std::pow(b / a, share); };
    return {blend(from.sharpness, to.sharpness), blend(from.temperature, to.temperature),
            blend(from.exploration, to.exploration)};
}

}  // namespace

Cooling::Cooling(const Run& run, std::uint64_t seed)
    : run_(run), random_(seed), annealer_(run, random_.next()), length_(firstLength) {}

bool Cooling::outOfIterations() const {
    return run_.options.iterationLimit && sweeps_ >= *run_.options.iterationLimit;
}

bool Cooling::stalled(double patience) const {
    return static_cast<double>(sweeps_ - recordSweep_) >
           patience * std::max(leastPatience, static_cast<double>(recordSweep_));
}

void Cooling::descend(const Deadline& deadline) {
    annealer_.restart(*run_.board.standing().best);
    cool(8, run_.start.inherited ? roughEnd : roughStart, roughEnd, deadline);
}

void Cooling::cycle(const std::shared_ptr<const Guide>& guide, const Deadline& deadline) {
    const bool isNews = guide && guide != learned_;
    if (isNews) annealer_.learn(guide->menus);
    learned_ = guide;
    const Standing standing = run_.board.standing();
    const bool isGuided = guide && guide->cost < standing.score.cost * (1 + guideAllowance);
    const bool afresh = isGuided && (isNews || random_.fraction() < 0.5);
    annealer_.restart(afresh ? roundFlows(run_.instance, guide->menus, random_) : *standing.best);
    // One long cycle is worth more than a short one and the stump of the next.
    const bool last = !run_.options.iterationLimit &&
                      deadline.secondsLeft() < 2.2 * sweepSeconds_ * static_cast<double>(length_);
    const bool refine = isGuided || length_ > 2 * firstLength;
    cool(last ? 3 * length_ : length_, refine ? guided : unguided, cold, deadline);
    run_.board.replace(annealer_.best(), annealer_.bestScore());
    length_ = std::min(2 * length_, longestLength);
}

void Cooling::cool(std::int64_t length, const Climate& from, const Climate& to,
                   const Deadline& deadline) {
    const std::optional<std::int64_t> limit = run_.options.iterationLimit;
    if (limit) length = std::min(length, *limit - sweeps_);
    const double began = now();
    const double seconds = limit ? infinity : 0.95 * deadline.secondsLeft();
    int step = -1;
    for (std::int64_t sweep = 1; sweep <= length && !deadline.passed(); ++sweep) {
        const double share = std::max(static_cast<double>(sweep) / static_cast<double>(length),
                                      (now() - began) / seconds);
        if (const auto reached = static_cast<int>(std::min(share, 1.0) * climateSteps);
            reached > step) {
            step = reached;
            annealer_.setClimate(between(from, to, static_cast<double>(step) / climateSteps));
        }
        annealer_.sweep(deadline);
        ++sweeps_;
        sweepSeconds_ = (now() - began) / static_cast<double>(sweep);
        if (const Score score = run_.board.score(); score.beats(record_)) {
            record_ = score;
            recordSweep_ = sweeps_;
        }
    }
}

}  // namespace twinpath::solver
