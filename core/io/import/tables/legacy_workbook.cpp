// Excel 97 to 2003 (BIFF8), in which GNPy keeps its examples. Debian's FreeXL does not report
// merged cells or hidden sheets, and both can decide a shared risk.

#include <unicode/unistr.h>

#include <bit>
#include <utility>

#include "core/io/import/tables/compound_file.h"
#include "core/io/import/tables/sheet_builder.h"

namespace twinpath::importing {
namespace {

enum class RecordType {
    Formula = 0x06,
    End = 0x0a,
    Password = 0x2f,
    Continuation = 0x3c,
    Sheet = 0x85,
    PackedNumbers = 0xbd,
    RichLabel = 0xd6,
    Style = 0xe0,
    MergedCells = 0xe5,
    SharedStrings = 0xfc,
    SharedLabel = 0xfd,
    Number = 0x203,
    Label = 0x204,
    BooleanOrError = 0x205,
    FormulaText = 0x207,
    Row = 0x208,
    PackedNumber = 0x27e,
    Format = 0x41e,
    Begin = 0x809,
};

/// Reads a stream record by record, through the continuations of long ones.
class Records {
public:
    explicit Records(std::string_view stream) : rest_(stream) {}

    RecordType next() {
        const auto type = static_cast<RecordType>(numberAt(rest_, 0, 2));
        const std::size_t size = numberAt(rest_, 2, 2);
        if (4 + size > rest_.size()) refuseDamagedWorkbook();
        body_ = rest_.substr(4, size);
        rest_.remove_prefix(4 + size);
        return type;
    }

    [[nodiscard]] std::size_t position() const { return rest_.size(); }
    [[nodiscard]] std::size_t bytesLeft() const { return body_.size(); }
    [[nodiscard]] bool goesOn() const {
        return !body_.empty() ||
               static_cast<RecordType>(numberAt(rest_, 0, 2)) == RecordType::Continuation;
    }

    std::uint64_t take(std::size_t size) {
        if (body_.empty()) resume();
        const std::uint64_t number = numberAt(body_, 0, size);
        body_.remove_prefix(size);
        return number;
    }

    std::string takeText(std::size_t countSize) {
        const std::uint64_t count = take(countSize);
        std::uint64_t flags = take(1);
        std::uint64_t formatting = (flags & 8) != 0 ? 4 * take(2) : 0;
        if ((flags & 4) != 0) formatting += take(4);
        icu::UnicodeString text;
        for (std::uint64_t at = 0; at < count; ++at) {
            // Each continuation says anew whether its letters take one byte or two.
            if (body_.empty()) flags = take(1);
            const auto letter = static_cast<char16_t>(take(1 + (flags & 1)));
            if (letter != '\r') text.append(letter == '\n' ? letter : std::max(letter, u' '));
        }
        while (formatting-- > 0) take(1);
        std::string utf8;
        return text.toUTF8String(utf8);
    }

private:
    void resume() {
        if (next() != RecordType::Continuation) refuseDamagedWorkbook();
    }

    std::string_view rest_;
    std::string_view body_;
};

/// Thirty bits of a whole or a floating-point number, perhaps in hundredths.
double unpackNumber(std::uint64_t packed) {
    const double value = (packed & 2) != 0 ? static_cast<std::int32_t>(packed) >> 2
                                           : std::bit_cast<double>((packed & ~3ULL) << 32);
    return (packed & 1) != 0 ? value / 100 : value;
}

class LegacyWorkbook {
public:
    LegacyWorkbook(std::string_view stream, const Reading& reading)
        : stream_(stream), builder_(reading) {}

    std::vector<Table> sheets() {
        std::size_t readUpTo = 0;
        for (const auto& [offset, name] : readGlobals()) {
            if (offset < readUpTo || offset > stream_.size()) refuseDamagedWorkbook();
            Records records(stream_.substr(offset));
            builder_.beginSheet(name);
            readSheet(records);
            readUpTo = stream_.size() - records.position();
        }
        return builder_.finish();
    }

private:
    /// The visible sheets' names, by their place in the stream.
    std::map<std::size_t, std::string> readGlobals() {
        using enum RecordType;
        Records records(stream_);
        if (records.next() != Begin || records.take(2) != 0x600)
            throw InputError("", "a workbook of Excel 95 or earlier: save it as .xlsx or CSV");
        std::map<std::size_t, std::string> visible;
        for (RecordType type = records.next(); type != End; type = records.next()) {
            if (type == Password)
                throw InputError("", "a password-protected workbook: save it without the password");
            if (type == Style) builder_.addStyle(static_cast<int>(records.take(4) >> 16));
            if (type == Format) {
                const auto format = static_cast<int>(records.take(2));
                builder_.defineFormat(format, records.takeText(2));
            } else if (type == SharedStrings) {
                records.take(8);
                while (records.goesOn()) strings_.push_back(records.takeText(2));
            } else if (type == Sheet) {
                const std::size_t offset = records.take(4);
                const bool hidden = (records.take(1) & 3) != 0;
                const bool holdsCells = records.take(1) == 0;
                const std::string name = records.takeText(1);
                if (holdsCells && hidden) builder_.skipHiddenSheet(name);
                if (holdsCells && !hidden) visible[offset] = name;
            }
        }
        return visible;
    }

