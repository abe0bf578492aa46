#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "core/io/import/formats/attribute_graph.h"
#include "core/io/import/formats/json_formats.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

Attributes attributesOf(const Json& object, std::initializer_list<std::string_view> except) {
    Attributes attributes;
    if (!object.is_object()) return attributes;
    for (const auto& [name, value] : object.get_ref<const Json::object_t&>()) {
        if (std::find(except.begin(), except.end(), name) != except.end()) continue;
        attributes.emplace_back(name, value.is_object() ? "{…}" : textOf(value));
    }
    return attributes;
}

/// NetworkX 1 and D3 give an edge's ends as positions in the list of nodes.
bool endsArePositions(const Json& edges, const std::vector<DraftNode>& nodes) {
    std::unordered_set<std::string> ids;
    for (const DraftNode& node : nodes) ids.insert(node.id);
    bool anyUnknown = false;
    for (const Json& edge : edges) {
        for (const char* key : {"source", "target"}) {
            const Json& end = memberOf(edge, key);
            if (!end.is_number_unsigned() || end.get<std::size_t>() >= nodes.size()) return false;
            anyUnknown = anyUnknown || !ids.contains(textOf(end));
        }
    }
    return anyUnknown;
}

/// TopoHub keeps traffic as {source: {target: value}}.
void readDemands(const Json& demands, const Reading& reading) {
    if (demands.is_null()) return;
    const Place all = reading.file.part("graph.demands");
    if (!demands.is_object()) {
        return reading.notes().leaveOut("graph.demands, which is not a table of traffic by node.");
    }
    for (const auto& [from, row] : demands.get_ref<const Json::object_t&>()) {
        const Place place = all.part(quote(from));
        if (!row.is_object()) place.fail("expected an object of traffic by target node");
        for (const auto& [to, traffic] : row.get_ref<const Json::object_t&>()) {
            const std::optional<double> value = parsePlainNumber(textOf(traffic));
            if (!value) place.fail(fmt::format("the traffic to {} is not a number", quote(to)));
            reading.draft.add(DraftDemand{place, {.from = from, .to = to}, {*value}});
        }
    }
}

}  // namespace

void readNodeLink(const Json& root, const Reading& reading) {
    AttributeGraph graph(reading);
    const Json& about = memberOf(root, "graph");
    graph.setAttribute("name", textOf(memberOf(about, "name")));

    int position = 0;
    for (const Json& node : listOf(root, "nodes", reading.file)) {
        const Place place = reading.file.item("nodes[", position);
        std::string id = textOf(node.is_object() ? memberOf(node, "id") : node);
        if (id.empty()) id = textOf(memberOf(node, "name"));
        if (id.empty()) id = std::to_string(position);
        graph.addNode({.place = place, .id = id}, attributesOf(node, {"id"}));
        ++position;
    }

    const bool namedEdges = root.contains("edges");
    const Json& edges = listOf(root, namedEdges ? "edges" : "links", reading.file);
    const bool byPosition = endsArePositions(edges, reading.draft.nodes);
    if (byPosition) reading.notes().assume("An edge's ends are positions in the list of nodes.");
    position = 0;
    for (const Json& edge : edges) {
        const Place place = reading.file.item(namedEdges ? "edges[" : "links[", position++);
        const auto end = [&](const char* key) {
            return byPosition ? reading.draft.nodes[memberOf(edge, key).get<std::size_t>()].id
                              : requiredText(edge, key, place);
        };
        graph.addEdge({.place = place,
                       .from = end("source"),
                       .to = end("target"),
                       .directed = keyword(textOf(memberOf(root, "directed"))) == "true"},
                      attributesOf(edge, {"source", "target"}));
    }
    readDemands(memberOf(about, "demands"), reading);
    graph.finish();
}

}  // namespace twinpath::importing
