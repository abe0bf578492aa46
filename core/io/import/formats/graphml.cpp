#include <cstring>
#include <map>
#include <set>

#include "core/io/import/formats/attribute_graph.h"
#include "core/io/import/formats/readers.h"
#include "core/io/import/xml_file.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

pugi::xml_node descendant(pugi::xml_node element, const char* name) {
    return element.find_node(
        [&](pugi::xml_node inner) { return std::strcmp(inner.name(), name) == 0; });
}

/// Data is text, or else elements of some other vocabulary.
Attribute attributeOf(std::string name, pugi::xml_node element, bool inner = false) {
    Attribute attribute{std::move(name), textOf(element)};
    for (const pugi::xml_node child : element) {
        if (child.type() == pugi::node_element)
            attribute.parts.push_back(attributeOf(child.name(), child, true));
    }
    if (!inner || !element.first_attribute()) return attribute;
    for (const pugi::xml_attribute field : element.attributes()) {
        attribute.parts.push_back({field.name(), valueOf(element, field.name())});
    }
    if (!attribute.text.empty()) attribute.parts.push_back({"value", attribute.text});
    return attribute;
}

class GraphMlReader {
public:
    GraphMlReader(const XmlFile& xml, const Reading& reading)
        : xml_(xml), reading_(reading), graph_(reading) {}

    void read() {
        for (const pugi::xml_node key : xml_.root().children("key")) readKey(key);
        const pugi::xml_node top = xml_.root().child("graph");
        if (!top) xml_.placeOf(xml_.root()).fail("there is no <graph>");
        for (const pugi::xml_node owner : {xml_.root(), top}) {
            for (const Attribute& attribute : attributesOf(owner)) graph_.setAttribute(attribute);
        }
        if (top.attribute("edgedefault")) graph_.noteDirectionsStated();
        for (const pugi::xml_node node : top.children("node")) findFrames(node);
        readGraph(top);
        if (top.next_sibling("graph")) {
            reading_.leaveOutOfNetwork("Every graph in the file but the first.");
        }
        if (!frames_.empty()) {
            reading_.leaveOutOfNetwork("Group frames; the nodes inside them are kept.");
        }
        graph_.finish();
    }

private:
    void readKey(pugi::xml_node key) {
        constexpr std::size_t mostDefaults = 200;
        const std::string id = valueOf(key, "id");
        std::string name = valueOf(key, "attr.name");
        if (name.empty() && !key.attribute("yfiles.type")) name = id;
        names_[id] = name;
        const std::string fallback = valueOf(key, "default");
        if (name.empty() || fallback.empty()) return;
        const std::string owner = valueOf(key, "for");
        for (const char* element : {"graph", "node", "edge"}) {
            const bool forAll = owner == "all" || owner.empty();
            if (owner != element && (!forAll || element == std::string_view("graph"))) continue;
            defaults_[element].push_back({name, fallback});
            checkLimit(reading_.file, defaults_[element].size(), mostDefaults, "attribute names");
        }
    }

    Attributes attributesOf(pugi::xml_node element) {
        Attributes attributes;
        for (const pugi::xml_node data : element.children("data")) {
            const std::string key = valueOf(data, "key");
            const std::string& name = names_.emplace(key, key).first->second;
            if (!name.empty()) attributes.push_back(attributeOf(name, data));
        }
        std::set<std::string> stated;
        for (const Attribute& attribute : attributes) {
            if (!attribute.text.empty() || !attribute.parts.empty()) stated.insert(attribute.name);
        }
        for (const Attribute& fallback : defaults_[element.name()]) {
            if (!stated.contains(fallback.name)) attributes.push_back(fallback);
        }
        // Files written by hand put values in the tag itself.
        for (const pugi::xml_attribute field : element.attributes()) {
            const std::string name = field.name();
            if (name.find_first_of(":.") != std::string::npos ||
                isAmong(name, "id source target directed sourceport targetport edgedefault xmlns"))
                continue;
            attributes.push_back({name, valueOf(element, field.name())});
        }
        return attributes;
    }

    /// A node that holds a graph only frames it.
    void findFrames(pugi::xml_node node) {
        if (node.child("graph")) frames_.insert(valueOf(node, "id"));
        for (const pugi::xml_node inner : node.child("graph").children("node")) findFrames(inner);
    }

    void readGraph(pugi::xml_node graph) {
        const bool directed = keyword(valueOf(graph, "edgedefault")) == "directed";
        for (const pugi::xml_node element : graph) {
            const std::string_view name = element.name();
            if (name == "node" && element.child("graph")) {
                graph_.skipFrame(attributesOf(element));
                graph_.skipFrame(attributesOf(element.child("graph")));
                readGraph(element.child("graph"));
            } else if (name == "node") {
                readNode(element);
            } else if (name == "edge") {
                readEdge(element, directed);
            } else if (name == "hyperedge") {
                reading_.notes().warn(
                    "Hyperedges, which may stand for links or shared risks, are left out.");
            }
        }
    }

    void readNode(pugi::xml_node element) {
        DraftNode node{.place = xml_.placeOf(element), .id = xml_.text(element, "id")};
        // yEd keeps the label and the position in its own elements.
        node.name = textOf(descendant(element, "NodeLabel"));
        if (const pugi::xml_node box = descendant(element, "Geometry")) {
            const auto centre = [&](const char* corner, const char* size) {
                return xml_.optionalNumber(box, corner).value_or(0) +
                       xml_.optionalNumber(box, size).value_or(0) / 2;
            };
            node.point = CanvasPoint{centre("x", "width"), centre("y", "height")};
        }
        graph_.addNode(std::move(node), attributesOf(element));
    }

    void readEdge(pugi::xml_node element, bool directed) {
        DraftLink link{.place = xml_.placeOf(element),
                       .id = valueOf(element, "id"),
                       .from = xml_.text(element, "source"),
                       .to = xml_.text(element, "target"),
                       .directed = element.attribute("directed").as_bool(directed)};
        if (element.attribute("directed")) graph_.noteDirectionsStated();
        if (frames_.contains(link.from) || frames_.contains(link.to)) {
            reading_.notes().warn("Edges that end at a group frame, not at a node, were dropped.");
            return;
        }
        graph_.addEdge(std::move(link), attributesOf(element));
    }

    const XmlFile& xml_;
    const Reading& reading_;
    AttributeGraph graph_;
    std::map<std::string, std::string> names_;
    std::map<std::string, Attributes> defaults_;
    std::set<std::string> frames_;
};

}  // namespace

void readGraphMl(const XmlFile& xml, const Reading& reading) {
    GraphMlReader(xml, reading).read();
}

}  // namespace twinpath::importing
