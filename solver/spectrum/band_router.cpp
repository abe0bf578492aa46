#include "solver/spectrum/band_router.h"

#include "solver/support/spectrum_tuning.h"

namespace twinpath::solver {

BandRouter::BandRouter(const Instance& instance, BackupBand& band, const BandParams& params,
                       const Duals* duals, Random& random)
    : instance_(instance),
      band_(band),
      params_(params),
      duals_(duals),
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
        opening_[edge] =
            (1 - dualShare_) * (duals_ ? duals_->forDedicated() : instance_.reserveCosts())[edge];
}

void BandRouter::setQuery(DemandIndex demand, const PathPair& pair) {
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
            guided += 1 - params_.relief * band_.fillAt(edge, slot);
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
            dualPrices_[edge] > 0
                ? static_cast<float>(dualPrices_[edge] / duals_->forDedicated()[edge])
                : 0);
    }
}

void BandRouter::priceWindow(int window, const PathPair& known) {
    // A known backup, with nothing shared, takes this much of a label's range.
    constexpr double range = 0.2 * unreached / priceUnit;
    double unshared = 1 + known.backupCost;
    for (const Edge edge : known.spare)
        unshared += (duals_ ? duals_->forDedicated() : instance_.reserveCosts())[edge];
    scale_ = range / (pair_->size * unshared);
    const int edges = countOf(opening_);
    const double guided = scale_ * dualShare_, perLambda = scale_ * pair_->size;
    for (Edge edge = 0; edge < edges; ++edge) {
        scaledPerSlot_[edge] = static_cast<float>(guided * dualPrices_[edge]);
        scaledOpening_[edge] = static_cast<float>(scale_ * opening_[edge]);
        // No hop is free, so that no way runs in circles.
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
        cells.relief = static_cast<float>(params_.relief);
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
    priced.usable = starts > 0 && reach.noise > 0;
    if (!priced.usable) return;
    priced.limited =
        reach.km < infinity || reach.noise < infinity || (limits && !limits->all.empty());
    std::ranges::fill(reachUsed_, 0);
    const double perKm = wholeReach / reach.km, perNoise = wholeReach / reach.noise;
    for (Edge edge = 0; edge < edges && priced.limited; ++edge) {
        const FiberIndex fiber = instance_.firstFiberOf(edge);
        double reachUsed = std::max(instance_.optics()->km()[linkOf(fiber)] * perKm,
                                    instance_.optics()->noise()[linkOf(fiber)] * perNoise);
        for (std::size_t at = 0; limits && at < limits->all.size(); ++at)
            reachUsed = std::max(reachUsed, wholeReach * limits->all[at].measure->byFiber[fiber] /
                                                limits->all[at].ceiling());
        // Rounded down, so that a path that just reaches is not lost.
        reachUsed_[edge] =
            reachUsed > wholeReach
                ? unreached
                : static_cast<WindowLabel>(reachUsed * (1 - 1e-6)) * (reachPrice_ + 1);
    }
    priced.steps.resize(static_cast<std::size_t>(edges) * windowSlots);
    windowKernels().priceSteps(
        {cells_.data(), stride_, width, flat_.data(), reachUsed_.data(), edges},
        priced.steps.data());

    priced.startNoise.resize(windowSlots);
    const float* noise = noise_.draw();
    const auto heat = static_cast<float>(scale_ * params_.slotNoise * temperature_);
    for (int start = 0; start < windowSlots; ++start) {
        const float draw = std::min(heat * noise[start], 0.25F * unreached / priceUnit);
        priced.startNoise[start] =
            start < starts ? static_cast<int>(draw) * priceUnit + start : unreached;
    }
}

void BandRouter::searchLayer(int index, const std::vector<FiberIndex>& corridor) {
    Layer& layer = layers_[index];
    const ModeSteps& priced = modes_[layer.mode];
    layer.labels.resize(least_.size() * windowSlots);
    windowKernels().walk({corridor, tails_.data(), instance_.fibersPerEdge() - 1, priced.limited,
                          priced.steps.data()},
                         rounds_[layer.round].seeds, layer.labels.data());
    const bool regenerates = instance_.optics()->hasSites();
    const std::size_t first = regenerates ? 0 : request_->target,
                      count = regenerates ? least_.size() : 1;
    windowKernels().leastPrices(&layer.labels[first * windowSlots], priced.startNoise.data(),
                                reachPrice_, {&least_[first], count});
    for (std::size_t node = first; node < first + count; ++node) {
        if (least_[node] < arrivals_[node].price) arrivals_[node] = {least_[node], index};
    }
}

/// From the sites that the layers from `firstLayer` on reached more cheaply. False if there are
/// none.
bool BandRouter::seedSites(int firstLayer, Round& round) {
    const double perLambda = scale_ * pair_->size * priceUnit;
    const WindowLabel best = arrivals_[request_->target].price;
    bool promising = false;
    round.arrivals = arrivals_;
    round.seeds.assign(arrivals_.size(), unreached);
    for (NodeIndex node = 0; node < countOf(arrivals_); ++node) {
        const Edge site = instance_.siteEdge(node);
        if (site < 0 || node == request_->source || arrivals_[node].layer < firstLayer) continue;
        const double price = arrivals_[node].price + perLambda * sitePrices_[site];
        if (price >= best) continue;
        round.seeds[node] = static_cast<WindowLabel>(price) / priceUnit * priceUnit;
        promising = true;
    }
    return promising;
}

bool BandRouter::seek(const std::vector<FiberIndex>& corridor, int window, const PathPair& known,
                      BandBackup& backup) {
    // Each start keeps only its cheapest way to a node. With a price on reach, that is a shorter
    // one.
    reachPrice_ = priceUnit * ((1U << random_.below(params_.reachPrices)) / 2);
    priceWindow(window, known);
    modes_.resize(std::max(modes_.size(), request_->modes.size()));
    for (int mode = 0; mode < countOf(request_->modes); ++mode) priceMode(mode, window);
    arrivals_.assign(least_.size(), {});
    rounds_.resize(tuning::placer.mostSegments);
    rounds_[0].seeds.assign(least_.size(), unreached);
    rounds_[0].seeds[request_->source] = 0;
    for (int round = 0, layers = 0;;) {
        const int firstLayer = layers;
        for (int mode = 0; mode < countOf(request_->modes); ++mode) {
            if (!modes_[mode].usable) continue;
            if (layers == countOf(layers_)) layers_.emplace_back();
            layers_[layers].mode = mode;
            layers_[layers].round = round;
            searchLayer(layers++, corridor);
        }
        if (!instance_.optics()->hasSites() || ++round == countOf(rounds_) ||
            !seedSites(firstLayer, rounds_[round]))
            break;
    }
    return arrivals_[request_->target].price < unreached && traceBack(window, backup) &&
           isSound(backup);
}

bool BandRouter::traceBack(int window, BandBackup& backup) {
    backup.path.clear();
    backup.segments.clear();
    NodeIndex node = request_->target;
    passedIn_[node] = ++trace_;
    for (Arrival arrival = arrivals_[node]; node != request_->source;) {
        const Layer& layer = layers_[arrival.layer];
        const Round& round = rounds_[layer.round];
        const std::size_t start = arrival.price % priceUnit;
        const auto labelAt = [&](NodeIndex at) {
            return layer.labels[static_cast<std::size_t>(at) * windowSlots + start];
        };
        const WindowLabel* steps = &modes_[layer.mode].steps[start];
        Segment segment{0, request_->modes[layer.mode].mode,
                        window * windowSlots + static_cast<int>(start)};
        for (; labelAt(node) != round.seeds[node]; ++segment.hops) {
            // A node before this one may have been reached more cheaply since, though with less
            // reach left.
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
        if (layer.round > 0) arrival = round.arrivals[node];
    }
    std::ranges::reverse(backup.path);
    std::ranges::reverse(backup.segments);
    return true;
}

bool BandRouter::isSound(const BandBackup& backup) const {
    bool reaches = true;
    forEachSegment(backup.path, backup.segments,
                   [&](const Segment& segment, std::span<const FiberIndex> fibers) {
                       double km = 0, noise = 0;
                       for (const FiberIndex fiber : fibers) {
                           km += instance_.optics()->km()[linkOf(fiber)];
                           noise += instance_.optics()->noise()[linkOf(fiber)];
                       }
                       reaches = reaches &&
                                 std::ranges::find(request_->modes, segment.mode, &ModeReach::mode)
                                     ->spans(km, noise);
                   });
    return reaches && request_->backupPath.admits(backup.path);
}

}  // namespace twinpath::solver
