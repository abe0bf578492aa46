// Projects, GNPy and node-link JSON.
#include "tests/fuzz/fuzz_target.h"

void fuzzOne(const std::string& bytes) {
    if (bytes.starts_with('{') || bytes.starts_with('[')) checkImport(bytes);
}
