#pragma once

// The numbers that steer a whole run: its first routes, its methods, its timing and its repairs.
// They were chosen by experiment, and affect speed and quality, but never whether a design is valid
// or a bound is true. A "share of the time" is from 0 to 1, and unless its comment says otherwise
// it is of the time that is left when the step begins. A sweep is one move for each circuit.
namespace twinpath::solver {

/// The time that one kind of search for hard demands gets; see takeTurns().
struct TurnTimes {
    double first = 0;         ///< Share of the time, for the first turns of all demands together.
    double later = 0;         ///< Share of the time, for all longer turns together.
    double leastSeconds = 0;  ///< Seconds that the first turns get even past the deadline.
};

struct StartParams {
    /// Seconds past the deadline that the first routes may take.
    double graceSeconds = 0.1;
    /// Demands that make it worth starting one more thread for the first routes.
    int demandsPerThread = 1000;
    /// Demands from one source, from which on they are routed along one shortest-path tree.
    int bulkDemands = 64;
    /// Steps of a demand's first turn. A step is a branch of the search for a disjoint pair.
    int firstTurn = 100;
    /// The factor from one turn's steps to the next one's.
    int turnGrowth = 8;
    /// Steps of the last turn.
    int longestTurn = 51'200;
    /// Searches for a pair that must fit into one turn of the search for the least exposure.
    int searchesPerTurn = 8;
    /// Partial paths that count as one step, in the search for a pair that can be lit.
    int litEffortPerStep = 4;
    /// For demands whose cheapest path has no backup.
    TurnTimes pairs{.first = 0.8, .later = 0.4, .leastSeconds = 0.1};
    /// For the least exposed pair of demands that have no disjoint one.
    TurnTimes exposures{.first = 0.5, .later = 0.3};
    /// For the least limits that would let a demand have a pair.
    TurnTimes remedies{.first = 0.25, .later = 0.15};
    /// Share of the time for those searches with an optical layer, whose circuits still need their
    /// slots afterwards.
    double litTime = 0.5;
};

struct AutoParams {
    /// The gap of column generation, as a share of the cost, below which it stops.
    double settledGap = 3e-4;
    /// The same gap, below which the search gets more of the work than the bound.
    double nearlySettledGap = 3e-3;
    /// Work on the bound for each sweep of the search, in sweeps, until it has nearly settled.
    double urgentBoundShare = 4;
    /// The same afterwards.
    double boundShare = 0.5;
    /// Sweeps that the search gets to give CBC a good design to beat.
    int sweepsBeforeCbc = 400;
    /// The searching threads help with pricing while the bound can still gain this share of the
    /// gap.
    double helpShare = 0.5;
    /// The first thread stops when the best design has stood for so many times the sweeps that it
    /// took to find.
    double leadPatience = 2;
    /// The same for the other threads, which the first one also ends when it stops.
    double assistantPatience = 20;

