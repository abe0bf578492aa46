#include <pugixml.hpp>
#include <sstream>

#include "core/io/export/cell_text.h"
#include "core/io/export/exporter.h"
#include "core/io/text/strings.h"

namespace twinpath {
namespace {

using exporting::cellText;

void declare(pugi::xml_node root, const char* owner, const char* type, const Cells& names) {
    for (const std::string& name : names) {
        pugi::xml_node key = root.insert_child_before("key", root.child("graph"));
        key.append_attribute("id") = name.c_str();
        key.append_attribute("for") = owner;
        key.append_attribute("attr.name") = name.c_str();
        key.append_attribute("attr.type") = type;
    }
}

void addData(pugi::xml_node element, const std::string& key, const std::string& value) {
    if (value.empty()) return;
    pugi::xml_node data = element.append_child("data");
    data.append_attribute("key") = key.c_str();
    data.text() = xmlText(value).c_str();
}

void addNode(pugi::xml_node graph, const Node& node) {
    pugi::xml_node element = graph.append_child("node");
    element.append_attribute("id") = xmlText(node.id).c_str();
    addData(element, "label", node.name);
    for (const auto& [name, key] :
         {std::pair("Longitude", "lon"), {"Latitude", "lat"}, {"x", "x"}, {"y", "y"}}) {
        const ItemField<Node>& field = *findField<Node>(key);
        addData(element, name, cellText(field, field.get(node)));
    }
}

void addEdge(pugi::xml_node graph, const Link& link,
             const std::vector<const ItemField<Link>*>& fields) {
    pugi::xml_node element = graph.append_child("edge");
    element.append_attribute("id") = xmlText(link.id).c_str();
    element.append_attribute("source") = xmlText(link.from).c_str();
    element.append_attribute("target") = xmlText(link.to).c_str();
    for (const ItemField<Link>* field : fields)
        addData(element, std::string(field->key), cellText(*field, field->get(link)));
}

}  // namespace

std::string toGraphMl(const Project& project) {
    pugi::xml_document document;
    pugi::xml_node root = document.append_child("graphml");
    root.append_attribute("xmlns") = "http://graphml.graphdrawing.org/xmlns";
    pugi::xml_node graph = root.append_child("graph");
    graph.append_attribute("edgedefault") = "undirected";
    declare(root, "graph", "string", {"name"});
    declare(root, "node", "string", {"label"});
    declare(root, "node", "double", {"Longitude", "Latitude", "x", "y"});
    const auto fields = exporting::exportedFields(
        {"capacity", "capacity_reverse", "cost", "length_km", "beta"}, project.links);
    for (const ItemField<Link>* field : fields)
        declare(root, "edge",
                !field->numeric()                 ? "string"
                : field->type == FieldType::Whole ? "int"
                                                  : "double",
                {std::string(field->key)});

    addData(graph, "name", project.name);
    // GraphML has no place for these, so they ride along as text that other programs pass over.
    for (const CsvTable& table : toCsvTables(project)) {
        if (table.name == "nodes" || table.name == "links") continue;
        declare(root, "graph", "string", {"twinpath_" + table.name});
        addData(graph, "twinpath_" + table.name, table.text);
    }
    for (const Node& node : project.nodes) addNode(graph, node);
    for (const Link& link : project.links) addEdge(graph, link, fields);

    std::ostringstream text;
    text << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    document.save(text, "  ", pugi::format_default | pugi::format_no_declaration);
    return text.str();
}

}  // namespace twinpath
