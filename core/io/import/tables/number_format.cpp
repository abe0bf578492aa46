#include "core/io/import/tables/number_format.h"

#include <algorithm>

#include "core/io/text/strings.h"

namespace twinpath::importing {

NumberFormat numberFormatOf(std::string_view code) {
    constexpr std::size_t longestCode = 255;
    code = code.substr(0, longestCode);
    NumberFormat format;
    std::string bare;  // What stands outside quotes, brackets and escapes.
    // The sections after the first are for negative numbers, zero and text.
    for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
        if (code[at] == '"' || code[at] == '[') {
            const bool quoted = code[at] == '"';
            const std::size_t end = std::min(code.find(quoted ? '"' : ']', at + 1), code.size());
            if (quoted) format.word += code.substr(at + 1, end - at - 1);
            at = end;
        } else if (code[at] == '\\') {
            format.word += code.substr(++at, 1);
        } else if (code[at] == '_' || code[at] == '*') {
            ++at;
        } else {
            bare += code[at];
        }
    }
    const std::size_t lastDigit = bare.find_last_of("0#?");
    // Seconds may have decimals.
    format.date = bare.find_first_of("dDyYhHmMsS") != std::string::npos &&
                  (lastDigit == std::string::npos || bare.find("ss.0") != std::string::npos);
    // Each comma after the digits shows the number in thousands.
    for (std::size_t at = lastDigit + 1; at > 0 && at < bare.size() && bare[at] == ','; ++at)
        format.scale /= 1000;
    // Some programs write a unit without quotes.
    if (format.word.empty() && lastDigit != std::string::npos)
        format.word = bare.substr(lastDigit + 1);
    format.word = keyword(format.word).empty() || format.date ? "" : trimmed(format.word);
    return format;
}

NumberFormat builtInFormat(int number) {
    const auto within = [&](int first, int last) { return number >= first && number <= last; };
    // Those from 27 to 36 and from 50 on are the dates of East Asian and Thai editions.
    return {within(14, 22) || within(27, 36) || within(45, 47) || within(50, 58) || within(71, 81)};
}

}  // namespace twinpath::importing
