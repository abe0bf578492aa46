#pragma once

#include <compare>
#include <optional>
#include <string>
#include <vector>

#include "core/model/extra_keys.h"

namespace twinpath {

/// One way for a transceiver to send a carrier.
struct TransceiverMode {
    std::string id;
    double gbps = 100;
    int width = 1;  ///< In slots.
    std::optional<double> reachKm;
    std::optional<double> osnrDb;  ///< Required, in 0.1 nm.
    std::optional<double> gbd;     ///< The line's when absent.
    ExtraKeys extra;
    /// Its power over a carrier of the line's. When absent it has their power density.
    std::optional<double> powerDb;
    std::optional<double> txOsnrDb;           ///< The line's when absent.
    std::optional<double> maxDispersionPsNm;  ///< Summed over a segment, whatever its sign.

    bool operator==(const TransceiverMode&) const = default;
};

/// The fiber and amplifiers of every link, and the full load that they are planned for.
struct LineSystem {
    double spanKm = 100;
    double lossDbPerKm = 0.2;
    double minSpanLossDb = 10;
    double noiseFigureDb = 6;
    double dispersionPsNmKm = 16.7;
    double gammaPerWKm = 1.27;
    double launchDbm = 0;
    double roadmDbm = -20;
    double gbd = 32;
    double spacingGhz = 50;
    int carriers = 76;
    double addDropOsnrDb = 38;
    double txOsnrDb = 40;
    ExtraKeys extra;

    bool operator==(const LineSystem&) const = default;
};

/// A type of fiber, such as G.652. What it does not state is as the line has it.
struct OpticalFiber {
    std::string id;
    std::optional<double> lossDbPerKm;
    std::optional<double> dispersionPsNmKm;
    std::optional<double> gammaPerWKm;
    ExtraKeys extra;

    bool operator==(const OpticalFiber&) const = default;
};

/// Where one link departs from the project's LineSystem.
struct LinkLine {
    std::optional<double> lossDbPerKm;
    std::optional<double> dispersionPsNmKm;
    std::optional<double> gammaPerWKm;
    std::optional<double> noiseFigureDb;
    std::optional<double> launchDbm;
    std::optional<double> minSpanLossDb;
    std::optional<double> roadmDbm;
    ExtraKeys extra;

    bool operator==(const LinkLine&) const = default;
};

/// A stretch of fiber and the amplifier at its end. Its own settings come before those of its type
/// of fiber, those before its link's, and those before the project's.
struct Span {
    double km = 0;
    std::optional<double> lossDb;  ///< All of it, with connectors and ageing.
    std::string fiber;             ///< The id of an OpticalFiber; its link's when empty.
    std::optional<double> lossDbPerKm;
    std::optional<double> dispersionPsNmKm;
    std::optional<double> gammaPerWKm;
    std::optional<double> noiseFigureDb;
    std::optional<double> launchDbm;
    std::optional<double> minSpanLossDb;
    ExtraKeys extra;

    bool operator==(const Span&) const = default;
};

/// Adjacent slots, with both ends included.
struct SlotRange {
    int first = 0;
    int last = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 mistakes the comparison with 0.
    auto operator<=>(const SlotRange&) const = default;
};

/// With this, cross-connects convert no wavelengths, and capacities count slots.
struct OpticalLayer {
    int slotCount = 96;
    double slotGhz = 50;
    std::vector<TransceiverMode> modes;
    double gbps = 100;  ///< For demands with no rate of their own.
    double marginDb = 0;
    std::optional<std::vector<std::string>> regeneratorSites;  ///< All nodes when absent.
    double regeneratorCost = 0;
    LineSystem line;
    ExtraKeys extra;
    std::vector<OpticalFiber> fibers;

    bool operator==(const OpticalLayer&) const = default;
};

}  // namespace twinpath
