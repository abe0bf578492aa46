// Each kernel runs in every instruction set, and is compared with its definition in plain loops.

#include "solver/support/kernels.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "solver/support/excess_kernels.h"
#include "solver/support/path_kernels.h"
#include "solver/support/random.h"
#include "tests/solver/every_instruction_set.h"

namespace twinpath::solver {
namespace {

using test::inEveryInstructionSet;

class KernelTest : public testing::TestWithParam<int> {
protected:
    /// Fractions from 0 up to `most`.
    std::vector<Lanes> fractions(std::size_t count, double most) {
        std::vector<Lanes> table(count);
        for (Lanes& row : table) {
            for (float& value : row.at) value = static_cast<float>(most * random.fraction());
        }
        return table;
    }
    /// Whole numbers below `limit`.
    std::vector<Lanes> wholes(std::size_t count, int limit) {
        std::vector<Lanes> table = fractions(count, limit);
        for (Lanes& row : table) {
            for (float& value : row.at) value = std::floor(value);
        }
        return table;
    }
    /// About half of the numbers below `height`.
    std::vector<int> someRows() {
        std::vector<int> rows;
        for (int row = 0; row < height; ++row) {
            if (random.below(2) == 0) rows.push_back(row);
        }
        return rows;
    }

    Random random{static_cast<std::uint64_t>(GetParam())};
    const int height = 1 + random.below(40);
    const std::size_t rowCount = height;
};

INSTANTIATE_TEST_SUITE_P(Seeds, KernelTest, testing::Range(0, 4));

double sumOf(const Lanes* table, std::span<const int> rows, std::size_t lane) {
    double sum = 0;
    for (const int row : rows) sum += table[row].at[lane];
    return sum;
}

TEST_P(KernelTest, PricesTheSelectedTilesAndNoOthers) {
    // With a stride of 2, bits 0 and 2 stand for the tiles 0, 1 and 4.
    constexpr int tiles = 5;
    const auto table = fractions(tiles * rowCount, 3);
    const auto share = fractions(tiles, 1);
    const auto scale = fractions(tiles, 2);
    const std::vector<int> rows = someRows();
    const TileSelection cells{table.data(), rowCount, tiles, 2, 0b101, rows, share.data()};
    const auto out = inEveryInstructionSet<Kernels>([&](const Kernels& kernels) {
        std::vector<Lanes> both(tiles + tiles);
        kernels.scaledSum(cells, scale.data(), both.data());
        kernels.softGrowth(cells, 7, scale.data(), &both[tiles]);
        return both;
    });
    for (int tile = 0; tile < tiles; ++tile) {
        for (std::size_t lane = 0; lane < laneCount; ++lane) {
            const double slope = share[tile].at[lane] * sumOf(&table[tile * rowCount], rows, lane);
            const double factor = tile == 2 || tile == 3 ? 0 : scale[tile].at[lane];
            EXPECT_NEAR(out[tile].at[lane], factor * slope, 1e-4);
            EXPECT_NEAR(out[tiles + tile].at[lane], factor * std::log1p(7 * slope), 1e-4);
        }
    }
}

/// One tile of soft maxima, with storage of its own.
struct SoftTable {
    SoftTable(const Kernels& kernels, std::vector<Lanes> start)
        : loads(std::move(start)), weights(loads.size()) {
        kernels.reweigh(cells());
    }
    SoftCells cells() {
        return {&tile, &inverseSum, loads.data(), weights.data(), loads.size(), sharpness};
    }
    /// The weights by row, then the inverse of their sum, and then the loads by row.
    [[nodiscard]] std::vector<Lanes> contents() const {
        std::vector<Lanes> all = weights;
        all.push_back(inverseSum);
        all.insert(all.end(), loads.begin(), loads.end());
        return all;
    }

    static constexpr float sharpness = 0.8F;
    std::vector<Lanes> loads, weights;
    SoftTile tile{};
    Lanes inverseSum{};
};

/// exp(b·load) / Σ exp(b·load), by row.
std::vector<double> sharesOf(const std::vector<Lanes>& loads, std::size_t lane) {
    std::vector<double> shares(loads.size());
    for (std::size_t row = 0; row < loads.size(); ++row)
        shares[row] = std::exp(double{SoftTable::sharpness} * loads[row].at[lane]);
    const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
    for (double& share : shares) share /= sum;
    return shares;
}

void expectSoftMaximaOf(const std::vector<Lanes>& loads, const std::vector<Lanes>& contents) {
    const std::size_t rows = loads.size();
    for (std::size_t lane = 0; lane < laneCount; ++lane) {
        const std::vector<double> shares = sharesOf(loads, lane);
        for (std::size_t row = 0; row < rows; ++row) {
            EXPECT_NEAR(contents[row].at[lane] * contents[rows].at[lane], shares[row], 3e-4);
            EXPECT_EQ(contents[rows + 1 + row].at[lane], loads[row].at[lane]);
        }
    }
}

/// A lambda that leaves some rows of a tile and enters others.
struct Exchange {
    [[nodiscard]] TileExchange change() const {
        return {times.data(), &times[1], rows[0], rows[1], rows[2]};
    }
    [[nodiscard]] float stepOf(int row, std::size_t lane) const {
        const auto in = [&](int list) { return std::ranges::count(rows[list], row) > 0; };
        return (in(1) || in(2) ? times[1].at[lane] : 0) - (in(0) || in(2) ? times[0].at[lane] : 0);
    }

