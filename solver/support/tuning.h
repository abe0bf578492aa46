#pragma once

#include <cstddef>
#include <cstdint>

// The numbers that steer the bound, the opaque searches and the calls of CBC. They were chosen by
// experiment, and affect speed and quality, but never whether a design is valid or a bound is true.
//
// A "cost unit" is the cost of a typical lambda on one edge, and a "circuit" as a measure of load
// is one of typical size. A sweep is one move for each circuit, or one Newton step for each demand.
// An effort is a number of partial active paths that pricing may examine for one demand.
namespace twinpath::solver {

/// One point of an annealing schedule.
struct Stage {
    double sharpness = 1;    ///< Of the soft maximum, per circuit of load.
    double temperature = 0;  ///< In cost units for each lambda of a typical circuit.
    double exploration = 0;  ///< The share of moves that seek a pair outside the pool.
};

struct AnnealerParams {
    /// Columns that a demand keeps, unless more have been in recent use.
    int poolSize = 24;
    /// Sweeps for which a use counts as recent.
    int memorySweeps = 16;
    /// Temperatures by which an active path may be dearer than the best choice and still be priced.
    double noiseReach = 3;
    /// The share of exploring moves that keep the active path. The others seek a new one.
    double backupMoves = 0.65;
    /// The largest share by which prices are raised at random, in the search for a new active path.
    double priceSpread = 2;
    /// The factor on the price of one edge of the present active path, in that search.
    float detourFactor = 4;
    /// The factor on an edge's penalty for overload, after each sweep that leaves it overloaded.
    double penaltyRise = 1.15;
    /// The factor after each other sweep.
    double penaltyFall = 0.97;
    /// The least penalty, in cost units for a lambda of overload.
    double leastPenalty = 0.1;
    /// The largest penalty, as a multiple of the cost of all edges together.
    double penaltyCeilingFactor = 4;
    /// Cost units that the largest penalty comes to at least.
    double leastPenaltyCeiling = 100;
};

struct ScheduleParams {
    /// Where the first descent starts. It is nearly greedy.
    Stage descentStart{.sharpness = 0.5, .temperature = 0.01, .exploration = 1};
    /// Where it ends.
    Stage descentEnd{.sharpness = 4, .temperature = 0.01, .exploration = 1};
    /// Sweeps that it takes.
    int descentSweeps = 8;
    /// Where each later cooling starts.
    Stage hot{.sharpness = 4, .temperature = 0.1, .exploration = 0.06};
    /// Where it ends.
    Stage cold{.sharpness = 10, .temperature = 0.04, .exploration = 0.06};
    /// Steps of a cooling. Each works the soft maxima out again.
    int stages = 40;

    /// The guide is worth rounding once it costs at most this share more than the best design.
    double guideAllowance = 0.005;
    /// The chance that a guide which has been used before is rounded again.
    double roundingChance = 0.5;

    /// Sweeps of the first cooling.
    std::int64_t firstCycle = 40;
    /// The factor from one cooling's sweeps to the next one's.
    std::int64_t cycleGrowth = 2;
    /// Sweeps of the longest cooling.
    std::int64_t longestCycle = 8000;
    /// The share of the time left within which a cooling ends cold.
    double usableTime = 0.95;
    /// The usual time of a cooling, as a share of the time that the search has run.
    double cycleTime = 0.5;
    /// Seconds that the usual time comes to at least.
    double leastCycleSeconds = 0.5;
    /// A cooling is held to the usual time while more than so many of those are left.
    double leastUsualCycles = 2;
    /// Sweeps that the best design counts as having taken at least, in judging a stall.
    double leastPatience = 1500;
    /// Fitting to capacity gives up once its best has stood for so many times the sweeps it took.
    double fittingPatience = 1;
    /// Moves between two looks at the clock.
    int movesPerClockCheck = 128;

