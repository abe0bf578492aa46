#pragma once

#include <algorithm>
#include <vector>

namespace twinpath {

template <typename Value>
void sortUnique(std::vector<Value>& values) {
    std::sort(values.begin(), values.end());
    values.erase(std::unique(values.begin(), values.end()), values.end());
}

template <typename Value>
bool containsSorted(const std::vector<Value>& sorted, const Value& value) {
    return std::binary_search(sorted.begin(), sorted.end(), value);
}

}  // namespace twinpath
