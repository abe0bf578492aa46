#include "core/design/freshness.h"

#include <algorithm>
#include <cmath>
#include <span>

#include "core/design/digest.h"
#include "core/design/verifier.h"
#include "core/model/demand_limits.h"
#include "core/model/field_table.h"

namespace twinpath {
namespace {

using digesting::Digest;

/// The keys of versions 1 and 2 enter the fingerprint in the order and form that their releases
/// fixed, which this file keeps. All later keys enter by their entries in the tables of fields.
constexpr int firstOpenVersion = 3;

/// They count only where they are used, so that a project of version 1 keeps its fingerprint.
template <typename Item>
void addNumbersOfVersionTwo(Digest& digest, std::span<const Item> items) {
    for (const ItemField<Item>& field : fieldTable<Item>()) {
        if (field.version != 2 || !field.fingerprinted || !field.numeric()) continue;
        for (int position = 0; position < countOf(items); ++position) {
            const StoredValue value = field.get(items[position]);
            if (value == field.usual) continue;
            digest.addText(field.key);
            digest.add(position);
            digest.add(std::get<double>(value));
        }
    }
}

void addAvoidedAndLengths(Digest& digest, const Problem& problem) {
    for (DemandIndex demand = 0; demand < problem.demandCount(); ++demand) {
        const PathLimits* limits = problem.commodity(demand).activeLimits.get();
        if (!limits || limits->avoided.empty()) continue;
        digest.add(demand);
        digest.add(limits->avoided);
    }
    if (keyNeedingLengths(problem.project()).empty()) return;
    // To the millimetre, since the last bits of a great circle differ between machines.
    for (const double km : problem.lengths()->byFiber) digest.add(std::round(km * 1e6));
}

void addOptics(Digest& digest, const Problem& problem, const std::vector<int>& nodeNumbers) {
    const Optics& optics = *problem.optics();
    const OpticalLayer& layer = optics.layer();
    addNumbersOfVersionTwo<OpticalLayer>(digest, {&layer, 1});
    addNumbersOfVersionTwo<LineSystem>(digest, {&layer.line, 1});
    addNumbersOfVersionTwo<TransceiverMode>(digest, layer.modes);
    std::vector<int> sites;
    for (NodeIndex node = 0; node < problem.nodeCount(); ++node) {
        if (optics.isSite(node) && nodeNumbers[node] >= 0) sites.push_back(nodeNumbers[node]);
    }
    std::ranges::sort(sites);
    digest.add(countOf(layer.modes));
    digest.add(sites);
    for (LinkIndex link = 0; link < problem.linkCount(); ++link) {
        if (!modeKeyNeedingLength(problem.project(), problem.link(link)).empty())
            digest.add(std::round(optics.km()[link] * 1e6));
    }
}

/// The fingerprint knows no ids, so it misses an item that was deleted and made again.
bool namesWhatIsGone(const Problem& problem, const Design& design) {
    const auto linkGone = [&](const std::string& id) { return !problem.linkIds().contains(id); };
    const auto demandGone = [&](const auto& part) {
        return !problem.demandIds().contains(part.demand);
    };
    const auto modeGone = [&](const DesignSegment& segment) {
        return problem.optics() && !problem.optics()->modeIds().contains(segment.mode);
    };
    const auto routeGone = [&](const DesignRoute& route) {
        return demandGone(route) || std::ranges::any_of(route.active, linkGone) ||
               std::ranges::any_of(route.backup, linkGone) ||
               std::ranges::any_of(route.activeSegments, modeGone) ||
               std::ranges::any_of(route.backupSegments, modeGone);
    };
    return std::ranges::any_of(design.routes, routeGone) ||
           std::ranges::any_of(design.shortfalls, demandGone);
}

}  // namespace

std::string fingerprintOf(const Problem& problem) {
    Digest digest;
    // Nodes are numbered by first use, so that adding or deleting an unused one changes nothing.
    std::vector<int> number(problem.nodeCount(), -1);
    int numbered = 0;
    const auto addNode = [&](NodeIndex node) {
        if (number[node] < 0) number[node] = numbered++;
        digest.add(number[node]);
    };

    const Weights& weights = problem.project().weights;
    digest.add({problem.bidirectional() ? 1 : 0, problem.fiberCount(), problem.eventCount()});
    for (const double weight : {weights.active, weights.reserved, weights.reliability}) {
        digest.add(weight);
    }
    for (FiberIndex index = 0; index < problem.fiberCount(); ++index) {
        const Fiber& fiber = problem.fiber(index);
        addNode(fiber.tail);
        digest.add(fiber.capacity.value_or(-1));
        digest.add(fiber.cost);
    }
    for (const FaultEvent& event : problem.events()) {
        digest.add(event.probability);
        digest.add(event.fibers);
    }
    for (DemandIndex index = 0; index < problem.demandCount(); ++index) {
        const Demand& demand = problem.demand(index);
        const Commodity& commodity = problem.commodity(index);
        addNode(commodity.source);
        addNode(commodity.target);
        digest.add({demand.count, demand.size, static_cast<int>(demand.protection),
                    demand.maxBackupHops.value_or(-1),
                    demand.scheme ? static_cast<int>(*demand.scheme) : -1});
        digest.add(commodity.listed);
    }
    addNumbersOfVersionTwo<Weights>(digest, {&weights, 1});
    addNumbersOfVersionTwo<RouteLimits>(digest, {&problem.project().limits, 1});
    addNumbersOfVersionTwo<Link>(digest, problem.project().links);
    addNumbersOfVersionTwo<Demand>(digest, problem.project().demands);
    addAvoidedAndLengths(digest, problem);
    if (problem.optics()) addOptics(digest, problem, number);
    digesting::addKeysSince(firstOpenVersion, problem, number, digest);
    return digest.text();
}

bool isOutOfDate(const Problem& problem, const Design& design) {
    if (design.fingerprint.empty()) return !verify(problem, design).valid();
    return design.fingerprint != fingerprintOf(problem) || namesWhatIsGone(problem, design);
}

void markOutOfDate(Design& design) {
    design.fingerprint = "edited";
}

void stampDesigns(Project& project) {
    const auto unstamped = [](const Design& design) { return design.fingerprint.empty(); };
    if (std::ranges::none_of(project.designs, unstamped)) return;
    const Problem problem(project);
    for (Design& design : project.designs) {
        if (unstamped(design) && verify(problem, design).valid()) {
            design.fingerprint = fingerprintOf(problem);
        }
    }
}

}  // namespace twinpath