    /// Columns up to which a proof is tried before the polish.
    int smallPool = 1500;
    /// Columns up to which a proof is tried at all.
    int provablePool = 4000;
    /// Columns up to which CBC polishes the design.
    int polishablePool = 25'000;
    /// Nodes of CBC's tree for the polish.
    int polishNodes = 300;
    /// Share of the time for the polish.
    double polishTime = 0.7;
    /// Nodes of CBC's tree for each step of a proof, unless the user set a time limit.
    int proofNodes = 20'000;
};

/// The phases of a run with an optical layer.
struct OpticalRunParams {
    /// Share of the time in which one of the paper's methods chooses the routes.
    double routingTime = 0.7;
    /// Share of the time for lowering the slots in use. The rest lowers the cost.
    double slotsTime = 0.85;
    /// Share of a phase's time that its bound may take.
    double boundTime = 0.35;
    /// Share of the whole run's time that is kept back for packing the slots low.
    double packingTime = 0.02;
    /// Seconds that packing may take even if the search took less.
    double leastPackingSeconds = 0.5;
    /// Seconds for the cost once the fewest slots are proven, even if that proof took less.
    double leastCostSeconds = 1;
    /// The bound stops once it can gain less than this share of the best design's gap.
    double settledShare = 0.04;
    /// The most that this gap counts for there, as a share of the cost.
    double widestGap = 0.1;
    /// Sweeps of an iteration limit for each round that a bound may take.
    int sweepsPerRound = 4;
    /// The first round after which the bound on slots gives the searches new prices.
    int firstAdviceRound = 4;
    /// Rounds of the bound between which a lone thread searches, so that there is a design to show.
    int interleavedRounds = 16;
    /// Share of the time for each of those turns.
    double interleavedTime = 0.01;
    /// Sweeps that are spent on a partial design once no complete one can exist.
    int hopelessSweeps = 200;
    /// The first thread ends the others when it stalls, unless less than this share of the time so
    /// far is left.
    double dismissalTime = 0.1;
    /// A search that ends with less than this share of the time so far left has met its time limit.
    double lateTime = 0.05;
};

/// Making the most of a design that cannot be complete.
struct SalvageParams {
    /// Seconds past the deadline that it may take.
    double graceSeconds = 0.1;
    /// Passes over the circuits that have no disjoint pair.
    int exposureRounds = 3;
    /// Seconds, with an optical layer, for each of two steps: placing what is left, and counting
    /// the slots that are missing.
    double litSeconds = 0.2;
};

struct RepairParams {
    /// Columns that CBC is given at most.
    int mostColumns = 20'000;
    /// Share of the time that is kept back for verifying and saving, at most.
    double mostPublishingTime = 0.5;
    /// Share of the time for finding which demands can be mended at all.
    double startTime = 0.3;
    /// Share of the time for each step that relieves overloads or takes changes back.
    double reliefTime = 0.3;
    /// Passes over the changed circuits, in each step that takes changes back.
    int settlingPasses = 8;
    /// Share of the time for the free redesign.
    double redesignTime = 0.5;
    /// Share of the time for CBC to find and prove the fewest changes.
    double proofTime = 0.9;
    /// Share of that time for the relaxation in which new paths take no capacity.
    double relaxationTime = 1.0 / 3;