    /// The guide's gap, as a share of its cost, below which the search by targets begins.
    double targetsGap = 0.035;
    /// That search starts over once the guide has improved by this share of its lead, which is how
    /// far it lies below the best design.
    double restartGain = 0.5;
    /// The share of the guide's cost that its lead counts as at least.
    double leastLead = 1e-3;
    /// Sweeps of the search by targets that take as long as one of the annealer, and count as one.
    int targetSweepsPerSweep = 8;
    /// Counted sweeps in one of its turns.
    int targetsTurn = 20;
    /// Counted sweeps that it gets before the annealer has another turn.
    int targetsHeadStart = 500;
    /// Counted sweeps that it gets after that, for each sweep of the annealer.
    int targetsShare = 8;
};

struct TargetSearchParams {
    /// A load's first weight, as a share of what a lambda of its edge's reserve costs.
    float firstWeight = 0.1F;
    /// Its least weight, as the same share.
    float leastWeight = 0.01F;
    /// What its weight gains in a sweep over the target, as the same share.
    float weightRise = 0.02F;
    /// Cost units that a capacity's weight gains in a sweep in which the target does not fit.
    double capacityRise = 0.05;
    /// A target falls once the weights that reach it sum to less than so many lambdas' cost.
    double fallBelow = 1.2;
    /// The factor on all weights in a sweep, while meeting the targets would beat the best design.
    double slowDecay = 0.999;
    /// The factor while it would not.
    double quickDecay = 0.99;
    /// The share of the circuits with no part in an excess that are moved in a sweep.
    double idleMoves = 0.15;
    /// The share of their moves that seek a backup outside the pool.
    double idleExploration = 0.02;
    /// The same share for the circuits that have a part in an excess.
    double excessExploration = 0.15;
    /// The most noise on a pair's price, in cost units for each lambda.
    double noise = 0.01;
    /// Cost units for each hop of a new backup, so that it takes no needless detour.
    float hopPrice = 1e-4F;
    /// Sweeps for which an unused column is kept.
    int memorySweeps = 400;
};

struct ShorteningParams {
    /// Seconds for each demand that are kept back from a time limit.
    double secondsEach = 5e-5;
    /// The largest share of the time that is kept back.
    double mostTime = 0.05;
    /// Seconds that it may run past the deadline.
    double graceSeconds = 0.05;
    /// Hops of the largest design that is still shortened once the deadline has passed.
    double mostLateHops = 2e5;
    /// Edges that path searches may look at before the thorough passes end.
    std::int64_t effort = 4'000'000;
};

struct FractionalDesignParams {
    /// The first sharpness times an edge's mean load, so that it suits any scale of traffic.
    double firstSharpness = 30;
    /// The same with an optical layer, whose search does better with blunter prices.
    double firstLitSharpness = 12;
    /// Cost units of the capacity terms' stiffness, for each unit of sharpness. If either curvature
    /// were far above the other, it would stall the Newton steps.
    double relativeStiffness = 0.2;
    /// The longest Newton step, in lambdas, times the sharpness. The curvature holds only while the
    /// weights change by a small factor.
    double longestStep = 1.5;
    /// Sweeps between two updates of the capacity multipliers.
    int sweepsPerMultiplierUpdate = 4;
    /// When the fullest link is penalised, a link gains a mean link's dual by exceeding the common
    /// capacity by this share of the fullest load.
    double congestionSlack = 0.05;
    /// Halvings in the search for that common capacity.
    int bisectionSteps = 30;
    /// Demands between two looks at the clock.
    int demandsPerClockCheck = 512;
};

struct ColumnGenerationParams {
    /// The effort of the first round, if any demand shares reserve.
    int firstSharedEffort = 60;
    /// The effort of the first round otherwise.
    int firstDedicatedEffort = 2000;
    /// Partial paths for all demands together in that round, which usually settles the bound.
    std::int64_t decisiveEffort = 3'000'000;
    /// The effort grows once unfinished searches lose this share of what the bound loses otherwise.
    double deepeningShare = 0.5;
    /// The factor by which it then grows.
    int effortGrowth = 2;
    /// The highest effort.
    int mostEffort = 50'000;
    /// Pricing skips pairs that gain a share of their price below this times the gap.
    double toleranceShare = 0.03;
    /// The largest share of a price that it skips.
    double mostTolerance = 1e-3;

    /// Rounds in all.
    int mostRounds = 300;
    /// Rounds in a row that may be idle.
    int mostIdleRounds = 25;
    /// The share by which the bound must rise for a round not to be idle.
    double leastProgress = 1e-6;
    /// Rounds for which a column with no flow is kept.
    int roundsKept = 4;
    /// With time for fewer rounds than this, the next is the last.
    double lastRoundWithin = 2.5;
    /// The share of the time left that the last round's pricing takes.
    double lastRoundTime = 0.7;

    /// Sweeps of balancing in an early round, before sweepsRise is added.
    int firstSweeps = 4;
    /// Sweeps that each round so far adds to those.
    int sweepsRise = 2;
    /// Sweeps at which that rise ends.
    int usualSweeps = 12;
    /// Sweeps for each round so far, once that is more than usualSweeps.
    double sweepsPerRound = 0.7;
    /// The factor on the sharpness, after a round in which smoothing lost more than imbalance.
    double sharpening = 1.4;
    /// The sharpness, per circuit of load, past which it rises no further.
    double mostSharpness = 1000;

    /// The share of the cost that a circuit of overload counts as, in the gap.
    double gapPerOverload = 0.01;
    /// Rounds between two tries to prove that nothing fits, while no design does.
    int roundsPerInfeasibilityTest = 4;
    /// The effort of such a try, as a multiple of a round's.
    int infeasibilityEffort = 4;
    /// Moves of the annealer that take as long as one Newton step or one partial path.
    double workPerStep = 0.6;
    /// Sweeps that take as long as the rest of a round, besides its sweeps and partial paths.
    double overheadSweeps = 5;
};

struct PricingParams {
    /// Demands that make it worth starting one more thread.
    int demandsPerThread = 128;
    /// Unfinished searches are repeated only if their effort can grow by more than this factor.
    std::int64_t leastEffortGrowth = 2;
    /// The largest factor by which it grows at once.
    std::int64_t mostEffortGrowth = 16;
    /// Seconds past the deadline for bounding, by trees, the demands that no search has reached.
    double lateTreeSeconds = 0.1;
    /// Backups from one source, from which on lanes find them sooner than one search for each.
    std::size_t leastLaneBatch = 6;

