// GraphML, Net2Plan and SNDlib XML.
#include "tests/fuzz/fuzz_target.h"

void fuzzOne(const std::string& bytes) {
    checkImport("<?xml version=\"1.0\"?>" + bytes);
}
