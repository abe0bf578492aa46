#include "core/geo/ducts.h"

#include <fmt/core.h>

#include <set>

#include "core/geo/courses.h"
#include "core/geo/side_by_side.h"
#include "core/model/id_index.h"
#include "core/model/input_error.h"
#include "core/model/sorted_set.h"

namespace twinpath::geo {
namespace {

using Links = std::vector<LinkIndex>;

/// The bundles that one link is in, with their stretches in km along it.
class Bundles {
public:
    Bundles(const SideBySide& pairs, LinkIndex link, double apartKm, double leastKm)
        : pairs_(pairs), link_(link), neighbours_(pairs.neighbours(link)), leastKm_(leastKm) {
        findConflicts(std::min(2 * apartKm, leastKm / 2));
    }

    /// Each by its other links.
    std::vector<std::pair<Links, Intervals>> find() {
        std::vector<double> starts;
        const auto addEnds = [&](const Intervals& parts) {
            for (const Interval part : parts) starts.insert(starts.end(), {part.from, part.to});
        };
        for (const auto& [other, parts] : neighbours_) addEnds(parts);
        for (const auto& [pair, parts] : conflicts_) addEnds(parts);
        sortUnique(starts);
        for (const double start : starts) addLargestSetsOver({start, start + leastKm_});

        std::vector<Links> sets(sets_.begin(), sets_.end());
        std::ranges::stable_sort(sets, std::greater(), [](const Links& set) { return set.size(); });
        std::vector<std::pair<Links, Intervals>> bundles;
        for (Links& set : sets) {
            Intervals own = stretchesOf(set);
            for (const auto& [larger, parts] : bundles) {
                if (std::ranges::includes(larger, set)) own = without(own, parts);
            }
            own = atLeast(std::move(own), leastKm_ * (1 - 1e-9));
            if (!own.empty()) bundles.emplace_back(std::move(set), std::move(own));
        }
        return bundles;
    }

private:
    /// Two links can each be near this one, and yet too far from each other.
    void findConflicts(double shortestKm) {
        for (auto first = neighbours_.begin(); first != neighbours_.end(); ++first) {
            const std::map<int, Intervals>& theirs = pairs_.neighbours(first->first);
            const auto withThis = theirs.find(link_);
            for (auto second = std::next(first); second != neighbours_.end(); ++second) {
                const Intervals both = intersection(first->second, second->second);
                if (atLeast(both, leastKm_).empty()) continue;
                const auto together = theirs.find(second->first);
                Intervals apart;
                if (together == theirs.end()) {
                    apart = both;
                } else if (withThis != theirs.end()) {
                    for (const Interval part :
                         atLeast(without(withThis->second, together->second), shortestKm))
                        apart.push_back(pairs_.alongOther(first->first, part, link_));
                }
                apart = atLeast(intersection(merged(atLeast(apart, 0), 0), both), shortestKm);
                if (!apart.empty()) conflicts_[{first->first, second->first}] = std::move(apart);
            }
        }
    }

    [[nodiscard]] bool conflict(LinkIndex a, LinkIndex b, Interval window) const {
        const auto found = conflicts_.find(std::minmax(a, b));
        return found != conflicts_.end() && !intersection(found->second, {window}).empty();
    }

    void addLargestSetsOver(Interval window) {
        Links present;
        for (const auto& [other, parts] : neighbours_) {
            if (std::ranges::any_of(parts, [&](Interval part) {
                    return part.from <= window.from && part.to >= window.to;
                }))
                present.push_back(other);
        }
        if (present.empty()) return;
        if (conflicts_.empty()) return void(sets_.insert(present));
        addCliques({}, present, {}, window);
    }

    /// Bron and Kerbosch's search, with a pivot.
    void addCliques(Links chosen, Links open, Links done, Interval window) {
        if (open.empty()) {
            std::ranges::sort(chosen);
            if (done.empty()) sets_.insert(std::move(chosen));
            return;
        }
        const LinkIndex pivot = open[open.size() / 2];
        for (const LinkIndex next : Links(open)) {
            if (next != pivot && !conflict(next, pivot, window)) continue;
            std::erase(open, next);
            const auto beside = [&](Links links) {
                std::erase_if(links, [&](LinkIndex link) { return conflict(link, next, window); });
                return links;
            };
            chosen.push_back(next);
            addCliques(chosen, beside(open), beside(done), window);
            chosen.pop_back();
            done.push_back(next);
        }
    }

    [[nodiscard]] Intervals stretchesOf(const Links& set) const {
        Intervals parts = neighbours_.at(set.front());
        for (const LinkIndex other : set) parts = intersection(parts, neighbours_.at(other));
        for (const auto& [pair, apart] : conflicts_) {
            if (containsSorted(set, pair.first) && containsSorted(set, pair.second))
                parts = without(parts, apart);
        }
        return parts;
    }

