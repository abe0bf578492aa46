#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "core/io/import/assembly/assembly.h"
#include "core/io/import/assembly/capacity_rule.h"
#include "core/io/text/strings.h"
#include "core/model/field_table.h"
#include "core/model/id_index.h"
#include "core/model/limits.h"
#include "core/model/unique_ids.h"

namespace twinpath::importing {
namespace {

/// One entry of the file.
struct Arc {
    const DraftLink* link = nullptr;
    int from = 0;
    int to = 0;
    int opposite = -1;
};

void checkValues(const DraftLink& link) {
    const auto check = [&](std::optional<double> value, const char* what, double high) {
        if (!value || (*value >= 0 && *value <= high)) return;
        link.place.fail("the {} {} is out of range: it must be from 0 to {}", what, *value, high);
    };
    check(link.lengthKm, "length", limits::magnitude);
    check(link.cost, "cost", limits::magnitude);
    check(link.beta, "beta", 1);
    for (const std::optional<Amount>& capacity : {link.capacity, link.capacityReverse}) {
        if (capacity && capacity->value < 0) link.place.fail("the capacity is negative");
    }
}

std::vector<Arc> arcsOf(const Draft& draft, const NameFinder& nodes, const Project& project,
                        NameFinder& links, ImportNotes& notes) {
    std::vector<Arc> arcs;
    std::vector<std::string> loops;
    for (const DraftLink& link : draft.links) {
        checkValues(link);
        const Arc arc{&link, nodes.require(link.from, link.place),
                      nodes.require(link.to, link.place)};
        if (arc.from != arc.to) {
            arcs.push_back(arc);
            continue;
        }
        loops.push_back(project.nodes[arc.from].label());
        links.addName(link.reference(), AssembledLinks::dropped);
    }
    if (!loops.empty()) {
        notes.warn("{} dropped, at {}.", counted(countOf(loops), "self loop"), someOf(loops));
    }
    return arcs;
}

enum class Order { OfFile, NearestLength };

/// Pairs opposite arcs that have the same tag.
template <typename TagOf>
void pairBy(std::vector<Arc>& arcs, Order order, TagOf tagOf) {
    using ByLength = std::multimap<double, int>;
    using Tag = decltype(tagOf(*arcs.front().link));
    std::map<std::tuple<int, int, Tag>, std::array<ByLength, 2>> groups;
    for (int index = 0; index < countOf(arcs); ++index) {
        const Arc& arc = arcs[index];
        const Tag tag = arc.link->directed && arc.opposite < 0 ? tagOf(*arc.link) : Tag();
        if (!tag) continue;
        // Equal lengths keep the order of the file.
        const double km = order == Order::OfFile ? 0 : arc.link->lengthKm.value_or(0);
        const auto [low, high] = std::minmax(arc.from, arc.to);
        groups[{low, high, tag}][arc.from < arc.to].emplace(km, index);
    }
    for (auto& [ends, sides] : groups) {
        auto& [few, many] = sides;
        if (few.size() > many.size()) few.swap(many);
        // With none to spare, the order of lengths is the closest pairing.
        const bool spare = many.size() > few.size();
        for (const auto& [km, index] : few) {
            auto best = spare ? many.lower_bound(km) : many.begin();
            if (best == many.end() ||
                (best != many.begin() && km - std::prev(best)->first < best->first - km)) {
                --best;
            }
            arcs[index].opposite = best->second;
            arcs[best->second].opposite = index;
            many.erase(best);
        }
    }
}

/// Among parallel links, the file's own pairing counts first, then equal ids, then equal risks,
/// then the nearest lengths.
void pairOpposites(const Draft& draft, std::vector<Arc>& arcs) {
    using Tag = std::optional<std::string>;
    pairBy(arcs, Order::OfFile, [](const DraftLink& link) {
        const auto [first, second] = std::minmax(link.key, link.oppositeKey);
        return link.oppositeKey.empty() ? Tag() : Tag(first + " " + second);
    });
    pairBy(arcs, Order::OfFile,
           [](const DraftLink& link) { return link.id.empty() ? Tag() : Tag(link.id); });
    std::map<std::string, std::string> eventsOf;
    for (int index = 0; index < countOf(draft.events); ++index) {
        for (const FiberRef& fiber : draft.events[index].event.fibers) {
            eventsOf[fiber.link] += fmt::format("{} ", index);
        }
    }
    pairBy(arcs, Order::NearestLength, [&](const DraftLink& link) {
        std::string risks = eventsOf[link.reference()];
        for (const std::string& name : std::set(link.conduits.begin(), link.conduits.end()))
            risks += "\n" + name;
        return risks.empty() ? Tag() : Tag(risks);
    });
    pairBy(arcs, Order::OfFile, [](const DraftLink& link) { return link.lengthKm; });
    pairBy(arcs, Order::NearestLength, [](const DraftLink& link) { return bool(link.lengthKm); });
    pairBy(arcs, Order::OfFile, [](const DraftLink&) { return true; });
}

Link joinArcs(const Arc& arc, const DraftLink* back, const Project& project, CapacityRule& rule) {
    const DraftLink& out = *arc.link;
    Link link{.from = project.nodes[arc.from].id,
              .to = project.nodes[arc.to].id,
              .capacity = rule.lambdas(out.capacity),
              .capacityReverse = rule.lambdas(back ? back->capacity : out.capacityReverse),
              .cost = std::max(out.cost, back ? back->cost : std::nullopt).value_or(1),
              .lengthKm = std::max(out.lengthKm, back ? back->lengthKm : std::nullopt),
              .beta = std::max(out.beta, back ? back->beta : std::nullopt)};
    for (const ItemField<Link>& field : fieldTable<Link>()) {
        if (field.synonyms.empty()) continue;
        field.set(link, std::max(field.get(out.further), field.get((back ? *back : out).further)));
    }
    // Of the two directions, the worse counts.
    if (back && out.further.osnrDb && back->further.osnrDb)
        link.osnrDb = std::min(out.further.osnrDb, back->further.osnrDb);
    if (back && out.further.spans && back->further.spans)
        link.spans = std::min(out.further.spans, back->further.spans);
    link.waypoints = out.further.waypoints;
    if (back && link.waypoints.empty())
        link.waypoints.assign(back->further.waypoints.rbegin(), back->further.waypoints.rend());
    if (back && link.capacity == link.capacityReverse) {
        link.capacityReverse.reset();
    } else if (back && !link.capacityReverse) {
        // Only the forward direction can be unlimited on its own.
        std::swap(link.from, link.to);
        std::ranges::reverse(link.waypoints);
        std::swap(link.capacity, link.capacityReverse);
    }
    return link;
}

void describePairing(const std::vector<Arc>& arcs, ImportNotes& notes) {
    int paired = 0;
    int oneWay = 0;
    int unequal = 0;
    int parallel = 0;
    std::set<std::pair<int, int>> joined;
    for (int index = 0; index < countOf(arcs); ++index) {
        const Arc& arc = arcs[index];
        if (arc.opposite >= 0 && arc.opposite < index) continue;
        if (!joined.insert(std::minmax(arc.from, arc.to)).second) ++parallel;
        if (arc.opposite < 0) {
            oneWay += arc.link->directed ? 1 : 0;
            continue;
        }
        ++paired;
        const DraftLink& back = *arcs[arc.opposite].link;
        if (std::abs(back.lengthKm.value_or(0) - arc.link->lengthKm.value_or(0)) > 1e-6 ||
            back.cost != arc.link->cost || back.beta != arc.link->beta) {
            ++unequal;
        }
    }
    const auto say = [&](int count, std::string_view sentence, const char* noun) {
        if (count > 0) notes.assume(fmt::runtime(sentence), counted(count, noun));
    };
    say(paired, "Links in opposite directions were joined into {}.", "fiber pair");
    say(oneWay, "A fiber pair stands for each link that runs one way only ({}).", "link");
    say(unequal, "Where the two directions differ in length, cost or β, the larger counts ({}).",
        "link");
    say(parallel, "Parallel links stay apart ({} beside an earlier one).", "link");
}

/// Ids from the file come first, so that a made-up id never takes one of them.
void nameLinks(const std::vector<const DraftLink*>& sources, bool exact, Project& project,
               ImportNotes& notes) {
    UniqueIds ids;
    for (int index = 0; index < countOf(sources); ++index) {
        const std::string& id = sources[index]->id;
        if (id.empty()) continue;
        if (ids.taken(id)) sources[index]->place.fail("the link id {} is used twice", quote(id));
        project.links[index].id = ids.claim(id);
    }
    for (Link& link : project.links) {
        if (link.id.empty()) link.id = ids.next("L");
        if (exact || link.id.find('+') == std::string::npos) continue;
        std::ranges::replace(link.id, '+', '_');
        link.id = ids.claim(link.id);
        notes.assume("In link ids, \"_\" replaces \"+\", which joins ids in the names of events.");
    }
}

/// Lists of risks may call a link "A-B". Such a name yields to one that the file gave.
void nameByEnds(const Project& project, NameFinder& links) {
    std::vector<std::pair<std::string, int>> names;
    for (int index = 0; index < countOf(project.links); ++index) {
        const Link& link = project.links[index];
        for (const std::string& name : {link.from + "-" + link.to, link.to + "-" + link.from}) {
            if (!links.knows(name)) names.emplace_back(name, index);
        }
    }
    for (const auto& [name, index] : names) links.addName(name, index);
}

}  // namespace

AssembledLinks assembleLinks(const Draft& draft, const NameFinder& nodes, Project& project,
                             Import& import) {
    AssembledLinks result;
    std::vector<Arc> arcs = arcsOf(draft, nodes, project, result.finder, import.notes);
    pairOpposites(draft, arcs);
    describePairing(arcs, import.notes);

    CapacityRule capacities(draft, import);
    std::vector<const DraftLink*> sources;
    for (int index = 0; index < countOf(arcs); ++index) {
        const Arc& arc = arcs[index];
        if (arc.opposite >= 0 && arc.opposite < index) continue;
        checkLimit(arc.link->place, sources.size() + 1, limits::links, "links");
        const DraftLink* back = arc.opposite < 0 ? nullptr : arcs[arc.opposite].link;
        for (const DraftLink* side : {arc.link, back}) {
            if (!side) continue;
            if (!side->reference().empty())
                result.finder.addId(side->reference(), countOf(sources));
            for (const std::string& conduit : side->conduits) {
                result.conduitMembers.emplace_back(conduit, countOf(sources));
            }
        }
        sources.push_back(arc.link);
        result.drawn.push_back(arc.link->drawn);
        project.links.push_back(joinArcs(arc, back, project, capacities));
    }
    capacities.report();
    nameLinks(sources, draft.exact, project, import.notes);
    for (int index = 0; index < countOf(project.links); ++index) {
        result.finder.addName(project.links[index].id, index);
    }
    if (!draft.exact && !(draft.conduits.empty() && draft.events.empty()))
        nameByEnds(project, result.finder);
    return result;
}

}  // namespace twinpath::importing
