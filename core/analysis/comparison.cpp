#include "core/analysis/comparison.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "core/design/freshness.h"
#include "core/graph/path_finder.h"
#include "core/model/input_error.h"

namespace twinpath {
namespace {

std::int64_t lambdasOf(const Cost& cost) {
    return cost.active + cost.reserved;
}

}  // namespace

std::optional<double> reservedRatio(const Cost& cost) {
    if (cost.active == 0) return std::nullopt;
    return static_cast<double>(cost.reserved) / static_cast<double>(cost.active);
}

std::optional<double> saving(double before, double now) {
    return before > 0 ? std::optional(1 - now / before) : std::nullopt;
}

std::optional<double> lambdaSaving(const Cost& before, const Cost& now) {
    return saving(static_cast<double>(lambdasOf(before)), static_cast<double>(lambdasOf(now)));
}

std::string describeSaving(const Assessment& baseline, const Assessment& design) {
    const Cost& before = baseline.verdict().cost;
    const Cost& now = design.verdict().cost;
    const std::int64_t saved = lambdasOf(before) - lambdasOf(now);
    const std::string units = design.problem().units();
    std::string amount = fmt::format("as many {} as", units);
    if (saved != 0) {
        const std::optional<double> share = lambdaSaving(before, now);
        amount = fmt::format("{} {} {}{} than", std::abs(saved), saved > 0 ? "fewer" : "more",
                             units, share ? fmt::format(" ({:.1f}%)", 100 * std::abs(*share)) : "");
    }
    std::string text =
        fmt::format("\"{}\" uses {} \"{}\".", design.design().name, amount, baseline.design().name);
    for (const Assessment* side : {&baseline, &design}) {
        if (side->warning().empty()) continue;
        text += fmt::format(" \"{}\" is {}, so this is not like for like.", side->design().name,
                            side->standing());
    }
    return text;
}

std::vector<HopGroup> hopGroups(const Assessment& assessment) {
    const Problem& problem = assessment.problem();
    std::map<NodeIndex, std::vector<CircuitIndex>> circuitsFrom;
    for (const CircuitRow& row : assessment.circuits()) {
        if (row.backup.hops() > 0) circuitsFrom[row.active.nodes.front()].push_back(row.circuit);
    }
    PathFinder finder(problem.graph());
    std::map<std::array<int, 3>, std::vector<CircuitIndex>> byKey;
    for (const auto& [source, circuits] : circuitsFrom) {
        const std::vector<double>& hops = finder.hopsFrom(source);
        for (const CircuitIndex circuit : circuits) {
            const CircuitRow& row = assessment.circuits()[circuit];
            byKey[{row.active.hops(), row.backup.hops(),
                   static_cast<int>(hops[row.active.nodes.back()])}]
                .push_back(circuit);
        }
    }
    std::vector<HopGroup> groups;
    for (auto& [key, circuits] : byKey) {
        std::sort(circuits.begin(), circuits.end());
        groups.push_back({key[2], key[0], key[1], std::move(circuits)});
    }
    return groups;
}

int findDesign(const Project& project, const std::string& name) {
    const int count = countOf(project.designs);
    if (count == 0) throw InputError("", "the project has no design yet; solve it first");
    for (int position = count - 1; position >= 0; --position) {
        if (name.empty() || project.designs[position].name == name) return position;
    }
    std::vector<std::string> known;
    for (int position = 0; position < count; ++position) {
        if (std::to_string(position + 1) == name) return position;
        known.push_back(fmt::format("{} \"{}\"", position + 1, project.designs[position].name));
    }
    throw InputError(
        "", fmt::format("there is no design \"{}\"; it has {}", name, fmt::join(known, ", ")));
}

std::optional<int> newestDesign(const Problem& problem, const std::vector<Design>& designs,
                                Scheme scheme) {
    for (int position = countOf(designs) - 1; position >= 0; --position) {
        const Design& design = designs[position];
        if (design.scheme != scheme || design.audit || isOutOfDate(problem, design)) continue;
        if (verify(problem, design).valid()) return position;
    }
    return std::nullopt;
}

std::optional<int> naturalBaseline(const Assessment& assessment,
                                   const std::vector<Design>& designs) {
    if (const auto& solver = assessment.design().solver; solver && solver->method == repairMethod) {
        for (int position = countOf(designs) - 1; position >= 0; --position) {
            const Design& design = designs[position];
            if (design.audit && !design.solver && !isOutOfDate(assessment.problem(), design) &&
                isUsable(design, verify(assessment.problem(), design)))
                return position;
        }
    }
    const bool shares = sharesReserve(assessment.design().scheme);
    return newestDesign(assessment.problem(), designs, shares ? Scheme::Dedicated : Scheme::Shared);
}

std::string freeDesignName(const std::vector<Design>& designs, const std::string& wanted) {
    std::string name = wanted;
    const auto hasName = [&](const Design& design) { return design.name == name; };
    for (int number = 2; std::ranges::any_of(designs, hasName); ++number) {
        name = fmt::format("{} ({})", wanted, number);
    }
    return name;
}

}  // namespace twinpath
