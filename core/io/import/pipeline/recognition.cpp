#include "core/io/import/reading.h"

#include <algorithm>

#include "core/io/files.h"
#include "core/io/import/formats/other_formats.h"
#include "core/io/import/formats/readers.h"
#include "core/io/import/tables/compound_file.h"
#include "core/io/import/tables/table.h"
#include "core/io/import/xml_file.h"
#include "core/io/text/decoding.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

namespace fs = std::filesystem;

std::string decode(std::string bytes, const Reading& reading) {
    DecodedText decoded = reading.file.locate(
        [&] { return decodeText(std::move(bytes), reading.import.options.encoding); });
    if (!decoded.guess.empty()) reading.notes().warn("{}: {}", reading.fileName, decoded.guess);
    if (trimmed(decoded.text).empty()) reading.file.fail("the file is empty");
    return std::move(decoded.text);
}

/// Whether a line near the top starts with this word and then this bracket.
bool opensSection(std::string_view text, std::string_view word, char bracket) {
    const std::string head = "\n" + std::string(text.substr(0, 1 << 16));
    for (std::size_t at = head.find(bracket); at != std::string::npos;
         at = head.find(bracket, at + 1)) {
        const std::size_t end = head.find_last_not_of(" \t\n", at - 1) + 1;
        if (end <= word.size()) continue;
        const std::size_t start = end - word.size();
        const std::size_t before = head.find_last_not_of(" \t", start - 1);
        if (head[before] != '\n' && head[before] != '"') continue;
        // A table's title, such as "Nodes (2024)", goes on after the bracket.
        const bool alone =
            bracket == '[' || head[head.find_first_not_of(" \t", at + 1) % head.size()] == '\n';
        if (alone && keyword(head.substr(start, word.size())) == word) return true;
    }
    return false;
}

/// It is not valid, but the JSON reader says so better than the table reader would.
bool isJsonAfterRemark(std::string_view text) {
    const bool remark = text.starts_with("//") || text.starts_with("/*") || text.starts_with("```");
    return remark && trimmed(text.substr(text.find('\n') + 1)).starts_with('{');
}

FileFormat readXml(std::string_view text, const Reading& reading) {
    const XmlFile xml(text, reading.file);
    const pugi::xml_node root = xml.root();
    const std::string name = root.name();
    if (name == "graphml") {
        readGraphMl(xml, reading);
        return FileFormat::GraphMl;
    }
    if (name == "kml" || name == "Document" || name == "Folder" || name == "Placemark") {
        readKml(xml, reading);
        return FileFormat::Kml;
    }
    if (name != "network") {
        refuseOtherXml(name, reading.file);
        xml.placeOf(root).fail("XML that starts with {} is not KML, GraphML, SNDlib or Net2Plan",
                               quote(name));
    }
    if (root.child("networkStructure") || root.child("demands")) {
        readSndlibXml(xml, reading);
        return FileFormat::SndlibXml;
    }
    readNet2Plan(xml, reading);
    return FileFormat::Net2Plan;
}

/// `format` is what the tables came in.
Recognised readAnyTables(std::vector<Table> tables, FileFormat format, const Reading& reading,
                         bool ofFirstFile) {
    if (readOfdsTables(tables, reading)) {
        if (ofFirstFile) reading.import.choices.format = FileFormat::Ofds;
        return {FileFormat::Ofds};
    }
    readTables(std::move(tables), reading);
    return {format};
}

Recognised readMaps(std::vector<fs::path> paths, const Reading& reading) {
    std::ranges::sort(paths);
    Recognised found;
    for (const fs::path& path : paths)
        found = readPath(path, reading.import, reading.draft, reading.purpose);
    return found;
}

Recognised readFolder(const fs::path& folder, const Reading& reading) {
    std::vector<fs::path> paths;
    std::vector<fs::path> maps;
    std::error_code error;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
        const std::string ending = keyword(entry.path().extension().string());
        const bool hidden = entry.path().filename().string().starts_with('.');
        if (hidden || !entry.is_regular_file(error)) continue;
        if (isAmong(ending, "csv tsv")) paths.push_back(entry.path());
        if (isAmong(ending, "geojson kml kmz")) maps.push_back(entry.path());
    }
    // Beside tables, a map may be no more than a picture of them.
    if (paths.empty() && !maps.empty()) return readMaps(std::move(maps), reading);
    if (paths.empty())
        reading.file.fail("this is a folder, and it holds no CSV or TSV tables, and no maps");
    const bool firstFile = !reading.import.choices.format;
    if (firstFile) reading.import.choices.format = FileFormat::TextTable;
    std::ranges::sort(paths);
    std::vector<Table> tables;
    for (const fs::path& path : paths) {
        const Reading part{reading.import, reading.draft, reading.purpose, Place(path.string()),
                           path.filename().string()};
        tables.push_back(splitTextTable(composeAccents(decode(readFile(path), part)), part));
    }
    return readAnyTables(std::move(tables), FileFormat::TextTable, reading, firstFile);
}

