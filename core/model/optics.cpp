#include "core/model/optics.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "core/model/line_noise.h"

namespace twinpath {

Optics::Optics(const Project& project, const std::vector<std::optional<double>>& linkKm)
    : layer_(*project.optical),
      modeIds_(layer_.modes),
      sites_(project.nodes.size(), !layer_.regeneratorSites) {
    const IdIndex nodes(project.nodes);
    for (const std::string& site : layer_.regeneratorSites.value_or(std::vector<std::string>()))
        sites_[nodes.at(site)] = true;
    hasSites_ = std::count(sites_.begin(), sites_.end(), true) > 0;
    for (LinkIndex index = 0; index < countOf(project.links); ++index) {
        const Link& link = project.links[index];
        const std::optional<double> km = linkKm[index];
        km_.push_back(km.value_or(0));
        noise_.push_back(link.osnrDb ? fromDb(-*link.osnrDb)
                         : km        ? lineNoise(*km, spansOf(link, *km, layer_.line), layer_.line)
                                     : 0);
    }
    for (const Demand& demand : project.demands) {
        if (!modesByRate_.contains(gbpsOf(demand)))
            modesByRate_[gbpsOf(demand)] = usefulModes(gbpsOf(demand));
    }
}

/// A faster carrier is launched with more power, at the same density.
double Optics::gainDb(const TransceiverMode& mode) const {
    return toDb(mode.gbd.value_or(layer_.line.gbd) / layer_.line.gbd);
}

std::vector<ModeReach> Optics::usefulModes(double gbps) const {
    // Half of what the verifier allows for rounding, in km and in dB.
    constexpr double dust = 5e-7;
    std::vector<ModeReach> fast;
    for (ModeIndex index = 0; index < countOf(layer_.modes); ++index) {
        const TransceiverMode& each = mode(index);
        if (each.gbps < gbps) continue;
        fast.push_back({index, each.width, each.reachKm.value_or(HUGE_VAL) + dust,
                        each.osnrDb ? fromDb(gainDb(each) + dust - *each.osnrDb - layer_.marginDb) -
                                          terminalNoise(layer_.line)
                                    : HUGE_VAL});
    }
    std::ranges::stable_sort(fast, {}, [&](const ModeReach& reach) {
        return std::tuple(reach.width, -reach.noise, -reach.km, mode(reach.mode).gbps);
    });
    std::vector<ModeReach> useful;
    for (const ModeReach& reach : fast) {
        if (std::ranges::none_of(
                useful, [&](const ModeReach& other) { return other.spans(reach.km, reach.noise); }))
            useful.push_back(reach);
    }
    return useful;
}

int Optics::narrowestFor(const Demand& demand) const {
    const std::span<const ModeReach> modes = modesFor(demand);
    return modes.empty() ? 1 : modes.front().width;
}

std::optional<double> Optics::osnrDb(std::span<const FiberIndex> fibers, ModeIndex index) const {
    double sum = terminalNoise(layer_.line);
    for (const FiberIndex fiber : fibers) {
        if (noise_[linkOf(fiber)] == 0) return std::nullopt;
        sum += noise_[linkOf(fiber)];
    }
    return gainDb(mode(index)) - toDb(sum);
}

double Optics::edgeThz(double slot) const {
    constexpr double anchorGhz = 193'100, lowestGhz = 191'325;
    const double width = layer_.slotGhz;
    const double first =
        width < 50
            ? lowestGhz
            : anchorGhz + (std::ceil((lowestGhz - anchorGhz) / width + 0.5 - 1e-9) - 0.5) * width;
    return (first + slot * width) / 1000;
}

}  // namespace twinpath
