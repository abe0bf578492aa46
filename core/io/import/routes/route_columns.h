#pragma once

#include <map>
#include <optional>

#include "core/io/import/tables/table.h"

namespace twinpath::importing {

/// What a column of a table of routes holds.
enum class RouteColumn {
    Ignore,
    Demand,
    From,
    To,
    Count,
    Size,
    Scheme,
    Protect,
    Rate,
    ActiveLinks,
    ActiveNodes,
    ActiveEither,
    BackupLinks,
    BackupNodes,
    BackupEither,
    Role,  ///< Says whether the row is of the active path or of the backup.
    Sequence,
    HopLink,
    HopNode,
};

/// Such as "backup_path".
std::string_view nameOf(RouteColumn column);

/// Where each role stands in one table.
struct RouteColumns {
    std::map<RouteColumn, std::size_t> at;
    std::vector<std::size_t>
        names;                     ///< All that could be the Demand. Together they name a circuit.
    std::set<std::size_t> chosen;  ///< By the user, if only to be ignored.

    template <typename... Columns>
    [[nodiscard]] bool has(Columns... columns) const {
        return (at.contains(columns) || ...);
    }
    [[nodiscard]] bool hasBackups() const;
    [[nodiscard]] bool listsHops() const;
};

/// Finds the columns by their headers and by the user's choices.
class RouteHeaders {
public:
    /// `choices` has a role's name for a header, or for a number from 1. Throws InputError at a
    /// role that is not known.
    explicit RouteHeaders(const std::map<std::string, std::string>& choices);

    /// Has no column unless the cells head a table of routes.
    [[nodiscard]] RouteColumns columnsOf(const Cells& headers) const;
    /// Throws InputError at a choice that fits none of the headers.
    void checkChoicesFit(const Cells& headers, const Place& place) const;

private:
    std::map<std::string, RouteColumn> choices_;  ///< By folded header, or by number.
};

}  // namespace twinpath::importing