    void readSheet(Records& records) {
        using enum RecordType;
        if (records.next() != Begin) refuseDamagedWorkbook();
        std::vector<SheetBuilder::Range> merged;
        // A chart lies within its sheet, with a beginning and an end of its own.
        for (int depth = 1; depth > 0;) {
            const RecordType type = records.next();
            depth += type == Begin ? 1 : type == End ? -1 : 0;
            if (depth != 1) continue;
            if (type == FormulaText) builder_.setText(row_, column_, records.takeText(2));
            if (type == Row) readRow(records);
            for (std::uint64_t count = type == MergedCells ? records.take(2) : 0; count > 0;
                 --count) {
                merged.push_back({static_cast<int>(records.take(2)) + 1,
                                  static_cast<int>(records.take(2)) + 1, records.take(2),
                                  records.take(2)});
            }
            for (const RecordType cell : {Formula, PackedNumbers, RichLabel, SharedLabel, Number,
                                          Label, BooleanOrError, PackedNumber}) {
                if (type == cell) readCell(type, records);
            }
        }
        // Libraries that cannot calculate give every formula the same empty result.
        for (const auto& [row, column] : std::exchange(emptyResults_, {})) {
            if (!calculated_) builder_.setFailure(row, column, "=…");
        }
        builder_.endSheet(merged);
    }

    void readRow(Records& records) {
        constexpr std::uint64_t hiddenFlag = 0x20;
        if (records.bytesLeft() < 14) return;
        const int row = static_cast<int>(records.take(2)) + 1;
        records.take(8);
        records.take(2);
        if ((records.take(2) & hiddenFlag) != 0) builder_.hideRow(row);
    }

    void readCell(RecordType type, Records& records) {
        using enum RecordType;
        row_ = static_cast<int>(records.take(2)) + 1;
        column_ = records.take(2);
        std::size_t style = records.take(2);
        if (type == Label || type == RichLabel)
            return builder_.setText(row_, column_, records.takeText(2));
        if (type == SharedLabel) {
            const std::size_t index = records.take(4);
            if (index >= strings_.size()) refuseDamagedWorkbook();
            return builder_.setText(row_, column_, strings_[index]);
        }
        if (type == BooleanOrError) {
            const bool value = records.take(1) != 0;
            return setLogical(value, records.take(1) != 0);
        }
        if (type == PackedNumber || type == PackedNumbers) {
            for (;; style = records.take(2), ++column_) {
                builder_.setNumber(row_, column_, unpackNumber(records.take(4)), style);
                if (type == PackedNumber || records.bytesLeft() < 6) return;
            }
        }
        const std::uint64_t bits = records.take(8);
        if (type == Formula) noteResult(bits, records.take(2));
        if (bits >> 48 != 0xffff)
            return builder_.setNumber(row_, column_, std::bit_cast<double>(bits), style);
        // A formula's result is then text, which follows (0), a truth value (1), an error (2) or
        // empty (3).
        const std::uint64_t kind = bits & 0xff;
        if (kind == 1 || kind == 2) setLogical((bits >> 16 & 0xff) != 0, kind == 2);
    }

    void noteResult(std::uint64_t bits, std::uint64_t flags) {
        constexpr std::uint64_t calculateOnLoad = 3;
        const bool emptyText = bits >> 48 == 0xffff && (bits & 0xff) == 3;
        if (emptyText || (bits == 0 && (flags & calculateOnLoad) != 0)) {
            emptyResults_.emplace_back(row_, column_);
        } else {
            calculated_ = true;
        }
    }

    void setLogical(bool value, bool isError) {
        if (isError) return builder_.setFailure(row_, column_, "#ERROR");
        builder_.setText(row_, column_, value ? "true" : "false");
    }

    std::string_view stream_;
    SheetBuilder builder_;
    std::vector<std::string> strings_;
    int row_ = 1;  ///< Of the cell read last.
    std::size_t column_ = 0;
    std::vector<std::pair<int, std::size_t>> emptyResults_;  ///< Of the formulas of this sheet.
    bool calculated_ = false;  ///< Some formula so far has a true result.
};

}  // namespace

std::vector<Table> unpackLegacyWorkbook(std::string_view bytes, const Reading& reading) {
    try {
        if (const std::optional<std::string> stream = streamOf(bytes, "Workbook"))
            return LegacyWorkbook(*stream, reading).sheets();
    } catch (const InputError& error) {
        if (std::string_view(error.what()).starts_with(reading.file.text())) throw;
        throw error.inFile(reading.file.text());
    }
    reading.file.fail(
        "a password-protected workbook, one of Excel 95, or another Office document: save it as "
        "plain .xlsx or CSV");
}

}  // namespace twinpath::importing
