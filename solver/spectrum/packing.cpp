// Packs segments into low slots without changing any route, mode or sharing, and so at no cost.
//
// Segments that share a slot on some link form a block, which moves up or down as a whole. Blocks
// are placed by first fit, again and again, each time in an order that is taken from the last
// result. This is iterated greedy colouring (Culberson, 1992), with blocks for vertices.
//
// Invariant: no two blocks that have a place overlap, and a pass is kept only if it leaves no more
// without a place and is no higher.

#include "solver/spectrum/packing.h"

#include <boost/pending/disjoint_sets.hpp>
#include <numeric>

#include "solver/spectrum/slot_ranges.h"
#include "solver/support/spectrum_tuning.h"

namespace twinpath::solver {
namespace {

class Packer {
public:
    /// Unless `placed`, only the shared backups have slots yet, and no block has a place.
    Packer(const Instance& instance, Assignment assignment, const std::vector<Freedom>& freedoms,
           int slots, bool placed)
        : instance_(instance),
          assignment_(std::move(assignment)),
          slots_(slots),
          taken_(static_cast<std::size_t>(slots_) * instance.linkEdgeCount()) {
        std::vector<Part> parts;
        // A segment without slots starts out above all others, which makes it a block of its own.
        int top = unlimited / 2;
        for (CircuitIndex circuit = 0; circuit < countOf(assignment_); ++circuit) {
            const PairRef& pair = assignment_[circuit];
            if (!pair) continue;
            for (const PathRole role : {PathRole::Active, PathRole::Backup}) {
                const bool hasSlots = placed || (role == PathRole::Backup && pair->shared);
                const auto add = [&](const Segment& segment, std::span<const FiberIndex> fibers) {
                    const int width = slotsOf(instance, pair->size, segment);
                    const int first = hasSlots ? segment.slot : top;
                    if (!hasSlots) top += width;
                    for (const FiberIndex fiber : fibers)
                        parts.push_back(
                            {instance.edgeOf(fiber), first, first + width, countOf(members_)});
                    members_.push_back({first, freedoms[circuit] == Freedom::None});
                };
                forEachSegment(pair->route.path(role), pair->route.segments(role), add);
            }
        }
        formBlocks(std::move(parts));
        if (placed) return;
        height_ = slots_;
        leftOver_ = std::numeric_limits<std::size_t>::max();
    }

    /// With `untilFitting`, it stops as soon as every block has a place.
    Assignment pack(bool untilFitting, Random& random, const Deadline& deadline) {
        std::vector<int> order(blocks_.size());
        std::iota(order.begin(), order.end(), 0);
        for (int idle = 0, pass = 0;
             idle < tuning::placer.packingPatience && (pass == 0 || !deadline.passed());
             ++idle, ++pass) {
            const std::uint64_t salt = random.next();
            const Order kind = pass == 0 ? Order::Largest : static_cast<Order>(1 + random.below(3));
            std::ranges::stable_sort(order, {},
                                     [&](int index) { return keyOf(blocks_[index], kind, salt); });
            const std::pair before(leftOver_, height_);
            // First fit in the order of the present slots moves no block up.
            if (!tryOrder(order) && pass == 0) {
                std::ranges::stable_sort(order, {}, [&](int index) { return blocks_[index].base; });
                tryOrder(order);
            }
            if (std::pair(leftOver_, height_) < before) idle = 0;
            if (leftOver_ == 0 && untilFitting) break;
        }
        return movedPairs();
    }

private:
    /// `Shuffled` keeps the blocks of one base together, and shuffles those groups.
    enum class Order { Largest, Shuffled, HighestTop, HighestBase };
    /// The slots [first, end) on one edge.
    struct Part {
        Edge edge = 0;
        int first = 0;
        int end = 0;
        int member = 0;
    };
    /// A segment, in the order of the circuits.
    struct Member {
        int slot = 0;  ///< Once blocks are formed, it counts from its block's base.
        bool pinned = false;
        int block = 0;
    };
    struct Block {
        std::vector<Part> parts;  ///< Their slots count from the base.
        int base = unlimited;
        int height = 0;
        bool pinned = false;
    };

