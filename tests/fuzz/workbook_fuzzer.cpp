// Changed bytes in an archive only fail its checksum, so the input is the XML inside: a sheet, then
// a form feed, then the shared strings.
#include "tests/fuzz/fuzz_target.h"
#include "tests/support/workbooks.h"

void fuzzOne(const std::string& bytes) {
    const std::size_t split = std::min(bytes.find('\f'), bytes.size());
    std::string archive = twinpath::test::workbookOf(
        {{"Sheet", bytes.substr(0, split)}}, bytes.substr(std::min(split + 1, bytes.size())));
    if (bytes.ends_with('!')) archive[bytes.size() * 31 % archive.size()] ^= bytes.front();
    checkImport(archive);
}
