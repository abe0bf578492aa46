// The Open Fibre Data Standard as CSV files or a workbook. Each header is the path of a value in
// the standard's JSON, such as "spans/0/route/coordinates", so the rows are turned back into that
// JSON.

#include <algorithm>
#include <map>

#include "core/io/import/formats/json_formats.h"
#include "core/io/import/formats/map_features.h"
#include "core/io/import/formats/readers.h"
#include "core/io/import/left_out.h"
#include "core/io/import/tables/table.h"
#include "core/io/text/strings.h"
#include "core/model/limits.h"

namespace twinpath::importing {
namespace {

std::string_view pathInNetwork(std::string_view header) {
    constexpr std::string_view outer = "networks/0/";
    return header.substr(foldedName(header).starts_with(outer) ? outer.size() : 0);
}

/// "nodes" or "spans" for the main table of either; empty for any other.
std::string listHeldBy(const Table& table) {
    if (table.rows.empty()) return {};
    for (const std::string& header : table.rows.front().cells) {
        const std::string path = foldedName(pathInNetwork(header));
        if (path.starts_with("spans/0/route") || path == "spans/0/start") return "spans";
        if (path.starts_with("nodes/0/location") || path == "nodes/0/name") return "nodes";
    }
    return {};
}

class OfdsTables {
public:
    explicit OfdsTables(const Reading& reading) : reading_(reading) {}

    void add(const Table& table, const std::string& list) {
        const Cells& headers = table.rows.front().cells;
        checkLimit(table.place, headers.size(), 1000, "columns");
        checkLimit(table.place, table.rows.size() - 1,
                   list == "nodes" ? limits::nodes : limits::links, list.c_str());
        for (std::size_t at = 1; at < table.rows.size(); ++at) {
            const TextRow& row = table.rows[at];
            if (row.comment) continue;
            if (row.cells.size() > headers.size()) {
                table.placeOf(row).fail(
                    "{} values under {} headers: a value that holds the separator must be in "
                    "quotes",
                    row.cells.size(), headers.size());
            }
            std::string network;
            Json item = Json::object();
            for (std::size_t column = 0; column < row.cells.size(); ++column) {
                const std::string_view path = pathInNetwork(headers[column]);
                if (keyword(path) == "id") network = row.cells[column];
                if (foldedName(path).starts_with(list + "/0/") && !row.cells[column].empty())
                    set(item, std::string(path.substr(list.size() + 3)), row.cells[column],
                        table.placeOf(row));
            }
            const auto [entry, fresh] = positions_.emplace(network, networks_.size());
            if (fresh) networks_.push_back(Json::object());
            networks_[entry->second][list].push_back(std::move(item));
        }
    }

    void read() { readJsonMap(Json{{"networks", std::move(networks_)}}, reading_); }

private:
    void set(Json& item, const std::string& path, const std::string& text, const Place& place) {
        const std::string word = keyword(path);
        if (isAmong(word, "location locationcoordinates")) {
            const Json points = pointsIn(text, true, place);
            item["location"] = {{"type", "Point"},
                                {"coordinates", points.empty() ? points : points[0]}};
        } else if (isAmong(word, "route routecoordinates")) {
            item["route"] = {{"type", "LineString"}, {"coordinates", pointsIn(text, false, place)}};
        } else if (isAmong(word, "id name start end capacity directed")) {
            item[word] = text;
        } else if (!isAmong(word, "locationtype routetype")) {
            item[word == "fibrelength" ? "fibreLength" : path] = text;
        }
    }

    /// As well-known text, "LINESTRING (10 50, 11 50)", or flattened: "10,50;11,50", and "10;50"
    /// for a single point.
    Json pointsIn(const std::string& text, bool single, const Place& place) {
        const std::size_t bracket = text.find('(');
        const bool wellKnown = bracket != std::string::npos;
        if (wellKnown &&
            !isAmong(keyword(text.substr(0, bracket)), "point pointz linestring linestringz"))
            place.fail("{} is neither a POINT nor a LINESTRING", quote(text));
        Json points = Json::array();
        std::string_view rest = std::string_view(text).substr(wellKnown ? bracket : 0);
        while (!rest.empty()) {
            checkLimit(place, ++points_, limits::mapPoints, "points");
            const std::string_view tuple = takeUntil(rest, wellKnown ? ',' : single ? '\0' : ';');
            const auto position = positionIn(splitList(tuple.substr(0, 1000), " ,;()"));
            if (!position)
                place.fail("the position {} is not a longitude and a latitude", quote(tuple));
            points.push_back({position->lon, position->lat});
        }
        return points;
    }

    const Reading& reading_;
    Json networks_ = Json::array();
    std::map<std::string, std::size_t> positions_;  ///< Of the networks, by id.
    std::size_t points_ = 0;
};

}  // namespace

bool readOfdsTables(const std::vector<Table>& tables, const Reading& reading) {
    if (std::ranges::all_of(tables, [](const Table& table) { return listHeldBy(table).empty(); }))
        return false;
    OfdsTables reader(reading);
    std::vector<std::string> others;
    for (const Table& table : tables) {
        const std::string list = listHeldBy(table);
        if (list.empty()) {
            others.push_back(table.name);
        } else {
            reader.add(table, list);
        }
    }
    noteLeftOut("Tables other than the nodes and the spans:", others, reading.notes());
    reader.read();
    return true;
}

}  // namespace twinpath::importing
