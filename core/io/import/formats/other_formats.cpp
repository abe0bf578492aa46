#include "core/io/import/formats/other_formats.h"

#include <unicode/regex.h>

#include <algorithm>
#include <array>

#include "core/io/import/archive.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

using namespace std::string_view_literals;
using enum Remedy;

struct Sign {
    std::string_view mark;
    const char* format;
    Remedy remedy;
};

constexpr std::array leadingBytes{
    Sign{"\x1f\x8b", "a gzip archive", Unpack},
    Sign{"BZh91AY", "a bzip2 archive", Unpack},
    Sign{"\xfd\x37zXZ", "an xz archive", Unpack},
    Sign{"\x28\xb5\x2f\xfd", "a Zstandard archive", Unpack},
    Sign{"7z\xbc\xaf", "a 7-Zip archive", Unpack},
    Sign{"Rar!\x1a", "a RAR archive", Unpack},
    Sign{"\0\0\x27\x0a\0\0"sv, "a shapefile", ConvertMap},
    Sign{"SQLite format 3", "a GeoPackage or other SQLite database", ConvertMap},
    Sign{"PAR1\x15", "a Parquet table", SaveAsWorkbook},
    Sign{"\x89HDF", "an HDF5 file", ConvertGraph},
    Sign{"MATLAB 5.0 MAT", "a MATLAB file", ConvertGraph},
    Sign{"MATLAB 7.3 MAT", "a MATLAB file", ConvertGraph},
    Sign{"\x80\x04\x95", "a Python pickle", ConvertGraph},
    Sign{"\x80\x05\x95", "a Python pickle", ConvertGraph},
    Sign{"%PDF-", "a PDF document", OpenNetwork},
    Sign{"\x89PNG", "a PNG picture", OpenNetwork},
    Sign{"\xff\xd8\xff", "a JPEG picture", OpenNetwork}};

/// How the name of a file in a zip archive ends.
constexpr std::array archiveEntries{

    Sign{".shp", "a zipped shapefile", ConvertMap},
    Sign{".xgmml", "a Cytoscape session", ConvertGraph},
    Sign{"meta-inf/manifest.xml", "an OpenDocument file", SaveAsWorkbook},
    Sign{"xl/workbook.bin", "a binary Excel workbook (xlsb)", SaveAsWorkbook},
    Sign{".iwa", "an Apple Numbers file", SaveAsWorkbook},
    Sign{"word/document.xml", "a Word document", OpenNetwork},
    Sign{"ppt/presentation.xml", "a PowerPoint presentation", OpenNetwork},
    Sign{"visio/document.xml", "a Visio drawing", OpenNetwork}};

/// Patterns for the start of the text, past any comments, in any letter case.
constexpr std::array openings{
    Sign{R"((strict\s+)?(di)?graph(\s*"[^"]*"|\s+[^\s\{\[,;]+)?\s*\{)", "Graphviz DOT",
         ConvertGraph},
    Sign{R"(@(nodes|red_nodes|arcs|edges|attributes)\b)", "LEMON's LGF", ConvertGraph},
    Sign{R"(\*(network|vertices)\s)", "a Pajek network", ConvertGraph},
    Sign{R"(nodedef>)", "GDF", ConvertGraph},
    Sign{R"(\(tlp\s)", "Tulip's TLP", ConvertGraph},
    Sign{R"(leda\.graph\s)", "a LEDA graph", ConvertGraph},
    Sign{R"(dl[\s,]+n\s*=)", "UCINET's DL", ConvertGraph},
    Sign{R"(%%matrixmarket)", "a Matrix Market file", ConvertGraph},
    Sign{R"((c( [^\n]*)?\n+)*p (edge|sp|max|min|col) +\d+ +\d+)", "a DIMACS graph", ConvertGraph},
    Sign{R"(topology: *\( *\d+ nodes)", "a BRITE topology", ConvertGraph},
    Sign{
        R"((---\s+)?((directed|multigraph|name|graph):[^\n]*\n)*(nodes|links|edges|topology): *\n\s*(- |\w+:))",
        "YAML", ConvertGraph},
    Sign{R"((multi)?linestring *z? *\()", "WKT geometry", ConvertMap}};

constexpr std::array rootElements{
    Sign{"gexf", "GEXF", ConvertGraph},
    Sign{"graph", "Cytoscape's XGMML", ConvertGraph},
    Sign{"gxl", "GXL", ConvertGraph},
    Sign{"mxfile", "a draw.io diagram", ConvertGraph},

    Sign{"gpx", "GPX", ConvertMap},
    Sign{"osm", "OpenStreetMap XML", ConvertMap},
    Sign{"FeatureCollection", "Geography Markup Language", ConvertMap},
    Sign{"Workbook", "an Excel 2003 XML workbook", SaveAsWorkbook},
    Sign{"svg", "an SVG picture", OpenNetwork}};

void refuseOtherArchive(std::string_view bytes, const Place& file) {
    const std::vector<std::string> names = Archive(bytes, file).names();
    const auto holds = [&](std::string_view ending) {
        return std::ranges::any_of(
            names, [&](const std::string& name) { return foldedName(name).ends_with(ending); });
    };
    for (const Sign& sign : archiveEntries) {
        if (holds(sign.mark)) refuseFormat(sign.format, sign.remedy, file);
    }
    if (!names.empty() && !holds(".rels") && !holds("workbook.xml")) {
        refuseFormat("a zip archive", Unpack, file);
    }
}

std::string_view pastComments(std::string_view text) {
    while (true) {
        text = trimmed(text);
        const bool toLineEnd = text.starts_with('#') || text.starts_with("//") ||
                               (text.starts_with('%') && !text.starts_with("%%M"));
        if (!toLineEnd && !text.starts_with("/*")) return text;
        const std::string_view close = toLineEnd ? "\n" : "*/";
        const std::size_t end = text.find(close);
        if (end == std::string_view::npos) return {};
        text.remove_prefix(end + close.size());
    }
}

}  // namespace

void refuseFormat(std::string_view format, Remedy remedy, const Place& place) {
    constexpr std::array advice{
        "save the graph as GraphML, GML or node-link JSON, or its links as a CSV table",
        "save it as GeoJSON or KML in WGS 84, which QGIS can do", "save it as .xlsx or CSV",
        "unpack it first", "open the file that holds the network"};
    place.fail("{}, which Twinpath does not read: {}", format,
               advice.at(static_cast<std::size_t>(remedy)));
}

void refuseOtherBinary(std::string_view bytes, const Place& file) {
    if (bytes.starts_with("PK\x03\x04")) refuseOtherArchive(bytes, file);
    for (const Sign& sign : leadingBytes) {
        if (bytes.starts_with(sign.mark)) refuseFormat(sign.format, sign.remedy, file);
    }
}

void refuseOtherText(std::string_view text, const Place& file) {
    const auto head = icu::UnicodeString::fromUTF8(pastComments(text).substr(0, 500));
    for (const Sign& sign : openings) {
        UErrorCode status = U_ZERO_ERROR;
        icu::RegexMatcher matcher(icu::UnicodeString::fromUTF8(sign.mark), head,
                                  UREGEX_CASE_INSENSITIVE, status);
        if (matcher.lookingAt(status) != 0) refuseFormat(sign.format, sign.remedy, file);
    }
}

void refuseOtherXml(std::string_view rootElement, const Place& place) {
    for (const Sign& sign : rootElements) {
        if (rootElement == sign.mark) refuseFormat(sign.format, sign.remedy, place);
    }
}

}  // namespace twinpath::importing
