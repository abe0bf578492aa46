#pragma once

#include <string>
#include <vector>

#include "core/design/routing.h"

namespace twinpath {

/// A circuit whose route differs between two designs of one problem.
struct Move {
    /// Retuned: on the same paths, its slots, modes or regenerators differ.
    enum class Kind { Backup, Active, Both, Added, Dropped, Retuned };

    Kind kind = Kind::Backup;
    CircuitIndex before = 0;
    CircuitIndex after = 0;  ///< Of the same demand, whose circuits are interchangeable.
};

/// Such as "backup" or "both paths".
std::string_view moveName(Move::Kind kind);

/// As few as turn one routing into the other, in the order of the circuits before.
std::vector<Move> movesBetween(const Problem& problem, const Routing& before, const Routing& after);

/// Such as "5 circuits move: 4 only the backup and 1 both paths."
std::string describeMoves(const std::vector<Move>& moves);

}  // namespace twinpath
