#include "solver/bound/certificate.h"

#include <algorithm>
#include <utility>

#include "solver/support/numerics.h"
#include "solver/support/tolerances.h"

namespace twinpath::solver {
namespace {

/// A digit holds five bits of a number, lowest first. The upper 32 digits say that more follow.
constexpr std::string_view digits =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

void append(std::string& text, std::size_t number) {
    for (; number >= 32; number /= 32) text += digits[32 + number % 32];
    text += digits[number];
}

/// Takes a number off the front of the text. It gives nothing if the text does not start with one.
std::optional<std::size_t> take(std::string_view& text) {
    std::size_t number = 0;
    for (int shift = 0; shift < 30 && !text.empty(); shift += 5) {
        const std::size_t digit = digits.find(text.front());
        if (digit == std::string_view::npos) break;
        text.remove_prefix(1);
        number += (digit % 32) << shift;
        if (digit < 32) return number;
    }
    return std::nullopt;
}

/// The result is by [edge][event].
std::vector<double> unpackParts(std::string_view text, std::size_t cells) {
    std::vector<double> parts(cells);
    for (std::size_t cell = 0; const std::optional<std::size_t> skipped = take(text); ++cell) {
        cell += *skipped;
        if (cell >= cells) break;
        parts[cell] = static_cast<double>(take(text).value_or(0));
    }
    return parts;
}

}  // namespace

BoundPrices packDuals(const Instance& instance, const DualBound& priced) {
    const bool ofCost = priced.duals.costWeight() > 0;
    BoundPrices saved{
        ofCost ? instance.inProjectUnits(instance.roundedUp(priced.bound)) : priced.bound,
        priced.effort};
    std::size_t skipped = 0;
    for (Edge edge = 0; edge < instance.edgeCount(); ++edge) {
        saved.capacity.push_back(
            toDigits(priced.duals.capacityDual(edge) * instance.costUnit(), tolerance::dualDigits));
        for (EventIndex event = 0; event < instance.loadRows(); ++event) {
            if (const int parts = priced.duals.partsOf(event, edge); parts > 0) {
                append(saved.reserve, std::exchange(skipped, 0));
                append(saved.reserve, parts);
            } else {
                ++skipped;
            }
        }
    }
    if (std::ranges::count(saved.capacity, 0.0) == instance.edgeCount()) saved.capacity.clear();
    return saved;
}

Duals unpackDuals(const Instance& instance, const BoundPrices& saved, bool withCosts) {
    // Past this, a capacity dual could overflow the floats that hold the prices.
    constexpr double largestDual = 1e30;
    const std::size_t events = instance.loadRows();
    std::vector<double> parts = unpackParts(saved.reserve, events * instance.edgeCount());
    Duals duals(instance, withCosts);
    for (Edge edge = 0; edge < instance.edgeCount(); ++edge) {
        const std::span<double> split(parts.data() + edge * events, events);
        if (std::ranges::count(split, 0.0) == countOf(split)) std::ranges::fill(split, 1);
        const bool limited = edge < countOf(saved.capacity) && instance.capacity(edge) != unlimited;
        const double capacityDual = limited ? saved.capacity[edge] / instance.costUnit() : 0;
        duals.set(edge, capacityDual > 0 && capacityDual < largestDual ? capacityDual : 0, split);
    }
    return duals;
}

}  // namespace twinpath::solver
