#include "core/geo/coincidence.h"

#include <algorithm>
#include <bit>
#include <map>

#include "core/geo/line_index.h"
#include "core/model/id_index.h"
#include "core/model/sorted_set.h"

namespace twinpath::geo {
namespace {

/// A line is compared with others at so many points, evenly spread along it.
constexpr int probesOnLine = 20;
/// Copies may part near their ends, where each was drawn or snapped to its node differently.
constexpr int probesAllowedApart = 2;

Line probesOf(const Line& line) {
    const double step = globe.length(line) / probesOnLine;
    const Line fine = globe.divided(line, step);
    Line probes;
    double toNext = step / 2;
    for (std::size_t at = 1; at < fine.size(); ++at) {
        const double leg = globe.distance(fine[at - 1], fine[at]);
        for (; toNext < leg; toNext += step)
            probes.push_back(globe.onto(fine[at - 1] + toNext / leg * (fine[at] - fine[at - 1])));
        toNext -= leg;
    }
    return probes;
}

/// Lines with the very same points are compared once for all, so that many copies cost little.
struct DistinctLines {
    explicit DistinctLines(const std::vector<Line>& all) {
        std::multimap<std::pair<std::size_t, double>, int> known;
        for (int index = 0; index < countOf(all); ++index) {
            const Line& line = all[index];
            if (globe.length(line) < 1e-6) continue;
            const std::pair key(line.size(), line.front().x + line.back().x);
            const auto [first, end] = known.equal_range(key);
            const auto same = std::find_if(first, end, [&](const auto& entry) {
                const Line& other = lines[entry.second];
                return other == line || std::equal(line.begin(), line.end(), other.rbegin());
            });
            if (same != end) {
                copies[same->second].push_back(index);
                continue;
            }
            known.emplace(key, countOf(lines));
            lines.push_back(line);
            copies.push_back({index});
        }
    }

    std::vector<Line> lines;
    std::vector<std::vector<int>> copies;  ///< For each, its positions among all.
};

bool areMostProbes(unsigned probes) {
    return std::popcount(probes) >= probesOnLine - probesAllowedApart;
}

struct Overlaps {
    /// For each line, the probes of it that each other line passes, as bits.
    std::vector<std::map<int, unsigned>> passed;
    /// The probes of each that lines pass which lie wholly along it.
    std::vector<unsigned> covered;
};

Overlaps overlapsOf(const std::vector<Line>& lines, double apartKm) {
    const LineIndex index(lines);
    std::vector<double> km;
    km.reserve(lines.size());
    for (const Line& line : lines) km.push_back(globe.length(line));
    Overlaps found{std::vector<std::map<int, unsigned>>(lines.size()),
                   std::vector<unsigned>(lines.size())};
    for (int line = 0; line < countOf(lines); ++line) {
        // A copy of an earlier line would only find again what that one has.
        if (found.covered[line] != 0) continue;
        // All of a very short line is near whatever it touches.
        const double reach = std::min(apartKm, km[line] / probesOnLine);
        unsigned bit = 1;
        for (const Spot probe : probesOf(lines[line])) {
            for (const LineIndex::Foot& foot : index.feetNear(probe, reach)) {
                if (foot.line != line) found.passed[line][foot.line] |= bit;
            }
            bit <<= 1U;
        }
        for (const auto& [other, probes] : found.passed[line]) {
            if (areMostProbes(probes) && std::abs(km[other] - km[line]) <= km[line] / probesOnLine)
                found.covered[line] = found.covered[other] = bit - 1;
        }
    }
    for (int line = 0; line < countOf(lines); ++line) {
        for (const auto& [other, probes] : found.passed[line]) {
            const auto back = found.passed[other].find(line);
            if (areMostProbes(probes) && back != found.passed[other].end())
                found.covered[other] |= back->second;
        }
    }
    return found;
}

}  // namespace

std::vector<std::vector<int>> coincidingLines(const std::vector<Line>& lines, double apartKm) {
    const DistinctLines distinct(lines);
    const auto [passed, covered] = overlapsOf(distinct.lines, apartKm);
    std::vector<std::vector<int>> sets;
    for (int line = 0; line < countOf(distinct.lines); ++line) {
        std::vector<int> set = distinct.copies[line];
        for (const auto& [other, probes] : passed[line]) {
            if (areMostProbes(probes) && areMostProbes(covered[other]))
                set.insert(set.end(), distinct.copies[other].begin(), distinct.copies[other].end());
        }
        std::ranges::sort(set);
        if (set.size() > 1) sets.push_back(std::move(set));
    }
    sortUnique(sets);
    return sets;
}

}  // namespace twinpath::geo
