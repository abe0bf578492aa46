#pragma once

#include "core/io/import/routes/route_rows.h"

// Tables that spread a circuit over several rows: one for each path, or one for each hop.
namespace twinpath::importing {

/// One such row. Whichever path it is of, that stands in `row.active`.
struct RoutePart {
    RouteRow row;
    std::string circuit;  ///< Equal for the rows of one circuit.
    bool backup = false;
    std::optional<double> sequence;
};

/// True for a backup and false for an active path, if the text names either. Letters and numbers
/// count only `underRole`, where the header says that the column holds nothing else.
std::optional<bool> namesBackup(std::string_view text, bool underRole);

/// Makes a path of the hops of each circuit and role. With `byEnds`, each hop is a pair of nodes.
std::vector<RoutePart> joinHops(const std::vector<RoutePart>& hops, bool byEnds);

/// Gives each circuit's active paths its backups, in the order of the rows.
std::vector<RouteRow> pairPaths(std::vector<RoutePart> paths, ImportNotes& notes);

}  // namespace twinpath::importing
