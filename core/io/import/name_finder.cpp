#include "core/io/import/name_finder.h"

#include "core/io/text/strings.h"

namespace twinpath::importing {

void NameFinder::note(Indices& indices, const std::string& name, int index) {
    int& held = indices.emplace(name, index).first->second;
    if (held != index) held = several;
}

bool NameFinder::addId(const std::string& id, int index) {
    note(folded_, foldedName(id), index);
    return ids_.emplace(id, index).first->second == index;
}

void NameFinder::addName(const std::string& name, int index) {
    if (name.empty()) return;
    note(names_, name, index);
    note(folded_, foldedName(name), index);
}

std::optional<int> NameFinder::lookUp(const std::string& name) const {
    if (const auto found = ids_.find(name); found != ids_.end()) return found->second;
    if (const auto found = names_.find(name); found != names_.end()) return found->second;
    const auto found = folded_.find(foldedName(name));
    return found == folded_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<int> NameFinder::find(const std::string& name) const {
    const std::optional<int> index = lookUp(name);
    return index == several ? std::nullopt : index;
}

int NameFinder::require(const std::string& name, const Place& place) const {
    const std::optional<int> index = lookUp(name);
    if (!index) place.fail("there is no {} {}", noun_, quote(name));
    if (index == several) place.fail("several {}s are called {}: use the id", noun_, quote(name));
    return *index;
}

NameFinder linkFinderFor(const Project& project) {
    NameFinder finder("link");
    int index = 0;
    for (const Link& link : project.links) finder.addId(link.id, index++);
    return finder;
}

NameFinder nodeFinderFor(const Project& project) {
    NameFinder finder("node");
    int index = 0;
    for (const Node& node : project.nodes) {
        finder.addId(node.id, index);
        finder.addName(node.name, index++);
    }
    return finder;
}

}  // namespace twinpath::importing
