#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// Helpers for UTF-8 text. None depends on the locale.
namespace twinpath {

/// Without white space at either end, no-break and zero-width spaces included.
std::string_view trimmed(std::string_view text);

/// The trimmed, non-empty pieces between any of the ASCII `separators`.
std::vector<std::string> splitList(std::string_view text, std::string_view separators);

/// Removes the text up to and with the next `end`, and gives it without that.
std::string_view takeUntil(std::string_view& text, char end);

/// Equal for names that differ only in letter case, spacing, a final period or how they are
/// typeset.
std::string foldedName(std::string_view text);

/// A header or key in lower case with nothing but its letters and digits: "A-End" gives "aend".
std::string keyword(std::string_view text);

/// The keywords that make up a header or key: "SRLG_id2" and "srlgId 2" give srlg, id and 2.
std::vector<std::string> keywordsIn(std::string_view text);

/// Those keywords run together, but for any that are among `words`.
std::string keywordWithout(std::string_view text, std::string_view words);

/// Whether the keyword of `text` holds any of `stems`, which spaces part.
bool holdsStem(std::string_view text, std::string_view stems);

/// Whether `word` is one of `words`, which spaces part.
bool isAmong(std::string_view word, std::string_view words);

/// Whether any of the keywords in `text` is one of `words`, with or without a plural s.
bool mentions(std::string_view text, std::string_view words);

/// In quotes and cut to a length that suits a message.
std::string quote(std::string_view text);

/// "1 link", "3 links".
std::string counted(std::int64_t count, std::string_view noun);

std::string capitalized(std::string text);

/// With a capital at its start and a period at its end.
std::string asSentence(std::string text);

/// With control characters, which a terminal would obey, turned into spaces.
std::string printable(std::string text);

/// With the characters that XML cannot hold replaced: a control character by its picture, such as
/// ␛, which keeps different ids apart.
std::string xmlText(std::string_view text);

/// "a, b and c"; past `most` names, "a, b and 7 more".
std::string listed(const std::vector<std::string>& names, std::size_t most = 4);
/// The same for names from a file: more of them, each cut short, with commas alone between them.
std::string someOf(const std::vector<std::string>& names);

/// "line 12", for the place of a byte in a text.
std::string lineOfOffset(std::string_view text, std::size_t offset);

}  // namespace twinpath
