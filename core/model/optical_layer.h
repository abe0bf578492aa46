#pragma once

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

    bool operator==(const OpticalLayer&) const = default;
};

}  // namespace twinpath
