#pragma once

#include <string_view>
#include <vector>

namespace twinpath {

/// Throws InputError, naming the limit, for JSON that would take too much stack, memory or time to
/// parse. It is a single quick pass, and leaves the syntax to the parser.
void checkJsonSize(std::string_view text);

/// Of the keys that an object of valid JSON holds twice, the first few, as parts of `text`. Parsing
/// keeps only the last value of each.
std::vector<std::string_view> repeatedJsonKeys(std::string_view text);

}  // namespace twinpath
