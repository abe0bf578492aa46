#include "core/analysis/moves.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <tuple>

#include "core/io/text/strings.h"

namespace twinpath {
namespace {

/// Giving a route its first slots does not move it.
bool differ(const Route& before, const Route& after) {
    if (!before.activeSegments.empty() && !after.activeSegments.empty()) return before != after;
    return before.active != after.active || before.backup != after.backup;
}

Move::Kind kindOfMove(const Route& before, const Route& after) {
    using enum Move::Kind;
    if (before.blocked() || after.blocked()) return before.blocked() ? Added : Dropped;
    if (before.active == after.active && before.backup == after.backup) return Retuned;
    return before.active == after.active ? Backup : before.backup == after.backup ? Active : Both;
}

}  // namespace

std::string_view moveName(Move::Kind kind) {
    constexpr std::array names{"backup", "active path", "both paths",
                               "routed", "dropped",     "spectrum"};
    return names.at(static_cast<std::size_t>(kind));
}

std::vector<Move> movesBetween(const Problem& problem, const Routing& before,
                               const Routing& after) {
    std::vector<Move> moves;
    for (DemandIndex demand = 0; demand < problem.demandCount(); ++demand) {
        std::vector<CircuitIndex> leaving(problem.demand(demand).count);
        std::iota(leaving.begin(), leaving.end(), problem.commodity(demand).firstCircuit);
        std::vector<CircuitIndex> arriving = leaving;
        // Circuits pair up by their whole route, by both paths, by one path, and then in order.
        for (const auto& [bySlots, byActive, byBackup] : {std::tuple(true, true, true),
                                                          {false, true, true},
                                                          {false, true, false},
                                                          {false, false, true},
                                                          {false, false, false}}) {
            const auto keyOf = [lit = bySlots, active = byActive,
                                backup = byBackup](const Route& route) {
                return std::tuple(
                    active ? route.active : Path(), backup ? route.backup : Path(),
                    lit && !route.activeSegments.empty() ? route.activeSegments.front().slot : 0);
            };
            if (bySlots && !problem.optics()) continue;
            std::multimap<std::tuple<Path, Path, int>, CircuitIndex> waiting;
            for (const CircuitIndex circuit : arriving)
                waiting.emplace(keyOf(after[circuit]), circuit);
            std::erase_if(leaving, [&](CircuitIndex circuit) {
                const auto key = keyOf(before[circuit]);
                const auto match = waiting.lower_bound(key);
                if (match == waiting.end() || match->first != key) return false;
                if (differ(before[circuit], after[match->second]))
                    moves.push_back({kindOfMove(before[circuit], after[match->second]), circuit,
                                     match->second});
                waiting.erase(match);
                return true;
            });
            arriving.clear();
            for (const auto& entry : waiting) arriving.push_back(entry.second);
        }
    }
    std::ranges::sort(moves, {}, &Move::before);
    return moves;
}

std::string describeMoves(const std::vector<Move>& moves) {
    if (moves.empty()) return "No circuit moves.";
    constexpr std::array phrases{"only the backup", "only the active path",
                                 "both paths",      "newly routed",
                                 "dropped",         "only in the spectrum"};
    std::vector<std::string> parts;
    for (std::size_t kind = 0; kind < phrases.size(); ++kind) {
        const auto count = std::ranges::count(moves, static_cast<Move::Kind>(kind), &Move::kind);
        if (count > 0) parts.push_back(fmt::format("{} {}", count, phrases[kind]));
    }
    return fmt::format("{} {}: {}.", counted(countOf(moves), "circuit"),
                       moves.size() == 1 ? "moves" : "move", listed(parts, phrases.size()));
}

}  // namespace twinpath
