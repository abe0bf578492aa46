#pragma once

#include <fmt/core.h>

#include <cstdio>
#include <string_view>

// All that the program tells its user goes through here. Names come from files, so their control
// characters are kept from the terminal. And a reader that has gone, as `head` does, must not stop
// the work that is still to be saved.
namespace twinpath::cli {

/// Writes the text with no control character but its line ends. It never throws.
void writeText(std::FILE* stream, std::string_view text);

template <typename... Values>
void printOut(fmt::format_string<Values...> text, Values&&... values) {
    writeText(stdout, fmt::format(text, std::forward<Values>(values)...));
}

template <typename... Values>
void printError(fmt::format_string<Values...> text, Values&&... values) {
    writeText(stderr, fmt::format(text, std::forward<Values>(values)...));
}

/// Makes a write to a closed pipe fail, where it would end the program.
void outliveReaders();

/// Whether some of the standard output was lost, other than to a reader that had gone.
bool outputFailed();

}  // namespace twinpath::cli
