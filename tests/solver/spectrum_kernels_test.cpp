// Each slot and window kernel runs in every instruction set, and is compared with its definition in
// plain loops. Prices are whole numbers where sums must be exact.

#include <algorithm>
#include <limits>

#include "solver/support/kernels.h"
#include "solver/support/random.h"
#include "solver/support/slot_kernels.h"
#include "solver/support/window_kernels.h"
#include "tests/solver/every_instruction_set.h"

namespace twinpath::solver {
namespace {

using test::inEveryInstructionSet;
using Floats = std::vector<float>;
using Labels = std::vector<WindowLabel>;

constexpr float barred = std::numeric_limits<float>::infinity();

class SpectrumKernelTest : public testing::TestWithParam<int> {
protected:
    /// Whole numbers below `limit`.
    template <typename Value = float>
    std::vector<Value> wholes(std::size_t size, int limit) {
        std::vector<Value> values(size);
        for (Value& value : values) value = static_cast<Value>(random.below(limit));
        return values;
    }
    /// Fractions, of which about one in eight is barred.
    Floats prices(std::size_t size) {
        Floats values(size);
        for (float& value : values)
            value = random.below(8) == 0 ? barred : static_cast<float>(random.fraction());
        return values;
    }

    Random random{static_cast<std::uint64_t>(GetParam())};
    const std::size_t count = laneCount * (1 + GetParam());
    // The four parameters give every combination of these two.
    const bool ejects = GetParam() % 2 == 1;
    const bool limited = GetParam() / 2 == 1;
};

INSTANTIATE_TEST_SUITE_P(Seeds, SpectrumKernelTest, testing::Range(0, 4));

TEST_P(SpectrumKernelTest, PricesEachSlotByItsHoldersAndSharers) {
    const Floats history = prices(count), sharers = wholes(count, 4);
    const auto holders = wholes<std::int32_t>(count, 3);
    for (const bool shares : {false, true}) {
        const SlotRow row{
            history.data(), holders.data(), shares ? sharers.data() : nullptr, 2, 3, 0.7F, 5};
        const Floats out = inEveryInstructionSet<SlotKernels>([&](const SlotKernels& kernels) {
            Floats both(2 * count);
            kernels.priceSlots(row, both.data(), ejects ? &both[count] : nullptr, count);
            return both;
        });
        for (std::size_t slot = 0; slot < count; ++slot) {
            const float others = sharers[slot];
            float price = 2 + history[slot];
            if (shares)
                price +=
                    others == 0 ? 3 : 3 * 0.7F / (1 + tuning::placer.joinFalloff * others * others);
            if (holders[slot] != 0) price += ejects ? history[slot] : barred;
            EXPECT_FLOAT_EQ(out[slot], price);
            EXPECT_EQ(out[count + slot], ejects ? 5 * holders[slot] : 0);
        }
    }
}

TEST_P(SpectrumKernelTest, ARangeOfSlotsPaysForEachHolderOnce) {
    constexpr int width = 5;
    const Floats single = prices(count + width), penalties = wholes(count + width, 3);
    const Floats out = inEveryInstructionSet<SlotKernels>([&](const SlotKernels& kernels) {
        Floats both(2 * count);
        kernels.widen(single.data(), ejects ? penalties.data() : nullptr, width, both.data(),
                      &both[count], count);
        return both;
    });
    for (std::size_t first = 0; first < count; ++first) {
        float price = 0, penalty = 0;
        for (std::size_t slot = first; slot < first + width; ++slot) {
            price += single[slot];
            if (ejects && (slot == first || penalties[slot] != penalties[slot - 1]))
                penalty += penalties[slot];
        }
        EXPECT_EQ(out[first], price);
        EXPECT_EQ(out[count + first], penalty);
    }
}

TEST_P(SpectrumKernelTest, ExtendsASegmentAndFindsItsCheapestLane) {
    const Floats before = prices(count), link = prices(count);
    const Floats penalties = wholes(count, 3), last = wholes(count, 3);
    const Floats out = inEveryInstructionSet<SlotKernels>([&](const SlotKernels& kernels) {
        Floats sums = before;
        const float least = kernels.extend(sums.data(), link.data(),
                                           ejects ? penalties.data() : nullptr, last.data(), count);
        sums.insert(sums.end(), {least, kernels.least(before.data(), link.data(), count)});
        return sums;
    });
    float least = barred, leastWithoutPenalties = barred;
    for (std::size_t lane = 0; lane < count; ++lane) {
        const float penalty = ejects && penalties[lane] != last[lane] ? penalties[lane] : 0;
        EXPECT_EQ(out[lane], before[lane] + penalty + link[lane]);
        least = std::min(least, out[lane]);
        leastWithoutPenalties = std::min(leastWithoutPenalties, before[lane] + link[lane]);
    }
    EXPECT_EQ(out[count], least);
    EXPECT_EQ(out[count + 1], leastWithoutPenalties);
}

TEST_P(SpectrumKernelTest, RelaxesEveryLaneAsAShortestPathOfItsOwn) {
    constexpr int nodes = 6, fibers = 30;
    const Floats links = prices(fibers * count), penalties = wholes(fibers * count, 2);
    std::vector<SlotStep> steps;
    for (int fiber = 0; fiber < fibers; ++fiber) {
        const int tail = fiber % nodes, head = (tail + 1 + random.below(2)) % nodes;
        steps.push_back({&links[fiber * count], &penalties[fiber * count], tail * count,
                         head * count, 0.1F, 0.6F * static_cast<float>(random.fraction()), fiber});
    }
    struct Way {
        float price = barred;
        std::int32_t arrival = -1;
        float lastPenalty = 0, reachUsed = 0;
    };
    std::vector<Way> ways(nodes * count);
    std::fill_n(ways.begin(), count, Way{0});
    const auto out = inEveryInstructionSet<SlotKernels>([&](const SlotKernels& kernels) {
        Floats price(ways.size(), barred), last(ways.size()), used(ways.size());
        std::vector<std::int32_t> arrival(ways.size(), -1);
        std::fill_n(price.begin(), count, 0.0F);
        kernels.relax(steps, {price.data(), arrival.data(), ejects ? last.data() : nullptr,
                              limited ? used.data() : nullptr, count});
        std::vector<Way> found;
        for (std::size_t at = 0; at < ways.size(); ++at)
            found.push_back({price[at], arrival[at], last[at], used[at]});
        return found;
    });
    for (const SlotStep& step : steps) {
        for (std::size_t lane = 0; lane < count; ++lane) {
            const Way& from = ways[step.from + lane];
            Way way{from.price + step.prices[lane] + step.flat, step.fiber,
                    ejects ? step.penalties[lane] : 0,
                    limited ? from.reachUsed + step.reachUsed : 0};
            if (way.lastPenalty != from.lastPenalty) way.price += way.lastPenalty;
            if (way.reachUsed <= 1 && way.price < ways[step.to + lane].price)
                ways[step.to + lane] = way;
        }
    }
    for (std::size_t at = 0; at < ways.size(); ++at) {
        EXPECT_EQ(out[at].price, ways[at].price);
        EXPECT_EQ(out[at].arrival, ways[at].arrival);
    }
}

TEST_P(SpectrumKernelTest, BarsTheSlotsOfAWindowThatAThreatNeeds) {
    constexpr int edges = 19;
    constexpr std::size_t stride = std::size_t{2} * windowSlots,
                          cells = std::size_t{edges} * windowSlots;
    const std::size_t row = paddedWidth(edges);
    std::vector<std::uint32_t> needed(4 * row);
    for (std::uint32_t& bits : needed)
        bits = static_cast<std::uint32_t>(random.next() & (random.next() >> 32U));
    const std::vector<int> threats{1, 3};
    const Floats shares = wholes(cells, 2), fills = wholes(cells, 2);
    const Floats perSlot = wholes(edges, 9), opening = wholes(edges, 9);
    const Floats out = inEveryInstructionSet<WindowKernels>([&](const WindowKernels& kernels) {
        std::vector<std::uint32_t> blocked(row);
        Floats priced(edges * stride);
        kernels.priceCells({needed.data(), threats, shares.data(), fills.data(), 0.3F,
                            perSlot.data(), opening.data(), edges},
                           blocked.data(), priced.data(), stride);
        return priced;
    });
    for (std::size_t cell = 0; cell < cells; ++cell) {
        const std::size_t edge = cell / windowSlots, slot = cell % windowSlots;
        const bool isNeeded = ((needed[row + edge] | needed[3 * row + edge]) >> slot & 1U) != 0;
        const float price = perSlot[edge] * (1 - 0.3F * fills[cell]) + opening[edge] * shares[cell];
        EXPECT_FLOAT_EQ(out[edge * stride + slot], isNeeded ? barred : price);
    }
}

TEST_P(SpectrumKernelTest, PacksThePriceAndTheReachOfAStepIntoOneLabel) {
    constexpr int edges = 5;
    constexpr std::size_t stride = std::size_t{2} * windowSlots;
    const int width = 1 + GetParam();
    Floats cells = prices(edges * stride);
    for (float& cell : cells) cell *= 100;
    const Floats flat = wholes(edges, 9);
    const Labels reach = wholes<WindowLabel>(edges, wholeReach);
    const Labels out = inEveryInstructionSet<WindowKernels>([&](const WindowKernels& kernels) {
        Labels steps(std::size_t{edges} * windowSlots);
        kernels.priceSteps({cells.data(), stride, width, flat.data(), reach.data(), edges},
                           steps.data());
        return steps;
    });
    for (std::size_t at = 0; at < out.size(); ++at) {
        const std::size_t edge = at / windowSlots;
        float price = flat[edge];
        for (int slot = 0; slot < width; ++slot)
            price += cells[edge * stride + at % windowSlots + slot];
        EXPECT_EQ(out[at],
                  reach[edge] +
                      (price == barred ? unreached : priceUnit * static_cast<WindowLabel>(price)));
    }
}

TEST_P(SpectrumKernelTest, WalksAWindowAndFindsEachNodesCheapestStart) {
    // Link i of this chain has the fibers 2i and 2i + 1. The last link skips three nodes.
    const std::vector<int> tails{0, 1, 1, 2, 2, 3, 3, 4, 0, 4}, fibers{0, 2, 4, 6, 8, 7, 5};
    const Labels seeds{0, unreached, 90 * priceUnit, unreached, unreached};
    Labels steps = wholes<WindowLabel>(tails.size() / 2 * windowSlots, 80);
    for (WindowLabel& step : steps)
        step = step * priceUnit + (limited ? random.below(wholeReach) : 0);
    const Labels noise = wholes<WindowLabel>(windowSlots, 5 * priceUnit);
    Labels labels;
    for (const WindowLabel seed : seeds) labels.insert(labels.end(), windowSlots, seed);
    const Labels out = inEveryInstructionSet<WindowKernels>([&](const WindowKernels& kernels) {
        Labels both(labels.size() + seeds.size());
        kernels.walk({fibers, tails.data(), 1, limited, steps.data()}, seeds, both.data());
        kernels.leastPrices(both.data(), noise.data(), 2, std::span(both).last(seeds.size()));
        return both;
    });
    for (const int fiber : fibers) {
        for (int start = 0; start < windowSlots; ++start) {
            const WindowLabel label =
                labels[tails[fiber] * windowSlots + start] + steps[fiber / 2 * windowSlots + start];
            WindowLabel& head = labels[tails[fiber ^ 1] * windowSlots + start];
            if (label % priceUnit < wholeReach) head = std::min(head, label);
        }
    }
    Labels least(seeds.size(), unreached);
    for (std::size_t at = 0; at < labels.size(); ++at) {
        EXPECT_EQ(out[at], labels[at]);
        WindowLabel& best = least[at / windowSlots];
        best = std::min(best, labels[at] - 3 * (labels[at] % priceUnit) + noise[at % windowSlots]);
    }
    EXPECT_EQ(Labels(out.begin() + std::ssize(labels), out.end()), least);
}

}  // namespace
}  // namespace twinpath::solver
