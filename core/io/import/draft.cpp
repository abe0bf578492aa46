#include "core/io/import/draft.h"

#include <algorithm>
#include <map>

#include "core/geo/surface.h"
#include "core/io/text/strings.h"
#include "core/model/limits.h"

namespace twinpath::importing {

void checkLimit(const Place& place, std::size_t count, std::size_t limit, const char* items) {
    if (count > limit) place.fail("over the limit of {} {}", limit, items);
}

double drawnKmOf(const DraftLine& line) {
    double km = 0;
    for (const std::vector<GeoPoint>& part : line.parts) km += geo::globe.length(geo::lineOf(part));
    return km;
}

std::string ownLabelOf(const DraftLine& line) {
    constexpr std::size_t digitsOfUuid = 32;
    const std::string& id = line.link.id;
    const bool uuid = id.size() >= digitsOfUuid &&
                      id.find_first_not_of("0123456789abcdefABCDEF-{}") == std::string::npos;
    if (!id.empty() && !uuid) return id;
    return line.name.empty() ? line.link.place.text() : line.name;
}

void Draft::add(DraftNode node) {
    checkLimit(node.place, nodes.size() + 1, limits::nodes, "nodes");
    nodes.push_back(std::move(node));
}

// Links and demands may be listed once each way.
void Draft::add(DraftLink link) {
    checkLimit(link.place, links.size() / 2 + 1, limits::links, "links");
    links.push_back(std::move(link));
}

void Draft::add(DraftDemand demand) {
    checkLimit(demand.place, demands.size() / 2 + 1, limits::circuits, "circuits");
    demands.push_back(std::move(demand));
}

void Draft::directIfListedBothWays(std::size_t first, double share) {
    std::map<std::pair<std::string, std::string>, int> waiting;
    double listed = 0;
    double paired = 0;
    for (std::size_t at = first; at < links.size(); ++at) {
        const std::string from = foldedName(links[at].from);
        const std::string to = foldedName(links[at].to);
        if (from == to) continue;
        ++listed;
        if (int& opposites = waiting[{to, from}]; opposites > 0) {
            --opposites;
            paired += 2;
        } else {
            ++waiting[{from, to}];
        }
    }
    if (paired == 0 || paired < share * listed) return;
    for (std::size_t at = first; at < links.size(); ++at) links[at].directed = true;
}

void Draft::dropCables(const std::function<bool(const std::string&, const Users&)>& unshared) {
    std::map<std::string, Users> users;
    for (const DraftLink& link : links) {
        for (const std::string& cable : link.conduits) users[keyword(cable)].push_back(&link);
    }
    const auto drops = [&](const std::string& cable) {
        return unshared(cable, users[keyword(cable)]);
    };
    for (DraftLink& link : links) std::erase_if(link.conduits, drops);
}

bool Draft::linksNameRisks() const {
    return std::ranges::any_of(links, [](const DraftLink& link) { return !link.conduits.empty(); });
}

}  // namespace twinpath::importing
