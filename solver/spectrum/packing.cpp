#include "solver/spectrum/packing.h"

#include <boost/pending/disjoint_sets.hpp>
#include <numeric>

#include "solver/support/spectrum_tuning.h"

namespace twinpath::solver {
namespace {

class Packer {
public:
    Packer(const Instance& instance, const Assignment& assignment,
           const std::vector<Freedom>& freedoms, int slots, bool placed)
        : instance_(instance),
          slots_(slots),
          taken_(static_cast<std::size_t>(slots_) * instance.linkEdgeCount()) {
        std::vector<Part> parts;
        std::vector<bool> pinned;
        for (CircuitIndex circuit = 0; circuit < countOf(assignment); ++circuit) {
            for (const PathRole role : {PathRole::Active, PathRole::Backup}) {
                if (!assignment[circuit]) continue;
                const Route& route = assignment[circuit]->route;
                forEachSegment(route.path(role), route.segments(role),
                               [&](const Segment& segment, std::span<const FiberIndex> fibers) {
                                   const int end = segment.slot +
                                                   assignment[circuit]->size *
                                                       instance.optics()->mode(segment.mode).width;
                                   for (const FiberIndex fiber : fibers)
                                       parts.push_back({instance.edgeOf(fiber), segment.slot, end,
                                                        countOf(pinned)});
                                   pinned.push_back(freedoms[circuit] == Freedom::None);
                               });
            }
        }
        formBlocks(std::move(parts), pinned);
        if (placed) return;
        height_ = slots_;
        leftOver_ = std::numeric_limits<std::size_t>::max();
    }

    void pack(bool untilFitting, Random& random, const Deadline& deadline) {
        std::vector<int> order(blocks_.size());
        std::iota(order.begin(), order.end(), 0);
        for (int idle = 0, pass = 0;
             idle < tuning::placer.packingPatience && (pass == 0 || !deadline.passed());
             ++idle, ++pass) {
            const std::uint64_t salt = random.next();
            const int kind = pass == 0 ? 0 : 1 + random.below(3);
            const auto keyOf = [&](int index) -> std::int64_t {
                const Block& block = blocks_[index];
                if (kind == 0) return -static_cast<std::int64_t>(block.parts.size()) * block.height;
                if (kind == 1)
                    return static_cast<std::int64_t>(Random(salt + block.base).next() >> 1U);
                return -block.base - (kind == 2 ? block.height : 0);
            };
            std::ranges::stable_sort(order, {}, keyOf);
            const std::pair before(leftOver_, height_);
            if (!tryOrder(order) && pass == 0) {
                std::ranges::stable_sort(order, {}, [&](int index) { return blocks_[index].base; });
                tryOrder(order);
            }
            if (std::pair(leftOver_, height_) < before) idle = 0;
            if (leftOver_ == 0 && untilFitting) return;
        }
    }

    /// Moves the pairs that it was given to their places. Those that found none lie above all
    /// slots.
    void apply(Assignment& assignment) const {
        auto index = blockOf_.begin();
        for (PairRef& pair : assignment) {
            if (!pair) continue;
            PathPair moved = *pair;
            for (Segments* segments : {&moved.route.activeSegments, &moved.route.backupSegments}) {
                for (Segment& segment : *segments) {
                    const Block& block = blocks_[*index++];
                    segment.slot += block.base - block.firstBase;
                }
            }
            pair = std::make_shared<const PathPair>(std::move(moved));
        }
    }

private:
    struct Part {
        Edge edge = 0;
        int first = 0;
        int end = 0;
        int segment = 0;
    };
    struct Block {
        std::vector<Part> parts;  ///< From its base.
        int firstBase = unlimited;
        int base = 0;
        int height = 0;
        bool pinned = false;
    };

    void formBlocks(std::vector<Part> parts, const std::vector<bool>& pinned) {
        std::ranges::sort(parts, {},
                          [](const Part& part) { return std::pair(part.edge, part.first); });
        boost::disjoint_sets_with_storage<> sets(pinned.size());
        std::vector<Part> merged;
        for (const Part& part : parts) {
            if (merged.empty() || merged.back().edge != part.edge ||
                merged.back().end <= part.first)
                merged.push_back(part);
            merged.back().end = std::max(merged.back().end, part.end);
            sets.union_set(merged.back().segment, part.segment);
        }
        std::vector<int> numbers(pinned.size(), -1);
        for (int segment = 0; segment < countOf(pinned); ++segment) {
            int& number = numbers[sets.find_set(segment)];
            if (number < 0) number = countOf(blocks_);
            if (number == countOf(blocks_)) blocks_.emplace_back();
            blockOf_.push_back(number);
            blocks_[number].pinned = blocks_[number].pinned || pinned[segment];
        }
        for (const Part& part : merged) {
            Block& block = blocks_[blockOf_[part.segment]];
            block.parts.push_back(part);
            block.base = block.firstBase = std::min(block.firstBase, part.first);
            height_ = std::max(height_, part.end);
        }
        for (Block& block : blocks_) {
            for (Part& part : block.parts) {
                part.first -= block.base;
                block.height = std::max(block.height, part.end -= block.base);
            }
        }
    }

