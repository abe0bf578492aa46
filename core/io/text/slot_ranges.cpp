#include "core/io/text/slot_ranges.h"

#include <fmt/core.h>

#include <charconv>

#include "core/io/text/strings.h"

namespace twinpath {
namespace {

std::optional<int> slotIn(std::string_view text) {
    text = trimmed(text);
    int slot = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), slot);
    if (error != std::errc() || end != text.data() + text.size() || slot < 0) return std::nullopt;
    return slot;
}

}  // namespace

std::string slotRangesText(const std::vector<SlotRange>& ranges) {
    std::string text;
    for (const auto [first, last] : ranges) {
        text += fmt::format("{}{}", text.empty() ? "" : ", ", first);
        if (last != first) text += fmt::format("-{}", last);
    }
    return text;
}

std::optional<std::vector<SlotRange>> parseSlotRanges(std::string_view text) {
    std::vector<SlotRange> ranges;
    for (const std::string& piece : splitList(text, ",;")) {
        const std::string_view dash = piece.find("–") == std::string::npos ? "-" : "–";
        const std::size_t at = piece.find(dash);
        const std::optional<int> first = slotIn(piece.substr(0, at));
        const std::optional<int> last =
            at == std::string::npos ? first : slotIn(piece.substr(at + dash.size()));
        if (!first || !last || *first > *last) return std::nullopt;
        ranges.push_back({*first, *last});
    }
    return ranges;
}

}  // namespace twinpath
