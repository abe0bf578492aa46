// KML, bare and in a KMZ archive.
#include "tests/fuzz/fuzz_target.h"
#include "tests/support/workbooks.h"

void fuzzOne(const std::string& bytes) {
    const std::string kml = "<kml>" + bytes + "</kml>";
    checkImport(bytes.size() % 16 == 3 ? twinpath::test::zipOf({{"doc.kml", kml}}) : kml);
}
