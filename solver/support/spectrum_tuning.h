#pragma once

// The numbers that steer the search for spectrum. They were chosen by experiment, and affect speed
// and quality, but never whether a design is valid or a bound is true.
//
// A cost is in multiples of a typical lambda's on one link. A sweep is one move for each circuit. A
// share is from 0 to 1, and a share of the time is of the time that is left when the step begins.
namespace twinpath::solver {

/// For the corridors that searches keep to. Lengths are in links of the mean price.
struct CorridorParams {
    /// The length by which a path in an active path's corridor may exceed the shortest.
    double activeSlack = 2.5;
    /// The same for a backup, beyond the length of a known one.
    double backupSlack = 8;
    /// The length of a link that costs nothing.
    double leastLength = 0.1;
    /// Passes over a backup's corridor. More of them find more winding paths.
    int backupPasses = 2;
    /// Fibers of a network, up to which a corridor leaves nothing out.
    int wholeGraphFibers = 48;
    /// Fibers that all stored corridors may have together. Further ones are laid out at each use.
    unsigned mostStoredFibers = 30'000'000;
};

/// For placing one circuit.
struct PlacerParams {
    /// Labels of one exact search for a lit path.
    int mostLabels = 200'000;
    /// Segments of a path that a search through slots may find.
    int mostSegments = 12;
    /// Slots that one search tries. A wider spectrum is searched in a part that is drawn at random.
    int mostSlotsTried = 512;
    /// Widths of the circuit that such a part has at least.
    int leastWidthsTried = 4;
    /// Share of the new active paths that are sought in a backup's wider corridor.
    double wideShare = 0.03;
    /// One proposal of a path in so many measures reach by lenientReachShare().
    int proposalsPerLenient = 8;
    /// That share where a search is stuck, or the design is small.
    double stuckWideShare = 0.4;
    /// Links that such a search bars at random, at most.
    int mostBarred = 2;
    /// Moves that swap a circuit's two paths, as a multiple of the wide share.
    double swapFactor = 0.5;
    /// Share of the new active paths that are drawn from the bound's columns.
    double pooledShare = 0.5;
    /// Flow, in circuits, that each column gets on top of its own for that draw.
    double idleFlow = 0.05;
    /// Cost of the highest slot over the lowest. It settles ties, but must show in a float's sum.
    double slopeOverAllSlots = 1e-3;
    /// Cost of a link of the mean km, which likewise settles ties.
    double pricePerExtent = 2e-4;
    /// Cost of each slot by which a soft capacity is exceeded. It is far above any detour's.
    float overCapacityPrice = 1000;
    /// How fast the price of joining a shared slot falls, per sharer squared; see shareOfOpening().
    float joinFalloff = 4;
    /// The largest exponent in the soft maximum over a site's events, which keeps it within a
    /// float.
    double mostSiteExponent = 20;
    /// Units of weight that are drawn at random, so that equal circuits can be told apart.
    int weightSpread = 127;
    /// Seconds past the deadline that first fit may take.
    double graceSeconds = 0.3;
    /// Passes in a row without gain, after which packing ends.
    int packingPatience = 60;
    /// Moves in the real spectrum from one look at the clock to the next.
    int movesPerClockCheck = 16;
};

/// Prices here are in multiples of the mean price of a slot, times the aim's scale.
struct NegotiatorParams {
    /// Share of a link's price that does not depend on its scarcity.
    double flatShare = 0.3;
    /// The highest scarcity that counts, as a multiple of the mean.
    double mostScarcity = 4;
    /// Price of a regenerator, for each lambda of a typical circuit.
    double regeneratorPrice = 1;
    /// Price of ejecting a circuit, for each slot of its width.
    double penalty = 1;
    /// What that price grows by for each mean link of the circuit's paths.
    double penaltyPerLink = 0.5;
    /// Price that an ejection adds to each slot that it takes from others.
    double historyRise = 0.05;
    /// Factor on that history in each sweep.
    double historyFade = 0.95;
    /// Temperature at which slots are drawn, as a price for each lambda of a typical circuit.
    double noise = 0.02;
    /// Price that is added at random to a link's slots, at most, to vary active paths.
    double jitter = 0.1;
    /// Share of a shared slot's price that follows the duals.
    double dualShare = 0.5;
    /// Price of joining a shared slot, as for shareOfOpening().
    double joinPrice = 0.5;
    /// The scale for Aim::LowCost, as a factor. That for Aim::FewSlots is 1.
    double lowCostScale = 0.3;
    /// The scale for Aim::SameCost, as a factor.
    double sameCostScale = 0.003;
    /// Moves that count as a sweep here, however few the circuits.
    int leastSweepMoves = 100;
    /// Sweeps of a period under one ceiling.
    int periodSweeps = 30;
    /// One period in so many tries wide corridors more often, beginning with the second.
    int periodsPerWidening = 3;
    /// Offers of a partial design in one sweep, at most. Each one copies the design.
    int offersPerSweep = 100;
};

/// A value at the start of an annealing cycle, and at its end.
struct Ramp {
    double first = 0;
    double last = 0;
};

/// How an annealer's prices change over a cycle.
struct CoolingRamps {
    Ramp temperature;    ///< A cost, for each lambda of a typical circuit.
    Ramp dualShare;      ///< Share of a shared slot's price that follows the duals.
    Ramp joinPrice;      ///< Price of joining a shared slot, as for shareOfOpening().
    Ramp siteSharpness;  ///< Of the soft maximum over a site's events, per lambda.
};

/// For both annealers.
struct CoolingParams {
    /// Share of a cycle's time for cooling. The rest is for the descent that ends it.
    double coolingTime = 0.98;
    /// The price of joining a slot in that descent, where prices are nearly the true costs.
    double descentJoinPrice = 0.01;
    /// The sharpness at sites in that descent, per lambda.
    double descentSharpness = 25;
};

struct SpectrumAnnealerParams {
    CoolingRamps ramps{{0.2, 0.02}, {0.3, 0.1}, {1, 0.5}, {1, 4}};
    /// Cost that is added at random to a link's slots, at most, to vary active paths.
    double jitter = 0.3;
    /// Share of the moves that may eject other circuits.
    double ejectingShare = 0.2;
    /// Share of the moves that keep the active path in its slots.
    double sameActiveShare = 0.55;
    /// Circuits that such a move may have taken out, and still eject more.
    int longestChain = 3;
    /// Circuits that one placement may eject.
    int mostEjected = 4;
    /// Cost of ejecting a circuit, per slot of its width and per mean link of its length plus 1.
    /// Each placement varies it at random, by a factor of up to e either way.
    double penalty = 0.075;
    /// Times in a sweep that the design is offered if it is the best, since each offer copies it.
    int offersPerSweep = 16;
};

/// The defaults suit backups of one width with no regenerators, which can be packed tight.
struct BandParams {
    CoolingRamps ramps{{0.48, 0.15}, {0.45, 0.27}, {1, 0.37}, {2, 14}};
    /// The band's width, as a multiple of the largest reserve of the fractional design.
    double headroom = 0.7;
    /// Whether to steer by the guide's early duals, in place of its best ones.
    bool earlyDuals = true;
    /// Share of the dual price that is waived in a full slot, so that full slots get fuller.
    double fillDiscount = 0.95;
    /// Temperature at which a segment's slot is drawn, as a multiple of the annealer's.
    double slotNoise = 1.3;
    /// Share of the moves that draw an active path from the candidates.
    double newActiveShare = 0.95;
    /// Share of the moves that keep to the candidate's known backup path.
    double knownPathShare = 0.13;
    /// Weight in that draw of one of the bound's columns, in circuits, on top of its flow.
    double pooledWeight = 0.025;
    /// Weight in that draw of a path that was found under jitter, as a share of the demand.
    double jitteredWeight = 0.6;
    /// Cost that is added at random to a link's slots, at most, to find such paths.
    double jitter = 0.62;
    /// Searches for such paths, for each demand.
    int jitteredTries = 10;
    /// The number of prices on reach that a search draws from. They are 0, 1, 2, 4 and so on.
    int reachPrices = 3;
    /// Share of a label's range that a known backup takes if it shares nothing.
    double labelRange = 0.2;
    /// Share of a label's range that the noise on a slot may take.
    float noiseRange = 0.25;
    /// Share of the cooling after which the best state is recorded, since that copies it.
    double recordingFrom = 0.5;
    /// Moves from one look at the clock to the next.
    int movesPerClockCheck = 256;
};

/// For annealing some of a band's circuits again.
struct RefinementParams {
    /// Sweeps of the band's cooling per circuit, at most. A longer cycle gains more by refinement.
    int afterSweeps = 110;
    /// Circuits that are annealed together, at least.
    int circuits = 35;
    /// Stages of their cooling, which a stage of descent then follows.
    int stages = 12;
    /// Sweeps over those circuits in each stage.
    int sweepsPerStage = 5;
    /// Temperature at which a worse result is kept, as a cost for each lambda of a typical circuit.
    double temperature = 0.7;
};

/// For the series of annealing cycles.
struct CycleParams {
    /// Factor from the sweeps of one cycle to those of the next.
    int growth = 3;
    /// A cycle is the last once it would take this share of the time.
    double lastCycleTime = 0.06;
    /// It is also the last once fewer sweeps are left than this multiple of its own.
    int lastCycleSweeps = 6;
    /// Circuits of a design, up to which it counts as small.
    int fewCircuits = 24;
    /// Sweeps of a small design's longest cycle, per circuit. Past that, more cycles do better.
    int longestCycle = 20;
    /// Such cycles start hotter, by a factor that is drawn from 1 to e to this power.
    double mostLogReheat = 3;
    /// Circuits, above which that power falls in inverse proportion to their number.
    double reheatCircuits = 10;
    /// Share of such cycles that start from a new design, which negotiation builds from nothing.
    double restartShare = 0.5;
    /// Factor on that negotiation's jitter.
    double restartJitter = 20;
    /// Sweeps of that negotiation, at most.
    int restartSweeps = 20;
    /// Factor on the first temperature in the real spectrum, after the last cycle's band.
    double finishingHeat = 0.3;

