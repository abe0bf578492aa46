// The search of SlotFinder::propose(), cut down for speed: one window of 32 first slots, no
// ejections, and price and reach packed into one integer label. It keeps no predecessors, and
// traces a path back from the labels. That makes it two to four times as fast.
//
// With s for the stage's dual share, a slot on an edge costs a backup
//
//     (1 − s) × slot cost × shareOfOpening(sharers) + s × dual price × (1 − fillDiscount × fill),
//
// where the dual price is the sum of the edge's duals over the events that need the backup.
//
// Invariant: a backup that it returns is a simple path within reach and limits, avoids its threats,
// and holds no slot that one of them needs for another backup.

#include "solver/spectrum/band_router.h"

namespace twinpath::solver {

BandRouter::BandRouter(const Instance& instance, BackupBand& band, const BandParams& params,
                       const Duals* duals, Random& random)
    : instance_(instance),
      band_(band),
      params_(params),
      duals_(duals),
      slotCosts_(duals ? duals->forDedicated() : instance.reserveCosts()),
      random_(random),
      noise_(windowSlots, random),
      opening_(instance.linkEdgeCount()),
      dualPrices_(opening_.size()),
      sitePrices_(instance.edgeCount()),
      scaledPerSlot_(opening_.size()),
      scaledOpening_(opening_.size()),
      flat_(opening_.size()),
      blocked_(paddedWidth(instance.linkEdgeCount())),
      reachUsed_(opening_.size()),
      least_(instance.nodeCount()),
      passedIn_(instance.nodeCount()) {
    for (FiberIndex fiber = 0; fiber < instance.graph().fiberCount(); ++fiber)
        tails_.push_back(instance.graph().tail(fiber));
}

void BandRouter::setStage(double dualShare, double temperature) {
    dualShare_ = duals_ ? dualShare : 0;
    temperature_ = temperature;
    for (Edge edge = 0; edge < countOf(opening_); ++edge)
        opening_[edge] = (1 - dualShare_) * slotCosts_[edge];
}

void BandRouter::setCircuit(DemandIndex demand, const PathPair& pair) {
    request_ = &instance_.request(demand);
    pair_ = &pair;
    if (duals_) duals_->forBackup(true, pair.threats, dualPrices_);
    band_.sitePrices().price(pair, sitePrices_);
}

double BandRouter::priceOf(const BandBackup& backup) const {
    double price = 0;
    const int size = pair_->size;
    forEachRegenerator(instance_, backup.path, backup.segments,
                       [&](Edge site) { price += size * sitePrices_[site]; });
    const auto addRange = [&](Edge edge, int first, int end) {
        double shares = 0, guided = 0;
        for (int slot = first; slot < end; ++slot) {
            shares += band_.shareAt(edge, slot);
            guided += 1 - params_.fillDiscount * band_.fillAt(edge, slot);
        }
        price += shares * opening_[edge] + guided * dualShare_ * dualPrices_[edge] +
                 size * instance_.backupCosts()[edge];
    };
    forEachSlotRange(instance_, size, backup.path, backup.segments, addRange);
    return price;
}

void BandRouter::setFills(BandBackup& backup) const {
    backup.fills.clear();
    for (const FiberIndex fiber : backup.path) {
        const Edge edge = instance_.edgeOf(fiber);
        backup.fills.push_back(
            dualPrices_[edge] > 0 ? static_cast<float>(dualPrices_[edge] / slotCosts_[edge]) : 0);
    }
}

void BandRouter::priceWindow(int window, const PathPair& known) {
    // Labels have few bits, so prices are scaled by what the known backup would cost unshared.
    const double range = params_.labelRange * unreached / priceUnit;
    double unshared = 1 + known.backupCost;
    for (const Edge edge : known.spare) unshared += slotCosts_[edge];
    scale_ = range / (pair_->size * unshared);
    const int edges = countOf(opening_);
    const double guided = scale_ * dualShare_, perLambda = scale_ * pair_->size;
    for (Edge edge = 0; edge < edges; ++edge) {
        scaledPerSlot_[edge] = static_cast<float>(guided * dualPrices_[edge]);
        scaledOpening_[edge] = static_cast<float>(scale_ * opening_[edge]);
        // Every hop costs at least one unit, so that tracing a path back cannot run in circles.
        flat_[edge] = static_cast<float>(1 + perLambda * instance_.backupCosts()[edge]);
    }
    for (const EventIndex event : pair_->threats) {
        for (const Edge edge : instance_.edgesOf(event))
            flat_[edge] = std::numeric_limits<float>::infinity();
    }
    const int widest =
        std::min(pair_->size * request_->modes.back().width, band_.slots() - window * windowSlots);
    const int windows = (widest + 2 * windowSlots - 2) / windowSlots;
    stride_ = static_cast<std::size_t>(windows) * windowSlots;
    cells_.resize(std::max(cells_.size(), stride_ * edges));
    for (int at = 0; at < windows; ++at) {
        WindowCells cells = band_.window(window + at);
        cells.threats = pair_->threats;
        cells.fillDiscount = static_cast<float>(params_.fillDiscount);
        cells.perSlot = scaledPerSlot_.data();
        cells.opening = scaledOpening_.data();
        windowKernels().priceCells(cells, blocked_.data(),
                                   &cells_[static_cast<std::size_t>(at) * windowSlots], stride_);
    }
}

void BandRouter::priceMode(int mode, int window) {
    const ModeReach& reach = request_->modes[mode];
    const PathLimits* limits = request_->backupPath.limits;
    const int width = pair_->size * reach.width, edges = countOf(opening_);
    const int starts = band_.slots() - width + 1 - window * windowSlots;
    ModeSteps& priced = modes_[mode];
    priced.usable = starts > 0;
    if (!priced.usable) return;
    priced.limited = isLimited(reach, limits);
    std::ranges::fill(reachUsed_, 0);
    for (Edge edge = 0; edge < edges && priced.limited; ++edge) {
        const double share =
            reachShare(*instance_.optics(), reach, limits, instance_.firstFiberOf(edge));
        // It is rounded down, so that a path that just reaches is not lost.
        const double units = share * wholeReach * (1 - 1e-6);
        reachUsed_[edge] =
            share > 1 ? unreached : static_cast<WindowLabel>(units) * (reachPrice_ + 1);
    }
    priced.steps.resize(static_cast<std::size_t>(edges) * windowSlots);
    windowKernels().priceSteps(
        {cells_.data(), stride_, width, flat_.data(), reachUsed_.data(), edges},
        priced.steps.data());

    priced.startNoise.resize(windowSlots);
    const float* noise = noise_.draw();
    const auto temperature = static_cast<float>(scale_ * params_.slotNoise * temperature_);
    for (int start = 0; start < windowSlots; ++start) {
        const float draw =
            std::min(temperature * noise[start], params_.noiseRange * unreached / priceUnit);
        priced.startNoise[start] =
            start < starts ? static_cast<int>(draw) * priceUnit + start : unreached;
    }
}

void BandRouter::searchLayer(int layer, const ModeSteps& priced,
                             const std::vector<FiberIndex>& corridor,
                             const std::vector<WindowLabel>& seeds) {
    if (layer >= countOf(labels_)) labels_.resize(layer + 1);
    std::vector<WindowLabel>& labels = labels_[layer];
    labels.resize(least_.size() * windowSlots);
    windowKernels().walk({corridor, tails_.data(), instance_.fibersPerEdge() - 1, priced.limited,
                          priced.steps.data()},
                         seeds, labels.data());
    // Without sites, a segment can end only at the target.
    const bool regenerates = instance_.optics()->hasSites();
    const std::size_t first = regenerates ? 0 : request_->target,
                      count = regenerates ? least_.size() : 1;
    windowKernels().leastPrices(&labels[first * windowSlots], priced.startNoise.data(), reachPrice_,
                                {&least_[first], count});
    for (std::size_t node = first; node < first + count; ++node)
        rounds_.arrive(static_cast<int>(node), least_[node]);
}

bool BandRouter::seek(const std::vector<FiberIndex>& corridor, int window, const PathPair& known,
                      BandBackup& backup) {
    // Each start keeps only its cheapest way to a node, which may have too little reach left. A
    // price on reach, drawn at random, lets some searches keep a shorter way instead.
    reachPrice_ = priceUnit * ((1U << random_.below(params_.reachPrices)) / 2);
    priceWindow(window, known);
    modes_.resize(std::max(modes_.size(), request_->modes.size()));
    for (int mode = 0; mode < countOf(request_->modes); ++mode) priceMode(mode, window);
    const auto search = [&](int layer, int mode, const std::vector<WindowLabel>& seeds) {
        if (modes_[mode].usable) searchLayer(layer, modes_[mode], corridor, seeds);
    };
    const auto regenerate = [&](NodeIndex node, WindowLabel label) {
        const Edge site = instance_.siteEdge(node);
        if (site < 0) return unreached;
        const double price = label + scale_ * pair_->size * priceUnit * sitePrices_[site];
        // The next segment has its whole reach, so the low bits are cleared.
        return static_cast<WindowLabel>(std::min<double>(price, unreached)) / priceUnit * priceUnit;
    };
    return rounds_.run(countOf(least_), request_->source, request_->target,
                       countOf(request_->modes), search, regenerate) &&
           traceBack(window, backup) && keepsLimits(backup);
}

/// Fails if the path passes a node twice, or if a label that it was built on has been replaced.
bool BandRouter::traceBack(int window, BandBackup& backup) {
    backup.path.clear();
    backup.segments.clear();
    NodeIndex node = request_->target;
    passedIn_[node] = ++trace_;
    for (auto end = rounds_.arrival(node); node != request_->source;
         end = rounds_.before(end, node)) {
        const std::size_t start = end.price % priceUnit;
        const WindowLabel* labels = &labels_[rounds_.layerOf(end)][start];
        const auto labelAt = [&](std::size_t at) { return labels[at * windowSlots]; };
        const WindowLabel* steps = &modes_[end.mode].steps[start];
        Segment segment{0, request_->modes[end.mode].mode,
                        window * windowSlots + static_cast<int>(start)};
        for (; labelAt(node) != rounds_.seed(end, node); ++segment.hops) {
            // The predecessor may have got a cheaper label since, so no step need match exactly.
            // The one that comes nearest from below is taken.
            FiberIndex way = -1;
            WindowLabel nearest = 0;
            for (const Graph::Arc& arc : instance_.graph().arcsFrom(node)) {
                const FiberIndex fiber = opposite(arc.fiber);
                const WindowLabel label =
                    labelAt(arc.head) +
                    steps[static_cast<std::size_t>(instance_.edgeOf(fiber)) * windowSlots];
                if (label > labelAt(node) || label < nearest) continue;
                nearest = label;
                way = fiber;
            }
            if (way < 0 || std::exchange(passedIn_[node = tails_[way]], trace_) == trace_)
                return false;
            backup.path.push_back(way);
        }
        if (segment.hops == 0) return false;
        backup.segments.push_back(segment);
    }
    std::ranges::reverse(backup.path);
    std::ranges::reverse(backup.segments);
    return true;
}

bool BandRouter::keepsLimits(const BandBackup& backup) const {
    const Optics& optics = *instance_.optics();
    bool reaches = true;
    const auto check = [&](const Segment& segment, std::span<const FiberIndex> fibers) {
        Impairment used;
        for (const FiberIndex fiber : fibers) used += optics.impairmentOf(linkOf(fiber));
        const auto mode = std::ranges::find(request_->modes, segment.mode, &ModeReach::mode);
        reaches = reaches && mode->tolerates(used);
    };
    forEachSegment(backup.path, backup.segments, check);
    return reaches && request_->backupPath.admits(backup.path);
}

}  // namespace twinpath::solver
