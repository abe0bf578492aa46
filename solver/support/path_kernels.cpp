#include "solver/support/path_kernels.h"

#include <cstring>

#include "solver/support/lanes.h"

namespace twinpath::solver {
namespace {

using Quad [[gnu::vector_size(16)]] = float;

/// Transposes the square of four rows and columns at (row, column) of `in`, into `out`.
TWINPATH_KERNEL_BODY void transposeQuads(const Lanes* in, std::size_t row, std::size_t column,
                                         Lanes* out) {
    Quad rows[4];
    for (std::size_t at = 0; at < 4; ++at)
        std::memcpy(&rows[at], &in[row + at].at[column], sizeof(Quad));
    const Quad upperLeft = __builtin_shufflevector(rows[0], rows[1], 0, 4, 1, 5);
    const Quad upperRight = __builtin_shufflevector(rows[0], rows[1], 2, 6, 3, 7);
    const Quad lowerLeft = __builtin_shufflevector(rows[2], rows[3], 0, 4, 1, 5);
    const Quad lowerRight = __builtin_shufflevector(rows[2], rows[3], 2, 6, 3, 7);
    const Quad columns[4] = {__builtin_shufflevector(upperLeft, lowerLeft, 0, 1, 4, 5),
                             __builtin_shufflevector(upperLeft, lowerLeft, 2, 3, 6, 7),
                             __builtin_shufflevector(upperRight, lowerRight, 0, 1, 4, 5),
                             __builtin_shufflevector(upperRight, lowerRight, 2, 3, 6, 7)};
    for (std::size_t at = 0; at < 4; ++at)
        std::memcpy(&out[column + at].at[row], &columns[at], sizeof(Quad));
}

TWINPATH_KERNEL_BODY void spreadRows(const Lanes* table, std::size_t blocksPerRow,
                                     std::span<const int> blocks, const LaneRows& rows,
                                     Lanes* out) {
    for (std::size_t first = 0; first < blocks.size(); first += blocksAtOnce) {
        const int* some = &blocks[first];
        Lanes sums[blocksAtOnce][laneCount];
        for (std::size_t list = 0; list < laneCount; ++list) {
            Lanes a{}, b{}, c{}, d{};
            for (const int row : rows[list]) {
                const Lanes* cells = table + row * blocksPerRow;
                TWINPATH_EACH_LANE {
                    a.at[lane] += cells[some[0]].at[lane];
                    b.at[lane] += cells[some[1]].at[lane];
                    c.at[lane] += cells[some[2]].at[lane];
                    d.at[lane] += cells[some[3]].at[lane];
                }
            }
            TWINPATH_EACH_LANE {
                sums[0][list].at[lane] = a.at[lane];
                sums[1][list].at[lane] = b.at[lane];
                sums[2][list].at[lane] = c.at[lane];
                sums[3][list].at[lane] = d.at[lane];
            }
        }
        for (std::size_t block = 0; block < blocksAtOnce; ++block) {
            Lanes* turned = out + some[block] * laneCount;
            for (std::size_t column = 0; column < laneCount; column += 4) {
                for (std::size_t row = 0; row < laneCount; row += 4)
                    transposeQuads(sums[block], row, column, turned);
            }
        }
    }
}

TWINPATH_KERNEL_BODY bool relaxArcs(std::span<const LaneArcs> arcs, const Lanes* prices,
                                    Lanes* distances) {
    Lanes fall{};
    for (const LaneArcs& two : arcs) {
        Lanes& head = distances[two.head];
        const Lanes &tail = distances[two.tails[0]], &otherTail = distances[two.tails[1]];
        const Lanes &price = prices[two.prices[0]], &otherPrice = prices[two.prices[1]];
        TWINPATH_EACH_LANE {
            const float known = head.at[lane];
            const float one = tail.at[lane] + price.at[lane];
            const float other = otherTail.at[lane] + otherPrice.at[lane];
            const float via = one < other ? one : other;
            const float least = via < known ? via : known;
            head.at[lane] = least;
            fall.at[lane] += known - least;
        }
    }
    int fell = 0;
#pragma omp simd reduction(| : fell)
    for (std::size_t lane = 0; lane < laneCount; ++lane) fell |= fall.at[lane] > 0 ? 1 : 0;
    return fell != 0;
}

}  // namespace

PathKernels PathKernels::compiledFor(InstructionSet set) {
    return {compiled<spreadRows>(set), compiled<relaxArcs>(set)};
}

}  // namespace twinpath::solver