    /// Share of the shared backups that must be alike for the band to use `uniformBand`.
    double uniformShare = 0.9;
    /// Sweeps in the band that count as one in the real spectrum.
    int bandSweepsPerSweep = 16;
    /// Share of the band's time, at most, for listing candidates for the active paths.
    double listingTime = 0.4;
    /// Share of the band's time for annealing. The rest is for fitting the other paths in.
    double annealingTime = 0.98;
    /// Share of the time, at most, for packing them around the band.
    double packingTime = 0.3;
    /// Sweeps of negotiation for the circuits that packing leaves out.
    int fittingSweeps = 10;
    /// The band counts as exact if the design's true cost is within this share of the band's.
    double exactWithin = 0.003;
    /// A band of fewer sweeps than this counts as exact also if the true cost is lower.
    int shortBandSweeps = 1000;
    /// Share of the last cycle, in time and in sweeps, that a band gets if it was not exact.
    double inexactBandShare = 0.5;
    /// Such a band has failed if its design costs more than the best by this factor.
    double failureFactor = 1.01;
    /// Failures in a row, after which the band is given up.
    int mostFailures = 2;
};

/// For one thread's search.
struct SpectrumParams {
    /// The round of column generation whose duals are kept as the early ones.
    int earlyRound = 5;
    /// Moves in a turn of negotiation, at least. Otherwise a turn is one sweep.
    int leastTurnMoves = 500;
    /// Sweeps of negotiation to fit in routes that were given.
    int routeSweeps = 20;
    /// Sweeps of negotiation, beyond those least moves, to save one more slot at the same cost.
    int sameCostSweeps = 10;
    /// Sweeps in which a design is completed at a low cost, before any cost will do.
    int lowCostSweeps = 200;
    /// Share of the time for those sweeps, if some complete design is known.
    double lowCostTime = 0.5;
    /// Sweeps in all for completing a design, if some complete design is known.
    int completingSweeps = 400;
    /// Share of the time for those sweeps.
    double completingTime = 0.7;

