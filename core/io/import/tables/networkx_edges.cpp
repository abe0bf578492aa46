// NetworkX ends each line of an edge list with a Python dictionary. Its keys become columns.
#include <algorithm>

#include "core/io/import/tables/table.h"
#include "core/io/text/literals.h"
#include "core/io/text/strings.h"
#include "core/model/limits.h"

namespace twinpath::importing {
namespace {

struct Edge {
    Cells ends;
    std::vector<DictionaryEntry> attributes;
};

std::optional<Edge> edgeOn(std::string_view line) {
    const std::size_t brace = line.find('{');
    if (brace == std::string_view::npos || brace == 0) return std::nullopt;
    auto attributes = dictionaryEntries(line.substr(brace));
    if (!attributes) return std::nullopt;
    // Whatever parts the dictionary from the ends parts them too.
    return Edge{splitList(line.substr(0, brace), line.substr(brace - 1, 1)),
                std::move(*attributes)};
}

/// One value, without its quotes or NumPy's wrapping; lists stay as they are.
std::string cellFor(std::string_view value) {
    if (value.starts_with("np.")) value = insideBrackets(value).value_or(value);
    return value == "None" ? std::string() : insideQuotes(value).value_or(std::string(value));
}

}  // namespace

std::optional<Table> splitNetworkxEdges(std::string_view text, const Reading& reading) {
    constexpr std::size_t mostAttributes = 200;
    Cells headers{"from", "to"};
    std::vector<TextRow> rows(1);
    std::size_t values = 0;
    for (int number = 1; !text.empty(); ++number) {
        const std::string_view line = trimmed(takeUntil(text, '\n'));
        if (line.empty() || line.starts_with('#')) continue;
        std::optional<Edge> edge = edgeOn(line);
        if (rows.size() == 1 && (!edge || edge->ends.size() < 2)) return std::nullopt;
        const Place place = reading.file.line(number);
        if (!edge) place.fail("no attributes in braces end this line; the file may be cut off");
        if (edge->ends.size() != 2) {
            place.fail(
                "there must be two nodes before the braces: where names hold spaces, write the "
                "list with another delimiter");
        }
        TextRow row{number, std::move(edge->ends)};
        for (const auto& [key, value] : edge->attributes) {
            const std::size_t column =
                std::find(headers.begin() + 2, headers.end(), key) - headers.begin();
            if (column == headers.size()) headers.push_back(key);
            checkLimit(place, headers.size() - 2, mostAttributes, "attribute names");
            row.cells.resize(std::max(row.cells.size(), column + 1));
            row.cells[column] = cellFor(value);
        }
        checkLimit(place, values += row.cells.size(), limits::values, "values");
        checkLimit(place, rows.size(), limits::rows, "rows");
        rows.push_back(std::move(row));
    }
    if (rows.size() == 1) return std::nullopt;
    for (TextRow& row : rows) row.width = headers.size();
    rows.front() = {1, headers, headers.size()};
    return Table{
        .name = reading.fileName,
        .place = reading.file,
        .rows = std::move(rows),
        .separator = ',',
        .kind = reading.purpose == Purpose::Demands ? TableKind::Demands : TableKind::Links};
}

}  // namespace twinpath::importing
