#pragma once

#include <algorithm>
#include <vector>

namespace twinpath::geo {

/// A part of a line, by its distances from the line's start.
struct Interval {
    double from = 0;
    double to = 0;

    [[nodiscard]] double length() const { return to - from; }
};

/// Ascending and apart, unless said otherwise.
using Intervals = std::vector<Interval>;

/// Sorts any intervals, and joins those that are no more than `gap` apart.
inline Intervals merged(Intervals parts, double gap) {
    std::ranges::sort(parts, {}, &Interval::from);
    Intervals result;
    for (const Interval part : parts) {
        if (result.empty() || part.from > result.back().to + gap) result.push_back(part);
        result.back().to = std::max(result.back().to, part.to);
    }
    return result;
}

inline Intervals intersection(const Intervals& a, const Intervals& b) {
    Intervals result;
    for (auto x = a.begin(), y = b.begin(); x != a.end() && y != b.end();) {
        const Interval both{std::max(x->from, y->from), std::min(x->to, y->to)};
        if (both.length() > 0) result.push_back(both);
        ++(x->to < y->to ? x : y);
    }
    return result;
}

inline Intervals without(const Intervals& parts, const Intervals& removed) {
    if (parts.empty()) return {};
    Intervals rest{{parts.front().from, parts.back().to}};
    for (const Interval gap : intersection(rest, removed)) {
        rest.back().to = gap.from;
        rest.push_back({gap.to, parts.back().to});
    }
    return intersection(parts, rest);
}

inline Intervals atLeast(Intervals parts, double length) {
    std::erase_if(parts, [&](Interval part) { return part.length() < length; });
    return parts;
}

inline double totalLength(const Intervals& parts) {
    double sum = 0;
    for (const Interval part : parts) sum += part.length();
    return sum;
}

}  // namespace twinpath::geo
