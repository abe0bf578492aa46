#include "solver/bound/lane_prices.h"

#include <algorithm>

#include "core/model/sorted_set.h"

namespace twinpath::solver {

LanePrices::LanePrices(const Instance& instance, const Duals& duals)
    : fibersPerEdge_(instance.fibersPerEdge()),
      legColumns_(instance.skeleton().legCount() / fibersPerEdge_),
      // A price goes through at most one rounding for each event of a path, two for each of its
      // nodes, and a few more. Each adds a share of at most 2⁻²⁴.
      margin_(0x1p-24 * (instance.eventCount() + 2 * instance.nodeCount() + 16)) {
    layOutColumns(instance);
    findSteps(instance, duals);
    const auto isLong = [](const Step& step) { return step.rows.size() > 1; };
    int row = instance.eventCount();
    table_.resize(blocksPerRow_ *
                  (row + std::ranges::count_if(legSteps_, isLong) / fibersPerEdge_ + 1));

    std::vector<double> prices;
    const auto fill = [&](int target, std::span<const EventIndex> threats) {
        duals.forBackup(true, threats, prices);
        for (Edge edge = 0; edge < instance.edgeCount(); ++edge) {
            if (instance.eventsOn(edge).empty()) prices[edge] = 0;
        }
        for (const EventIndex event : threats) {
            for (const Edge edge : instance.edgesOf(event)) prices[edge] = infinity;
        }
        fillRow(instance, target, prices);
    };
    for (EventIndex event = 0; event < instance.eventCount(); ++event) fill(event, {&event, 1});
    for (Leg leg = 0; leg < countOf(legSteps_); leg += fibersPerEdge_) {
        if (!isLong(legSteps_[leg])) continue;
        fill(row, legSteps_[leg].rows);
        for (Leg same = leg; same < leg + fibersPerEdge_; ++same) legSteps_[same].rows = {row};
        ++row;
    }
    if (instance.pricesBackups()) {
        prices = instance.backupCosts();
        for (double& price : prices) price *= duals.costWeight();
        fillRow(instance, row, prices);
        lengthRow_ = {row};
    }
}

void LanePrices::layOutColumns(const Instance& instance) {
    const Skeleton& skeleton = instance.skeleton();
    fiberColumns_.assign(instance.graph().fiberCount(), -1);
    int columns = legColumns_;
    for (Leg leg = 0; leg < skeleton.legCount(); leg += fibersPerEdge_) {
        for (const FiberIndex fiber : skeleton.fibersOf(leg)) {
            fiberColumns_[fiber] = skeleton.fibersOf(leg).size() > 1 ? columns++ : columnOfLeg(leg);
            if (fibersPerEdge_ == 2) fiberColumns_[opposite(fiber)] = fiberColumns_[fiber];
        }
    }
    blocksPerRow_ = paddedWidth(columns) / laneCount;
}

void LanePrices::findSteps(const Instance& instance, const Duals& duals) {
    for (FiberIndex fiber = 0; fiber < instance.graph().fiberCount(); ++fiber) {
        Step& step = fiberSteps_.emplace_back();
        double& price = leastPrices_.emplace_back(duals.forActive()[instance.edgeOf(fiber)]);
        for (const EventIndex event : instance.eventsOn(instance.edgeOf(fiber))) {
            const bool singleLink = instance.cutsOneLink(event);
            (singleLink ? step.rows : step.multiLinkEvents).push_back(event);
            if (singleLink) price += duals.forEvent(event);
        }
        step.price = static_cast<float>(price);
    }
    for (Leg leg = 0; leg < instance.skeleton().legCount(); ++leg) {
        Step& whole = legSteps_.emplace_back();
        for (const FiberIndex fiber : instance.skeleton().fibersOf(leg)) {
            const Step& step = fiberSteps_[fiber];
            whole.price += step.price;
            whole.rows.insert(whole.rows.end(), step.rows.begin(), step.rows.end());
            whole.multiLinkEvents.insert(whole.multiLinkEvents.end(), step.multiLinkEvents.begin(),
                                         step.multiLinkEvents.end());
        }
        sortUnique(whole.multiLinkEvents);
    }
}

void LanePrices::fillRow(const Instance& instance, int row, const std::vector<double>& byEdge) {
    const auto set = [&](std::size_t column, double price) {
        table_[row * blocksPerRow_ + column / laneCount].at[column % laneCount] =
            static_cast<float>(price);
    };
    for (int column = 0; column < legColumns_; ++column) {
        double sum = 0;
        for (const FiberIndex fiber : instance.skeleton().fibersOf(firstLegOf(column))) {
            set(fiberColumns_[fiber], byEdge[instance.edgeOf(fiber)]);
            sum += byEdge[instance.edgeOf(fiber)];
        }
        set(column, sum);
    }
}

}  // namespace twinpath::solver
