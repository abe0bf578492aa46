#include "solver/spectrum/spectrum.h"

#include <utility>

#include "core/model/sorted_set.h"

namespace twinpath::solver {
namespace {

template <typename Item, typename Predicate>
void eraseOne(std::vector<Item>& items, Predicate wanted) {
    *std::ranges::find_if(items, wanted) = items.back();
    items.pop_back();
}

}  // namespace

Spectrum::Spectrum(const Instance& instance, std::optional<int> slots)
    : instance_(instance),
      softCapacities_(slots.has_value()),
      ceiling_(slots.value_or(instance.optics()->layer().slotCount)),
      // A search reads whole vectors of first slots, and whole vectors of the slots that follow
      // those, so each row is padded for both.
      stride_(paddedWidth(ceiling_) + 2 * laneCount),
      pairs_(instance.circuitCount()),
      weights_(instance.circuitCount()),
      history_(stride_ * instance.linkEdgeCount()),
      sharers_(history_.size()),
      holders_(history_.size()),
      conflicts_(history_.size()),
      owners_(history_.size(), -1),
      heldAt_(ceiling_ + 1),
      sharedAt_(ceiling_ + 1),
      sharedOn_(instance.linkEdgeCount()),
      sharedCells_(instance.circuitCount()),
      neededBy_(instance.loadRows()),
      isMarked_(instance.circuitCount()),
      sitePools_(instance) {
    for (Edge edge = 0; edge < instance.linkEdgeCount(); ++edge) {
        for (const auto [first, last] : instance.optics()->taken(instance.linkOfEdge(edge))) {
            for (int slot = first; slot <= last && slot < ceiling_; ++slot)
                bars_[edge * stride_ + slot] = 1;
        }
    }
    setCeiling(ceiling_);
}

void Spectrum::setCeiling(int ceiling) {
    ceiling_ = ceiling;
    for (Edge edge = 0; edge < instance_.linkEdgeCount(); ++edge) {
        float* row = &history_[edge * stride_];
        std::fill_n(row, stride_, std::numeric_limits<float>::infinity());
        const int capacity = std::min(ceiling, instance_.capacity(edge));
        std::fill_n(row, capacity, 0.0F);
        for (int slot = capacity; slot < ceiling && softCapacities_; ++slot)
            row[slot] = tuning::placer.overCapacityPrice * static_cast<float>(1 + slot - capacity);
    }
    for (const auto& [cell, routes] : bars_)
        history_[cell] = std::numeric_limits<float>::infinity();
}

void Spectrum::bar(DemandIndex demand, const Route& route, int sign) {
    const auto barRange = [&](Edge edge, int first, int end) {
        for (int slot = first; slot < std::min({end, ceiling_, instance_.capacity(edge)}); ++slot) {
            const std::size_t cell = edge * stride_ + slot;
            const bool barred = (bars_[cell] += sign) > 0;
            history_[cell] = barred ? std::numeric_limits<float>::infinity() : 0;
            if (!barred) bars_.erase(cell);
        }
    };
    const int size = instance_.request(demand).size;
    forEachSlotRange(instance_, size, route.active, route.activeSegments, barRange);
    forEachSlotRange(instance_, size, route.backup, route.backupSegments, barRange);
}

bool Spectrum::isBarred(const PathPair& pair, PathRole role) const {
    bool barred = false;
    forEachHolding(pair, role, [&](Edge edge, int first, int end) {
        barred = barred || bars_.lower_bound(edge * stride_ + first) !=
                               bars_.lower_bound(edge * stride_ + end);
    });
    return barred;
}

void Spectrum::add(CircuitIndex circuit, PairRef pair, Weight weight) {
    pairs_[circuit] = std::move(pair);
    weights_[circuit] = weight;
    change(circuit, 1);
}

PairRef Spectrum::remove(CircuitIndex circuit) {
    change(circuit, -1);
    return std::exchange(pairs_[circuit], nullptr);
}

void Spectrum::change(CircuitIndex circuit, int sign) {
    const PathPair& pair = *pairs_[circuit];
    const Weight weight = sign * weights_[circuit];
    const auto own = [&](Edge edge, int first, int end) {
        heldAt_[end] += sign;
        for (std::size_t cell = edge * stride_ + first; cell < edge * stride_ + end; ++cell) {
            holders_[cell] += weight;
            conflicts_[cell] += weight;
            owners_[cell] = sign > 0 ? circuit : -1;
        }
    };
    cost_.add(sign * pair.size * (pair.activeCost + pair.backupCost));
    forEachHolding(pair, PathRole::Active, own);
    if (pair.route.backup.empty()) return;
    sharedCells_[circuit].clear();
    forEachHolding(pair, PathRole::Backup, [&](Edge edge, int first, int end) {
        if (pair.shared) return changeShared(circuit, edge, first, end, sign);
        own(edge, first, end);
        cost_.add(sign * (end - first) * instance_.reserveCosts()[edge]);
    });
    const int lambdas = sign * pair.size;
    forEachRegenerator(instance_, pair.route.backup, pair.route.backupSegments, [&](Edge site) {
        const int growth = pair.shared ? sitePools_.change(site, pair.threats, lambdas) : lambdas;
        cost_.add(growth * instance_.reserveCosts()[site]);
    });
    if (!pair.shared) return;
    for (const EventIndex event : pair.threats) {
        if (sign > 0) neededBy_[event].push_back(circuit);
        if (sign < 0)
            eraseOne(neededBy_[event], [&](CircuitIndex other) { return other == circuit; });
    }
}

void Spectrum::changeShared(CircuitIndex circuit, Edge edge, int first, int end, int sign) {
    heldAt_[end] += sign;
    sharedAt_[end] += sign;
    if (sign > 0) sharedOn_[edge].push_back({circuit, first, end});
    if (sign < 0)
        eraseOne(sharedOn_[edge],
                 [&](const Holding& holding) { return holding.circuit == circuit; });
    for (std::size_t cell = edge * stride_ + first; cell < edge * stride_ + end; ++cell) {
        holders_[cell] += sign * weights_[circuit];
        const float before =
            std::exchange(sharers_[cell], sharers_[cell] + static_cast<float>(sign));
        // The first sharer pays for the slot, and the last one to leave gets that back.
        if (before == 0 || sharers_[cell] == 0) cost_.add(sign * instance_.reserveCosts()[edge]);
        if (sign > 0) sharedCells_[circuit].push_back(static_cast<int>(cell));
    }
}

void Spectrum::findBlockers(const PathPair& pair, std::vector<CircuitIndex>& blockers) const {
    blockers.clear();
    const auto conflictsWith = [&](CircuitIndex other) {
        return std::ranges::any_of(pairs_[other]->threats, [&](EventIndex event) {
            return containsSorted(pair.threats, event);
        });
    };
    for (const PathRole role : {PathRole::Active, PathRole::Backup}) {
        const bool shares = role == PathRole::Backup && pair.shared;
        forEachHolding(pair, role, [&](Edge edge, int first, int end) {
            bool shared = false;
            for (std::size_t cell = edge * stride_ + first; cell < edge * stride_ + end; ++cell) {
                if (owners_[cell] >= 0) blockers.push_back(owners_[cell]);
                shared = shared || sharers_[cell] > 0;
            }
            if (!shared) return;
            for (const Holding& holding : sharedOn_[edge]) {
                if (holding.first < end && first < holding.end &&
                    (!shares || conflictsWith(holding.circuit)))
                    blockers.push_back(holding.circuit);
            }
        });
    }
    sortUnique(blockers);
}

bool Spectrum::isFree(const PathPair& pair, PathRole role) const {
    bool free = true;
    forEachHolding(pair, role, [&](Edge edge, int first, int end) {
        free =
            free && std::all_of(&holders_[edge * stride_ + first], &holders_[edge * stride_ + end],
                                [](Weight weight) { return weight == 0; });
    });
    return free;
}

bool Spectrum::hasRoomFor(const PathPair& pair) const {
    bool room = true;
    for (const PathRole role : {PathRole::Active, PathRole::Backup})
        forEachHolding(pair, role, [&](Edge edge, int first, int end) {
            room = room && end <= ceiling_ &&
                   instance_.optics()->takenWithin(instance_.linkOfEdge(edge), first, end) == 0 &&
                   (softCapacities_ || end <= instance_.capacity(edge));
        });
    return room;
}

int Spectrum::highestEnd(const std::vector<int>& endsAt) {
    int end = countOf(endsAt) - 1;
    while (end > 0 && endsAt[end] == 0) --end;
    return end;
}

void Spectrum::raiseHistory(const PathPair& pair, float amount) {
    for (const PathRole role : {PathRole::Active, PathRole::Backup}) {
        const bool shares = role == PathRole::Backup && pair.shared;
        if (shares) markConflicts(pair.threats);
        const std::vector<Weight>& inTheWay = shares ? conflicts_ : holders_;
        forEachHolding(pair, role, [&](Edge edge, int first, int end) {
            for (std::size_t cell = edge * stride_ + first; cell < edge * stride_ + end; ++cell)
                history_[cell] += inTheWay[cell] != 0 ? amount : 0;
        });
        if (shares) unmarkConflicts();
    }
}

void Spectrum::fadeHistory(float factor) {
    // Tiny values become 0, because denormal numbers would slow every search down.
    for (float& history : history_) history = history < 1e-12F ? 0 : history * factor;
}

void Spectrum::markConflicts(std::span<const EventIndex> threats) {
    for (const EventIndex event : threats) {
        for (const CircuitIndex circuit : neededBy_[event]) {
            if (std::exchange(isMarked_[circuit], 1) != 0) continue;
            marked_.push_back(circuit);
            const Weight weight = weights_[circuit];
            for (const int cell : sharedCells_[circuit]) conflicts_[cell] += weight;
        }
    }
}

void Spectrum::unmarkConflicts() {
    for (const CircuitIndex circuit : marked_) {
        isMarked_[circuit] = 0;
        for (const int cell : sharedCells_[circuit]) conflicts_[cell] = 0;
    }
    marked_.clear();
}

}  // namespace twinpath::solver
