#include "tests/fuzz/fuzz_target.h"

void fuzzOne(const std::string& bytes) {
    checkImport("?SNDlib native format; type: network; version: 1.0\n" + bytes);
}
