#include "tests/fuzz/fuzz_target.h"

void fuzzOne(const std::string& bytes) {
    checkImport("\xd0\xcf\x11\xe0" + bytes.substr(std::min<std::size_t>(4, bytes.size())));
}
