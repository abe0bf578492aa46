#pragma once

#include "solver/spectrum/slot_noise.h"
#include "solver/spectrum/spectrum.h"
#include "solver/support/kernels.h"
#include "solver/support/slot_kernels.h"

namespace twinpath::solver {

/// What one path of a circuit pays. Lists are by edge.
struct SlotQuery {
    DemandIndex demand = 0;
    const double* perSlot = nullptr;  ///< For a site: of a regenerator. Infinite bars the edge.
    /// More for a slot that nobody shares yet. Null unless the path shares, and the rivals are
    /// marked.
    const double* opening = nullptr;
    double joinPrice = 0;
    double penaltyPerWeight = infinity;  ///< Infinite if nobody may be ejected.
    const PathPair* own =
        nullptr;    ///< For a backup: its active path, whose slots it has for nothing.
    int first = 0;  ///< The slots that it may hold.
    int end = 0;
    double noise = 0;  ///< The temperature at which a slot is chosen.
    double slope = 0;  ///< What each higher slot adds to a segment.
};

/// Finds a path's slots, modes and regenerators, trying all slots side by side.
class SlotFinder {
public:
    SlotFinder(const Instance& instance, const Spectrum& spectrum, Random& random);

    /// For the calls that follow, during which nothing that it points to may change.
    void setQuery(const SlotQuery& query);

    /// The cheapest segments for this path, and their price; infinite if there are none.
    double light(const Path& path, Segments& segments);

    /// A cheap simple path along the corridor that can probably be lit; false if none is found.
    /// `flat` is what a lambda pays for each edge, whatever its slots.
    bool propose(const std::vector<FiberIndex>& corridor, const double* flat,
                 const PathLimits* limits, Path& path);

private:
    struct Row {
        const float* prices = nullptr;
        const float* penalties = nullptr;
    };
    /// The cheapest way found to end a segment at some node.
    struct Arrival {
        double price = infinity;
        int mode = 0;
        int start = 0;  ///< For light(): the hop. For propose(): the layer.
    };
    /// One mode's search from the sites that the layer before it reached.
    struct Layer {
        std::vector<float> price, lastPenalty, reachUsed;
        std::vector<std::int32_t> arrival;
        std::vector<Arrival> seeds;  ///< By place.
    };

    [[nodiscard]] int widthOf(int mode) const {
        return request_->size * request_->modes[mode].width;
    }
    /// The lanes in which a segment of the mode may start.
    [[nodiscard]] std::size_t lanesOf(int mode) const {
        return paddedWidth(std::max(query_.end - query_.first - widthOf(mode) + 1, 0));
    }
    Row rowOf(int mode, Edge edge);
    void priceCells(Edge edge, float* prices, float* penalties, std::size_t count);
    [[nodiscard]] double regeneratorPrice(NodeIndex node) const;
    /// Adds a hop to the segment in `sums_`, and returns its least price.
    double addHop(int mode, const Path& path, int hop, bool starts);

    void layOut(const std::vector<FiberIndex>& corridor, const double* flat);
    void searchLayer(int layer, int mode, const double* flat, const PathLimits* limits);
    void traceBack(Arrival end, Path& path);

    const Instance& instance_;
    const Spectrum& spectrum_;
    SlotNoise noise_;

    SlotQuery query_;
    const Request* request_ = nullptr;
    std::int64_t serial_ = 0;
    std::vector<float> preferences_;  ///< By lane: noise and slope.
    std::vector<std::pair<std::int64_t, Row>>
        rows_;  ///< [mode][edge], with the serial that it is of.
    std::vector<std::vector<float>> rowStore_;
    std::size_t rowsStored_ = 0;
    std::vector<float> cellPrices_, cellPenalties_, sums_, zeros_;

    std::vector<Arrival> arrivals_;
    std::vector<Layer> layers_;
    std::vector<int> placeOf_;  ///< By node: its position among `places_`, or -1.
    std::vector<NodeIndex> places_;
    std::vector<FiberIndex> open_;
    std::vector<SlotStep> steps_;
    std::vector<Arrival> seeds_;
};

}  // namespace twinpath::solver
