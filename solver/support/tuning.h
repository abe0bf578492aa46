#pragma once

#include <cstddef>
#include <cstdint>

// Every number that was chosen by experiment. They affect speed and quality, but never whether a
// design is valid or a bound is true. Costs are in typical lambdas, loads in typical circuits, and
// efforts in partial paths looked at.
namespace twinpath::solver {

/// One point of an annealing schedule.
struct Stage {
    double sharpness = 1;  ///< Of the soft maximum.
    double temperature = 0;
    double exploration = 0;  ///< The share of moves that look beyond the column pool.
};

struct AnnealerParams {
    int poolSize = 24;      ///< Columns that a demand keeps, beyond those in recent use.
    int memorySweeps = 16;  ///< How long a use counts as recent.
    /// An active path this many temperatures dearer than the best choice is not priced further.
    double hopelessHeat = 3;

    // A draw below these explores a new backup for the chosen active path, one for another known
    // active path, or the two paths swapped. Any other draw tries a new active path.
    double ownBackupDraw = 0.4;
    double otherBackupDraw = 0.75;
    double swapDraw = 0.78;
    /// For a new active path, prices are raised at random by up to this share, and one edge of the
    /// present path by this factor.
    double priceSpread = 2;
    double detourFactor = 4;

    // The penalty for a lambda of overload: its factors per sweep, and its range. The most is so
    // many times the price of all edges, and at least `leastPenaltyCeiling`.
    double penaltyRise = 1.15;
    double penaltyFall = 0.97;
    double leastPenalty = 0.1;
    double penaltyCeilingFactor = 4;
    double leastPenaltyCeiling = 100;
};

struct ScheduleParams {
    /// The first descent is nearly greedy, and takes so many sweeps.
    Stage roughStart{.sharpness = 0.5, .temperature = 0.01, .exploration = 1};
    Stage roughEnd{.sharpness = 4, .temperature = 0.01, .exploration = 1};
    int descentSweeps = 8;
    /// With no good guide, a blunter maximum lets the broad pattern of the design change too.
    Stage unguided{.sharpness = 1.2, .temperature = 0.08, .exploration = 0.4};
    Stage guided{.sharpness = 4, .temperature = 0.1, .exploration = 0.06};
    Stage cold{.sharpness = 10, .temperature = 0.04, .exploration = 0.06};
    int stages = 40;  ///< In a cycle. Each recomputes the soft maxima.

    /// The fractional design guides once it costs at most this share more than the best whole one.
    double guideAllowance = 0.005;
    double restartFromGuide = 0.5;  ///< The chance of that, when the guide is no news.

    // In sweeps. Each cycle is twice as long as the one before.
    std::int64_t firstCycle = 40;
    std::int64_t longestCycle = 8000;
    double leastPatience = 1500;
    /// With time for fewer cycles than this, the next is the last, and is stretched by a factor.
    double lastCycleWithin = 2.2;
    int lastCycleStretch = 3;
    double usableTime = 0.95;  ///< A cycle ends cold within this share of the time left.
    /// While more than two such are left, a cycle takes at most this share of the time so far, or
    /// so many seconds.
    double cycleTime = 0.5;
    double leastCycleSeconds = 0.5;

    /// The search by targets begins once the guide is this close to its bound.
    double targetsGap = 0.035;
    /// It starts over once the guide has gained this share of its lead on the best design, or of
    /// `leastLead` times the cost.
    double restartGain = 0.5;
    double leastLead = 1e-3;
    int targetSweepsPerSweep = 8;  ///< That take as long as one of the annealer's.
    // In the annealer's sweeps: of a turn, of the first turns together, and of those after, for
    // each one annealed.
    int targetsTurn = 20;
    int targetsHeadStart = 500;
    int targetsShare = 8;
};

struct TargetSearchParams {
    // Weights, in what a lambda of the edge's reserve costs, and their rise in a sweep.
    float firstWeight = 0.1F;
    float leastWeight = 0.01F;
    float weightRise = 0.02F;
    double capacityRise = 0.05;
    /// A target falls once the weights that reach it come to less than this.
    double fallBelow = 1.2;
    // Of the weights in a sweep, while the targets aim below the best design, and while they do
    // not.
    double slowDecay = 0.999;
    double quickDecay = 0.99;

