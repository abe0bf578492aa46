#include <cstdio>

#include "app/engine/cbc.h"

// setlocale is never called: CBC reads its own arguments correctly only in the C locale.
int main() {
    using namespace twinpath::engine;
    const std::optional<Request> request = readRequest();
    if (!request) {
        std::fputs("twinpath-engine runs CBC for Twinpath, which starts it by itself.\n", stderr);
        return 2;
    }
    exitWithParent();
    solveWithCbc(*request);
    return 0;
}
