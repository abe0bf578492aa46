#include "core/analysis/channel_plan.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "core/analysis/link_table.h"
#include "core/analysis/switchover.h"
#include "core/io/text/numbers.h"

namespace twinpath {
namespace {

std::optional<ItuSlot> ituSlotOf(double centerThz, double widthGhz) {
    const double n = (centerThz - 193.1) / 0.00625, m = widthGhz / 12.5;
    if (std::abs(n - std::round(n)) + std::abs(m - std::round(m)) > 1e-6 || std::abs(n) + m > 1e9)
        return std::nullopt;
    return ItuSlot{static_cast<int>(std::lround(n)), static_cast<int>(std::lround(m))};
}

Channel channelOf(const Problem& problem, CircuitIndex circuit, const Segment& segment,
                  std::span<const FiberIndex> fibers) {
    const Optics& optics = *problem.optics();
    Channel channel{.circuit = circuit,
                    .fibers = {fibers.begin(), fibers.end()},
                    .from = problem.fiber(fibers.front()).tail,
                    .to = problem.fiber(fibers.back()).head,
                    .mode = segment.mode,
                    .firstSlot = segment.slot,
                    .width = widthOf(problem, problem.demandOf(circuit), segment),
                    .km = 0,
                    .osnrDb = optics.osnrDb(fibers, segment.mode)};
    channel.centerThz = optics.edgeThz(segment.slot + channel.width / 2.0);
    channel.widthGhz = channel.width * optics.layer().slotGhz;
    channel.itu = ituSlotOf(channel.centerThz, channel.widthGhz);
    for (const FiberIndex fiber : fibers) {
        const std::optional<double> km = problem.fiber(fiber).lengthKm;
        channel.km = km && channel.km ? std::optional(*km + *channel.km) : std::nullopt;
    }
    const std::optional<double> needed = optics.mode(segment.mode).osnrDb;
    if (needed && channel.osnrDb) channel.marginDb = *channel.osnrDb - *needed;
    return channel;
}

/// Cuts runs that may overlap into those with the same holders.
std::vector<SlotRun> disjointRuns(const std::vector<SlotRun>& held) {
    std::map<int, SlotRun> pieces;
    for (const SlotRun& run : held) pieces.insert({{run.first, {}}, {run.end, {}}});
    for (const SlotRun& run : held) {
        for (auto piece = pieces.find(run.first); piece->first < run.end; ++piece) {
            SlotRun& part = piece->second;
            part.use = part.circuits.empty() ? run.use : std::min(part.use, run.use);
            part.first = piece->first;
            part.end = std::next(piece)->first;
            part.circuits.push_back(run.circuits.front());
        }
    }
    std::vector<SlotRun> runs;
    for (auto& entry : pieces) {
        if (!entry.second.circuits.empty()) runs.push_back(std::move(entry.second));
    }
    return runs;
}

}  // namespace

std::string_view useName(SlotUse use) {
    constexpr std::array names{"active", "dedicated", "shared"};
    return names.at(static_cast<std::size_t>(use));
}

std::vector<Channel> channelsOf(const Problem& problem, CircuitIndex circuit, const Route& route) {
    std::vector<Channel> channels;
    for (const PathRole role : {PathRole::Active, PathRole::Backup}) {
        int number = 0;
        forEachSegment(route.path(role), route.segments(role),
                       [&](const Segment& segment, std::span<const FiberIndex> fibers) {
                           channels.push_back(channelOf(problem, circuit, segment, fibers));
                           channels.back().role = role;
                           channels.back().number = ++number;
                       });
    }
    return channels;
}

std::vector<Channel> channelPlan(const Problem& problem, const Routing& routing) {
    std::vector<Channel> plan;
    for (CircuitIndex circuit = 0; circuit < countOf(routing); ++circuit) {
        for (Channel& channel : channelsOf(problem, circuit, routing[circuit]))
            plan.push_back(std::move(channel));
    }
    return plan;
}

std::string frequencyText(double thz) {
    const std::string exact = roundedText(thz, 5), usual = fmt::format("{:.3f}", thz);
    return (exact.size() > usual.size() ? exact : usual) + " THz";
}

std::string describeChannel(const Problem& problem, const Channel& channel) {
    std::string text = fmt::format(
        "{} to {}: {}, {}", problem.node(channel.from).label(), problem.node(channel.to).label(),
        frequencyText(channel.centerThz), problem.optics()->mode(channel.mode).id);
    if (channel.osnrDb) text += fmt::format(", OSNR {:.1f} dB", *channel.osnrDb);
    if (channel.marginDb) text += fmt::format(", margin {:.1f} dB", *channel.marginDb);
    return text;
}

std::string describeChannels(const Problem& problem, CircuitIndex circuit, const Route& route) {
    std::string text;
    for (const Channel& channel : channelsOf(problem, circuit, route))
        text += fmt::format("{}{}",
                            channel.number > 1                 ? ", then "
                            : channel.role == PathRole::Active ? "slot "
                                                               : "; backup slot ",
                            channel.firstSlot);
    return text;
}

const SlotRun* FiberSpectrum::runAt(int slot) const {
    const auto run = std::ranges::upper_bound(runs, slot, {}, &SlotRun::end);
    return run != runs.end() && run->first <= slot ? &*run : nullptr;
}

std::vector<FiberSpectrum> spectrumMap(const Assessment& assessment) {
    const Problem& problem = assessment.problem();
    if (!assessment.verdict().lit()) return {};
    std::vector<std::vector<SlotRun>> held(problem.fiberCount());
    for (CircuitIndex circuit = 0; circuit < problem.circuitCount(); ++circuit) {
        const Route& route = assessment.verdict().routing[circuit];
        forEachSegment(route.active, route.activeSegments,
                       [&](const Segment& segment, std::span<const FiberIndex> fibers) {
                           const int end =
                               segment.slot + widthOf(problem, problem.demandOf(circuit), segment);
                           for (const FiberIndex fiber : fibers)
                               held[representative(problem, fiber)].push_back(
                                   {segment.slot, end, SlotUse::Active, {circuit}});
                       });
        const SlotUse use =
            sharesReserve(assessment.schemeOf(circuit)) ? SlotUse::Shared : SlotUse::Dedicated;
        for (const SpareRun& run : spareRuns(problem, circuit, route)) {
            if (run.first)
                held[run.fiber].push_back({*run.first, *run.first + run.width, use, {circuit}});
        }
    }
    std::vector<FiberSpectrum> map;
    for (const FiberIndex fiber : listedFibers(problem))
        map.push_back({fiber, *usableCapacity(problem, fiber), disjointRuns(held[fiber])});
    return map;
}

}  // namespace twinpath