    /// Share of the time, with an optical layer, for mending the routes as if they were opaque.
    double opaqueTime = 0.25;
    /// Share of the time for lighting those routes with all other circuits pinned.
    double pinnedTime = 0.45;
    /// Share of the time for mending circuits one by one, where that fails.
    double searchTime = 0.7;
    /// Share of that time in which sound circuits may be moved out of the way.
    double movingTime = 0.9;
    /// Share of the time for the less intrusive of two attempts, so that the other has some too.
    double firstAttemptTime = 0.5;
    /// Moves for each faulty circuit, after which a chain of ejections is taken back.
    int movesPerCircuit = 200;
    /// Sweeps for finding slots for routes that have none.
    int lightingSweeps = 200;
};

/// What our DEH and MILP have beside the paper's settings, which are in DehOptions.
struct DehParams {
    /// Seconds that a block gets at least. With less, CBC would barely get to load it.
    double leastBlockSeconds = 0.5;
    /// Share of the time for the initial allocation.
    double allocationTime = 0.6;
    /// Share of a block's time, or the whole MILP's, for the local search that gives CBC its start.
    double searchTime = 0.25;
    /// Blocks that are drawn and screened for one refinement round.
    int drawsPerRound = 6;
    /// Restarts of that local search.
    int attempts = 16;
    /// Sweeps over the block in each restart.
    int sweepsPerAttempt = 128;
};

/// Forecasts of what a run needs besides its search, with room for a somewhat slower machine.
struct TimingParams {
    /// Circuits whose shortest paths are sampled.
    int sampledCircuits = 200;
    /// Hops of both paths of a circuit, for each hop of its shortest path.
    double pairHops = 2.4;
    /// Shortest-path searches for a demand's first pair.
    double searchesPerPair = 1.5;
    /// Seconds to verify and save one hop.
    double secondsPerHop = 4e-7;
    /// Seconds to save one hop of an earlier design, which needs no verifying.
    double secondsPerSavedHop = 1e-7;
    /// Seconds to verify and save one circuit, besides its hops.
    double secondsPerCircuit = 6e-6;
    /// Seconds to save the price of one event on one link.
    double secondsPerCell = 1e-8;
    /// The factor on hops and circuits with an optical layer.
    double litFactor = 6;
    /// Share of the time that is kept back for verifying and saving, at most.
    double mostPublishingTime = 0.8;
    /// Seconds for reading and writing the project, which the default time limit leaves free.
    double secondsForFiles = 1;
    /// Seconds that a solve within another task gets, however little is left.
    double leastInnerSeconds = 0.01;
    /// Seconds after Stop, beyond which the user is warned of the wait.
    double promptStop = 0.5;
    /// Seconds for a first design, below which a short time limit is not worth a warning.
    double noticeableSeconds = 1;
    /// Milliseconds between reports of progress.
    int progressMilliseconds = 100;
    /// Share of the wall time that building designs to show may take.
    double showingTime = 0.05;
    /// Hops of the largest design that light progress still shows.
    double mostLightHops = 1e6;
};

struct QuickParams {
    /// The proven gap, as a share of the cost, at which a quick run ends.
    double gap = 0.01;
    /// Seconds of search after which it ends in any case.
    double seconds = 10;
    /// Demands up to which it goes on to a proof of optimality instead.
    int provableDemands = 150;
};

struct ReroutingParams {
    /// Hops of all demands' paths, above which rerouting may stand in for auto's search.
    double leastHops = 1e6;
    /// It does so if the run has fewer seconds than this for each hop.
    double secondsPerHop = 5e-6;
    /// It also does so if the first routes, longer by this factor, would be too large to save.
    /// That is about how much auto's search lengthens them.
    double searchGrowth = 1.5;
    /// The first sharpness of the soft maximum, times an edge's mean load in lambdas.
    double firstSharpness = 10;
    /// The factor on that sharpness in each sweep.
    double sharpening = 2;
    /// What a new backup has to gain, as a share of the old one's price.
    double leastGain = 0.01;
    /// Sweeps before the bound is priced.
    int sweepsBeforeBound = 2;
    /// Partial paths for each demand in that pricing.
    int boundEffort = 4;
    /// Gains that this pricing passes over, as a share of a demand's price.
    double boundTolerance = 0.02;
    /// Sweeps that take as long as that pricing, which is left out if they would not fit.
    double sweepsPerBound = 3;
    /// Hops by which the design aims to stay below the most that can be saved.
    double hopMargin = 1e5;
    /// The first price of a hop, which holds the design to that, in typical lambdas.
    double firstHopPrice = 0.3;
    /// The least price of a hop, in typical lambdas.
    double leastHopPrice = 0.01;
    /// The most price of a hop, in typical lambdas.
    double mostHopPrice = 2;
    /// The factor by which that price rises or falls for each circuit that is moved.
    double hopPriceStep = 1.00001;
};

struct TradeOffParams {
    /// At the lowest price of a km, the first design's backups cost this share of its total.
    double lowestPriceShare = 0.03;
    /// The same at the highest price.
    double highestPriceShare = 1;
};

namespace tuning {
inline constexpr StartParams start;
inline constexpr AutoParams autoMethod;
inline constexpr OpticalRunParams opticalRun;
inline constexpr SalvageParams salvage;
inline constexpr RepairParams repair;
inline constexpr DehParams deh;
inline constexpr TimingParams timing;
inline constexpr QuickParams quick;
inline constexpr ReroutingParams rerouting;
inline constexpr TradeOffParams tradeOff;
}  // namespace tuning

}  // namespace twinpath::solver
