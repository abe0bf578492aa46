// Text decoding, delimited text, numbers and tables.
#include "core/io/text/delimited.h"
#include "core/model/input_error.h"
#include "tests/fuzz/fuzz_target.h"

void fuzzOne(const std::string& bytes) {
    checkImport(bytes);
    try {
        twinpath::formatClipboardTable(twinpath::parseClipboardTable(bytes));
    } catch (const twinpath::InputError&) {
        // An open quote is the user's mistake, not a finding.
    }
}