    /// Prefixes that PairSearch examines between two looks at the clock.
    int prefixesPerClockCheck = 64;
    /// Steps in the listing of backups that count as one prefix.
    int listingStepsPerPrefix = 1024;

    /// Candidates that SourceSearch may store for one source, which bounds its memory.
    std::size_t mostCandidates = 4'000'000;
    /// Prefixes that the exact pricing of one active path counts as.
    int exactPricingWork = 16;
    /// Batches of sixteen prefixes between two looks at the clock.
    int batchesPerClockCheck = 16;
};

struct SlotsBoundParams {
    /// The share of the bound's time for its first prices, which come from trees.
    double spreadTime = 0.5;
    /// Sweeps over all sources for those prices.
    int treeSweeps = 40;
    /// What the exponent of a link's price gains in the first sweep, for the fullest link's load.
    /// It falls with the square root of the sweeps.
    double treeSharpness = 4;
    /// The least exponent. With none, paths would wander over the links that are nearly free.
    double leastTreeExponent = -20;
    /// The factor by which the sweeps so far grow between two evaluations of the prices.
    double treeTryGrowth = 1.5;
    /// With time for fewer sweeps than this, the prices are evaluated for the last time.
    double lastTreeSweepWithin = 3;

    /// Sweeps of balancing in a round of column generation.
    int sweeps = 12;
    /// The effort of pricing in a round.
    int effort = 30;
    /// Rounds after which the pricing that proves the bound gets that effort once more.
    int roundsPerEffort = 4;
    /// Rounds in which the weight of the fullest link and the sharpness rise.
    int risingRounds = 40;
    /// The factor on that weight in each.
    double weightRise = 1.25;
    /// The factor on the sharpness in each.
    double sharpening = 1.08;
    /// Rounds before the bound may count as settled.
    int leastRounds = 12;
    /// Rounds in all.
    int mostRounds = 120;
    /// Slots by which the fractional design's fullest link may exceed a settled bound.
    double settledWithin = 0.05;
    /// The share that the latest round has in the moving average of scarcity.
    double scarcityRenewal = 0.15;
};

struct RecheckParams {
    /// The least effort of the first pass, and the only one where no prices were saved.
    int usualEffort = 200;
    /// The least effort with an optical layer, where a partial path takes far longer.
    int leastLitEffort = 8;
    /// The highest effort that a file can ask for, which no run exceeds.
    int mostEffort = 3'000'000;
    /// The factor from one pass's effort to the next one's.
    int growth = 4;
    /// The effort of the last pass, as a multiple of the saved one.
    int reserve = 16;
};

struct EnumerationParams {
    /// Pairs that CBC is given at most.
    int mostPairs = 40'000;
    /// Rounds of column generation with exact linear programs.
    int mostLpRounds = 20;
    /// The effort of pricing in those rounds.
    int pricingEffort = 20'000;
    /// The effort of listing one demand's pairs.
    int listingEffort = 200'000;
    /// The ceilings that are tried in turn, as shares of the gap above the bound. A low one needs
    /// few pairs, and either holds the optimum or raises the bound.
    double ceilings[3] = {0.35, 0.7, 1.0};
    /// Seconds that a second thread gives to the whole gap meanwhile.
    double wholeGapSeconds = 3;
};

struct EngineParams {
    /// The EngineSettings::workLimit of one job, in a run with no time limit.
    double untimedWork = 3e8;
    /// Variables of the largest MILP that is built.
    double mostVariables = 3e6;
    /// Seconds past the deadline for routing the circuits of a block that CBC will not reach.
    double allocationGraceSeconds = 0.1;
    /// Milliseconds between two looks at the clock while waiting for the helper.
    int pollMilliseconds = 10;
};

namespace tuning {
inline constexpr AnnealerParams annealer;
inline constexpr ScheduleParams schedule;
inline constexpr TargetSearchParams targetSearch;
inline constexpr ShorteningParams shortening;
inline constexpr FractionalDesignParams fractionalDesign;
inline constexpr ColumnGenerationParams columnGeneration;
/// With an optical layer, pricing is slow beside balancing.
inline constexpr ColumnGenerationParams litColumnGeneration{
    .firstSharedEffort = 30, .deepeningShare = 1, .usualSweeps = 100};
inline constexpr PricingParams pricing;
inline constexpr SlotsBoundParams slotsBound;
inline constexpr RecheckParams recheck;
inline constexpr EnumerationParams enumeration;
inline constexpr EngineParams engine;
}  // namespace tuning

}  // namespace twinpath::solver
