#pragma once

#include <fmt/core.h>

#include <string>
#include <vector>

namespace twinpath {

/// Something that the user should know about an import, as a plain sentence.
struct ImportNote {
    enum class Kind { Warning, Assumed, LeftOut };

    Kind kind = Kind::Assumed;
    std::string text;

    bool operator==(const ImportNote&) const = default;
};

class ImportNotes {
public:
    void warn(std::string text) { add({ImportNote::Kind::Warning, std::move(text)}); }
    void assume(std::string text) { add({ImportNote::Kind::Assumed, std::move(text)}); }
    void leaveOut(std::string text) { add({ImportNote::Kind::LeftOut, std::move(text)}); }
    // The same, with values to format.
    template <typename... Values>
    void warn(fmt::format_string<Values...> text,
              Values&&... values) requires(sizeof...(Values) > 0) {
        warn(fmt::format(text, std::forward<Values>(values)...));
    }
    template <typename... Values>
    void assume(fmt::format_string<Values...> text,
                Values&&... values) requires(sizeof...(Values) > 0) {
        assume(fmt::format(text, std::forward<Values>(values)...));
    }

    /// Keeps the list grouped by kind, and drops repeats.
    void add(ImportNote note);

    [[nodiscard]] const std::vector<ImportNote>& all() const { return notes_; }

private:
    std::vector<ImportNote> notes_;
};

/// "Warning", "Assumed" or "Left out".
const char* headingOf(ImportNote::Kind kind);

}  // namespace twinpath
