#include "tests/fuzz/fuzz_target.h"

void fuzzOne(const std::string& bytes) {
    checkImport("graph [\n" + bytes);
}
