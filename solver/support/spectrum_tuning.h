#pragma once

// The numbers that steer the search for spectrum. They were chosen by experiment, and affect speed
// and quality, but never whether a design is valid or a bound is true.
//
// A cost is in multiples of a typical lambda's on one link. A sweep is one move for each circuit. A
// share is from 0 to 1, and a share of the time is of the time that is left when the step begins.
namespace twinpath::solver {

/// A value at the start of a cycle, and at its end.
struct Ramp {
    double first = 0;
    double last = 0;
};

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

struct SpectrumAnnealerParams {
    Ramp temperature{0.2, 0.02};
    Ramp dualShare{0.3, 0.1};
    Ramp joinPrice{1, 0.5};
    Ramp siteSharpness{1, 4};
    double jitter = 0.3;
    // Shares of the moves.
    double forceShare = 0.2;
    double sameActiveShare = 0.55;
    int longestChain = 3;  ///< Of circuits that may eject others, in one move.
    double penalty = 0.3;  ///< For each slot of a circuit that is ejected, give or take a factor e.
};

/// As they stand, these suit backups of one width, packed tight.
struct BandParams {
    double headroom = 0.7;  ///< The band's width over the fractional design's largest reserve.
    Ramp temperature{0.48, 0.15};
    Ramp dualShare{0.45, 0.27};
    Ramp joinPrice{1, 0.37};
    Ramp siteSharpness{2, 14};
    bool earlyDuals = true;  ///< In place of the best ones.
    /// The share of a guided price that is waived in a full slot, so that full slots get fuller.
    double relief = 0.95;
    double slotNoise = 1.3;  ///< As a share of the temperature.
    double newActiveShare = 0.95;
    double knownPathShare = 0.13;  ///< Of the moves, which keep to a backup's known path.
    // How likely an active path is drawn, per lambda: one of a pool's, beside its flow, or one
    // found with up to `jitter` added to each slot's price.
    double pooledWeight = 0.025;
    double jitteredWeight = 0.6;
    double jitter = 0.62;
    int jitteredTries = 10;
    int reachPrices = 3;  ///< That a search draws from: 0, and then doubling.
};

/// Annealing some of a band's circuits again.
struct RefinementParams {
    int circuits = 35;  ///< At least.
    int stages = 12;
    int sweepsPerStage = 5;
    double temperature = 0.7;  ///< At which a worse result is kept.
    /// For each circuit. A longer cycle gains more by this than by slower cooling.
    int afterSweeps = 110;
};

struct SpectrumParams {
    double uniformShare = 0.9;  ///< Of backups that must be alike for uniformBand.
    int earlyRound = 5;         ///< Of column generation, whose duals count as gentle.
    int bandSweepsPerSweep = 16;
    double listingTime = 0.4;  ///< Of a band's time, at most, to find active paths to choose from.
    /// A cycle is the last once it would take this share of the time that is left.
    double lastCycleShare = 0.06;
    double looseWithin = 0.003;  ///< Of a band's cost, that fitting the rest around it may add.
    int fewCircuits = 24;
    /// For each of few circuits. Past this, more cycles do better than longer ones.
    int longestCycle = 20;
    int lowCostSweeps = 200;  ///< For a cheap design that fits, before any will do.
    // Of the time that is left once a design fits: for that fight at a low cost, and in all.
    double lowCostTime = 0.5;
    double completingTime = 0.7;
    double patience = 0.9;  ///< The share of a phase that may pass with no gain.
};

namespace tuning {
inline constexpr CorridorParams corridors;
inline constexpr PlacerParams placer;
inline constexpr NegotiatorParams negotiator;
inline constexpr SpectrumAnnealerParams spectrumAnnealer;
inline constexpr RefinementParams refinement;
inline constexpr BandParams uniformBand;
/// For regenerators and mixed widths.
inline constexpr BandParams mixedBand{.headroom = 1.55,
                                      .temperature = {1.5, 0.16},
                                      .dualShare = {0.85, 0.2},
                                      .joinPrice = {0.9, 0.2},
                                      .siteSharpness = {1.6, 16},
                                      .earlyDuals = false,
                                      .relief = 0.27,
                                      .slotNoise = 0.6,
                                      .newActiveShare = 0.5,
                                      .knownPathShare = 0.14,
                                      .pooledWeight = 0.07,
                                      .jitteredWeight = 0.3,
                                      .jitter = 0.9};
inline constexpr SpectrumParams spectrum;
}  // namespace tuning

}  // namespace twinpath::solver
