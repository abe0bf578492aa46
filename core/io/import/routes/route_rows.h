#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/io/import/routes/route_columns.h"

namespace twinpath::importing {

/// The cells that give one path. Any of them may be empty.
struct PathCells {
    std::string links;
    std::string nodes;
    std::string either;  ///< Under a header that does not say which it lists.
    std::string fault;   ///< Why its rows make no path, to follow "the backup".
};

/// A circuit of a table of routes, as text.
struct RouteRow {
    std::string place;  ///< Such as "line 7".
    std::string demand;
    std::string from;
    std::string to;
    PathCells active;
    PathCells backup;
    int count = 1;
    std::optional<int> size;
    std::optional<Scheme> scheme;
    bool unprotected = false;  ///< On purpose.
    bool spills = false;  ///< It has more cells than the header, so its lists may have been split.
    std::optional<double> gbps;  ///< Of each of its lambdas.
};

/// Throws InputError if the file has no such table, or at a number that is none.
std::vector<RouteRow> readRouteRows(std::string bytes, const RouteHeaders& headers,
                                    const Reading& reading);

}  // namespace twinpath::importing
