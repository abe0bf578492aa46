#include "solver/spectrum/placer.h"

#include <numeric>

namespace twinpath::solver {

Placer::Placer(const Instance& instance, const Assignment& known, Spectrum& spectrum,
               Random& random)
    : prices(instance),
      instance_(instance),
      known_(known),
      spectrum_(spectrum),
      random_(random),
      finder_(instance, spectrum, random),
      activeFlat_(instance.carrierCosts()),
      flat_(instance.linkEdgeCount()),
      perSlot_(instance.edgeCount()),
      opening_(instance.edgeCount()) {
    for (Edge edge = 0; edge < instance.linkEdgeCount(); ++edge) {
        for (const EventIndex event : instance.eventsOn(edge))
            activeFlat_[edge] += instance.eventCosts()[event];
    }
    layCorridors();
}

void Placer::layCorridors() {
    std::vector<double> relative(prices.active.begin(),
                                 prices.active.begin() + instance_.linkEdgeCount());
    const double mean = std::reduce(relative.begin(), relative.end()) / countOf(relative);
    const double least = tuning::corridors.leastLength;
    for (double& price : relative) price = mean > 0 ? least + (1 - least) * price / mean : 1;
    corridors_.emplace(instance_, known_, std::move(relative));
}

SlotQuery Placer::queryOver(DemandIndex demand, int end, bool everySlot) {
    const double slope = tuning::placer.slopeOverAllSlots / end;
    if (everySlot && !prices.separatesRoles) {
        // Above all that is in use, the lowest slots are as good as any.
        const Request& request = instance_.request(demand);
        end = std::min(end, spectrum_.slotsUsed() + request.size * request.modes.back().width);
    }
    const int part =
        std::max(tuning::placer.mostSlotsTried,
                 tuning::placer.leastWidthsTried * instance_.problem().leastWidth(demand));
    // A part that would overhang is pushed back in, so that the slots at both ends get their turn.
    const int first =
        everySlot || end <= part ? 0 : std::clamp(random_.below(end) - part / 2, 0, end - part);
    return {.demand = demand,
            .penaltyPerWeight = prices.penaltyPerWeight,
            .first = first,
            .end = everySlot ? end : std::min(end, first + part),
            .noise = prices.noise,
            .slope = slope};
}

void Placer::queryActive(DemandIndex demand, bool everySlot) {
    SlotQuery query = queryOver(demand, spectrum_.ceiling(), everySlot);
    query.perSlot = prices.active.data();
    if (prices.separatesRoles) {
        query.slope = -query.slope;
        query.noise = std::min(query.noise, -query.slope);
    }
    finder_.setQuery(query);
}

bool Placer::proposeActive(DemandIndex demand, const Path& known, Path& path) {
    const Request& request = instance_.request(demand);
    const bool wide = random_.fraction() < prices.wideShare;
    const std::vector<FiberIndex>& corridor =
        corridors_->of(demand, wide ? PathRole::Backup : PathRole::Active);
    const double jitter = prices.jitter * request.narrowest;
    for (const FiberIndex fiber : corridor) {
        const Edge edge = instance_.edgeOf(fiber);
        flat_[edge] = prices.costWeight * activeFlat_[edge] +
                      tuning::placer.pricePerExtent * instance_.extents()[edge] +
                      jitter * random_.fraction();
    }
    // A dear active path may be the only one that leaves room for a cheap backup. To find such
    // paths, some links are barred at random, and one of them is on the known path.
    if (wide && !known.empty() && request.coverage == Coverage::Full &&
        instance_.eventCount() > 0) {
        for (int barred = random_.below(tuning::placer.mostBarred + 1); barred > 0; --barred) {
            const std::span<const FiberIndex> among =
                barred == 1 || corridor.empty() ? known : corridor;
            flat_[instance_.edgeOf(among[random_.below(countOf(among))])] = infinity;
        }
    }
    return finder_.propose(corridor, flat_.data(), request.activePath.limits, path);
}

const PathPair* Placer::drawFromPool(DemandIndex demand, const Path* active) {
    const PathPair* drawn = active ? nullptr : known_[instance_.request(demand).firstCircuit].get();
    if (!guide) return drawn;
    double total = 0;
    for (const ColumnPool::Column& column : guide->pools[demand].columns()) {
        if (active && column.pair->route.active != *active) continue;
        // A column with no flow was the cheapest under some prices, so it gets a chance too.
        const double weight = column.flow + tuning::placer.idleFlow * column.pair->size;
        if (random_.fraction() * (total += weight) < weight) drawn = column.pair.get();
    }
    return drawn;
}

Placer::Choice Placer::lightActive(DemandIndex demand, const Path& path) {
    Choice choice{finder_.light(path, segments_)};
    if (choice.price == infinity) return choice;
    choice.pair = describePair(instance_, demand, {path, {}, segments_});
    // The finder has priced slots and regenerators. What remains is exposure and length.
    double flat = choice.pair.activeCost;
    for (const Edge edge : choice.pair.active) flat -= instance_.activeCosts()[edge];
    choice.price += prices.costWeight * choice.pair.size * flat;
    return choice;
}

void Placer::priceSpare(const PathPair& pair) {
    perSlot_ = prices.spare;
    if (!pair.shared) return;
    const double dualShare = guide ? prices.dualShare : 0;
    if (dualShare > 0) guide->duals.forBackup(true, pair.threats, dualPrices_);
    for (Edge edge = 0; edge < instance_.linkEdgeCount(); ++edge) {
        const double whole = dualShare > 0 ? guide->duals.forDedicated()[edge] : 0;
        opening_[edge] = (1 - dualShare) * prices.spare[edge];
        perSlot_[edge] = whole > 0 ? dualShare * prices.spare[edge] * dualPrices_[edge] / whole : 0;
    }
    if (prices.sitePrices) prices.sitePrices->price(pair, perSlot_);
}

void Placer::seekBackup(const SlotQuery& query, const std::vector<const Path*>& known,
                        Freedom freedom, double& price, Route& route) {
    const Request& request = instance_.request(query.demand);
    finder_.setQuery(query);
    const auto consider = [&](const Path& path) {
        if (path.empty() || path == route.backup) return;
        double own = finder_.light(path, segments_);
        for (const FiberIndex fiber : path) own += request.size * flat_[instance_.edgeOf(fiber)];
        if (own >= price) return;
        price = own;
        route.backup = path;
        route.backupSegments = segments_;
    };
    const bool free = freedom >= Freedom::Backup;
    if (free && finder_.propose(corridors_->of(query.demand, PathRole::Backup), flat_.data(),
                                request.backupPath.limits, proposal_))
        consider(proposal_);
    for (const Path* path : known) consider(*path);
}

void Placer::addBackup(DemandIndex demand, Choice& choice, const PathPair& known, Freedom freedom,
                       bool everySlot) {
    PathPair& pair = choice.pair;
    bool wanted = !pair.threats.empty();
    // A circuit that is pinned to its paths keeps them, even if it has a backup that it does not
    // need, or one that some events cut.
    if (freedom == Freedom::Slots && (!wanted || !known.conceded.empty())) {
        pair.conceded = known.conceded;
        wanted = !known.route.backup.empty();
    }
    if (choice.price == infinity || !wanted) return;
    priceSpare(pair);
    pair.forEachEventToAvoid([&](EventIndex event) {
        for (const Edge edge : instance_.edgesOf(event)) perSlot_[edge] = infinity;
    });
    for (Edge edge = 0; edge < instance_.linkEdgeCount(); ++edge)
        flat_[edge] = prices.costWeight * instance_.backupCosts()[edge] +
                      tuning::placer.pricePerExtent * instance_.extents()[edge];
    // Any known backup of the demand may be tried. It keeps the demand's limits, and if a threat
    // cuts it, its price is infinite.
    std::vector<const Path*> paths{&known.route.backup};
    if (freedom >= Freedom::Backup) {
        if (const PathPair* pooled = drawFromPool(demand, &pair.route.active))
            paths.push_back(&pooled->route.backup);
        const Route& first = known_[instance_.request(demand).firstCircuit]->route;
        if (first.active == pair.route.active) paths.push_back(&first.backup);
    }

    if (pair.shared) spectrum_.markConflicts(pair.threats);
    double price = infinity;
    Route route;
    const int widest = pair.size * instance_.request(demand).modes.back().width;
    // Above the slots that are shared already, one free slot is as good as another. So the rest of
    // the spectrum is searched only if that fails.
    int end = pair.shared && prices.separatesRoles
                  ? std::min(spectrum_.ceiling(), spectrum_.slotsShared() + widest)
                  : spectrum_.ceiling();
    for (;; end = spectrum_.ceiling()) {
        SlotQuery query = queryOver(demand, end, everySlot);
        query.perSlot = perSlot_.data();
        query.opening = pair.shared ? opening_.data() : nullptr;
        query.joinPrice = prices.joinPrice;
        const auto mayOverlap = [&](FiberIndex fiber) {
            return perSlot_[instance_.edgeOf(fiber)] < infinity;
        };
        // On a link of its active path, a backup may use that path's slots, wherever they are.
        if (std::ranges::any_of(pair.route.active, mayOverlap)) {
            query.own = &pair;
            query.end = end = spectrum_.ceiling();
            query.first = 0;
        }
        seekBackup(query, paths, freedom, price, route);
        if (price < infinity || end == spectrum_.ceiling()) break;
    }
    if (pair.shared) spectrum_.unmarkConflicts();
    choice.price += price;
    setBackup(instance_, pair, std::move(route.backup), std::move(route.backupSegments));
}

PairRef Placer::finish(Choice& choice) {
    return choice.price < infinity ? std::make_shared<const PathPair>(std::move(choice.pair))
                                   : nullptr;
}

PairRef Placer::fit(CircuitIndex circuit, const PathPair& known) {
    const DemandIndex demand = instance_.problem().demandOf(circuit);
    queryActive(demand, true);
    Choice choice = lightActive(demand, known.route.active);
    if (!known.route.backup.empty()) addBackup(demand, choice, known, Freedom::Slots, true);
    return finish(choice);
}

PairRef Placer::protect(CircuitIndex circuit, const PathPair& known, Freedom freedom) {
    Choice choice{0, known};
    if (known.threats.empty()) setBackup(instance_, choice.pair, {});
    addBackup(instance_.problem().demandOf(circuit), choice, known, freedom);
    return finish(choice);
}

PairRef Placer::vary(CircuitIndex circuit, const PathPair& known, Freedom freedom) {
    const DemandIndex demand = instance_.problem().demandOf(circuit);
    queryActive(demand, false);
    const PathPair* model = &known;
    const Path* active = &known.route.active;
    const Path& backup = known.route.backup;
    if (freedom == Freedom::All &&
        random_.fraction() < prices.wideShare * tuning::placer.swapFactor && !backup.empty() &&
        instance_.request(demand).activePath.admits(backup)) {
        active = &backup;
    } else if (freedom == Freedom::All && random_.fraction() < tuning::placer.pooledShare) {
        model = drawFromPool(demand);
        active = &model->route.active;
    } else if (freedom == Freedom::All && proposeActive(demand, known.route.active, proposal_)) {
        active = &proposal_;
    }
    Choice choice = lightActive(demand, *active);
    if (choice.price == infinity && active != &known.route.active)
        choice = lightActive(demand, (model = &known)->route.active);
    addBackup(demand, choice, *model, freedom);
    return finish(choice);
}

PairRef Placer::place(CircuitIndex circuit, const PathPair& known, Freedom freedom) {
    const DemandIndex demand = instance_.problem().demandOf(circuit);
    queryActive(demand, false);
    std::vector<std::pair<Choice, const PathPair*>> choices;
    const auto consider = [&](const Path& path, const PathPair& model) {
        const auto isSame = [&](const auto& entry) {
            return entry.first.pair.route.active == path;
        };
        if (std::ranges::none_of(choices, isSame))
            choices.emplace_back(lightActive(demand, path), &model);
    };
    if (freedom == Freedom::All && proposeActive(demand, known.route.active, proposal_)) {
        consider(proposal_, known);
        const Request& request = instance_.request(demand);
        // With no limits and no backup to think of, the other candidates are unlikely to be better.
        const bool searchedExactly =
            !request.activePath.limits && !isLimited(request.modes.back(), nullptr);
        Choice& only = choices.front().first;
        if (searchedExactly && only.price < infinity && only.pair.threats.empty() &&
            known.threats.empty())
            return finish(only);
    }
    consider(known.route.active, known);
    if (freedom == Freedom::All) {
        const PathPair& pooled = *drawFromPool(demand);
        consider(pooled.route.active, pooled);
    }
    std::ranges::sort(choices, {}, [](const auto& entry) { return entry.first.price; });
    Choice best;
    for (auto& [choice, model] : choices) {
        if (choice.price >= best.price) break;
        addBackup(demand, choice, *model, freedom);
        if (choice.price < best.price) best = std::move(choice);
    }
    return finish(best);
}

PairRef Placer::placeActive(CircuitIndex circuit, const PathPair& known) {
    const DemandIndex demand = instance_.problem().demandOf(circuit);
    queryActive(demand, true);
    Choice choice = lightActive(demand, known.route.active);
    if (choice.price == infinity && proposeActive(demand, known.route.active, proposal_))
        choice = lightActive(demand, proposal_);
    return finish(choice);
}

PairRef Placer::fitExposed(CircuitIndex circuit, const LeastExposure& least) {
    const DemandIndex demand = instance_.problem().demandOf(circuit);
    queryActive(demand, true);
    Choice choice = lightActive(demand, least.route.active);
    choice.pair = conceding(instance_, demand, std::move(choice.pair), least.events);
    addBackup(demand, choice, {.route = least.route}, Freedom::Slots, true);
    return finish(choice);
}

double Placer::priceOf(const PathPair& pair) {
    double perLambda = prices.costWeight * (pair.activeCost + pair.backupCost);
    for (const Edge edge : pair.active)
        perLambda += prices.active[edge] - prices.costWeight * instance_.activeCosts()[edge];
    for (const PathRole role : {PathRole::Active, PathRole::Backup}) {
        for (const FiberIndex fiber : pair.route.path(role))
            perLambda +=
                tuning::placer.pricePerExtent * instance_.extents()[instance_.edgeOf(fiber)];
    }
    if (pair.route.backup.empty()) return pair.size * perLambda;
    priceSpare(pair);
    for (const Edge edge : pair.spare)
        perLambda += edge < instance_.linkEdgeCount() ? 0 : perSlot_[edge];
    double price = pair.size * perLambda;
    spectrum_.forEachHolding(pair, PathRole::Backup, [&](Edge edge, int first, int end) {
        price += (end - first) * perSlot_[edge];
        for (int slot = first; slot < end && pair.shared; ++slot) {
            const double sharers = spectrum_.sharers()[edge * spectrum_.stride() + slot];
            price += opening_[edge] * shareOfOpening(prices.joinPrice, sharers);
        }
    });
    return price;
}

}  // namespace twinpath::solver
