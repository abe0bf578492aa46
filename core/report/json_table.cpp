#include "core/report/json_table.h"

#include <cmath>

#include "core/io/json_writer.h"
#include "core/model/id_index.h"

namespace twinpath {

std::string formatJson(const Table& table) {
    std::string json = "[";
    const std::vector<int> filed = table.filedColumns();
    for (int position = 0; position < countOf(table.rows); ++position) {
        if (table.unfiledRows.contains(position)) continue;
        const std::vector<Cell>& row = table.rows[position];
        ObjectWriter out(json += json == "[" ? "\n  " : ",\n  ");
        for (const int column : filed) {
            const std::string& key = table.columns[column].key;
            const auto* measure = std::get_if<double>(&row[column]);
            if (const auto* text = std::get_if<std::string>(&row[column])) {
                out.text(key, *text);
            } else if (const auto* count = std::get_if<std::int64_t>(&row[column])) {
                out.number(key, *count);
            } else {
                out.raw(key, measure && std::isfinite(*measure) ? numberText(*measure) : "null");
            }
        }
        out.finish();
    }
    return json + (json == "[" ? "]" : "\n ]");
}

}  // namespace twinpath
