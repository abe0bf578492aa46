#include "core/io/text/delimited.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/io/text/strings.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"

namespace twinpath {
namespace {

[[noreturn]] void fail(int line, const std::string& cause) {
    throw InputError(fmt::format("line {}", line), cause);
}

bool looksLikeFormula(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
    if (text.empty() || std::string_view("=+-@").find(text.front()) == std::string_view::npos) {
        return false;
    }
    const bool signedNumber = (text.front() == '-' || text.front() == '+') &&
                              text.find_first_not_of("0123456789.,eE+-") == std::string_view::npos;
    return !signedNumber;
}

class Splitter {
public:
    Splitter(std::string_view text, char separator) : text_(text), separator_(separator) {}

    [[nodiscard]] bool done() const { return at_ >= text_.size(); }

    TextRow row() {
        TextRow row{.line = line_};
        row.comment = comment_ = !done() && (text_[at_] == '#' || text_.substr(at_, 3) == "```");
        std::size_t gaps = 0;
        do {
            ++row.width;
            std::string value = cell();
            if (value.empty()) {
                ++gaps;
                continue;
            }
            if ((values_ += gaps + 1) > limits::values) {
                fail(line_,
                     fmt::format("the table is over the limit of {} values", limits::values));
            }
            row.cells.resize(row.cells.size() + gaps);
            row.cells.push_back(std::move(value));
            gaps = 0;
        } while (skipSeparator());
        if (separator_ == ' ') row.width = row.cells.size();
        at_ += text_.substr(std::min(at_, text_.size())).starts_with("\r\n") ? 2 : 1;
        ++line_;
        return row;
    }

private:
    [[nodiscard]] bool atLineEnd() const {
        return done() || text_[at_] == '\n' || text_[at_] == '\r';
    }
    [[nodiscard]] bool atSeparator() const {
        return !done() && (text_[at_] == separator_ || (separator_ == ' ' && text_[at_] == '\t'));
    }

    bool skipSeparator() {
        if (!atSeparator()) return false;
        ++at_;
        return true;
    }

    std::string cell() {
        while (!done() && (text_[at_] == ' ' || (text_[at_] == '\t' && separator_ != '\t'))) ++at_;
        std::string value =
            !done() && text_[at_] == '"' && !comment_ ? quotedPart() : std::string();
        const std::size_t start = at_;
        while (!atLineEnd() && !atSeparator()) ++at_;
        value += text_.substr(start, at_ - start);
        std::string_view text = trimmed(value);
        if (text.starts_with('\'') && looksLikeFormula(text)) text.remove_prefix(1);
        return text.size() == value.size() ? value : std::string(text);
    }

    std::string quotedPart() {
        const int opened = line_;
        std::string value;
        for (++at_; !done(); ++at_) {
            const char letter = text_[at_];
            if (letter == '"' && (++at_ >= text_.size() || text_[at_] != '"')) return value;
            if (letter == '\n') ++line_;
            value += letter;
        }
        fail(opened, "a quote opens here and is never closed; the text may be cut off");
    }

    std::string_view text_;
    char separator_;
    std::size_t at_ = 0;
    std::size_t values_ = 0;
    int line_ = 1;
    bool comment_ = false;
};

}  // namespace

std::vector<TextRow> splitDelimited(std::string_view text, char separator) {
    std::vector<TextRow> rows;
    for (Splitter splitter(text, separator); !splitter.done();) {
        TextRow row = splitter.row();
        if (row.cells.empty()) continue;
        if (rows.size() == limits::rows) {
            fail(row.line, fmt::format("the table is over the limit of {} rows", limits::rows));
        }
        rows.push_back(std::move(row));
    }
    return rows;
}

std::string joinDelimited(const Cells& cells, char separator) {
    // A reader that has to guess the separator must not find another one outside quotes.
    const std::string_view special = separator == '\t' ? "\"\r\n\t" : "\"\r\n\t,;|";
    std::string row;
    for (const Cells::value_type& cell : cells) {
        if (&cell != &cells.front()) row += separator;
        const std::string text = looksLikeFormula(cell) ? "'" + cell : cell;
        if (text.find_first_of(special) == std::string::npos && !text.starts_with('#') &&
            !text.starts_with('`')) {
            row += text;
            continue;
        }
        row += '"';
        for (const char letter : text) row.append(letter == '"' ? 2 : 1, letter);
        row += '"';
    }
    return row + '\n';
}

std::vector<Cells> parseClipboardTable(std::string_view text) {
    std::vector<Cells> rows;
    std::size_t width = 1;
    for (Splitter splitter(text, '\t'); !splitter.done();) {
        rows.push_back(splitter.row().cells);
        width = std::max(width, rows.back().size());
        if (rows.size() > limits::rows || rows.size() * width > limits::values) {
            throw InputError("", fmt::format("the table is over the limit of {} rows or {} values",
                                             limits::rows, limits::values));
        }
    }
    while (!rows.empty() && rows.back().empty()) rows.pop_back();
    for (Cells& row : rows) row.resize(width);
    return rows;
}

std::string formatClipboardTable(const std::vector<Cells>& rows) {
    std::string text;
    for (const Cells& row : rows) text += joinDelimited(row, '\t');
    return text;
}

}  // namespace twinpath
