// Changed bytes in an archive only fail its checksum, so the input is the XML inside: a sheet, the
// shared strings and a number format, with form feeds between them.
#include "core/io/text/strings.h"
#include "tests/fuzz/fuzz_target.h"
#include "tests/support/workbooks.h"

void fuzzOne(const std::string& bytes) {
    std::string_view rest = bytes;
    const std::string sheet(twinpath::takeUntil(rest, '\f'));
    const std::string strings(twinpath::takeUntil(rest, '\f'));
    std::string archive =
        twinpath::test::workbookOf({{"Sheet", sheet}}, strings, std::string(rest));
    if (bytes.ends_with('!')) archive[bytes.size() * 31 % archive.size()] ^= bytes.front();
    checkImport(archive);
}
