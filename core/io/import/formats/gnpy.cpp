#include <cmath>
#include <set>
#include <unordered_map>

#include "core/io/import/formats/json_formats.h"
#include "core/io/import/left_out.h"
#include "core/io/import/risk_names.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

struct NetworkElement {
    enum class Kind { Roadm, Transceiver, Line };

    Kind kind = Kind::Line;
    DraftNode node;
    std::optional<double> lengthKm;
    std::vector<int> next;
    int roadm = -1;  ///< That a transceiver is attached to.
    bool used = false;
    bool amplifies = false;
};

/// YANG puts the name of a module before keys and types, as in "gnpy-network-topology:Roadm".
std::string_view withoutModule(std::string_view name) {
    return name.substr(name.rfind(':') + 1);
}

/// The object that holds the list `key`: the root, or one that the YANG and API forms wrap.
const Json* partWith(const Json& value, const char* key) {
    if (value.contains(key)) return &value;
    for (const auto& [name, member] : membersOf(value)) {
        if (!isAmong(withoutModule(name), "api request topology service services")) continue;
        if (const Json* part = partWith(member, key)) return part;
    }
    return nullptr;
}

/// GNPy's workbook converter calls a fiber "fiber (A → B)-" and then its cable id, and a fiber that
/// GNPy has split gets a further "_(1/2)".
std::string cableOf(std::string_view uid) {
    const std::size_t arrow = uid.find("→");
    const std::size_t close = uid.find(")-", arrow);
    if (!uid.starts_with("fiber (") || close == std::string_view::npos) return {};
    const std::string_view cable = uid.substr(close + 2);
    return std::string(trimmed(cable.substr(0, cable.rfind("_("))));
}

double fiberLengthKm(const Json& element, const Place& place) {
    const Json& params = memberOf(element, "params");
    const std::optional<double> length = optionalNumber(params, "length", place);
    if (!length) place.fail("a fiber has no \"params.length\"");
    const std::string name = textOf(memberOf(params, "length_units"));
    const std::optional<Unit> unit = unitNamed(name.empty() ? "km" : withoutModule(name));
    if (!unit || unit->kind != Unit::Kind::Length) {
        place.fail("{} is not a unit of length", quote(name));
    }
    return *length * unit->scale;
}

NetworkElement readElement(const Json& json, const Place& place) {
    NetworkElement element{.node = {.place = place, .id = requiredText(json, "uid", place)}};
    const std::string type = keyword(withoutModule(requiredText(json, "type", place)));
    if (type == "roadm") element.kind = NetworkElement::Kind::Roadm;
    if (type == "transceiver") element.kind = NetworkElement::Kind::Transceiver;
    element.amplifies = type == "edfa" || type.ends_with("amplifier");
    if (type.ends_with("fiber")) element.lengthKm = fiberLengthKm(json, place);
    if (element.kind == NetworkElement::Kind::Line) return element;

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
            findRiskKeys(json);
            const DraftNode& node = elements_.back().node;
            if (!indices_.emplace(node.id, index).second) {
                node.place.fail("the uid {} is used twice", quote(node.id));
            }
        }
        int position = 0;
        for (const Json& json : listOf(root, "connections", reading.file)) {
            const Place place = reading.file.item("connections[", position++);
            const int from = indexOf(json, "from_node", place);
            connect(from, indexOf(json, "to_node", place));
            findRiskKeys(json);
        }
        for (const auto& [name, member] : membersOf(root)) {
            if (name == "elements" || name == "connections") continue;
            if (looksLikeRisk(name)) riskKeys_.insert(name);
            findRiskKeys(member);
        }
    }

    void read() {
        for (const NetworkElement& element : elements_) {
            if (element.roadm >= 0)
                elements_[element.roadm].node.aliases.push_back(element.node.id);
        }
        for (const NetworkElement& element : elements_) {
            if (element.kind == NetworkElement::Kind::Line) continue;
            if (element.roadm < 0) reading_.draft.add(element.node);
            for (const int first : element.next) follow(element, first);
        }
        for (const NetworkElement& element : elements_) {
            if (element.lengthKm && !element.used) loose_.push_back(element.node.id);
        }
        shareCables();
        ImportNotes& notes = reading_.notes();
        warnOfAny(loose_, "Fibers that join no two nodes were dropped", notes);
        warnOfAny(fiberless_, "Connections with no fiber became links", notes);
        warnOfAny({riskKeys_.begin(), riskKeys_.end()},
                  "Keys that may hold shared risks are left out", notes);
    }

