#include <algorithm>
#include <cmath>
#include <map>

#include "core/geo/coincidence.h"
#include "core/geo/courses.h"
#include "core/geo/ducts.h"
#include "core/io/import/assembly/assembly.h"
#include "core/io/text/strings.h"
#include "core/model/id_index.h"
#include "core/model/unique_ids.h"

namespace twinpath::importing {

void bindCoincidingLinks(Project& project, const std::vector<bool>& drawn, ImportNotes& notes) {
    if (std::ranges::count(drawn, true) < 2) return;
    geo::Courses courses(project);
    if (!courses.surface.globe) return;
    for (std::size_t link = 0; link < drawn.size(); ++link) {
        if (!drawn[link]) courses.links[link].clear();
    }
    Faults& faults = project.faults;
    UniqueIds ids;
    std::map<std::string, std::vector<int>> conduitsOfLink;
    for (int index = 0; index < countOf(faults.conduits); ++index) {
        ids.claim(faults.conduits[index].id);
        for (const std::string& link : faults.conduits[index].links)
            conduitsOfLink[link].push_back(index);
    }
    const IdIndex nodes(project.nodes);
    std::vector<std::string> copies;
    std::vector<std::vector<int>> sets =
        geo::coincidingLines(courses.links, geo::DuctCriteria().apartMetres / 1000);
    // The larger come first, since a set within another needs no conduit of its own.
    std::ranges::stable_sort(sets, std::greater(),
                             [](const std::vector<int>& set) { return set.size(); });
    for (const std::vector<int>& set : sets) {
        Conduit conduit{.alpha = faults.alpha ? std::nullopt : std::optional(defaultAlpha)};
        for (const int link : set) conduit.links.push_back(project.links[link].id);
        const auto holdsAll = [&](int known) {
            return std::ranges::all_of(conduit.links, [&](const std::string& link) {
                return std::ranges::count(conduitsOfLink[link], known) > 0;
            });
        };
        if (std::ranges::any_of(conduitsOfLink[conduit.links.front()], holdsAll)) continue;
        const auto kmOf = [&](int link) { return geo::globe.length(courses.links[link]); };
        const int piece = std::ranges::min(set, {}, kmOf);
        const Link& shortest = project.links[piece];
        conduit.lengthKm = std::round(kmOf(piece) * 1000) / 1000;
        const std::string ends = project.nodes[nodes.at(shortest.from)].label() + "–" +
                                 project.nodes[nodes.at(shortest.to)].label();
        conduit.id = ids.claim("Duct " + ends);
        for (const std::string& link : conduit.links)
            conduitsOfLink[link].push_back(countOf(faults.conduits));
        faults.conduits.push_back(std::move(conduit));
        copies.push_back(fmt::format("{} ({} links)", ends, set.size()));
    }
    if (copies.empty()) return;
    notes.warn(
        "Lines coincide on {}, so their links share a conduit and cannot protect each other. If "
        "they are in fact apart, delete the conduit: {}.",
        counted(countOf(copies), "route"), someOf(copies));
}

}  // namespace twinpath::importing
