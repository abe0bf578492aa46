#include <fmt/core.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <map>

#include "core/io/import/formats/xml_file.h"
#include "core/io/import/left_out.h"
#include "core/io/import/tables/archive.h"
#include "core/io/import/tables/table.h"
#include "core/io/text/decoding.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/limits.h"

namespace twinpath::importing {
namespace {

namespace fs = std::filesystem;

std::optional<unsigned> hexNumber(std::string_view text, std::size_t digits) {
    unsigned value = 0;
    if (text.size() < digits) return std::nullopt;
    const char* const end = text.data() + digits;
    return std::from_chars(text.data(), end, value, 16).ptr == end ? std::optional(value)
                                                                   : std::nullopt;
}

/// Excel writes what XML cannot hold as "_x000D_" and the like.
std::string cleanText(std::string_view text) {
    constexpr std::size_t escapeSize = 7;
    std::string plain;
    for (std::size_t at = 0; at < text.size();) {
        icu::UnicodeString escaped;
        for (; text.substr(at).starts_with("_x") && text.substr(at + 2).size() > 4 &&
               text[at + 6] == '_';
             at += escapeSize) {
            const std::optional<unsigned> code = hexNumber(text.substr(at + 2), 4);
            if (!code) break;
            if (*code == '\r' && text.substr(at + escapeSize).starts_with('\n')) continue;
            const bool breaksLine = *code >= '\n' && *code <= '\r';
            escaped.append(
                static_cast<char16_t>(breaksLine ? '\n' : std::max<unsigned>(*code, ' ')));
        }
        if (escaped.length() > 0) escaped.toUTF8String(plain);
        if (at < text.size()) plain += text[at++];
    }
    return composeAccents(mendUtf8(std::string(trimmed(plain))));
}

/// Text comes whole or in formatted runs; phonetic guides are no part of it.
std::string richText(pugi::xml_node item) {
    std::string text = item.child_value("t");
    for (const pugi::xml_node run : item.children("r")) {
        // The parser drops text that is only white space.
        const std::string_view piece = run.child_value("t");
        text += piece.empty() && run.child("t").attribute("xml:space") ? " " : piece;
    }
    return cleanText(text);
}

/// The name of the part that a relation of `source` points to.
std::string partAt(std::string_view target, const std::string& source) {
    std::string path;
    for (std::size_t at = 0; at < target.size(); ++at) {
        const auto code = target[at] == '%' ? hexNumber(target.substr(at + 1), 2) : std::nullopt;
        path += code ? static_cast<char>(*code) : target[at] == '\\' ? '/' : target[at];
        if (code) at += 2;
    }
    return (fs::path("/" + source).parent_path() / path)
        .lexically_normal()
        .relative_path()
        .string();
}

/// 0 for "A1"; absent if the cell does not say.
std::optional<std::size_t> columnOf(std::string_view reference) {
    std::size_t column = 0;
    for (const char letter : reference.substr(0, 3)) {
        if (letter < 'A' || letter > 'Z') break;
        column = 26 * column + (letter - 'A' + 1);
    }
    return column > 0 ? std::optional(column - 1) : std::nullopt;
}

/// 2 for "C2"; 0 if it has no number.
int rowOf(std::string_view reference) {
    reference.remove_prefix(std::min(reference.find_first_of("0123456789"), reference.size()));
    int row = 0;
    std::from_chars(reference.data(), reference.data() + reference.size(), row);
    return row;
}

class Workbook {
public:
    Workbook(std::string_view bytes, const Reading& reading)
        : archive_(bytes, reading.file), reading_(reading) {}

    std::vector<Table> sheets() {
        const std::string main = mainPart();
        if (main.ends_with(".bin"))
            reading_.file.fail("a binary Excel workbook: save it as plain .xlsx or CSV");
        const std::string text = archive_.requiredPart(main);
        const XmlFile book(text, reading_.file.part(main));
        if (std::string_view(book.root().name()) != "workbook")
            reading_.file.fail("not an xlsx workbook, but another kind of document");
        readRelations(main);
        std::vector<Table> tables;
        std::vector<std::string> hidden;
        for (const pugi::xml_node sheet : book.root().child("sheets").children("sheet")) {
            const std::string name = valueOf(sheet, "name");
            if (keyword(valueOf(sheet, "state")).ends_with("hidden")) {
                hidden.push_back(name);
                continue;
            }
            const auto relation = sheet.find_attribute([](pugi::xml_attribute attribute) {
                return std::string_view(attribute.name()).ends_with(":id");
            });
            checkLimit(reading_.file, tables.size() + 1, 1000, "sheets");
            tables.push_back(readSheet(name, parts_[relation.value()]));
        }
        noteLeftOut("Hidden sheets:", hidden, reading_.notes());
        return tables;
    }

private:
    std::string mainPart() {
        const std::string name = "_rels/.rels";
        if (const std::optional<std::string> text = archive_.part(name)) {
            const XmlFile relations(*text, reading_.file.part(name));
            for (const pugi::xml_node relation : relations.root().children("Relationship")) {
                if (valueOf(relation, "Type").ends_with("/officeDocument"))
                    return partAt(valueOf(relation, "Target"), "");
            }
        }
        return "xl/workbook.xml";
    }