    std::vector<Lanes> times;  ///< Before and after.
    std::vector<int> rows[4];  ///< Only before, only after, both, and neither.
};

TEST_P(KernelTest, KeepsSoftMaximaThroughSmallAndLargeExchanges) {
    const auto loads = wholes(rowCount, 9);
    expectSoftMaximaOf(loads, inEveryInstructionSet<Kernels>([&](const Kernels& kernels) {
                           return SoftTable(kernels, loads).contents();
                       }));
    Exchange exchange{wholes(2, 3)};
    for (int row = 0; row < height; ++row) exchange.rows[random.below(4)].push_back(row);
    // Sixty lambdas take the sums so far from their reference that the kernel must choose another.
    for (const float lambdas : {1.0F, 60.0F}) {
        std::vector<Lanes> after = loads;
        for (int row = 0; row < height; ++row) {
            for (std::size_t lane = 0; lane < laneCount; ++lane)
                after[row].at[lane] += lambdas * exchange.stepOf(row, lane);
        }
        expectSoftMaximaOf(after, inEveryInstructionSet<Kernels>([&](const Kernels& kernels) {
                               SoftTable table(kernels, loads);
                               kernels.exchange(table.cells(), exchange.change(), lambdas);
                               return table.contents();
                           }));
    }
}

TEST_P(KernelTest, GivesTheCurvatureOfAnExchange) {
    const auto loads = wholes(rowCount, 5);
    const auto factors = fractions(2, 1);
    Exchange exchange{wholes(2, 3)};
    for (int row = 0; row < height; ++row) exchange.rows[random.below(4)].push_back(row);
    const auto out = inEveryInstructionSet<Kernels>([&](const Kernels& kernels) {
        SoftTable table(kernels, loads);
        return std::vector{
            kernels.curvature(table.cells(), exchange.change(), factors[0], factors[1])};
    });
    double expected = 0;
    for (std::size_t lane = 0; lane < laneCount; ++lane) {
        const std::vector<double> shares = sharesOf(loads, lane);
        double mean = 0;
        double square = 0;
        for (int row = 0; row < height; ++row) {
            mean += shares[row] * exchange.stepOf(row, lane);
            square += shares[row] * std::pow(exchange.stepOf(row, lane), 2);
        }
        expected +=
            factors[0].at[lane] * (square - mean * mean) + factors[1].at[lane] * mean * mean;
    }
    EXPECT_NEAR(out[0], expected, 2e-3);
}

TEST_P(KernelTest, SumsRowsInDoublePrecision) {
    constexpr std::size_t width = 3 * laneCount;
    std::vector<float> table(rowCount * width);
    for (float& value : table) value = static_cast<float>(std::exp(20 * random.fraction()));
    const std::vector<int> rows = someRows();
    std::vector<double> expected(width);
    for (const int row : rows) {
        for (std::size_t at = 0; at < width; ++at) expected[at] += table[row * width + at];
    }
    EXPECT_EQ(expected, inEveryInstructionSet<Kernels>([&](const Kernels& kernels) {
                  std::vector<double> sums(width, -1);
                  kernels.exactSum({table.data(), width, rows}, sums.data());
                  return sums;
              }));
}

TEST_P(KernelTest, FindsTheLargestOfAnyNumberOfValues) {
    std::vector<int> values;
    std::vector<int> expected{0};
    for (int count = 1; count < 70; ++count) {
        values.push_back(random.below(10 * count) - 20);
        expected.push_back(std::max(expected.back(), values.back()));
    }
    EXPECT_EQ(expected, inEveryInstructionSet<Kernels>([&](const Kernels& kernels) {
                  std::vector<int> largest(expected.size());
                  for (std::size_t count = 0; count < largest.size(); ++count)
                      largest[count] = kernels.largest(std::span(values).first(count));
                  return largest;
              }));
}

TEST_P(KernelTest, PricesTheExcessOverTargets) {
    auto loads = wholes(rowCount, 12);
    auto weights = fractions(rowCount, 1);
    const Lanes targets = wholes(1, 12)[0];
    const std::vector<int> rows = someRows();
    const auto out = inEveryInstructionSet<ExcessKernels>([&](const ExcessKernels& kernels) {
        std::vector<Lanes> price(1);
        kernels.price({loads.data(), weights.data(), rowCount, &targets}, rows, 3, price[0]);
        return price;
    });
    for (std::size_t lane = 0; lane < laneCount; ++lane) {
        const auto excess = [&](float load) { return std::max(load - targets.at[lane], 0.0F); };
        double expected = 0;
        for (const int row : rows) {
            const float load = loads[row].at[lane];
            expected += weights[row].at[lane] * (excess(load + 3) - excess(load));
        }
        EXPECT_NEAR(out[0].at[lane], expected, 1e-4);
    }
}

TEST_P(KernelTest, RaisesTheWeightsOfExcessesAndLetsOthersDecay) {
    auto loads = wholes(rowCount, 6);
    const auto weights = fractions(rowCount, 1);
    const Lanes targets = wholes(1, 6)[0];
    const Reweighting rule{fractions(1, 0.5)[0], fractions(1, 1)[0], 0.9F};
    const auto out = inEveryInstructionSet<ExcessKernels>([&](const ExcessKernels& kernels) {
        std::vector<Lanes> after = weights;
        TileTotals totals{};
        kernels.reweigh({loads.data(), after.data(), rowCount, &targets}, rule, totals);
        after.insert(after.end(), {totals.top, totals.over, totals.reaching});
        return after;
    });
    for (std::size_t lane = 0; lane < laneCount; ++lane) {
        float top = 0;
        double over = 0;
        double reaching = 0;
        for (int row = 0; row < height; ++row) {
            const float load = loads[row].at[lane];
            const float weight = std::max(weights[row].at[lane] * rule.decay, rule.least.at[lane]) +
                                 (load > targets.at[lane] ? rule.rise.at[lane] : 0);
            EXPECT_FLOAT_EQ(out[row].at[lane], weight);
            top = std::max(top, load);
            over += load > targets.at[lane] ? weight : 0;
            reaching += load >= targets.at[lane] ? weight : 0;
        }
        EXPECT_EQ(out[height].at[lane], top);
        EXPECT_NEAR(out[height + 1].at[lane], over, 1e-4);
        EXPECT_NEAR(out[height + 2].at[lane], reaching, 1e-4);
    }
}

TEST_P(KernelTest, SpreadsEachLanesRowsOverTheChosenBlocks) {
    constexpr std::size_t blocksPerRow = 11;
    const auto table = fractions(rowCount * blocksPerRow, 1);
    const std::vector<int> blocks{9, 0, 3, 4, 10, 7, 1, 6};
    std::vector<int> lists[laneCount];
    LaneRows rows;
    for (std::size_t lane = 0; lane < laneCount; ++lane) rows[lane] = lists[lane] = someRows();
    const auto out = inEveryInstructionSet<PathKernels>([&](const PathKernels& kernels) {
        std::vector<Lanes> prices(blocksPerRow * laneCount);
        kernels.spread(table.data(), blocksPerRow, blocks, rows, prices.data());
        return prices;
    });
    for (std::size_t column = 0; column < out.size(); ++column) {
        const std::size_t block = column / laneCount;
        for (std::size_t lane = 0; lane < laneCount; ++lane) {
            float expected = 0;
            for (const int row : rows[lane])
                expected += table[row * blocksPerRow + block].at[column % laneCount];
            EXPECT_EQ(out[column].at[lane], std::ranges::count(blocks, block) > 0 ? expected : 0);
        }
    }
}

TEST_P(KernelTest, RelaxesArcsInOrderUntilNoDistanceFalls) {
    const auto prices = fractions(30, 1);
    const auto start = fractions(rowCount, 20);
    std::vector<LaneArcs> arcs(2 * rowCount);
    for (LaneArcs& two : arcs) {
        two = {random.below(height),
               {random.below(height), random.below(height)},
               {random.below(30), random.below(30)}};
    }
    std::vector<Lanes> distances = start;
    for (bool fell = true; fell;) {
        const std::vector<Lanes> before = distances;
        fell = false;
        for (const LaneArcs& two : arcs) {
            for (std::size_t lane = 0; lane < laneCount; ++lane) {
                const auto via = [&](int arc) {
                    return distances[two.tails[arc]].at[lane] + prices[two.prices[arc]].at[lane];
                };
                float& head = distances[two.head].at[lane];
                fell |= std::min(via(0), via(1)) < head;
                head = std::min({head, via(0), via(1)});
            }
        }
        const auto out = inEveryInstructionSet<PathKernels>([&](const PathKernels& kernels) {
            std::vector<Lanes> after = before;
            EXPECT_EQ(kernels.relax(arcs, prices.data(), after.data()), fell);
            return after;
        });
        for (int vertex = 0; vertex < height; ++vertex)
            ASSERT_TRUE(std::ranges::equal(out[vertex].at, distances[vertex].at));
    }
}

}  // namespace
}  // namespace twinpath::solver
