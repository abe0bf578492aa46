// GeoJSON and the Open Fibre Data Standard.
#include "tests/fuzz/fuzz_target.h"

void fuzzOne(const std::string& bytes) {
    const bool ofds = bytes.find("spans") != std::string::npos;
    checkImport((ofds ? R"({"networks":)" : R"({"type":"FeatureCollection","features":)") + bytes +
                "}");
}
