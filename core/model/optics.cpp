#include "core/model/optics.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "core/model/line_noise.h"

namespace twinpath {
namespace {

std::vector<SlotRange> mergedBelow(int slots, std::vector<SlotRange> ranges) {
    std::sort(ranges.begin(), ranges.end());
    std::vector<SlotRange> merged;
    for (const auto [first, last] : ranges) {
        if (first >= slots) break;
        if (merged.empty() || first > merged.back().last + 1) merged.push_back({first, first});
        merged.back().last = std::clamp(last, merged.back().last, slots - 1);
    }
    return merged;
}

}  // namespace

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
        const std::vector<SpanRun> spans =
            km ? spanRunsOf(link, *km, layer_) : std::vector<SpanRun>();
        noise_.push_back(link.osnrDb ? fromDb(-*link.osnrDb)
                         : km        ? linkNoise(lineOf(link, layer_), spans)
                                     : 0);
        Impairment& sum = impairments_.emplace_back(Impairment{km_.back(), noise_.back()});
        for (const SpanRun& run : spans)
            sum.dispersion += run.count * run.km * run.line.dispersionPsNmKm;
        taken_.push_back(mergedBelow(layer_.slotCount, link.takenSlots));
    }
    for (const Demand& demand : project.demands) {
        if (!modesByRate_.contains(gbpsOf(demand)))
            modesByRate_[gbpsOf(demand)] = usefulModes(gbpsOf(demand));
    }
}

/// Unless a mode says otherwise, a faster carrier is launched with more power, at the same density.
double Optics::gainDb(const TransceiverMode& mode) const {
    return mode.powerDb.value_or(toDb(mode.gbd.value_or(layer_.line.gbd) / layer_.line.gbd));
}

/// The noise of the transmitter and of adding and dropping, on the scale of the links' noise, which
/// is divided by the mode's gain in the end. A mode's own transmitter gains nothing from its power,
/// so that gain is cancelled here.
double Optics::endsNoise(const TransceiverMode& mode) const {
    if (!mode.txOsnrDb) return terminalNoise(layer_.line);
    return fromDb(gainDb(mode)) * (fromDb(-*mode.txOsnrDb) + fromDb(-layer_.line.addDropOsnrDb));
}

int Optics::takenWithin(LinkIndex link, int first, int end) const {
    int count = 0;
    for (const SlotRange& range : taken_[link])
        count += std::max(std::min(end, range.last + 1) - std::max(first, range.first), 0);
    return count;
}

std::vector<ModeReach> Optics::usefulModes(double gbps) const {
    // Half of what the verifier allows for rounding, in km, dB and ps/nm.
    constexpr double dust = 5e-7;
    std::vector<ModeReach> fast;
    for (ModeIndex index = 0; index < countOf(layer_.modes); ++index) {
        const TransceiverMode& each = mode(index);
        if (each.gbps < gbps) continue;
        fast.push_back({index, each.width, each.reachKm.value_or(HUGE_VAL) + dust,
                        each.osnrDb ? fromDb(gainDb(each) + dust - *each.osnrDb - layer_.marginDb) -
                                          endsNoise(each)
                                    : HUGE_VAL,
                        each.maxDispersionPsNm.value_or(HUGE_VAL) + dust});
    }
    std::ranges::stable_sort(fast, {}, [&](const ModeReach& reach) {
        return std::tuple(reach.width, -reach.noise, -reach.km, -reach.dispersion,
                          mode(reach.mode).gbps);
    });
    std::vector<ModeReach> useful;
    for (const ModeReach& reach : fast) {
        if (std::ranges::none_of(useful, [&](const ModeReach& other) {
                return other.tolerates({reach.km, reach.noise, reach.dispersion});
            }))
            useful.push_back(reach);
    }
    return useful;
}

int Optics::narrowestFor(const Demand& demand) const {
    const std::span<const ModeReach> modes = modesFor(demand);
    return modes.empty() ? 1 : modes.front().width;
}

std::optional<double> Optics::osnrDb(std::span<const FiberIndex> fibers, ModeIndex index) const {
    double sum = endsNoise(mode(index));
    for (const FiberIndex fiber : fibers) {
        if (noise_[linkOf(fiber)] == 0) return std::nullopt;
        sum += noise_[linkOf(fiber)];
    }
    return gainDb(mode(index)) - toDb(sum);
}

double Optics::edgeThz(double slot) const {
    return (lowestEdgeGhz(layer_.slotGhz) + slot * layer_.slotGhz) / 1000;
}

double lowestEdgeGhz(double slotGhz) {
    constexpr double anchorGhz = 193'100, lowestGhz = 191'325;
    if (slotGhz < 50) return lowestGhz;
    return anchorGhz + (std::ceil((lowestGhz - anchorGhz) / slotGhz + 0.5 - 1e-9) - 0.5) * slotGhz;
}

}  // namespace twinpath