    const SideBySide& pairs_;
    LinkIndex link_;
    const std::map<int, Intervals>& neighbours_;
    double leastKm_;
    std::map<std::pair<LinkIndex, LinkIndex>, Intervals> conflicts_;
    std::set<Links> sets_;
};

void checkCriteria(const DuctCriteria& criteria) {
    if (!(criteria.apartMetres >= 0.1 && criteria.apartMetres <= 1e5))
        throw InputError("distance", "it must be from 0.1 to 100000 metres");
    if (!(criteria.leastKm >= 1e-3 && criteria.leastKm <= 1e5))
        throw InputError("least shared length", "it must be from 0.001 to 100000 km");
}

/// Where a set's stretches are, in km along one of its links.
using Finds = std::map<Links, std::pair<LinkIndex, Intervals>>;

/// A stretch of about the least length can pass along one of its links and fail along another,
/// which then finds a smaller set in the same place.
void dropEchoes(Finds& finds, const SideBySide& pairs, double leastKm) {
    std::multimap<LinkIndex, const Finds::value_type*> byLink;
    for (const auto& find : finds) {
        for (const LinkIndex link : find.first) byLink.emplace(link, &find);
    }
    std::vector<Links> echoes;
    for (const auto& [links, measure] : finds) {
        Intervals own = measure.second;
        for (auto [entry, end] = byLink.equal_range(measure.first); entry != end; ++entry) {
            const auto& [larger, theirs] = *entry->second;
            if (larger.size() == links.size() || !std::ranges::includes(larger, links)) continue;
            for (const Interval part : theirs.second) {
                own = without(own, {theirs.first == measure.first
                                        ? part
                                        : pairs.alongOther(theirs.first, part, measure.first)});
            }
        }
        if (totalLength(own) < leastKm / 2) echoes.push_back(links);
    }
    for (const Links& links : echoes) finds.erase(links);
}

/// By the nodes nearest to the ends of a stretch, of those that the links end at.
std::string ductName(const Project& project, const Courses& courses, const IdIndex& nodes,
                     const Links& links, const Line& stretch) {
    std::vector<NodeIndex> ends;
    for (const LinkIndex link : links)
        ends.insert(ends.end(),
                    {nodes.at(project.links[link].from), nodes.at(project.links[link].to)});
    const auto labelNear = [&](Spot spot) -> const std::string& {
        const auto gap = [&](NodeIndex node) { return norm(*courses.nodes[node] - spot); };
        return project.nodes[std::ranges::min(ends, {}, gap)].label();
    };
    const std::string& from = labelNear(stretch.front());
    const std::string& to = labelNear(stretch.back());
    return from == to ? "Duct near " + from : fmt::format("Duct {}–{}", from, to);
}

}  // namespace

std::vector<Duct> findDucts(const Project& project, const DuctCriteria& criteria,
                            const WorkControl& control) {
    checkCriteria(criteria);
    Courses courses(project);
    if (!courses.surface.globe)
        throw InputError("", "ducts are found on a map: give the nodes longitudes and latitudes");
    const double apartKm = criteria.apartMetres / 1000;
    // A stretch of just the least length must not be lost to rounding.
    const double leastKm = criteria.leastKm * (1 - 1e-4);
    const SideBySide pairs(std::move(courses.links), apartKm, leastKm, control.part(0, 0.8));

    // Each of a duct's links measures it a little differently. The longest measure counts.
    Finds found;
    for (LinkIndex link = 0; link < countOf(project.links); ++link) {
        control.checkpoint(0.8 + 0.2 * link / countOf(project.links));
        for (auto& [links, parts] : Bundles(pairs, link, apartKm, leastKm).find()) {
            links.insert(std::ranges::upper_bound(links, link), link);
            auto& best = found[links];
            if (totalLength(parts) > totalLength(best.second)) best = {link, std::move(parts)};
        }
    }
    dropEchoes(found, pairs, leastKm);
    const IdIndex nodes(project.nodes);
    std::vector<Duct> ducts;
    for (const auto& [links, measure] : found) {
        const auto& [link, parts] = measure;
        const Line longest = pairs.courseOf(link, std::ranges::max(parts, {}, &Interval::length));
        Duct& duct = ducts.emplace_back(Duct{ductName(project, courses, nodes, links, longest),
                                             links, std::round(totalLength(parts) * 1000) / 1000});
        for (const Interval part : parts) {
            std::vector<GeoPoint>& points = duct.stretches.emplace_back();
            for (const Spot spot : simplified(pairs.courseOf(link, part), apartKm / 2))
                points.push_back(rounded(geoPointOf(spot)));
        }
    }
    std::ranges::stable_sort(ducts, std::greater(), &Duct::km);
    return ducts;
}

}  // namespace twinpath::geo