    [[nodiscard]] char* rowOf(Edge edge) {
        return &taken_[static_cast<std::size_t>(edge) * slots_];
    }

    /// -1 if it does not fit below the present height.
    int lowestBase(const Block& block) {
        int base = 0;
        for (std::size_t at = 0, clear = 0; clear < block.parts.size();
             at = (at + 1) % block.parts.size(), ++clear) {
            const Part& part = block.parts[at];
            const char* row = rowOf(part.edge);
            const int room = std::min(height_, instance_.capacity(part.edge));
            for (int slot = base + part.end; slot > base + part.first;) {
                if (base + part.end > room) return -1;
                if (row[--slot] == 0) continue;
                base = slot + 1 - part.first;
                slot = base + part.end;
                clear = 0;
            }
        }
        return base;
    }

    /// Keeps the result unless it is higher, or leaves more over.
    bool tryOrder(const std::vector<int>& order) {
        std::ranges::fill(taken_, 0);
        std::vector<int> bases(blocks_.size());
        int height = 0;
        std::size_t leftOver = 0;
        for (const bool pinned : {true, false}) {
            for (const int index : order) {
                const Block& block = blocks_[index];
                if (block.pinned != pinned) continue;
                const int base = bases[index] = pinned ? block.base : lowestBase(block);
                if (base < 0) {
                    if ((leftOver += block.parts.size()) > leftOver_) return false;
                    bases[index] = slots_;
                    continue;
                }
                for (const Part& part : block.parts)
                    std::fill(rowOf(part.edge) + base + part.first,
                              rowOf(part.edge) + base + part.end, 1);
                height = std::max(height, base + block.height);
            }
        }
        for (int index = 0; index < countOf(blocks_); ++index) blocks_[index].base = bases[index];
        leftOver_ = leftOver;
        if (leftOver == 0) height_ = height;
        return true;
    }

    const Instance& instance_;
    int slots_;
    std::vector<char> taken_;  ///< [edge][slot]
    std::vector<Block> blocks_;
    std::vector<int> blockOf_;  ///< By segment.
    int height_ = 0;
    std::size_t leftOver_ = 0;  ///< The parts of the blocks that do not fit.
};

}  // namespace

Assignment packLow(const Instance& instance, Assignment assignment,
                   const std::vector<Freedom>& freedoms, Random& random, const Deadline& deadline) {
    Packer packer(instance, assignment, freedoms, instance.optics()->layer().slotCount, true);
    packer.pack(false, random, deadline);
    packer.apply(assignment);
    return assignment;
}

Assignment packAroundBackups(const Instance& instance, Assignment assignment, int ceiling,
                             Random& random, const Deadline& deadline) {
    // Each other segment becomes a block of its own, by starting out above everything else.
    int top = 0;
    const auto endOf = [&](const PathPair& pair, const Segment& segment) {
        return segment.slot + pair.size * instance.optics()->mode(segment.mode).width;
    };
    for (const PairRef& pair : assignment) {
        if (!pair) continue;
        for (const Segment& segment : pair->route.backupSegments)
            top = std::max(top, endOf(*pair, segment));
    }
    for (PairRef& pair : assignment) {
        if (!pair) continue;
        PathPair lifted = *pair;
        const auto lift = [&](Segments& segments) {
            for (Segment& segment : segments) {
                segment.slot = top;
                top = endOf(lifted, segment);
            }
        };
        lift(lifted.route.activeSegments);
        if (!lifted.shared) lift(lifted.route.backupSegments);
        pair = std::make_shared<const PathPair>(std::move(lifted));
    }
    Packer packer(instance, assignment, std::vector(assignment.size(), Freedom::All), ceiling,
                  false);
    packer.pack(true, random, deadline);
    packer.apply(assignment);
    return assignment;
}

}  // namespace twinpath::solver
