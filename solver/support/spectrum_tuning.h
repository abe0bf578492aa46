#pragma once

// As tuning.h, for the optical layer.
namespace twinpath::solver {

/// A value at the start of a cycle, and at its end.
struct Ramp {
    double first = 0;
    double last = 0;
};

/// Placing one circuit in the spectrum.
struct PlacerParams {
    int mostLabels = 200'000;  ///< In one search for a lit path.
    int mostSegments = 12;     ///< Of a path that a search proposes.
    int mostSlotsTried = 512;  ///< Of slots that one search tries.
    // How much dearer than the cheapest a corridor's paths may be, in mean links.
    double activeSlack = 2.5;
    double backupSlack = 8;
    int backupPasses = 2;       ///< Over a corridor; more find more winding paths.
    int wholeGraphFibers = 48;  ///< With no more than this, a corridor leaves nothing out.
    double wideShare = 0.03;    ///< Of active paths that are sought in a backup's corridor.
    double pooledShare = 0.5;   ///< Of active paths that are taken from the bound's pools.
    int packingPatience = 60;   ///< Passes of first fit with no gain.
};

/// Prices are in those of a mean slot.
struct NegotiatorParams {
    double flatShare = 0.3;  ///< Of a link's price, which does not go by its scarcity.
    double mostScarcity = 4;
    double regeneratorPrice = 1;  ///< For each slot of a typical circuit.
    // To eject a circuit: for each of its slots, and more for each mean link of its paths.
    double penalty = 1;
    double penaltyPerLink = 0.5;
    double historyRise = 0.05;  ///< Of a slot that is fought over.
    double historyFade = 0.95;  ///< In each sweep.
    double noise = 0.02;
    double jitter = 0.1;
    double dualShare = 0.5;
    double joinPrice = 0.5;
    // What is negotiable of a slot's cost, where a low cost is the aim, and where no higher one
    // will do.
    double lowCostShare = 0.3;
    double sameCostShare = 0.003;
    int stuckSweeps = 30;  ///< Under one ceiling, after which it tries wide corridors more often.
    double stuckWideShare = 0.4;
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
