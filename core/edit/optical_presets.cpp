#include "core/edit/optical_presets.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "core/edit/fibers.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/geography.h"
#include "core/model/limits.h"

namespace twinpath {
namespace {

constexpr double lambdaGhz = 50;

/// The modes of the OpenROADM optical specification 9.0 with up to so many GBd, on a grid.
OpticalLayer openRoadmLayer(int slots, double slotGhz, double mostGbd) {
    struct Specified {
        const char* id;
        double gbps, gbd, ghz, osnrDb;
    };
    constexpr Specified modes[] = {
        {"100G QPSK", 100, 31.6, 50, 12},        {"200G 16QAM", 200, 31.6, 50, 20.5},
        {"200G QPSK", 200, 63.1, 87.5, 16},      {"300G 8QAM", 300, 63.1, 87.5, 21},
        {"400G 16QAM", 400, 63.1, 87.5, 24},     {"400G QPSK", 400, 118.2, 150, 17.2},
        {"600G shaped", 600, 118.8, 150, 21.8},  {"800G 16QAM", 800, 118.2, 150, 27},
        {"800G shaped", 800, 131.3, 162.5, 25.1}};
    OpticalLayer layer{.slotCount = slots, .slotGhz = slotGhz, .marginDb = 2};
    for (const Specified& mode : modes) {
        if (mode.gbd <= mostGbd)
            layer.modes.push_back({.id = mode.id,
                                   .gbps = mode.gbps,
                                   .width = static_cast<int>(std::ceil(mode.ghz / slotGhz)),
                                   .osnrDb = mode.osnrDb,
                                   .gbd = mode.gbd});
    }
    return layer;
}

}  // namespace

const std::vector<OpticalPreset>& opticalPresets() {
    static const std::vector<OpticalPreset> presets{
        {"fixed", "Fixed grid, 96 × 50 GHz", openRoadmLayer(96, 50, 32)},
        {"flex", "Flexible, 384 × 12.5 GHz", openRoadmLayer(384, 12.5, 64)},
        {"openroadm", "OpenROADM, to 800G", openRoadmLayer(384, 12.5, 140)}};
    return presets;
}

void setOpticalLayer(Project& project, std::optional<OpticalLayer> layer) {
    const double oldGhz = project.optical ? project.optical->slotGhz : lambdaGhz;
    const double newGhz = layer ? layer->slotGhz : lambdaGhz;
    const double factor = oldGhz / newGhz;
    const double shift = (lowestEdgeGhz(oldGhz) - lowestEdgeGhz(newGhz)) / newGhz;
    for (Link& link : project.links) {
        for (std::optional<int>* capacity : {&link.capacity, &link.capacityReverse}) {
            if (*capacity)
                **capacity =
                    static_cast<int>(std::min<double>(**capacity * factor + 1e-9, limits::lambdas));
        }
        // Every new slot that overlaps a taken one is taken.
        const auto slotAt = [](double position) {
            return static_cast<int>(std::clamp(position, 0.0, limits::fiberSlots - 1.0));
        };
        for (SlotRange& range : link.takenSlots)
            range = {slotAt(std::floor(range.first * factor + shift + 1e-9)),
                     slotAt(std::ceil((range.last + 1) * factor + shift - 1e-9) - 1)};
    }
    if (layer && project.optical) {
        layer->regeneratorSites = project.optical->regeneratorSites;
        if (layer->line == LineSystem{}) layer->line = project.optical->line;
        if (layer->fibers.empty()) layer->fibers = project.optical->fibers;
    }
    if (project.optical && (!layer || layer->fibers != project.optical->fibers))
        inlineFibers(project);
    project.optical = std::move(layer);
}

OpticalLayer layerFor(const Project& project, const OpticalPreset& preset) {
    constexpr double hopsPerRegenerator = 20;
    OpticalLayer layer = preset.layer;
    const IdIndex nodes(project.nodes);
    std::vector<double> costs;
    for (const Link& link : project.links) {
        costs.push_back(link.cost);
        if (link.osnrDb || linkLengthKm(link, project.nodes[nodes.at(link.from)],
                                        project.nodes[nodes.at(link.to)]))
            continue;
        for (TransceiverMode& mode : layer.modes) mode.osnrDb.reset();
    }
    std::ranges::sort(costs);
    const double hop = (costs.empty() ? 1 : costs[costs.size() / 2]) * project.weights.active *
                       (project.bidirectional ? 2 : 1) * layer.modes.front().width;
    layer.regeneratorCost = std::min(
        parsePlainNumber(numberText(hopsPerRegenerator * hop)).value_or(0), limits::magnitude);
    return layer;
}

std::optional<int> presetOf(const OpticalLayer& layer) {
    const auto shapeOf = [](const TransceiverMode& mode) {
        return std::tie(mode.id, mode.gbps, mode.width);
    };
    for (int index = 0; index < countOf(opticalPresets()); ++index) {
        const OpticalLayer& preset = opticalPresets()[index].layer;
        if (layer.slotCount == preset.slotCount && layer.slotGhz == preset.slotGhz &&
            std::ranges::equal(layer.modes, preset.modes, {}, shapeOf, shapeOf))
            return index;
    }
    return std::nullopt;
}

std::string describeLayer(const OpticalLayer& layer) {
    const auto& sites = layer.regeneratorSites;
    const bool anyReach = std::ranges::any_of(layer.modes, [](const TransceiverMode& mode) {
        return mode.osnrDb || mode.reachKm || mode.maxDispersionPsNm;
    });
    return fmt::format("{} × {} GHz, {} {}, {}", layer.slotCount, numberText(layer.slotGhz),
                       counted(countOf(layer.modes), "mode"),
                       anyReach ? fmt::format("with {} dB of margin", numberText(layer.marginDb))
                                : "with no limit on reach",
                       sites && sites->empty()
                           ? "no regenerators"
                           : fmt::format("regenerators at {} for {} each",
                                         sites ? counted(countOf(*sites), "site") : "any node",
                                         numberText(layer.regeneratorCost)));
}

Project opaqueProject(const Problem& problem) {
    Project project = problem.project();
    inlineFibers(project);
    project.optical.reset();
    for (LinkIndex link = 0; link < problem.linkCount(); ++link) {
        project.links[link].capacity = problem.freeCapacity(forwardFiber(link));
        project.links[link].capacityReverse = problem.freeCapacity(reverseFiber(link));
    }
    int widest = 1;
    for (DemandIndex demand = 0; demand < problem.demandCount(); ++demand) {
        project.demands[demand].size = problem.leastWidth(demand);
        widest = std::max(widest, problem.optics()->narrowestFor(problem.demand(demand)));
    }
    // These are paid for each carrier, not for each slot.
    for (double* weight :
         {&project.weights.reliability, &project.weights.activeKm, &project.weights.backupKm})
        *weight /= widest;
    return project;
}

}  // namespace twinpath
