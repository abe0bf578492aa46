#include <unicode/normalizer2.h>

#include <fmt/format.h>
#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <charconv>
#include <unordered_map>

#include "core/io/export/cell_text.h"
#include "core/io/export/exporter.h"
#include "core/io/text/strings.h"
#include "core/model/unique_ids.h"

namespace twinpath {
namespace {

template <typename Number>
std::string optionalText(const std::optional<Number>& value) {
    return value ? fmt::format("{}", *value) : "";
}
using Words = std::unordered_map<std::string, std::string>;

bool startsWord(char letter) {
    return (letter >= '0' && letter <= '9') || (letter >= 'A' && letter <= 'Z') ||
           (letter >= 'a' && letter <= 'z');
}

bool fitsWord(char letter) {
    return startsWord(letter) || letter == '_' || letter == '-';
}

/// SNDlib's numbers have no exponent.
std::string decimal(double value) {
    std::array<char, 400> text{};
    return {
        text.data(),
        std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::fixed).ptr};
}

std::string withoutAccents(const std::string& text) {
    UErrorCode status = U_ZERO_ERROR;
    const icu::Normalizer2* splitter = icu::Normalizer2::getNFDInstance(status);
    if (!splitter) return text;
    icu::UnicodeString letters = splitter->normalize(icu::UnicodeString::fromUTF8(text), status);
    for (int at = letters.length() - 1; at > 0; --at) {
        if (splitter->getCombiningClass(letters[at]) != 0) letters.remove(at, 1);
    }
    std::string plain;
    letters.toUTF8String(plain);
    // Unicode does not take these apart.
    const Cells spellings =
        splitList("Ł L ł l Ø O ø o Đ D đ d ı i ß ss Æ AE æ ae Œ OE œ oe Þ Th þ th ð d", " ");
    for (std::size_t at = 0; at < spellings.size(); at += 2) {
        boost::replace_all(plain, spellings[at], spellings[at + 1]);
    }
    return plain;
}

/// SNDlib's ids are ASCII words that start with a letter or digit. Ids that already are one keep
/// it.
template <typename Item>
Words wordsFor(const std::vector<Item>& items, const char* prefix) {
    Words words;
    UniqueIds taken;
    for (const Item& item : items) {
        if (startsWord(item.id[0]) && std::ranges::all_of(item.id, fitsWord))
            words[item.id] = taken.claim(item.id);
    }
    for (const Item& item : items) {
        if (words.contains(item.id)) continue;
        std::string word;
        for (const char letter : withoutAccents(item.id)) {
            if (word.empty() && !startsWord(letter)) continue;
            if (fitsWord(letter) || !word.ends_with('_')) word += fitsWord(letter) ? letter : '_';
        }
        words[item.id] = word.empty() ? taken.next(prefix) : taken.claim(word);
    }
    return words;
}

/// A comment that keeps, for Twinpath, the true id and what SNDlib has no field for.
std::string remark(const std::string& word, Cells cells) {
    while (cells.back().empty()) cells.pop_back();
    if (cells.size() == 1 && cells.front() == word) return {};
    std::string text = exporting::joined(cells, ',');
    for (const char lineEnd : {'\n', '\r'}) std::ranges::replace(text, lineEnd, ' ');
    return "#: " + text + "\n";
}

std::string nodeLines(const Node& node, const std::string& word, bool geographic) {
    std::string point;
    const auto at = [](double x, double y) {
        return fmt::format(" ( {} {} )", decimal(x), decimal(y));
    };
    if (geographic && node.geo) point = at(node.geo->lon, node.geo->lat);
    if (!geographic && node.canvas) point = at(node.canvas->x, node.canvas->y);
    return fmt::format("{}  {}{}\n", remark(word, {node.id, node.name}), word, point);
}

/// An unlimited link is one that free modules can expand.
std::string linkLines(const Link& link, const std::string& word, const Words& nodes) {
    return fmt::format(
        "{}  {} ( {} {} ) {} 0 {} 0 ( {})\n",
        remark(word, {link.id, optionalText(link.lengthKm), optionalText(link.capacityReverse)}),
        word, nodes.at(link.from), nodes.at(link.to), link.capacity.value_or(0), decimal(link.cost),
        link.capacity ? "" : "1 0 ");
}

std::string demandLines(const Demand& demand, const std::string& word, const Words& nodes) {
    return fmt::format("{}  {} ( {} {} ) {} {} UNLIMITED\n", remark(word, {demand.id}), word,
                       nodes.at(demand.from), nodes.at(demand.to), demand.size, demand.count);
}

}  // namespace

std::string toSndlib(const Project& project) {
    const bool geographic =
        std::ranges::any_of(project.nodes, [](const Node& node) { return node.geo.has_value(); });
    std::string text = fmt::format(
        "?SNDlib native format; type: network; version: 1.0\n\n"
        "META (\n  unit = LAMBDAS\n  origin = Twinpath export, {} circuits, {} "
        "coordinates, values in routing units\n)\n\nNODES (\n",
        project.bidirectional ? "bidirectional" : "unidirectional",
        geographic ? "geographical" : "pixel");
    const Words nodes = wordsFor(project.nodes, "N");
    for (const Node& node : project.nodes) text += nodeLines(node, nodes.at(node.id), geographic);
    text += ")\n\nLINKS (\n";
    const Words links = wordsFor(project.links, "L");
    for (const Link& link : project.links) text += linkLines(link, links.at(link.id), nodes);
    text += ")\n\nDEMANDS (\n";
    const Words demands = wordsFor(project.demands, "D");
    for (const Demand& demand : project.demands)
        text += demandLines(demand, demands.at(demand.id), nodes);
    return text + ")\n\nADMISSIBLE_PATHS (\n)\n";
}

}  // namespace twinpath
