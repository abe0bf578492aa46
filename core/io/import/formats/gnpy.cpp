#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "core/io/import/formats/json_formats.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

struct Element {
    enum class Kind { Roadm, Transceiver, Line };

    Kind kind = Kind::Line;
    DraftNode node;
    std::optional<double> lengthKm;
    std::vector<int> next;
    int roadm = -1;  ///< That a transceiver is attached to.
    bool used = false;
};

double fiberLengthKm(const Json& element, const Place& place) {
    const Json& params = memberOf(element, "params");
    const std::optional<double> length = optionalNumber(params, "length", place);
    if (!length) place.fail("a fiber has no \"params.length\"");
    const std::string name = textOf(memberOf(params, "length_units"));
    const std::optional<Unit> unit = unitNamed(name.empty() ? "km" : name);
    if (!unit || unit->kind != Unit::Kind::Length) {
        place.fail(fmt::format("{} is not a unit of length", quote(name)));
    }
    return *length * unit->scale;
}

Element readElement(const Json& json, const Place& place) {
    Element element{.node = {.place = place, .id = requiredText(json, "uid", place)}};
    const std::string type = keyword(requiredText(json, "type", place));
    if (type == "roadm") element.kind = Element::Kind::Roadm;
    if (type == "transceiver") element.kind = Element::Kind::Transceiver;
    if (type.ends_with("fiber")) element.lengthKm = fiberLengthKm(json, place);
    if (element.kind == Element::Kind::Line) return element;

    const Json& metadata = memberOf(json, "metadata");
    const Json& location =
        metadata.contains("location") ? memberOf(metadata, "location") : metadata;
    element.node.name = textOf(memberOf(location, "city"));
    const std::optional<double> lon = optionalNumber(location, "longitude", place);
    const std::optional<double> lat = optionalNumber(location, "latitude", place);
    // Many files hold a sketch under these keys, so they are checked before they count as degrees.
    if (lon && lat) element.node.point = CanvasPoint{*lon, *lat};
    return element;
}

class Topology {
public:
    Topology(const Json& root, const Reading& reading) : reading_(reading) {
        for (const Json& json : listOf(root, "elements", reading.file)) {
            const int index = static_cast<int>(elements_.size());
            elements_.push_back(readElement(json, reading.file.item("elements[", index)));
            const DraftNode& node = elements_.back().node;
            if (!indices_.emplace(node.id, index).second) {
                node.place.fail(fmt::format("the uid {} is used twice", quote(node.id)));
            }
        }
        int position = 0;
        for (const Json& json : listOf(root, "connections", reading.file)) {
            const Place place = reading.file.item("connections[", position++);
            const int from = indexOf(json, "from_node", place);
            connect(from, indexOf(json, "to_node", place));
        }
    }

    void read() {
        for (const Element& element : elements_) {
            if (element.roadm >= 0)
                elements_[element.roadm].node.aliases.push_back(element.node.id);
        }
        for (const Element& element : elements_) {
            if (element.kind == Element::Kind::Line) continue;
            if (element.roadm < 0) reading_.draft.add(element.node);
            for (const int first : element.next) follow(element, first);
        }
        for (const Element& element : elements_) {
            if (element.lengthKm && !element.used) loose_.push_back(element.node.id);
        }
        if (!loose_.empty()) {
            reading_.notes().warn(
                fmt::format("Fibers that join no two nodes were dropped: {}.", someOf(loose_)));
        }
    }

private:
    int indexOf(const Json& connection, const char* key, const Place& place) const {
        const std::string uid = requiredText(connection, key, place);
        const auto found = indices_.find(uid);
        if (found == indices_.end()) place.fail(fmt::format("there is no element {}", quote(uid)));
        return found->second;
    }

    void connect(int from, int to) {
        const auto attaches = [&](int transceiver, int roadm) {
            if (elements_[transceiver].kind != Element::Kind::Transceiver ||
                elements_[roadm].kind != Element::Kind::Roadm) {
                return false;
            }
            elements_[transceiver].roadm = roadm;
            return true;
        };
        if (attaches(from, to) || attaches(to, from)) return;
        std::vector<int>& next = elements_[from].next;
        if (next.empty() || next.back() != to) next.push_back(to);
    }

    const std::string& nodeOf(const Element& element) const {
        return (element.roadm < 0 ? element : elements_[element.roadm]).node.id;
    }

    /// Collapses the chain of fibers, amplifiers and splices that leaves a node into one link.
    void follow(const Element& start, int at) {
        DraftLink link{.place = elements_[at].node.place, .from = nodeOf(start), .directed = true};
        for (; elements_[at].kind == Element::Kind::Line; at = elements_[at].next.front()) {
            Element& element = elements_[at];
            if (element.used || element.next.size() > 1) {
                element.node.place.fail(fmt::format("the line branches at {}, which is not a ROADM",
                                                    quote(element.node.id)));
            }
            element.used = true;
            if (element.lengthKm) link.lengthKm = link.lengthKm.value_or(0) + *element.lengthKm;
            if (element.next.empty()) return loose_.push_back(element.node.id);
        }
        link.to = nodeOf(elements_[at]);
        // To the millimetre, so that sums of spans print as people would write them.
        if (link.lengthKm) link.lengthKm = std::round(*link.lengthKm * 1e6) / 1e6;
        reading_.draft.add(std::move(link));
    }

    const Reading& reading_;
    std::vector<Element> elements_;
    std::unordered_map<std::string, int> indices_;
    std::vector<std::string> loose_;
};

}  // namespace

void readGnpyTopology(const Json& root, const Reading& reading) {
    reading.draft.name = textOf(memberOf(root, "network_name"));
    reading.draft.points = Points::DegreesOrPlot;
    Topology(root, reading).read();
    reading.notes().assume(
        "ROADMs are the nodes, and each chain of fibers and amplifiers between two is one link.");
    reading.leaveOutOfNetwork("Amplifiers, losses and the rest of the physical layer.");
}

void readGnpyServices(const Json& root, const Reading& reading) {
    constexpr Unit bitsPerSecond{Unit::Kind::BitRate, 1e-9};
    int position = 0;
    for (const Json& request : listOf(root, "path-request", reading.file)) {
        const Place place = reading.file.item("path-request[", position++);
        const std::optional<double> bandwidth =
            optionalNumber(memberOf(memberOf(request, "path-constraints"), "te-bandwidth"),
                           "path_bandwidth", place);
        const bool stated = bandwidth.value_or(0) != 0;
        if (!stated) reading.notes().assume("A request with no bandwidth is one circuit.");
        reading.draft.add(DraftDemand{
            .place = place,
            .demand = {.from = requiredText(request, "source", place),
                       .to = requiredText(request, "destination", place)},
            .amount = stated ? Amount{*bandwidth, bitsPerSecond} : Amount{1, lambdaUnit},
            .bothWays = keyword(textOf(memberOf(request, "bidirectional"))) == "true"});
    }
    reading.notes().leaveOut(
        "The requests' transceiver modes, spectrum, explicit routes and disjointness rules.");
}

}  // namespace twinpath::importing
