#pragma once

#include "solver/model/path_pair.h"

// What a lit path takes: a range of slots on each link, and a regenerator between two segments.
namespace twinpath::solver {

/// The number of slots that a circuit of `size` lambdas takes along a segment.
inline int slotsOf(const Instance& instance, int size, const Segment& segment) {
    return size * instance.optics()->mode(segment.mode).width;
}

/// Calls `visit(edge, first, end)` for each hop in turn, which holds the slots [first, end).
template <typename Visit>
void forEachSlotRange(const Instance& instance, int size, const Path& path,
                      const Segments& segments, Visit visit) {
    forEachSegment(path, segments, [&](const Segment& segment, std::span<const FiberIndex> fibers) {
        const int end = segment.slot + slotsOf(instance, size, segment);
        for (const FiberIndex fiber : fibers) visit(instance.edgeOf(fiber), segment.slot, end);
    });
}

/// Calls `visit(site)` with the edge that stands for each site where the path is regenerated.
template <typename Visit>
void forEachRegenerator(const Instance& instance, const Path& path, const Segments& segments,
                        Visit visit) {
    for (int index = 0, hop = 0; index + 1 < countOf(segments); ++index)
        visit(instance.siteEdge(instance.graph().tail(path[hop += segments[index].hops])));
}

}  // namespace twinpath::solver
