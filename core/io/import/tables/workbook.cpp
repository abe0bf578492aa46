#include <unicode/unistr.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <map>

#include "core/io/import/archive.h"
#include "core/io/import/tables/sheet_builder.h"
#include "core/io/import/xml_file.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

namespace fs = std::filesystem;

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
    return plain;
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
    return (fs::path("/" + source).parent_path() / unescapedPath(target))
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
        : archive_(bytes, reading.file), reading_(reading), builder_(reading) {}

    std::vector<Table> sheets() {
        const std::string main = mainPart();
        if (main.ends_with(".bin"))
            reading_.file.fail("a binary Excel workbook: save it as plain .xlsx or CSV");
        const std::string text = archive_.requiredPart(main);
        const XmlFile book(text, reading_.file.part(main));
        if (std::string_view(book.root().name()) != "workbook")
            reading_.file.fail("not an xlsx workbook, but another kind of document");
        readRelations(main);
        leftToCalculate_ = book.root().child("calcPr").attribute("fullCalcOnLoad").as_bool();
        for (const pugi::xml_node sheet : book.root().child("sheets").children("sheet")) {
            const std::string name = valueOf(sheet, "name");
            if (keyword(valueOf(sheet, "state")).ends_with("hidden")) {
                builder_.skipHiddenSheet(name);
                continue;
            }
            const auto relation = sheet.find_attribute([](pugi::xml_attribute attribute) {
                return std::string_view(attribute.name()).ends_with(":id");
            });
            readSheet(name, parts_[relation.value()]);
        }
        return builder_.finish();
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
            if (valueOf(relation, "Type").ends_with("/styles")) readStyles(part);
        }
        if (const std::optional<std::string> shared = archive_.part(strings)) {
            const XmlFile xml(*shared, reading_.file.part(strings));
            for (const pugi::xml_node item : xml.root().children("si")) {
                strings_.push_back(richText(item));
            }
        }
    }

    void readStyles(const std::string& part) {
        const std::optional<std::string> text = archive_.part(part);
        if (!text) return;
        const XmlFile xml(*text, reading_.file.part(part));
        for (const pugi::xml_node format : xml.root().child("numFmts").children("numFmt"))
            builder_.defineFormat(format.attribute("numFmtId").as_int(),
                                  valueOf(format, "formatCode"));
        for (const pugi::xml_node style : xml.root().child("cellXfs").children("xf"))
            builder_.addStyle(style.attribute("numFmtId").as_int());
    }

    void readCell(pugi::xml_node cell, int row, std::size_t column, const Place& sheet) {
        const std::string_view type = cell.attribute("t").value();
        if (type == "inlineStr") return builder_.setText(row, column, richText(cell.child("is")));
        const std::string value = textOf(cell.child("v"));
        const std::optional<double> number = parsePlainNumber(value);
        const bool standIn = leftToCalculate_ && (value.empty() || (number == 0.0 && type != "b"));
        if (cell.child("f") && (standIn || (value.empty() && type != "str"))) {
            builder_.setFailure(row, column, "=" + valueOf(cell, "f"));
        } else if (value.empty()) {
            return;
        } else if (type == "d") {
            builder_.setDate(row, column, value);
        } else if (type == "e") {
            builder_.setFailure(row, column, value);
        } else if (type == "b") {
            builder_.setText(row, column, value == "0" ? "false" : "true");
        } else if (type == "s") {
            if (!(number >= 0.0 && number < static_cast<double>(strings_.size())))
                sheet.row(row).fail("a cell refers to text that the workbook does not hold");
            builder_.setText(row, column, strings_[static_cast<std::size_t>(*number)]);
        } else if (number && (type.empty() || type == "n")) {
            builder_.setNumber(row, column, *number, cell.attribute("s").as_uint());
        } else {
            builder_.setText(row, column, cleanText(value));
        }
    }

    void readSheet(const std::string& name, const std::string& part) {
        const Place sheet = builder_.beginSheet(name);
        const std::string text = archive_.requiredPart(part);
        const XmlFile xml(text, sheet);
        int number = 0;
        for (const pugi::xml_node row : xml.root().child("sheetData").children("row")) {
            number = std::clamp(row.attribute("r").as_int(number + 1), 1, 1 << 30);
            if (row.attribute("hidden").as_bool()) builder_.hideRow(number);
            std::size_t next = 0;
            for (const pugi::xml_node cell : row.children("c")) {
                const std::size_t column = columnOf(cell.attribute("r").value()).value_or(next);
                next = column + 1;
                readCell(cell, number, column, sheet);
            }
        }
        std::vector<SheetBuilder::Range> merged;
        for (const pugi::xml_node element : xml.root().child("mergeCells").children("mergeCell")) {
            const std::string_view range = element.attribute("ref").value();
            const std::string_view end = range.substr(range.find(':') + 1);
            const std::size_t left = columnOf(range).value_or(0);
            merged.push_back({rowOf(range), rowOf(end), left, columnOf(end).value_or(left)});
        }
        builder_.endSheet(merged);
    }

    Archive archive_;
    const Reading& reading_;
    std::map<std::string, std::string> parts_;
    std::vector<std::string> strings_;
    SheetBuilder builder_;
    /// A library wrote the file, with 0 or nothing in place of the results that it did not know.
    bool leftToCalculate_ = false;
};

}  // namespace

std::vector<Table> unpackWorkbook(std::string_view bytes, const Reading& reading) {
    return Workbook(bytes, reading).sheets();
}

}  // namespace twinpath::importing
