#include <fmt/core.h>
#include <zip.h>

#include <algorithm>
#include <map>
#include <memory>

#include "core/io/import/formats/xml_file.h"
#include "core/io/import/tables/table.h"
#include "core/io/text/decoding.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/limits.h"

namespace twinpath::importing {
namespace {

class Archive {
public:
    Archive(std::string_view bytes, Place file) : file_(std::move(file)) {
        zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
        if (source) zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
        if (zip_) return;
        zip_source_free(source);
        file_.fail("the workbook is damaged or cut off");
    }

    /// Absent if there is no such part.
    std::optional<std::string> part(const std::string& name) {
        zip_stat_t status;
        if (zip_stat(zip_.get(), name.c_str(), ZIP_FL_NOCASE, &status) != 0) return std::nullopt;
        if (status.size > limits::fileBytes - unpacked_) {
            file_.fail(fmt::format("unpacked, the file is over the limit of {} MB",
                                   limits::fileBytes >> 20));
        }
        unpacked_ += status.size;
        const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> entry(
            zip_fopen_index(zip_.get(), status.index, 0), zip_fclose);
        // Reading past the stated size checks the checksum, and that the size is true.
        std::string bytes(status.size, '\0');
        char extra = 0;
        if (!entry ||
            zip_fread(entry.get(), bytes.data(), bytes.size()) !=
                static_cast<zip_int64_t>(bytes.size()) ||
            zip_fread(entry.get(), &extra, 1) != 0) {
            file_.part(name).fail("this part of the workbook is damaged or encrypted");
        }
        return file_.part(name).locate([&] { return decodeText(std::move(bytes)).text; });
    }

    std::string requiredPart(const std::string& name) {
        if (std::optional<std::string> text = part(name)) return std::move(*text);
        file_.fail(fmt::format("not an xlsx workbook: the archive has no {}", quote(name)));
    }

private:
    Place file_;
    std::unique_ptr<zip_t, void (*)(zip_t*)> zip_{nullptr, zip_discard};
    std::size_t unpacked_ = 0;
};

/// Text comes whole or in formatted runs; phonetic guides are no part of it.
std::string richText(pugi::xml_node item) {
    std::string text = item.child_value("t");
    for (const pugi::xml_node run : item.children("r")) text += run.child_value("t");
    return composeAccents(mendUtf8(std::string(trimmed(text))));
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

class Workbook {
public:
    Workbook(std::string_view bytes, const Reading& reading)
        : archive_(bytes, reading.file), reading_(reading) {}

    std::vector<Table> sheets() {
        const std::string text = archive_.requiredPart("xl/workbook.xml");
        const XmlFile book(text, reading_.file.part("xl/workbook.xml"));
        readRelations();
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
        if (!hidden.empty()) {
            reading_.notes().leaveOut(fmt::format("Hidden sheets: {}.", someOf(hidden)));
        }
        return tables;
    }

private:
    void readRelations() {
        const std::string name = "xl/_rels/workbook.xml.rels";
        const std::string text = archive_.requiredPart(name);
        const XmlFile relations(text, reading_.file.part(name));
        std::string strings = "xl/sharedStrings.xml";
        for (const pugi::xml_node relation : relations.root().children("Relationship")) {
            const std::string target = valueOf(relation, "Target");
            const std::string part = target.starts_with('/') ? target.substr(1) : "xl/" + target;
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
        return number && (type.empty() || type == "n") ? fmt::format("{}", *number) : value;
    }

    Table readSheet(const std::string& name, const std::string& part) {
        Table table{.name = name, .place = reading_.file.part("sheet " + quote(name))};
        const std::string text = archive_.requiredPart(part);
        const XmlFile xml(text, table.place);
        int number = 0;
        std::size_t width = 0;
        for (const pugi::xml_node element : xml.root().child("sheetData").children("row")) {
            number = std::clamp(element.attribute("r").as_int(number + 1), 1, 1 << 30);
            TextRow row = readRow(element, table.place.row(number));
            if (row.cells.empty()) continue;
            row.line = number;
            width = std::max(width, row.cells.size());
            table.rows.push_back(std::move(row));
            checkLimit(table.place, table.rows.size(), limits::rows, "rows");
        }
        for (TextRow& row : table.rows) row.width = width;
        return table;
    }

    TextRow readRow(pugi::xml_node element, const Place& place) {
        TextRow row;
        std::size_t next = 0;
        for (const pugi::xml_node cell : element.children("c")) {
            const std::size_t column = columnOf(cell.attribute("r").value()).value_or(next);
            next = column + 1;
            std::string text = cellText(cell, place);
            if (text.empty()) continue;
            // Shared text and far-off cells can both make a small file take much memory.
            values_ += next > row.cells.size() ? next - row.cells.size() : 0;
            checkLimit(place, values_, limits::values, "values");
            checkLimit(place, (textBytes_ += text.size()) >> 20, limits::fileBytes >> 20,
                       "MB of text");
            row.cells.resize(std::max(row.cells.size(), next));
            row.cells[column] = std::move(text);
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
