#include <algorithm>
#include <map>
#include <set>

#include "core/io/import/assembly/assembly.h"
#include "core/io/import/left_out.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

/// Equal for "Duct-07" and "duct 7".
std::string spellingKey(const std::string& name) {
    std::string key;
    for (const std::string& word : keywordsIn(name)) {
        if (word == "srlg") continue;
        const bool number = word.front() >= '0' && word.front() <= '9';
        key += number ? word.substr(std::min(word.find_first_not_of('0'), word.size() - 1)) + " "
                      : word;
    }
    return key;
}

std::set<std::string> wordsOf(const std::string& name) {
    std::set<std::string> words;
    // A spreadsheet turns the list "3,7" into 3.7.
    const bool numbers = name.find_first_not_of("0123456789.:-") == std::string::npos;
    for (const std::string& piece : splitList(name, numbers ? ".:-" : " \t,/+&")) {
        const std::string word = keyword(piece);
        if (!word.empty() &&
            !isAmong(word,
                     "duct conduit cable trench srlg srg risk group link fiber fibre "
                     "route span section the of to and no")) {
            words.insert(word);
        }
    }
    return words;
}

/// The ids of the conduits that have one of their keys in common with another.
template <typename KeysOf>
std::vector<std::string> alikeIn(const std::vector<Conduit>& conduits, KeysOf keysOf) {
    std::map<std::string, int> uses;
    for (const Conduit& conduit : conduits) {
        for (const std::string& key : keysOf(conduit.id)) ++uses[key];
    }
    const auto isShared = [&](const std::string& key) { return uses[key] > 1; };
    std::vector<std::string> alike;
    for (const Conduit& conduit : conduits) {
        if (std::ranges::any_of(keysOf(conduit.id), isShared)) alike.push_back(conduit.id);
    }
    return alike;
}

}  // namespace

void noteDoubtfulConduits(const Project& project, bool namedByLinks, ImportNotes& notes) {
    const std::vector<Conduit>& conduits = project.faults.conduits;
    const auto respelt =
        alikeIn(conduits, [](const std::string& id) { return std::set{spellingKey(id)}; });
    warnOfAny(respelt,
              "Conduits with nearly the same name stay apart; if they are one, spell them alike",
              notes);
    const auto lists = namedByLinks ? alikeIn(conduits, wordsOf) : respelt;
    if (lists != respelt) {
        warnOfAny(lists,
                  "These names share a word, but each is read as a conduit of its own; part lists "
                  "with \";\"",
                  notes);
    }
    for (const Conduit& conduit : conduits) {
        if (conduit.links.size() < 2 || !isAmong(foldedName(conduit.id), "0 -1 n y x")) continue;
        notes.warn(
            "{} is read as a conduit of {} links. If it means none, or is only a mark, clear it.",
            quote(conduit.id), conduit.links.size());
    }
}

}  // namespace twinpath::importing
