#include "core/io/import/routes/name_lists.h"

#include <algorithm>
#include <array>

#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

/// In order of preference: the earlier ones are seldom part of a name.
constexpr std::array<std::string_view, 18> listSeparators{"<->", "->", "=>", ">", "→", "↔",
                                                          "›",   "\n", ";",  "|", ",", "--",
                                                          " - ", "–",  "—",  "/", " ", "-"};

std::string bare(std::string_view piece) {
    piece = trimmed(piece);
    const bool quoted = piece.size() > 1 && piece.front() == piece.back() &&
                        (piece.front() == '"' || piece.front() == '\'');
    return std::string(quoted ? piece.substr(1, piece.size() - 2) : piece);
}

/// A name may hold the separator, so neighbouring pieces are tried together too. Of all readings,
/// this is one that leaves the fewest pieces unknown.
Named splitAt(std::string_view text, std::string_view separator, const NameLookup& find) {
    constexpr std::size_t mostPiecesInName = 8;
    std::vector<std::size_t> starts{0};
    for (std::size_t at = 0; (at = text.find(separator, at)) != std::string_view::npos;)
        starts.push_back(at += separator.size());
    starts.push_back(text.size() + separator.size());
    const auto pieces = [&](std::size_t first, std::size_t end) {
        return bare(text.substr(starts[first], starts[end] - separator.size() - starts[first]));
    };

    struct Step {
        int unknown = 0;  ///< From this piece on.
        std::size_t end = 0;
        std::optional<int> item;
    };
    std::vector<Step> steps(starts.size());
    for (std::size_t first = starts.size() - 1; first-- > 0;) {
        steps[first] = {steps[first + 1].unknown + (pieces(first, first + 1).empty() ? 0 : 1),
                        first + 1};
        for (std::size_t end = first + 1;
             end < std::min(starts.size(), first + 1 + mostPiecesInName); ++end) {
            if (steps[end].unknown >= steps[first].unknown) continue;
            if (const std::optional<int> item = find(pieces(first, end)))
                steps[first] = {steps[end].unknown, end, item};
        }
    }
    Named named;
    for (std::size_t first = 0; first + 1 < starts.size(); first = steps[first].end) {
        if (steps[first].item) {
            named.items.push_back(*steps[first].item);
        } else if (std::string piece = pieces(first, first + 1); !piece.empty()) {
            named.unknown.push_back(std::move(piece));
        }
    }
    return named;
}

Named splitWithin(std::string_view text, const NameLookup& find, int depth) {
    constexpr int deepest = 3;
    if (const std::optional<int> item = find(std::string(text))) return {{*item}};
    if (depth < deepest && ((text.starts_with('[') && text.ends_with(']')) ||
                            (text.starts_with('(') && text.ends_with(')')))) {
        if (Named inside = splitWithin(text.substr(1, text.size() - 2), find, depth + 1);
            inside.unknown.empty() || text.starts_with('['))
            return inside;
    }
    std::optional<Named> best;
    for (const std::string_view separator : listSeparators) {
        if (text.find(separator) == std::string_view::npos) continue;
        Named named = splitAt(text, separator, find);
        if (named.unknown.empty()) return named;
        if (!best || named.items.size() > best->items.size()) best = std::move(named);
    }
    return best ? *best : splitAt(text, ">", find);
}

}  // namespace

Named splitNames(std::string_view text, const NameLookup& find) {
    return splitWithin(trimmed(text), find, 0);
}

}  // namespace twinpath::importing
