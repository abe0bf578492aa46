// Text decoding, delimited text, numbers and tables. Form feeds part the input into the sheets of a
// workbook, each with its name on its first line, to try the rules for several tables.
#include "core/io/text/delimited.h"
#include "core/io/text/strings.h"
#include "core/model/input_error.h"
#include "tests/fuzz/fuzz_target.h"
#include "tests/support/workbooks.h"

using namespace twinpath;

void fuzzOne(const std::string& bytes) {
    checkImport(bytes);
    test::NamedTexts sheets;
    try {
        formatClipboardTable(parseClipboardTable(bytes));
        for (const std::string& sheet : splitList(bytes, "\f")) {
            sheets.emplace_back(keyword(sheet.substr(0, sheet.find('\n'))), test::sheetRows(sheet));
        }
    } catch (const InputError&) {
        // An open quote is the user's mistake, not a finding.
    }
    if (sheets.size() > 1) checkImport(test::workbookOf(sheets));
}