    double idleMoves =
        0.15;  ///< The share of circuits that are moved though they are in no excess.
    // The share of moves that look beyond the pool, in an excess and in none.
    double pressedExploration = 0.15;
    double idleExploration = 0.02;
    double noise = 0.01;
    float hopPrice = 1e-4F;
    int memorySweeps = 400;  ///< For an unused column.
};

struct FractionalDesignParams {
    /// The first sharpness times an edge's mean load: blunt, whatever the scale of the traffic.
    double firstSharpness = 30;
    double firstLitSharpness = 12;  ///< The search for spectrum does better with blunter advice.
    /// Makes an overload about a fifth as stiff as a soft maximum, so that neither stalls the
    /// steps.
    double relativeStiffness = 0.2;
    /// A step times the sharpness. The curvature holds only while the weights change by a small
    /// factor.
    double longestStep = 1.5;
    /// Under pressure, a link this share of the fullest load over the ceiling gains a mean link's
    /// dual.
    double pressedShare = 0.05;
};

struct ColumnGenerationParams {
    // For each demand, and `decisiveEffort` for all together.
    int firstSharedEffort = 60;
    int firstDedicatedEffort = 2000;
    int mostEffort = 50'000;
    std::int64_t decisiveEffort = 3'000'000;

    int mostRounds = 300;
    int mostIdleRounds = 25;
    double leastProgress = 1e-6;  ///< Of the bound, for a round not to be idle.
    int roundsKept = 4;           ///< For an unused column.
    // Of balancing, in a round: at most so many, or later so many for each round so far.
    int usualSweeps = 12;
    double sweepsPerRound = 0.7;
    /// Searches go deeper once what they leave open is this share of the other losses.
    double deepeningShare = 0.5;
    /// Pricing passes over gains below this share of the gap, and at most this share of a price.
    double toleranceShare = 0.03;
    double mostTolerance = 1e-3;
    /// With time for fewer rounds than this, the next takes this share of what is left.
    double lastRoundWithin = 2.5;
    double lastRoundTime = 0.7;
    double sharpening = 1.4;
    double mostSharpness = 1000;
    /// While over capacity, a circuit's worth of overload counts as this much gap.
    double gapPerOverload = 0.01;
    /// What balancing a demand or looking at a partial path takes, against a move of the annealer.
    double workPerStep = 0.6;
};

struct SlotsBoundParams {
    // Of the first bound, by trees: its sweeps over the sources, its share of the bound's time, and
    // the exponent of a link's price for a sweep's load of the fullest link, which then falls.
    int spreadSweeps = 40;
    double spreadTime = 0.5;
    double spreadSharpness = 4;

    int sweeps = 12;  ///< Of balancing, in a round.
    int effort = 30;
    // By these factors in each of the first rounds.
    double pressureRise = 1.25;
    double sharpening = 1.08;
    int risingRounds = 40;
    int leastRounds = 12;
    int mostRounds = 120;
    double settledWithin = 0.05;  ///< In slots, from the bound up to the fractional design.
    double scarcityRenewal = 0.15;
};

/// Efforts are for each demand.
struct RecheckParams {
    int usualEffort = 200;   ///< The least that it starts with, and all where no prices were saved.
    int leastLitEffort = 8;  ///< With an optical layer, where a partial path takes far longer.
    int mostEffort = 3'000'000;  ///< A file cannot ask for more than a run would have spent.
    int growth = 4;              ///< From one pass to the next.
    int reserve = 16;            ///< The last pass has so many times the saved effort.
};

struct SourceSearchParams {
    std::size_t mostHopes = 4'000'000;  ///< Of one source, which bounds the memory.
};

struct EnumerationParams {
    int mostPairs = 40'000;  ///< That CBC is given.
    int mostLpRounds = 20;
    int pricingEffort = 20'000;
    int listingEffort = 200'000;
    /// Shares of the gap. A low ceiling prunes hard: it either holds the optimum or raises the
    /// bound for little effort.
    double ceilings[3] = {0.35, 0.7, 1.0};
    double leapSeconds = 3;  ///< That a second thread gives to the highest meanwhile.
};

struct EngineParams {
    /// For one job of a run with no time limit, in the units of EngineSettings::workLimit.
    double untimedWork = 3e8;
};

struct ShorteningParams {
    /// Kept back from a time limit: per circuit, and at most this share.
    double secondsEach = 5e-5;
    double mostTime = 0.05;
    double mostLateHops = 2e5;
    /// Edges looked at by path searches. The first pass is always made; further ones, which try
    /// more active paths, stay within this.
    std::int64_t effort = 4'000'000;
};

namespace tuning {
inline constexpr AnnealerParams annealer;
inline constexpr ScheduleParams schedule;
inline constexpr TargetSearchParams targetSearch;
inline constexpr FractionalDesignParams fractionalDesign;
inline constexpr ColumnGenerationParams columnGeneration;
/// With an optical layer, pricing is slow beside balancing.
inline constexpr ColumnGenerationParams litColumnGeneration{
    .firstSharedEffort = 30, .usualSweeps = 100, .deepeningShare = 1};
inline constexpr SlotsBoundParams slotsBound;
inline constexpr RecheckParams recheck;
inline constexpr SourceSearchParams sourceSearch;
inline constexpr EnumerationParams enumeration;
inline constexpr EngineParams engine;
inline constexpr ShorteningParams shortening;
}  // namespace tuning

}  // namespace twinpath::solver