    void readRelations(const std::string& main) {
        const std::string name =
            partAt("_rels/" + fs::path(main).filename().string() + ".rels", main);
        const std::string text = archive_.requiredPart(name);
        const XmlFile relations(text, reading_.file.part(name));
        std::string strings = partAt("sharedStrings.xml", main);
        for (const pugi::xml_node relation : relations.root().children("Relationship")) {
            const std::string part = partAt(valueOf(relation, "Target"), main);
            parts_[valueOf(relation, "Id")] = part;
            if (valueOf(relation, "Type").ends_with("/sharedStrings")) strings = part;
        }
        if (const std::optional<std::string> shared = archive_.part(strings)) {
            const XmlFile xml(*shared, reading_.file.part(strings));
            for (const pugi::xml_node item : xml.root().children("si")) {
                strings_.push_back(richText(item));
            }
        }
    }

    std::string cellText(pugi::xml_node cell, const Place& place) const {
        const std::string_view type = cell.attribute("t").value();
        if (type == "inlineStr") return richText(cell.child("is"));
        std::string value = textOf(cell.child("v"));
        // A formula that was never calculated must not pass for an empty cell.
        if (value.empty()) return cell.child("f") && type != "str" ? "=" + valueOf(cell, "f") : "";
        if (type == "b") return value == "0" ? "false" : "true";
        const std::optional<double> number = parsePlainNumber(value);
        if (type == "s") {
            if (number >= 0.0 && number < static_cast<double>(strings_.size())) {
                return strings_[static_cast<std::size_t>(*number)];
            }
            place.fail("a cell refers to text that the workbook does not hold");
        }
        return number && (type.empty() || type == "n") ? fmt::format("{}", *number)
                                                       : cleanText(value);
    }

    Table readSheet(const std::string& name, const std::string& part) {
        Table table{.name = name, .place = reading_.file.part("sheet " + quote(name))};
        const std::string text = archive_.requiredPart(part);
        const XmlFile xml(text, table.place);
        int number = 0;
        for (const pugi::xml_node element : xml.root().child("sheetData").children("row")) {
            number = std::clamp(element.attribute("r").as_int(number + 1), 1, 1 << 30);
            TextRow row = readRow(element, number, table);
            if (row.cells.empty()) continue;
            table.rows.push_back(std::move(row));
            checkLimit(table.place, table.rows.size(), limits::rows, "rows");
        }
        const auto byLine = [](const TextRow& a, const TextRow& b) { return a.line < b.line; };
        std::stable_sort(table.rows.begin(), table.rows.end(), byLine);
        for (const pugi::xml_node range : xml.root().child("mergeCells").children("mergeCell")) {
            fillMerged(range.attribute("ref").value(), table);
        }
        std::size_t width = 0;
        for (const TextRow& row : table.rows) width = std::max(width, row.cells.size());
        for (TextRow& row : table.rows) row.width = width;
        return table;
    }

    /// Only the first of merged cells holds their value. Across, it is mostly a title, and is only
    /// repeated if it is a number or heads several risks.
    void fillMerged(std::string_view range, Table& table) {
        const std::string_view end = range.substr(range.find(':') + 1);
        const std::size_t left = columnOf(range).value_or(0);
        auto row = std::partition_point(
            table.rows.begin(), table.rows.end(),
            [top = rowOf(range)](const TextRow& other) { return other.line < top; });
        if (row == table.rows.end() || row->line != rowOf(range) || cellAt(*row, left).empty())
            return;
        const std::string text = cellAt(*row, left);
        const bool spreads = parsePlainNumber(text) || !riskKindOf(text).empty();
        const std::size_t right = spreads ? columnOf(end).value_or(left) : left;
        const bool failed = table.failed.contains({row->line, left});
        for (const auto top = row; row != table.rows.end() && row->line <= rowOf(end); ++row) {
            checkLimit(table.place, ++values_, limits::values, "values");
            for (std::size_t column = left; column <= right; ++column) {
                checkLimit(table.place, ++values_, limits::values, "values");
                if (!cellAt(*row, column).empty() && row->cells[column] != text) continue;
                setCell(*row, column, text, table.place);
                if (row != top) table.merged.emplace(row->line, column);
                if (failed) table.failed.emplace(row->line, column);
            }
        }
    }

    void setCell(TextRow& row, std::size_t column, std::string text, const Place& place) {
        // Shared text and far-off cells can both make a small file take much memory.
        values_ += column >= row.cells.size() ? column + 1 - row.cells.size() : 0;
        checkLimit(place, values_, limits::values, "values");
        checkLimit(place, (textBytes_ += text.size()) >> 20, limits::fileBytes >> 20, "MB of text");
        row.cells.resize(std::max(row.cells.size(), column + 1));
        row.cells[column] = std::move(text);
    }

    TextRow readRow(pugi::xml_node element, int number, Table& table) {
        const Place place = table.place.row(number);
        TextRow row{.line = number};
        std::size_t next = 0;
        for (const pugi::xml_node cell : element.children("c")) {
            const std::size_t column = columnOf(cell.attribute("r").value()).value_or(next);
            next = column + 1;
            std::string text = cellText(cell, place);
            if (text.empty()) continue;
            const bool uncalculated = cell.child("f") && text.starts_with('=');
            if (uncalculated || std::string_view(cell.attribute("t").value()) == "e")
                table.failed.emplace(number, column);
            setCell(row, column, std::move(text), place);
        }
        row.comment = row.cells.size() == 1 && row.cells.front().starts_with("# ");
        return row;
    }

    Archive archive_;
    const Reading& reading_;
    std::map<std::string, std::string> parts_;
    std::vector<std::string> strings_;
    std::size_t values_ = 0;
    std::size_t textBytes_ = 0;
};

}  // namespace

std::vector<Table> unpackWorkbook(std::string_view bytes, const Reading& reading) {
    return Workbook(bytes, reading).sheets();
}

}  // namespace twinpath::importing
