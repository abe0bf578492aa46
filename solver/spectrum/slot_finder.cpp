// A segment must keep its slots from end to end, so each first slot is a shortest-path problem of
// its own. They are solved side by side, one in each vector lane.
//
// light() is exact for a given path: a dynamic program over where its segments end. propose() is a
// heuristic. It relaxes the fibers of a corridor in their order, in the rounds of SegmentRounds,
// and each lane keeps only its cheapest way to a node. So it can miss a dearer way with more reach
// left.
//
// Invariant: a finite price never includes a barred slot, nor a held one unless the query allows
// ejections.

#include "solver/spectrum/slot_finder.h"

#include <cmath>
#include <utility>

namespace twinpath::solver {
namespace {

constexpr int sourceVertex = 0;
constexpr int targetVertex = 1;

}  // namespace

SlotFinder::SlotFinder(const Instance& instance, const Spectrum& spectrum, Random& random)
    : instance_(instance),
      spectrum_(spectrum),
      noise_(spectrum.stride(), random),
      startPrices_(spectrum.stride()),
      cellPrices_(spectrum.stride()),
      cellPenalties_(spectrum.stride()),
      sums_(spectrum.stride()),
      zeros_(spectrum.stride()),
      vertexOf_(instance.nodeCount(), -1) {}

void SlotFinder::setQuery(const SlotQuery& query) {
    query_ = query;
    request_ = &instance_.request(query.demand);
    ++queries_;
    rowsStored_ = 0;
    rows_.resize(std::max(rows_.size(), request_->modes.size() * instance_.linkEdgeCount()));
    const float* noise = noise_.draw();
    const auto count = static_cast<int>(lanesOf(0));
    const auto temperature = static_cast<float>(query.noise),
               slope = static_cast<float>(query.slope);
    // This keeps the prices positive under a falling slope.
    const float lowest = slope < 0 ? -slope * static_cast<float>(count) : 0;
    for (int lane = 0; lane < count; ++lane)
        startPrices_[lane] = temperature * noise[lane] + lowest + slope * static_cast<float>(lane);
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
    Row& row = rows_[static_cast<std::size_t>(mode) * instance_.linkEdgeCount() + edge];
    if (row.query == queries_) return row;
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
    return row = {store.data(), penalties, queries_};
}

double SlotFinder::regeneratorPrice(NodeIndex node) const {
    const Edge site = instance_.siteEdge(node);
    return site < 0 ? infinity : request_->size * query_.perSlot[site];
}

double SlotFinder::addHop(int mode, const Path& path, int hop, bool starts) {
    const std::size_t count = lanesOf(mode);
    if (starts) std::copy_n(startPrices_.data(), count, sums_.data());
    const Row row = rowOf(mode, instance_.edgeOf(path[hop]));
    const float* lastPenalties =
        starts ? zeros_.data() : rowOf(mode, instance_.edgeOf(path[hop - 1])).penalties;
    return slotKernels().extend(sums_.data(), row.prices, row.penalties, lastPenalties, count);
}

double SlotFinder::light(const Path& path, Segments& segments) {
    const Optics& optics = *instance_.optics();
    const int hops = countOf(path);
    endings_.assign(hops + 1, {});
    for (int start = 0; start < hops; ++start) {
        const double before =
            start == 0
                ? 0
                : endings_[start].price + regeneratorPrice(instance_.graph().tail(path[start]));
        for (int mode = 0; mode < countOf(request_->modes) && lanesOf(mode) > 0; ++mode) {
            Impairment used;
            double price = before;
            for (int hop = start; hop < hops && price < endings_[hops].price; ++hop) {
                used += optics.impairmentOf(linkOf(path[hop]));
                if (!request_->modes[mode].tolerates(used)) break;
                price = before + addHop(mode, path, hop, hop == start);
                if (price < endings_[hop + 1].price) endings_[hop + 1] = {price, mode, start};
            }
        }
    }
    // The lanes were not kept, so each chosen segment is priced once more to find its slot.
    segments.clear();
    for (int end = hops; end > 0 && endings_[hops].price < infinity; end = endings_[end].start) {
        const Ending& ending = endings_[end];
        double least = 0;
        for (int hop = ending.start; hop < end; ++hop)
            least = addHop(ending.mode, path, hop, hop == ending.start);
        const auto lane = std::ranges::find(sums_, static_cast<float>(least)) - sums_.begin();
        segments.push_back({end - ending.start, request_->modes[ending.mode].mode,
                            query_.first + static_cast<int>(lane)});
    }
    std::ranges::reverse(segments);
    return endings_[hops].price;
}

/// Gives a dense number, its vertex, to each node that the corridor's open fibers reach. So the
/// work of a search depends on the size of the corridor, and not on that of the network.
void SlotFinder::numberVertices(const std::vector<FiberIndex>& corridor, const double* flat) {
    for (const NodeIndex node : nodes_) vertexOf_[node] = -1;
    nodes_.assign({request_->source, request_->target});
    vertexOf_[request_->source] = sourceVertex;
    vertexOf_[request_->target] = targetVertex;
    open_.clear();
    for (const FiberIndex fiber : corridor) {
        const Edge edge = instance_.edgeOf(fiber);
        if (vertexOf_[instance_.graph().tail(fiber)] < 0 ||
            query_.perSlot[edge] + flat[edge] == infinity)
            continue;
        open_.push_back(fiber);
        const NodeIndex head = instance_.graph().tail(opposite(fiber));
        if (vertexOf_[head] >= 0) continue;
        vertexOf_[head] = countOf(nodes_);
        nodes_.push_back(head);
    }
}

void SlotFinder::listSteps(int mode, const double* flat, const PathLimits* limits) {
    const ModeReach& reach = request_->modes[mode];
    const auto shareOf =
        proposals_ % tuning::placer.proposalsPerLenient == 0 ? lenientReachShare : reachShare;
    const std::size_t count = lanesOf(mode);
    const bool limited = isLimited(reach, limits);
    steps_.clear();
    for (const FiberIndex fiber : open_) {
        const double share = limited ? shareOf(*instance_.optics(), reach, limits, fiber) : 0;
        if (share > 1) continue;
        const Edge edge = instance_.edgeOf(fiber);
        const Row row = rowOf(mode, edge);
        // The share is shrunk, so that float rounding cannot lose a path that just reaches.
        steps_.push_back({row.prices, row.penalties,
                          vertexOf_[instance_.graph().tail(fiber)] * count,
                          vertexOf_[instance_.graph().tail(opposite(fiber))] * count,
                          static_cast<float>(request_->size * flat[edge]),
                          static_cast<float>(share * (1 - 1e-5)), fiber});
    }
}

void SlotFinder::searchLayer(int index, int mode, bool limited, const std::vector<double>& seeds) {
    const std::size_t count = lanesOf(mode);
    const bool ejects = query_.penaltyPerWeight < infinity;
    if (index >= countOf(layers_)) layers_.resize(index + 1);
    Layer& layer = layers_[index];
    layer.price.resize(std::max(layer.price.size(), count * nodes_.size()));
    layer.arrival.resize(layer.price.size());
    if (ejects) layer.lastPenalty.resize(layer.price.size());
    if (limited) layer.reachUsed.resize(layer.price.size());
    for (std::size_t vertex = 0; vertex < nodes_.size(); ++vertex) {
        std::fill_n(&layer.price[vertex * count], count, static_cast<float>(seeds[vertex]));
        if (seeds[vertex] == infinity) continue;
        std::fill_n(&layer.arrival[vertex * count], count, -1);
        if (ejects) std::fill_n(&layer.lastPenalty[vertex * count], count, 0.0F);
        if (limited) std::fill_n(&layer.reachUsed[vertex * count], count, 0.0F);
    }
    slotKernels().relax(steps_, {layer.price.data(), layer.arrival.data(),
                                 ejects ? layer.lastPenalty.data() : nullptr,
                                 limited ? layer.reachUsed.data() : nullptr, count});

    // A segment ends at the target, or at a site where regenerating could still pay.
    const int last = instance_.optics()->hasSites() ? countOf(nodes_) - 1 : targetVertex;
    for (int vertex = targetVertex; vertex <= last; ++vertex) {
        if (vertex == targetVertex ||
            regeneratorPrice(nodes_[vertex]) < rounds_.arrival(targetVertex).price)
            rounds_.arrive(vertex, slotKernels().least(&layer.price[vertex * count],
                                                       startPrices_.data(), count));
    }
}

bool SlotFinder::propose(const std::vector<FiberIndex>& corridor, const double* flat,
                         const PathLimits* limits, Path& path) {
    ++proposals_;
    numberVertices(corridor, flat);
    const auto search = [&](int layer, int mode, const std::vector<double>& seeds) {
        if (lanesOf(mode) == 0) return;
        listSteps(mode, flat, limits);
        searchLayer(layer, mode, isLimited(request_->modes[mode], limits), seeds);
    };
    const auto regenerate = [&](int vertex, double price) {
        return price + regeneratorPrice(nodes_[vertex]);
    };
    if (!rounds_.run(countOf(nodes_), sourceVertex, targetVertex, countOf(request_->modes), search,
                     regenerate))
        return false;
    traceBack(path);
    return !limits || limits->admit(path);
}

void SlotFinder::traceBack(Path& path) {
    path.clear();
    int vertex = targetVertex;
    for (auto end = rounds_.arrival(vertex); vertex != sourceVertex;
         end = rounds_.before(end, vertex)) {
        const Layer& layer = layers_[rounds_.layerOf(end)];
        const std::size_t count = lanesOf(end.mode);
        std::size_t lane = 0;
        const float* prices = &layer.price[vertex * count];
        const float least = slotKernels().least(prices, startPrices_.data(), count);
        while (prices[lane] + startPrices_[lane] != least) ++lane;
        for (FiberIndex fiber = 0; (fiber = layer.arrival[vertex * count + lane]) >= 0;) {
            vertex = vertexOf_[instance_.graph().tail(fiber)];
            // Two segments may cross. Cutting the loop out often leaves a path that can be lit.
            const auto again = std::ranges::find_if(path, [&](FiberIndex later) {
                return instance_.graph().tail(later) == nodes_[vertex];
            });
            if (again == path.end()) {
                path.push_back(fiber);
            } else {
                path.erase(again + 1, path.end());
            }
        }
    }
    std::ranges::reverse(path);
}

}  // namespace twinpath::solver
