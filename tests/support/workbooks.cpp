#include "tests/support/workbooks.h"

#include <fmt/core.h>
#include <zip.h>

#include "core/io/text/delimited.h"
#include "core/io/text/numbers.h"

namespace twinpath::test {

std::string zipOf(const NamedTexts& files) {
    zip_source_t* buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    zip_source_keep(buffer);
    zip_t* zip = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
    for (const auto& [name, text] : files) {
        const zip_int64_t index =
            zip_file_add(zip, name.c_str(), zip_source_buffer(zip, text.data(), text.size(), 0), 0);
        constexpr std::size_t worthPacking = 1 << 16;
        zip_set_file_compression(zip, index,
                                 text.size() < worthPacking ? ZIP_CM_STORE : ZIP_CM_DEFLATE, 1);
    }
    zip_close(zip);

    zip_stat_t status;
    zip_source_stat(buffer, &status);
    std::string bytes(status.size, '\0');
    zip_source_open(buffer);
    zip_source_read(buffer, bytes.data(), bytes.size());
    zip_source_close(buffer);
    zip_source_free(buffer);
    return bytes;
}

std::string workbookOf(const NamedTexts& sheets, const std::string& sharedStrings,
                       const std::string& numberFormat) {
    NamedTexts files;
    std::string listed;
    std::string relations;
    for (const auto& [name, rows] : sheets) {
        const std::size_t number = files.size() + 1;
        files.emplace_back(fmt::format("xl/worksheets/sheet{}.xml", number),
                           "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
        listed += fmt::format(R"(<sheet name="{}" r:id="rId{}"/>)", name, number);
        relations +=
            fmt::format(R"(<Relationship Id="rId{0}" Target="worksheets/sheet{0}.xml"/>)", number);
    }
    relations += R"(<Relationship Id="styles" Type="/styles" Target="styles.xml"/>)";
    files.emplace_back(
        "xl/styles.xml",
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='" + numberFormat +
            "'/></numFmts><cellXfs><xf/><xf numFmtId='164'/></cellXfs></styleSheet>");
    files.emplace_back("xl/workbook.xml", "<workbook><sheets>" + listed + "</sheets></workbook>");
    files.emplace_back("xl/_rels/workbook.xml.rels",
                       "<Relationships>" + relations + "</Relationships>");
    files.emplace_back("xl/sharedStrings.xml", "<sst>" + sharedStrings + "</sst>");
    return zipOf(files);
}

std::string sheetRows(const std::string& csv) {
    std::string xml;
    for (const TextRow& row : splitDelimited(csv, ',')) {
        xml += fmt::format(R"(<row r="{}">)", row.line);
        char column = 'A';
        for (const std::string& cell : row.cells) {
            const std::string reference = fmt::format("{}{}", column++, row.line);
            if (parsePlainNumber(cell)) {
                xml += fmt::format(R"(<c r="{}"><v>{}</v></c>)", reference, cell);
            } else if (!cell.empty()) {
                xml += fmt::format(R"(<c r="{}" t="inlineStr"><is><t>{}</t></is></c>)", reference,
                                   cell);
            }
        }
        xml += "</row>";
    }
    return xml;
}

}  // namespace twinpath::test