    static std::int64_t keyOf(const Block& block, Order order, std::uint64_t salt) {
        if (order == Order::Largest) return -std::ssize(block.parts) * block.height;
        if (order == Order::Shuffled)
            return static_cast<std::int64_t>(Random(salt + block.base).next() >> 1U);
        return -block.base - (order == Order::HighestTop ? block.height : 0);
    }

    /// Segments that found no place lie above all slots.
    [[nodiscard]] Assignment movedPairs() {
        auto member = members_.begin();
        for (PairRef& pair : assignment_) {
            if (!pair) continue;
            PathPair moved = *pair;
            for (Segments* segments : {&moved.route.activeSegments, &moved.route.backupSegments}) {
                for (Segment& segment : *segments) {
                    segment.slot = blocks_[member->block].base + member->slot;
                    ++member;
                }
            }
            pair = std::make_shared<const PathPair>(std::move(moved));
        }
        return std::move(assignment_);
    }

    /// Merges the parts that overlap on an edge, and joins their segments into blocks.
    void formBlocks(std::vector<Part> parts) {
        std::ranges::sort(parts, {},
                          [](const Part& part) { return std::pair(part.edge, part.first); });
        boost::disjoint_sets_with_storage<> sets(members_.size());
        std::vector<Part> merged;
        for (const Part& part : parts) {
            if (merged.empty() || merged.back().edge != part.edge ||
                merged.back().end <= part.first)
                merged.push_back(part);
            merged.back().end = std::max(merged.back().end, part.end);
            sets.union_set(merged.back().member, part.member);
        }
        std::vector<int> blockOfSet(members_.size(), -1);
        for (int index = 0; index < countOf(members_); ++index) {
            int& number = blockOfSet[sets.find_set(index)];
            if (number < 0) number = countOf(blocks_);
            if (number == countOf(blocks_)) blocks_.emplace_back();
            Block& block = blocks_[members_[index].block = number];
            block.pinned = block.pinned || members_[index].pinned;
            block.base = std::min(block.base, members_[index].slot);
        }
        for (Member& member : members_) member.slot -= blocks_[member.block].base;
        for (const Part& part : merged) {
            Block& block = blocks_[members_[part.member].block];
            block.parts.push_back({part.edge, part.first - block.base, part.end - block.base});
            block.height = std::max(block.height, part.end - block.base);
            height_ = std::max(height_, part.end);
        }
    }

    [[nodiscard]] char* rowOf(Edge edge) {
        return &taken_[static_cast<std::size_t>(edge) * slots_];
    }

    /// The lowest base at which all of the block's slots are free; -1 if there is none below the
    /// present height. It goes round the parts, and raises the base past each taken slot that it
    /// meets, until all parts in a row are `clear`.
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

    /// One pass of first fit, with the pinned blocks in their places. It returns false, and changes
    /// nothing, if more parts are left without a place than before.
    bool tryOrder(const std::vector<int>& order) {
        std::ranges::fill(taken_, 0);
        for (Edge edge = 0; edge < instance_.linkEdgeCount(); ++edge) {
            for (const auto [first, last] : instance_.optics()->taken(instance_.linkOfEdge(edge)))
                std::fill(rowOf(edge) + std::min(first, slots_),
                          rowOf(edge) + std::min(last + 1, slots_), 1);
        }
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
    Assignment assignment_;
    int slots_;
    std::vector<char> taken_;  ///< [edge][slot]
    std::vector<Block> blocks_;
    std::vector<Member> members_;
    int height_ = 0;            ///< In slots. No pass may go above it.
    std::size_t leftOver_ = 0;  ///< The number of parts in the blocks that have no place.
};

}  // namespace

Assignment packLow(const Instance& instance, Assignment assignment,
                   const std::vector<Freedom>& freedoms, Random& random, const Deadline& deadline) {
    const int slots = instance.optics()->layer().slotCount;
    return Packer(instance, std::move(assignment), freedoms, slots, true)
        .pack(false, random, deadline);
}

Assignment packAroundBackups(const Instance& instance, Assignment assignment, int ceiling,
                             Random& random, const Deadline& deadline) {
    const std::vector freedoms(assignment.size(), Freedom::All);
    return Packer(instance, std::move(assignment), freedoms, ceiling, false)
        .pack(true, random, deadline);
}

}  // namespace twinpath::solver