private:
    /// GNPy has no key for a shared risk, so people add their own.
    void findRiskKeys(const Json& value) {
        if (!value.is_structured()) return;
        for (auto member = value.begin(); member != value.end(); ++member) {
            if (value.is_object() && seenKeys_.insert(member.key()).second &&
                looksLikeRisk(member.key())) {
                riskKeys_.insert(member.key());
            }
            findRiskKeys(*member);
        }
    }

    /// A cable is a conduit if it holds more than the two directions of one link.
    void shareCables() const {
        reading_.draft.dropCables([](const std::string&, const Draft::Users& users) {
            return users.size() == 1 || (users.size() == 2 && users[0]->from == users[1]->to &&
                                         users[0]->to == users[1]->from);
        });
        if (!reading_.draft.linksNameRisks()) return;
        reading_.notes().assume(
            "Links whose fibers' names end in the same cable id share a conduit.");
    }

    int indexOf(const Json& connection, const char* key, const Place& place) const {
        const std::string uid = requiredText(connection, key, place);
        const auto found = indices_.find(uid);
        if (found == indices_.end()) place.fail("there is no element {}", quote(uid));
        return found->second;
    }

    void connect(int from, int to) {
        const auto attaches = [&](int transceiver, int roadm) {
            if (elements_[transceiver].kind != NetworkElement::Kind::Transceiver ||
                elements_[roadm].kind != NetworkElement::Kind::Roadm) {
                return false;
            }
            elements_[transceiver].roadm = roadm;
            return true;
        };
        if (attaches(from, to) || attaches(to, from)) return;
        if (connections_.emplace(from, to).second) elements_[from].next.push_back(to);
    }

    const std::string& nodeOf(const NetworkElement& element) const {
        return (element.roadm < 0 ? element : elements_[element.roadm]).node.id;
    }

    /// From the km between one amplifier and the next.
    [[nodiscard]] std::optional<int> countSpans(const std::vector<double>& stretches) const {
        // GNPy puts more amplifiers into a fiber that is longer than this.
        constexpr double longestKm = 150;
        double spans = 0;
        for (const double km : stretches)
            spans += km > longestKm ? std::ceil(km / LineSystem().spanKm) : km > 0 ? 1 : 0;
        if (spans < 1 || spans > 1e6) return std::nullopt;
        reading_.notes().assume(
            "A link with amplifiers keeps its number of spans, which count as equally long.");
        return static_cast<int>(spans);
    }

    /// Collapses the chain of fibers, amplifiers and splices that leaves a node into one link.
    void follow(const NetworkElement& start, int at) {
        DraftLink link{.place = elements_[at].node.place, .from = nodeOf(start), .directed = true};
        std::set<std::string> cables;
        std::vector<double> spans{0};
        for (; elements_[at].kind == NetworkElement::Kind::Line; at = elements_[at].next.front()) {
            NetworkElement& element = elements_[at];
            if (element.used || element.next.size() > 1) {
                element.node.place.fail("the line branches at {}, which is not a ROADM",
                                        quote(element.node.id));
            }
            element.used = true;
            if (element.lengthKm) link.lengthKm = link.lengthKm.value_or(0) + *element.lengthKm;
            spans.back() += element.lengthKm.value_or(0);
            if (element.amplifies) spans.push_back(0);
            const auto named =
                riskNames(cableOf(element.node.id), "uid", element.node.place, reading_.notes());
            cables.insert(named.begin(), named.end());
            if (element.next.empty()) return loose_.push_back(element.node.id);
        }
        link.to = nodeOf(elements_[at]);
        if (spans.size() > 1) link.further.spans = countSpans(spans);
        link.conduits.assign(cables.begin(), cables.end());
        if (!link.lengthKm && link.from != link.to)
            fiberless_.push_back(link.from + " to " + link.to);
        // To the millimetre, so that sums of spans print as people would write them.
        if (link.lengthKm) link.lengthKm = std::round(*link.lengthKm * 1e6) / 1e6;
        reading_.draft.add(std::move(link));
    }

    const Reading& reading_;
    std::vector<NetworkElement> elements_;
    std::unordered_map<std::string, int> indices_;
    std::set<std::pair<int, int>> connections_;
    std::vector<std::string> loose_;
    std::vector<std::string> fiberless_;
    std::set<std::string> seenKeys_;
    std::set<std::string> riskKeys_;
};

void readTopology(const Json& root, const Reading& reading) {
    reading.draft.name = textOf(memberOf(root, "network_name"));
    reading.draft.points = Points::DegreesOrPlot;
    Topology(root, reading).read();
    reading.notes().assume(
        "ROADMs are the nodes, and each chain of fibers and amplifiers between two is one link.");
    reading.leaveOutOfNetwork("The amplifiers' types and gains, and the fibers' types and losses.");
}

void readServices(const Json& root, const Reading& reading) {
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
    reading.notes().leaveOut("The requests' transceiver modes, spectrum and explicit routes.");
    if (!listOf(root, "synchronization", reading.file).empty()) {
        reading.notes().warn("The rules that keep requests disjoint from each other are left out.");
    }
}

/// GNPy's own API examples hold requests for another network.
void dropStrayRequests(const Reading& reading) {
    std::set<std::string> known;
    for (const DraftNode& node : reading.draft.nodes) {
        known.insert({node.id, node.name});
        known.insert(node.aliases.begin(), node.aliases.end());
    }
    const auto stray = std::erase_if(reading.draft.demands, [&](const DraftDemand& entry) {
        return !known.contains(entry.demand.from) || !known.contains(entry.demand.to);
    });
    if (stray == 0) return;
    reading.notes().warn("Requests whose ends are not in the topology are left out ({}).",
                         counted(static_cast<std::int64_t>(stray), "request"));
}

}  // namespace

std::optional<FileFormat> readGnpy(const Json& root, const Reading& reading) {
    const Json* topology = partWith(root, "elements");
    const Json* services = partWith(root, "path-request");
    if (topology && topology->contains("nodes")) topology = nullptr;
    if (topology && (!services || reading.purpose == Purpose::Network))
        readTopology(*topology, reading);
    if (services) readServices(*services, reading);
    if (topology && reading.purpose == Purpose::Network) dropStrayRequests(reading);
    if (topology) return FileFormat::Gnpy;
    return services ? std::optional(FileFormat::GnpyServices) : std::nullopt;
}

}  // namespace twinpath::importing
