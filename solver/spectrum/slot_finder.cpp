#include "solver/spectrum/slot_finder.h"

#include <cmath>
#include <utility>

#include "solver/support/spectrum_tuning.h"

namespace twinpath::solver {

SlotFinder::SlotFinder(const Instance& instance, const Spectrum& spectrum, Random& random)
    : instance_(instance),
      spectrum_(spectrum),
      noise_(spectrum.stride(), random),
      preferences_(spectrum.stride()),
      cellPrices_(spectrum.stride()),
      cellPenalties_(spectrum.stride()),
      sums_(spectrum.stride()),
      zeros_(spectrum.stride()),
      placeOf_(instance.nodeCount(), -1) {}

void SlotFinder::setQuery(const SlotQuery& query) {
    query_ = query;
    request_ = &instance_.request(query.demand);
    ++serial_;
    rowsStored_ = 0;
    rows_.resize(std::max(rows_.size(), request_->modes.size() * instance_.linkEdgeCount()));
    const float* noise = noise_.draw();
    const auto count = static_cast<int>(lanesOf(0));
    const auto heat = static_cast<float>(query.noise), slope = static_cast<float>(query.slope);
    const float lowest = slope < 0 ? -slope * static_cast<float>(count) : 0;
    for (int lane = 0; lane < count; ++lane)
        preferences_[lane] = heat * noise[lane] + lowest + slope * static_cast<float>(lane);
}

void SlotFinder::priceCells(Edge edge, float* prices, float* penalties, std::size_t count) {
    const std::size_t cell = edge * spectrum_.stride() + query_.first;
    const bool shares = query_.opening != nullptr;
    slotKernels().priceSlots(
        {spectrum_.history() + cell, (shares ? spectrum_.conflicts() : spectrum_.holders()) + cell,
         shares ? spectrum_.sharers() + cell : nullptr, static_cast<float>(query_.perSlot[edge]),
         shares ? static_cast<float>(query_.opening[edge]) : 0,
         static_cast<float>(query_.joinPrice), static_cast<float>(query_.penaltyPerWeight)},
        prices, penalties, count);
    if (!query_.own || query_.perSlot[edge] == infinity ||
        !instance_.mayOverlap(query_.demand, edge))
        return;
    spectrum_.forEachHolding(*query_.own, PathRole::Active, [&](Edge other, int first, int end) {
        for (int slot = std::max(first, query_.first);
             other == edge && slot < std::min(end, query_.end); ++slot) {
            prices[slot - query_.first] = 0;
            if (penalties) penalties[slot - query_.first] = 0;
        }
    });
}

SlotFinder::Row SlotFinder::rowOf(int mode, Edge edge) {
    auto& [serial, row] = rows_[static_cast<std::size_t>(mode) * instance_.linkEdgeCount() + edge];
    if (std::exchange(serial, serial_) == serial_) return row;
    const std::size_t count = lanesOf(mode);
    const bool ejects = query_.penaltyPerWeight < infinity;
    if (rowsStored_ == rowStore_.size()) rowStore_.emplace_back();
    std::vector<float>& store = rowStore_[rowsStored_++];
    if (store.size() < 2 * count) store.resize(2 * count);
    float* penalties = ejects ? store.data() + count : nullptr;
    if (const int width = widthOf(mode); width == 1) {
        priceCells(edge, store.data(), penalties, count);
    } else {
        float* cellPenalties = ejects ? cellPenalties_.data() : nullptr;
        priceCells(edge, cellPrices_.data(), cellPenalties,
                   paddedWidth(static_cast<int>(count) + width - 1));
        slotKernels().widen(cellPrices_.data(), cellPenalties, width, store.data(), penalties,
                            count);
    }
    return row = {store.data(), penalties};
}

double SlotFinder::regeneratorPrice(NodeIndex node) const {
    const Edge site = instance_.siteEdge(node);
    return site < 0 ? infinity : request_->size * query_.perSlot[site];
}

double SlotFinder::addHop(int mode, const Path& path, int hop, bool starts) {
    const std::size_t count = lanesOf(mode);
    if (starts) std::copy_n(preferences_.data(), count, sums_.data());
    const Row row = rowOf(mode, instance_.edgeOf(path[hop]));
    const float* lastPenalties =
        starts ? zeros_.data() : rowOf(mode, instance_.edgeOf(path[hop - 1])).penalties;
    return slotKernels().extend(sums_.data(), row.prices, row.penalties, lastPenalties, count);
}

double SlotFinder::light(const Path& path, Segments& segments) {
    const Optics& optics = *instance_.optics();
    const int hops = countOf(path);
    arrivals_.assign(hops + 1, {});
    for (int start = 0; start < hops; ++start) {
        const double before =
            start == 0
                ? 0
                : arrivals_[start].price + regeneratorPrice(instance_.graph().tail(path[start]));
        for (int mode = 0; mode < countOf(request_->modes) && lanesOf(mode) > 0; ++mode) {
            double km = 0, noise = 0, price = before;
            for (int hop = start; hop < hops && price < arrivals_[hops].price; ++hop) {
                km += optics.km()[linkOf(path[hop])];
                noise += optics.noise()[linkOf(path[hop])];
                if (!request_->modes[mode].spans(km, noise)) break;
                price = before + addHop(mode, path, hop, hop == start);
                if (price < arrivals_[hop + 1].price) arrivals_[hop + 1] = {price, mode, start};
            }
        }
    }
    segments.clear();
    for (int end = hops; end > 0 && arrivals_[hops].price < infinity; end = arrivals_[end].start) {
        const Arrival& arrival = arrivals_[end];
        double least = 0;
        for (int hop = arrival.start; hop < end; ++hop)
            least = addHop(arrival.mode, path, hop, hop == arrival.start);
        const auto lane = std::ranges::find(sums_, static_cast<float>(least)) - sums_.begin();
        segments.push_back({end - arrival.start, request_->modes[arrival.mode].mode,
                            query_.first + static_cast<int>(lane)});
    }
    std::ranges::reverse(segments);
    return arrivals_[hops].price;
}

/// Numbers the nodes that the corridor's open fibers reach: the source is 0 and the target 1.
void SlotFinder::layOut(const std::vector<FiberIndex>& corridor, const double* flat) {
    for (const NodeIndex node : places_) placeOf_[node] = -1;
    places_.assign({request_->source, request_->target});
    placeOf_[request_->source] = 0;
    placeOf_[request_->target] = 1;
    open_.clear();
    for (const FiberIndex fiber : corridor) {
        const Edge edge = instance_.edgeOf(fiber);
        if (placeOf_[instance_.graph().tail(fiber)] < 0 ||
            query_.perSlot[edge] + flat[edge] == infinity)
            continue;
        open_.push_back(fiber);
        const NodeIndex head = instance_.graph().tail(opposite(fiber));
        if (placeOf_[head] >= 0) continue;
        placeOf_[head] = countOf(places_);
        places_.push_back(head);
    }
}

/// Each lane keeps only its cheapest way to a node, so a dearer one with more reach left can be
/// missed.
void SlotFinder::searchLayer(int index, int mode, const double* flat, const PathLimits* limits) {
    const Optics& optics = *instance_.optics();
    const ModeReach& reach = request_->modes[mode];
    const std::size_t count = lanesOf(mode), cells = count * places_.size();
    const bool limited =
        reach.km < infinity || reach.noise < infinity || (limits && !limits->all.empty());
    const bool ejects = query_.penaltyPerWeight < infinity;
    steps_.clear();
    for (const FiberIndex fiber : open_) {
        double reachUsed = 0;
        if (limited) {
            reachUsed = std::max(optics.km()[linkOf(fiber)] / reach.km,
                                 reach.noise > 0 ? optics.noise()[linkOf(fiber)] / reach.noise : 2);
            for (std::size_t at = 0; limits && at < limits->all.size(); ++at)
                reachUsed = std::max(
                    reachUsed, limits->all[at].measure->byFiber[fiber] / limits->all[at].ceiling());
            if (reachUsed > 1) continue;
        }
        const Edge edge = instance_.edgeOf(fiber);
        const Row row = rowOf(mode, edge);
        // A path that uses up its reach exactly must not fail by a float's rounding.
        steps_.push_back({row.prices, row.penalties,
                          placeOf_[instance_.graph().tail(fiber)] * count,
                          placeOf_[instance_.graph().tail(opposite(fiber))] * count,
                          static_cast<float>(request_->size * flat[edge]),
                          static_cast<float>(reachUsed * (1 - 1e-5)), fiber});
    }
    if (index == countOf(layers_)) layers_.emplace_back();
    Layer& layer = layers_[index];
    layer.seeds = seeds_;
    layer.price.resize(std::max(layer.price.size(), cells));
    layer.arrival.resize(layer.price.size());
    if (ejects) layer.lastPenalty.resize(layer.price.size());
    if (limited) layer.reachUsed.resize(layer.price.size());
    for (std::size_t place = 0; place < places_.size(); ++place) {
        std::fill_n(&layer.price[place * count], count, static_cast<float>(seeds_[place].price));
        if (seeds_[place].price == infinity) continue;
        std::fill_n(&layer.arrival[place * count], count, -1);
        if (ejects) std::fill_n(&layer.lastPenalty[place * count], count, 0.0F);
        if (limited) std::fill_n(&layer.reachUsed[place * count], count, 0.0F);
    }
    slotKernels().relax(steps_, {layer.price.data(), layer.arrival.data(),
                                 ejects ? layer.lastPenalty.data() : nullptr,
                                 limited ? layer.reachUsed.data() : nullptr, count});

    const std::size_t wanted = optics.hasSites() ? places_.size() : 2;
    for (std::size_t place = 1; place < wanted; ++place) {
        if (place > 1 && regeneratorPrice(places_[place]) >= arrivals_[1].price) continue;
        const double price =
            slotKernels().least(&layer.price[place * count], preferences_.data(), count);
        if (price < arrivals_[place].price) arrivals_[place] = {price, mode, index};
    }
}

bool SlotFinder::propose(const std::vector<FiberIndex>& corridor, const double* flat,
                         const PathLimits* limits, Path& path) {
    layOut(corridor, flat);
    arrivals_.assign(places_.size(), {});
    seeds_.assign(places_.size(), {});
    seeds_[0].price = 0;
    int layers = 0;
    for (int segment = 0; segment < tuning::placer.mostSegments; ++segment) {
        const int before = layers;
        for (int mode = 0; mode < countOf(request_->modes) && lanesOf(mode) > 0; ++mode)
            searchLayer(layers++, mode, flat, limits);
        bool promising = false;
        seeds_[0].price = infinity;
        for (std::size_t place = 2; place < places_.size(); ++place) {
            Arrival& seed = seeds_[place] = arrivals_[place];
            seed.price += regeneratorPrice(places_[place]);
            if (seed.start < before || seed.price >= arrivals_[1].price) seed.price = infinity;
            promising = promising || seed.price < infinity;
        }
        if (!promising) break;
    }
    if (arrivals_[1].price == infinity) return false;
    traceBack(arrivals_[1], path);
    return !limits || limits->admit(path);
}

void SlotFinder::traceBack(Arrival end, Path& path) {
    path.clear();
    for (int place = 1; place != 0;) {
        const Layer& layer = layers_[end.start];
        const std::size_t count = lanesOf(end.mode);
        std::size_t lane = 0;
        const float* prices = &layer.price[place * count];
        const float least = slotKernels().least(prices, preferences_.data(), count);
        while (prices[lane] + preferences_[lane] != least) ++lane;
        for (FiberIndex fiber = 0; (fiber = layer.arrival[place * count + lane]) >= 0;) {
            place = placeOf_[instance_.graph().tail(fiber)];
            // Two segments may cross. Cutting the loop out often leaves a path that can be lit.
            const auto again = std::ranges::find_if(path, [&](FiberIndex later) {
                return instance_.graph().tail(later) == places_[place];
            });
            if (again == path.end()) {
                path.push_back(fiber);
            } else {
                path.erase(again + 1, path.end());
            }
        }
        end = layer.seeds[place];
    }
    std::ranges::reverse(path);
}

}  // namespace twinpath::solver
