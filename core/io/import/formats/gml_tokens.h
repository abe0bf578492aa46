#pragma once

#include <string>
#include <string_view>

#include "core/io/import/place.h"

namespace twinpath::importing {

struct GmlToken {
    enum class Kind { Word, Text, Open, Close, End };

    Kind kind = Kind::End;
    std::string text;
};

/// Splits GML into words, quoted texts and brackets. Character entities in texts are decoded.
class GmlTokens {
public:
    GmlTokens(std::string_view text, Place file) : rest_(text), file_(std::move(file)) {}

    GmlToken next();
    [[nodiscard]] Place place() const { return file_.line(line_); }

private:
    void skipSpace();
    std::string quotedText();

    std::string_view rest_;
    Place file_;
    int line_ = 1;
    std::size_t count_ = 0;
};

}  // namespace twinpath::importing
