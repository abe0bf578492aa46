#include <algorithm>
#include <array>
#include <unordered_set>

#include "core/io/import/formats/attribute_graph.h"
#include "core/io/import/formats/json_formats.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

/// The key under which edges name one of their ends, such as "src" or "from".
std::string endKey(const Json& edges, ColumnRole role, const char* usual) {
    if (edges.empty() || edges.front().contains(usual)) return usual;
    std::string key = usual;
    std::optional<int> rank;
    for (const auto& entry : membersOf(edges.front())) {
        const RoleGuess guess = guessRole(entry.first, TableKind::Links);
        if (guess.role != role || (rank && rank <= guess.rank)) continue;
        rank = guess.rank;
        key = entry.first;
    }
    return key;
}

/// The key that holds a node's id; empty if it has none.
std::string_view idKey(const Json& node) {
    for (const char* key : {"id", "ID", "Id", "node_id", "nodeId", "name", "key", "uid"}) {
        if (!textOf(memberOf(node, key)).empty()) return key;
    }
    return {};
}

/// NetworkX 1 and D3 give an edge's ends as positions in the list of nodes.
bool endsArePositions(const Json& edges, const std::array<std::string, 2>& keys,
                      const std::vector<DraftNode>& nodes) {
    std::unordered_set<std::string> ids;
    for (const DraftNode& node : nodes) ids.insert(node.id);
    bool anyUnknown = false;
    for (const Json& edge : edges) {
        for (const std::string& key : keys) {
            const Json& end = memberOf(edge, key);
            if (!end.is_number_unsigned() || end.get<std::size_t>() >= nodes.size()) return false;
            anyUnknown = anyUnknown || !ids.contains(textOf(end));
        }
    }
    return anyUnknown;
}

/// TopoHub keeps traffic as {source: {target: value}}.
void readDemands(const Json& demands, const Reading& reading) {
    if (demands.empty()) return;
    const Place all = reading.file.part("graph.demands");
    if (!demands.is_object()) {
        return reading.notes().warn(
            "graph.demands is not a table of traffic by node, and is left out.");
    }
    for (const auto& [from, row] : membersOf(demands)) {
        const Place place = all.part(quote(from));
        if (!row.is_object()) place.fail("expected an object of traffic by target node");
        for (const auto& [to, traffic] : membersOf(row)) {
            const std::optional<double> value = parsePlainNumber(textOf(traffic));
            if (!value) place.fail("the traffic to {} is not a number", quote(to));
            reading.draft.add(DraftDemand{place, {.from = from, .to = to}, {*value}});
        }
    }
}

}  // namespace

void readNodeLink(const Json& root, const Reading& reading) {
    AttributeGraph graph(reading);
    const Json& about = memberOf(root, "graph");
    const bool namedEdges =
        root.contains("edges") && (!root["edges"].empty() || !root.contains("links"));
    const char* edgesKey = namedEdges ? "edges" : "links";
    // TopoHub's "stats" only restate the graph.
    for (const Attributes& attributes : {attributesOf(about, {"demands", "stats"}),
                                         attributesOf(root, {"graph", "nodes", edgesKey})}) {
        for (const Attribute& attribute : attributes) graph.setAttribute(attribute);
    }
    if (namedEdges && !memberOf(root, "links").empty()) {
        reading.file.fail(
            R"(there are both "edges" and "links": keep the list that holds the fibers)");
    }

    int position = 0;
    for (const Json& node : listOf(root, "nodes", reading.file)) {
        const Place place = reading.file.item("nodes[", position);
        const std::string_view key = idKey(node);
        std::string id = textOf(node.is_object() ? memberOf(node, key) : node);
        if (id.empty()) id = std::to_string(position);
        graph.addNode({.place = place, .id = id}, attributesOf(node, {key == "name" ? "id" : key}));
        ++position;
    }

    const Json& edges = listOf(root, edgesKey, reading.file);
    const std::array keys{endKey(edges, ColumnRole::From, "source"),
                          endKey(edges, ColumnRole::To, "target")};
    const bool byPosition = endsArePositions(edges, keys, reading.draft.nodes);
    if (byPosition) reading.notes().assume("An edge's ends are positions in the list of nodes.");
    position = 0;
    for (const Json& edge : edges) {
        const Place place = reading.file.item(namedEdges ? "edges[" : "links[", position++);
        const auto end = [&](const std::string& key) {
            const Json& value = memberOf(edge, key);
            if (byPosition) return reading.draft.nodes[value.get<std::size_t>()].id;
            // D3 replaces an end by the node itself.
            return idKey(value).empty() ? requiredText(edge, key, place)
                                        : textOf(memberOf(value, idKey(value)));
        };
        graph.addEdge({.place = place, .from = end(keys[0]), .to = end(keys[1])},
                      attributesOf(edge, {keys[0], keys[1]}));
    }
    readDemands(memberOf(about, "demands"), reading);
    graph.finish();
}

}  // namespace twinpath::importing
