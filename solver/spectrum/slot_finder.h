#pragma once

#include "solver/spectrum/segment_rounds.h"
#include "solver/spectrum/slot_noise.h"
#include "solver/spectrum/spectrum.h"
#include "solver/support/slot_kernels.h"

namespace twinpath::solver {

/// The prices under which one path of a circuit is sought. Lists are by edge.
struct SlotQuery {
    DemandIndex demand = 0;
    /// The price of a slot, or at a site of a regenerator. Infinity bars the edge.
    const double* perSlot = nullptr;
    /// What a slot costs on top if nobody shares it yet. It is null unless the path is a shared
    /// backup, whose conflicts must then be marked in the spectrum.
    const double* opening = nullptr;
    double joinPrice = 0;                ///< As for shareOfOpening().
    double penaltyPerWeight = infinity;  ///< For ejecting a circuit. Infinity forbids that.
    const PathPair* own = nullptr;       ///< A backup has this pair's active slots for nothing.
    int first = 0;                       ///< The path may hold the slots [first, end).
    int end = 0;
    double noise = 0;  ///< The temperature at which a segment's first slot is drawn.
    double slope = 0;  ///< What a segment pays for starting one slot higher.
};

/// Finds a path with its slots, modes and regenerators, in the real spectrum.
class SlotFinder {
public:
    SlotFinder(const Instance& instance, const Spectrum& spectrum, Random& random);

    /// Holds for the calls that follow. Neither the spectrum nor the prices may change meanwhile.
    void setQuery(const SlotQuery& query);

    /// Finds the cheapest segments for this path. Returns their price, or infinity if there are
    /// none.
    double light(const Path& path, Segments& segments);

    /// Finds a cheap simple path along the corridor that light() will probably accept, or returns
    /// false. `flat` is what a lambda pays for each edge, whatever its slots.
    bool propose(const std::vector<FiberIndex>& corridor, const double* flat,
                 const PathLimits* limits, Path& path);

private:
    /// By lane: what a segment of one mode pays on one edge.
    struct Row {
        const float* prices = nullptr;
        const float* penalties = nullptr;
        std::int64_t query = 0;  ///< The number of the query that it was priced for.
    };
    /// The cheapest way for light() to end a segment after some hop.
    struct Ending {
        double price = infinity;
        int mode = 0;
        int start = 0;  ///< The segment's first hop.
    };
    /// The storage behind one layer's SlotLanes, by [vertex][lane].
    struct Layer {
        std::vector<float> price, lastPenalty, reachUsed;
        std::vector<std::int32_t> arrival;
    };

    [[nodiscard]] int widthOf(int mode) const {
        return request_->size * request_->modes[mode].width;
    }
    /// The number of slots in which a segment of the mode may start, padded to whole vectors.
    [[nodiscard]] std::size_t lanesOf(int mode) const {
        return paddedWidth(std::max(query_.end - query_.first - widthOf(mode) + 1, 0));
    }
    Row rowOf(int mode, Edge edge);
    void priceCells(Edge edge, float* prices, float* penalties, std::size_t count);
    [[nodiscard]] double regeneratorPrice(NodeIndex node) const;
    /// Adds a hop to the segment in `sums_`, or `starts` one. Returns its least price in any lane.
    double addHop(int mode, const Path& path, int hop, bool starts);

    void numberVertices(const std::vector<FiberIndex>& corridor, const double* flat);
    void listSteps(int mode, const double* flat, const PathLimits* limits);
    void searchLayer(int index, int mode, bool limited, const std::vector<double>& seeds);
    void traceBack(Path& path);

    const Instance& instance_;
    const Spectrum& spectrum_;
    SlotNoise noise_;

    SlotQuery query_;
    const Request* request_ = nullptr;
    std::int64_t queries_ = 0;
    std::vector<float> startPrices_;  ///< By lane: the noise and the slope.
    std::vector<Row> rows_;           ///< [mode][edge], each priced when it is first needed.
    std::vector<std::vector<float>> rowStore_;
    std::size_t rowsStored_ = 0;
    std::vector<float> cellPrices_, cellPenalties_, sums_, zeros_;
    std::vector<Ending> endings_;  ///< By the number of hops.

    SegmentRounds<double> rounds_{infinity};
    std::vector<Layer> layers_;
    std::vector<NodeIndex> nodes_;  ///< By vertex.
    std::vector<int> vertexOf_;     ///< By node; -1 outside the corridor.
    std::vector<FiberIndex> open_;  ///< The corridor's fibers that are not barred.
    std::vector<SlotStep> steps_;
    std::int64_t proposals_ = 0;  ///< So far.
};

}  // namespace twinpath::solver