    /// A search has stalled once this share of its phase's sweeps have passed without gain, and no
    /// fewer than the following.
    double patience = 0.9;
    /// Sweeps without gain, while it lowers the slots.
    int slotsPatience = 3000;
    /// Sweeps without gain, while it completes a design.
    int completingPatience = 2000;
    /// Sweeps without gain, while it anneals.
    int annealingPatience = 1500;
    /// Sweeps that each circuit adds to those.
    int patiencePerCircuit = 40;
};

namespace tuning {
inline constexpr CorridorParams corridors;
inline constexpr PlacerParams placer;
inline constexpr NegotiatorParams negotiator;
inline constexpr CoolingParams cooling;
inline constexpr SpectrumAnnealerParams spectrumAnnealer;
inline constexpr BandParams uniformBand;
/// For backups with regenerators or of mixed widths, which need more room and more heat.
inline constexpr BandParams mixedBand{.ramps = {{1.5, 0.16}, {0.85, 0.2}, {0.9, 0.2}, {1.6, 16}},
                                      .headroom = 1.55,
                                      .earlyDuals = false,
                                      .fillDiscount = 0.27,
                                      .slotNoise = 0.6,
                                      .newActiveShare = 0.5,
                                      .knownPathShare = 0.14,
                                      .pooledWeight = 0.07,
                                      .jitteredWeight = 0.3,
                                      .jitter = 0.9};
inline constexpr RefinementParams refinement;
inline constexpr CycleParams cycles;
inline constexpr SpectrumParams spectrum;
}  // namespace tuning

}  // namespace twinpath::solver
