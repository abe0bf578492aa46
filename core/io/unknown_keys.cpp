#include "core/io/unknown_keys.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "core/io/text/strings.h"
#include "core/model/field_table.h"

namespace twinpath {
namespace {

using Keys = std::vector<std::string_view>;

constexpr std::size_t mostWarnings = 50;

/// Letters to add, drop or change (Levenshtein).
std::size_t editDistance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : from) {
        std::size_t diagonal = row[0]++;
        for (std::size_t at = 1; at < row.size(); ++at) {
            const std::size_t changed = diagonal + (letter == to[at - 1] ? 0 : 1);
            diagonal = row[at];
            row[at] = std::min({changed, row[at] + 1, row[at - 1] + 1});
        }
    }
    return row.back();
}

/// Empty if none is anything like it.
std::string_view nearestKey(std::string_view key, const Keys& known) {
    const std::string typed = keyword(key.substr(0, 100));
    std::string_view nearest;
    std::size_t least = 2 + typed.size() / 3;
    for (const std::string_view candidate : known) {
        const std::string word = keyword(candidate);
        std::size_t distance = editDistance(typed, word);
        // Such as "length" for "length_km".
        if (std::min(typed.size(), word.size()) >= 4 &&
            (word.starts_with(typed) || typed.starts_with(word))) {
            distance = std::min<std::size_t>(distance, 2);
        }
        if (distance >= least || distance >= word.size()) continue;
        least = distance;
        nearest = candidate;
    }
    return nearest;
}

template <typename Item>
bool hasInnerItems(const Item& item) {
    bool any = false;
    forEachInner(item, [&]<typename Inner>(std::string_view, const Inner& inner, Presence) {
        any = any || inner != Inner{};
    });
    return any;
}

class Survey {
public:
    void check(const std::string& place, const ExtraKeys& extra, const Keys& known,
               const std::string& group, int (*versionOf)(std::string_view)) {
        for (const auto& entry : extra) {
            const std::string& key = entry.first;
            const int version = versionOf(key);
            if (version == 1 && std::ranges::count(known, key) > 0) continue;
            if (const auto seen = positions_.find({group, key}); seen != positions_.end()) {
                ++found_[seen->second].repeats;
            } else if (found_.size() < mostWarnings) {
                positions_[{group, key}] = found_.size();
                found_.push_back({place, key, nearestKey(key, known), version});
            }
        }
    }

    /// `known` holds the keys that the table of fields does not. `group` is the place less
    /// positions.
    template <typename Item>
    void checkItem(const std::string& place, const Item& item, const std::string& group,
                   Keys known = {}) requires requires {
        item.extra;
    }
    {
        int (*versionOf)(std::string_view) = versionOfDesignKey;
        if constexpr (!std::is_same_v<Item, Design> && !std::is_same_v<Item, DesignRoute>) {
            versionOf = versionOfKey<Item>;
            if (!item.extra.empty()) {
                for (const ItemField<Item>& field : fieldTable<Item>()) known.push_back(field.key);
                forEachInner(item, [&](std::string_view key, const auto&, Presence) {
                    known.push_back(key);
                });
            }
        }
        std::string named = place.empty() ? "the project" : place;
        if constexpr (requires { item.id; }) named += " (" + quote(item.id) + ")";
        check(named, item.extra, known, group, versionOf);
        forEachInner(item, [&](std::string_view key, const auto& inner, Presence) {
            const std::string path = fmt::format("{}{}{}", place, place.empty() ? "" : ".", key);
            checkItem(path, inner, path);
        });
    }

    template <typename Item>
    void checkItem(const std::string& place, const std::optional<Item>& item,
                   const std::string& group) {
        if (item) checkItem(place, *item, group);
    }

    template <typename Item>
    void checkItem(const std::string& place, const std::vector<Item>& items,
                   const std::string& group, const Keys& known = {}) {
        for (std::size_t at = 0; at < items.size(); ++at) {
            if (items[at].extra.empty() && !hasInnerItems(items[at])) continue;
            checkItem(fmt::format("{}[{}]", place, at), items[at], group, known);
        }
    }

    [[nodiscard]] std::vector<std::string> sentences() const {
        std::vector<std::string> result;
        for (const Unknown& unknown : found_) {
            result.push_back(fmt::format(
                "The key {} in {}{} is unknown: it is kept, but has no effect.{}",
                quote(unknown.key), unknown.place,
                unknown.repeats > 0 ? fmt::format(" and {} more", unknown.repeats) : "",
                unknown.version > 1
                    ? fmt::format(R"( It has one only in a file that says "version": {}.)",
                                  unknown.version)
                : unknown.nearest.empty() ? ""
                                          : " Did you mean " + quote(unknown.nearest) + "?"));
        }
        return result;
    }

private:
    struct Unknown {
        std::string place;
        std::string key;
        std::string_view nearest;
        int version = 1;  ///< That gives it a meaning; 1 if none does.
        int repeats = 0;
    };

    std::vector<Unknown> found_;
    std::map<std::pair<std::string, std::string>, std::size_t> positions_;
};

}  // namespace

std::vector<std::string> describeUnknownKeys(const Project& project) {
    Survey survey;
    survey.checkItem("", project, "", {"format", "version", "designs"});
    survey.checkItem(
        "designs", project.designs, "designs",
        {"name", "scheme", "routes", "cost", "bound", "bound_prices", "complete", "shortfalls",
         "bottlenecks", "solved_with", "fingerprint", "audited", "study_seconds", "study_ending"});
    for (std::size_t at = 0; at < project.designs.size(); ++at) {
        survey.checkItem(fmt::format("designs[{}].routes", at), project.designs[at].routes,
                         "routes", {"demand", "active", "backup"});
    }
    return survey.sentences();
}

}  // namespace twinpath
