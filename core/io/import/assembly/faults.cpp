#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include "core/io/import/assembly/assembly.h"
#include "core/io/import/left_out.h"
#include "core/io/text/strings.h"
#include "core/model/unique_ids.h"

namespace twinpath::importing {
namespace {

void dropRepeats(std::vector<std::string>& ids) {
    std::unordered_set<std::string> seen;
    std::erase_if(ids, [&](const std::string& id) { return !seen.insert(id).second; });
}

class FaultAssembler {
public:
    FaultAssembler(const Draft& draft, const NameFinder& nodes, const AssembledLinks& links,
                   Project& project)
        : draft_(draft), nodes_(nodes), links_(links), project_(project) {}

    /// Rows and links that name the same conduit add to it.
    void addConduits(ImportNotes& notes) {
        for (const auto& [place, listed] : draft_.conduits) {
            Conduit& conduit = conduitNamed(listed.id);
            append(conduit.links, linkIds(listed.links, place));
            if (listed.alpha && conduit.alpha && listed.alpha != conduit.alpha) {
                place.fail("conduit {} already has another alpha", quote(listed.id));
            }
            if (listed.alpha) conduit.alpha = listed.alpha;
            if (listed.lengthKm) conduit.lengthKm = listed.lengthKm;
        }
        for (const auto& [name, link] : links_.conduitMembers) {
            conduitNamed(name).links.push_back(project_.links[link].id);
        }
        std::vector<std::string> empty;
        for (Conduit& conduit : project_.faults.conduits) {
            dropRepeats(conduit.links);
            if (conduit.links.empty()) empty.push_back(conduit.id);
        }
        if (empty.empty() || draft_.exact) return;
        std::erase_if(project_.faults.conduits,
                      [](const Conduit& conduit) { return conduit.links.empty(); });
        notes.warn("Conduits that hold no link are left out: {}.", someOf(empty));
    }

    void addEvents(ImportNotes& notes) {
        UniqueIds ids;
        for (const auto& [place, listed] : draft_.events) {
            // Events that are derived from links have this prefix.
            const bool reserved = listed.id.starts_with("cut:") && !draft_.exact;
            ExplicitEvent event{.id = ids.claim(reserved ? "event " + listed.id : listed.id),
                                .probability = listed.probability,
                                .links = linkIds(listed.links, place)};
            if (event.id != listed.id) notes.warn("Events whose ids were taken are renamed.");
            for (const std::string& node : listed.nodes) event.nodes.push_back(nodeId(node, place));
            addFibers(listed.fibers, place, event);
            dropRepeats(event.links);
            dropRepeats(event.nodes);
            project_.faults.events.push_back(std::move(event));
        }
    }

private:
    Conduit& conduitNamed(const std::string& name) {
        std::vector<Conduit>& conduits = project_.faults.conduits;
        const auto [entry, fresh] =
            conduits_.emplace(draft_.exact ? name : foldedName(name), conduits.size());
        if (fresh) conduits.push_back({.id = name});
        return conduits[entry->second];
    }

    const std::string& nodeId(const std::string& name, const Place& place) const {
        return project_.nodes[nodes_.require(name, place)].id;
    }

    /// Spaces part ids only where the whole is no id.
    std::vector<std::string> linkIds(const std::vector<std::string>& names,
                                     const Place& place) const {
        std::vector<std::string> ids;
        for (const std::string& name : names) {
            std::vector<std::string> pieces = splitList(name, " +");
            if (links_.finder.knows(name) || pieces.empty() || !links_.finder.knows(pieces.front()))
                pieces = {name};
            for (const std::string& piece : pieces) {
                const int link = links_.finder.require(piece, place);
                if (link != AssembledLinks::dropped) ids.push_back(project_.links[link].id);
            }
        }
        return ids;
    }

    /// Both directions of a link make the link.
    void addFibers(const std::vector<FiberRef>& fibers, const Place& place,
                   ExplicitEvent& event) const {
        std::vector<std::pair<int, std::string>> found;
        for (const FiberRef& fiber : fibers) {
            const int link = links_.finder.require(fiber.link, place);
            if (link != AssembledLinks::dropped)
                found.emplace_back(link, nodeId(fiber.from, place));
        }
        const std::set<std::pair<int, std::string>> all(found.begin(), found.end());
        for (const auto& [index, from] : found) {
            const Link& link = project_.links[index];
            if (from != link.from && from != link.to) {
                place.fail("{} is not an end of link {}", quote(from), quote(link.id));
            }
            if (!draft_.exact && all.contains({index, link.from}) &&
                all.contains({index, link.to})) {
                event.links.push_back(link.id);
            } else {
                event.fibers.push_back({link.id, from});
            }
        }
    }

    const Draft& draft_;
    const NameFinder& nodes_;
    const AssembledLinks& links_;
    Project& project_;
    std::unordered_map<std::string, std::size_t> conduits_;
};

void noteLinksAtNoRisk(const Project& project, ImportNotes& notes) {
    std::unordered_set<std::string> atRisk;
    for (const Conduit& conduit : project.faults.conduits) {
        atRisk.insert(conduit.links.begin(), conduit.links.end());
    }
    for (const ExplicitEvent& event : project.faults.events) {
        atRisk.insert(event.links.begin(), event.links.end());
        for (const FiberRef& fiber : event.fibers) atRisk.insert(fiber.link);
    }
    std::vector<std::string> safe;
    for (const Link& link : project.links) {
        if (!link.beta && !atRisk.contains(link.id)) safe.push_back(link.id);
    }
    warnOfAny(safe, "Links in no risk group are taken never to be cut", notes);
}

void applyDefaults(Project& project, ImportNotes& notes) {
    Faults& faults = project.faults;
    const bool linksNeedBeta =
        std::ranges::any_of(project.links, [](const Link& link) { return !link.beta; });
    const bool conduitsNeedAlpha =
        std::ranges::any_of(faults.conduits, [](const Conduit& conduit) { return !conduit.alpha; });
    std::string applied;
    if (!faults.alpha && (faults.events.empty() || conduitsNeedAlpha)) {
        faults.alpha = defaultAlpha;
        applied = fmt::format("a cut probability (α) of {} for each conduit", defaultAlpha);
    }
    if (!faults.beta && faults.events.empty() && linksNeedBeta) {
        faults.beta = defaultBeta;
        applied += fmt::format("{}a failure probability (β) of {} for each fiber",
                               applied.empty() ? "" : " and ", defaultBeta);
    }
    if (!applied.empty()) notes.assume("Where the file gives no fault probability, {}.", applied);
    if (!faults.beta) noteLinksAtNoRisk(project, notes);
}

}  // namespace

void assembleFaults(const Draft& draft, const NameFinder& nodes, const AssembledLinks& links,
                    Project& project, ImportNotes& notes) {
    project.faults.alpha = draft.alpha;
    project.faults.beta = draft.beta;
    FaultAssembler assembler(draft, nodes, links, project);
    assembler.addConduits(notes);
    assembler.addEvents(notes);
    if (!draft.exact) noteDoubtfulConduits(project, !links.conduitMembers.empty(), notes);
    if (!draft.faultsStated) applyDefaults(project, notes);
}

}  // namespace twinpath::importing