std::string withoutWorkbook(const std::string& table) {
    return table.substr(table.rfind(':') + 1);
}

/// The user's choice under the first of these names that has one, or null. Its key is marked as
/// used.
template <typename Choice>
const Choice* choiceUnder(std::initializer_list<std::string> names,
                          const std::map<std::string, Choice>& choices,
                          std::set<std::string>& usedKeys) {
    for (const std::string& name : names) {
        const std::string wanted = foldedName(name);
        for (const auto& [key, choice] : choices) {
            if (foldedName(key) != wanted) continue;
            usedKeys.insert(key);
            return &choice;
        }
    }
    return nullptr;
}

}  // namespace

const std::optional<TableKind>* Import::chosenKind(const std::string& table) {
    if (options.tableKinds.empty()) return nullptr;
    return choiceUnder({table, withoutWorkbook(table)}, options.tableKinds, usedTableKeys);
}

std::optional<ColumnRole> Import::chosenRole(const std::string& table, const std::string& column) {
    if (options.columns.empty()) return std::nullopt;
    const ColumnRole* role =
        choiceUnder({table + ":" + column, withoutWorkbook(table) + ":" + column, column},
                    options.columns, usedColumnKeys);
    return role ? std::optional(*role) : std::nullopt;
}

Recognised readContent(std::string bytes, const Reading& reading) {
    // The first format is the network's, and a dialog wants it even if reading fails.
    const bool firstFile = !reading.import.choices.format;
    const auto found = [&](FileFormat format) {
        if (firstFile) reading.import.choices.format = format;
        return Recognised{format};
    };
    if (bytes.starts_with("PK\x03\x04") && readKmz(bytes, reading)) return found(FileFormat::Kmz);
    refuseOtherBinary(bytes, reading.file);
    if (const bool legacy = bytes.starts_with(compoundFileMark);
        legacy || bytes.starts_with("PK\x03\x04")) {
        const Recognised book = found(legacy ? FileFormat::LegacyWorkbook : FileFormat::Workbook);
        return readAnyTables((legacy ? unpackLegacyWorkbook : unpackWorkbook)(bytes, reading),
                             book.format, reading, firstFile);
    }
    std::string text = decode(std::move(bytes), reading);
    refuseOtherText(text, reading.file);
    const char first = trimmed(text).front();
    if (first == '{' || first == '[' || isJsonAfterRemark(text)) {
        Recognised result = readJson(std::move(text), reading);
        found(result.format);
        return result;
    }
    text = composeAccents(std::move(text));
    if (first == '<') return found(readXml(text, reading));
    if (keyword(text.substr(0, 40)).starts_with("sndlibnative") ||
        opensSection(text, "nodes", '(')) {
        readSndlibNative(text, reading);
        return found(FileFormat::SndlibNative);
    }
    if (opensSection(text, "graph", '[')) {
        readGml(text, reading);
        return found(FileFormat::Gml);
    }
    found(FileFormat::TextTable);
    std::vector<Table> tables;
    tables.push_back(splitTextTable(text, reading));
    return readAnyTables(std::move(tables), FileFormat::TextTable, reading, firstFile);
}

std::vector<Table> splitTables(std::string bytes, const Reading& reading,
                               const HeaderScore& score) {
    refuseOtherBinary(bytes, reading.file);
    if (bytes.starts_with(compoundFileMark)) return unpackLegacyWorkbook(bytes, reading);
    if (bytes.starts_with("PK\x03\x04")) return unpackWorkbook(bytes, reading);
    return {splitTextTable(composeAccents(decode(std::move(bytes), reading)), reading, score)};
}

Recognised readPath(const fs::path& path, Import& import, Draft& draft, Purpose purpose) {
    const Reading reading{import, draft, purpose, Place(path.string()), path.filename().string()};
    std::error_code error;
    if (!fs::is_directory(path, error)) return readContent(readFile(path), reading);
    return readFolder(path, reading);
}

}  // namespace twinpath::importing
