#pragma once

#include <string_view>
#include <vector>

#include "core/model/problem.h"

namespace twinpath {

struct OpticalPreset {
    std::string_view name;   ///< As on the command line.
    std::string_view title;  ///< For people.
    OpticalLayer layer;
};

const std::vector<OpticalPreset>& opticalPresets();

/// Gives the project an optical layer, or another one, or none. Capacities keep their spectrum,
/// with a lambda as 50 GHz. A layer that is replaced keeps its regenerator sites and its line.
void setOpticalLayer(Project& project, std::optional<OpticalLayer> layer);

/// The preset for this project: with a regenerator at the price of twenty typical hops, and, unless
/// every link has a length or an OSNR, with modes that reach everywhere.
OpticalLayer layerFor(const Project& project, const OpticalPreset& preset);

/// The position of the preset with the layer's grid and modes, whatever their reach.
std::optional<int> presetOf(const OpticalLayer& layer);

/// Such as "96 × 50 GHz, 2 modes, 2 dB of margin, regenerators at any node for 40 each".
std::string describeLayer(const OpticalLayer& layer);

/// A project with no optical layer whose designs cost no more than the same routes on the
/// problem's: every node converts wavelengths, and each circuit's size is the slots of its
/// narrowest mode.
Project opaqueProject(const Problem& problem);

}  // namespace twinpath
