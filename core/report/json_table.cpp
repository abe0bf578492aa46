#include "core/report/json_table.h"

#include <cmath>

#include "core/io/json_writer.h"

namespace twinpath {

std::string formatJson(const Table& table) {
    std::string json = "[";
    for (const std::vector<Cell>& row : table.rows) {
        ObjectWriter out(json += &row == table.rows.data() ? "\n  " : ",\n  ");
        for (std::size_t column = 0; column < row.size(); ++column) {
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
    return json + (table.rows.empty() ? "]" : "\n ]");
}

}  // namespace twinpath
