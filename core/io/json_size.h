#pragma once

#include <string_view>

namespace twinpath {

/// Throws InputError, naming the limit, for JSON that would take too much stack, memory or time to
/// parse. It is a single quick pass, and leaves the syntax to the parser.
void checkJsonSize(std::string_view text);

}  // namespace twinpath
