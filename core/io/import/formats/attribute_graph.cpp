#include "core/io/import/formats/attribute_graph.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "core/io/import/tables/table.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

using enum ColumnRole;

constexpr std::size_t mostColumns = 200;

bool isPosition(std::string_view name) {
    return name == "pos" || name == "position" || name == "coordinates" || name == "coords";
}

/// NetworkX keeps both coordinates in one attribute.
std::optional<CanvasPoint> positionIn(const Attributes& attributes) {
    std::vector<std::string> numbers;
    for (const auto& [name, value] : attributes) {
        if (!isPosition(name)) continue;
        for (std::string& piece : splitList(value, " ,()[]!")) numbers.push_back(std::move(piece));
    }
    if (numbers.size() < 2) return std::nullopt;
    const std::optional<double> x = parsePlainNumber(numbers[0]);
    const std::optional<double> y = parsePlainNumber(numbers[1]);
    return x && y ? std::optional(CanvasPoint{*x, *y}) : std::nullopt;
}

}  // namespace

AttributeGraph::AttributeGraph(const Reading& reading) : reading_(reading) {
    nodeColumns_.layout = {"nodes", TableKind::Nodes};
    edgeColumns_.layout = {"edges", TableKind::Links};
}

void AttributeGraph::setAttribute(const std::string& name, const std::string& value) {
    if (name.starts_with("twinpath_")) {
        const Reading part{reading_.import, reading_.draft, reading_.purpose,
                           reading_.file.part(name), name};
        std::vector<Table> tables;
        tables.push_back(splitTextTable(value, part));
        const std::size_t shown = reading_.import.choices.tables.size();
        readTables(std::move(tables), part);
        reading_.import.choices.tables.resize(shown);
        return;
    }
    const std::string word = keyword(name);
    const int rank = word == "name" ? 3 : word == "network" ? 2 : word == "label" ? 1 : 0;
    if (rank <= nameRank_ || trimmed(value).empty()) return;
    nameRank_ = rank;
    reading_.draft.name = trimmed(value);
}

AttributeGraph::Column AttributeGraph::columnFor(Columns& columns, const std::string& name,
                                                 const std::string& example) {
    if (const auto known = columns.byName.find(name); known != columns.byName.end()) {
        return known->second;
    }
    if (columns.byName.size() == mostColumns) {
        reading_.file.fail(fmt::format("over the limit of {} attribute names", mostColumns));
    }
    const TableKind kind = *columns.layout.kind;
    Column column{guessRole(name, kind), splitHeader(name).unit};
    if (const auto chosen = reading_.import.chosenRole(columns.layout.name, name)) {
        column.guess = {*chosen, 0};
    } else if (kind == TableKind::Nodes && column.guess.role == Id) {
        // The format itself says which node is which.
        column.guess.role = Ignore;
    }
    if (column.guess.role == From || column.guess.role == To) column.guess.role = Ignore;
    columns.layout.columns.push_back(
        {name, example, columns.layout.name + ":" + name, column.guess.role});
    return columns.byName[name] = column;
}

AttributeGraph::Values AttributeGraph::valuesOf(Columns& columns, const Attributes& attributes) {
    Values values;
    for (const auto& [name, text] : attributes) {
        if (trimmed(text).empty() || isPosition(name)) continue;
        const Value value{name, trimmed(text), columnFor(columns, name, text)};
        Value& held = values.emplace(value.column.guess.role, value).first->second;
        if (value.column.guess.rank < held.column.guess.rank) held = value;
    }
    return values;
}

std::optional<Amount> AttributeGraph::amount(const Values& values, ColumnRole role,
                                             const Place& place) {
    const auto found = values.find(role);
    if (found == values.end()) return std::nullopt;
    const Value& value = found->second;
    if (const auto number = parsePlainNumber(value.text)) return Amount{*number, value.column.unit};
    const std::string word = keyword(value.text);
    if (word == "nan" || word == "none" || word == "inf" || word == "infinity") return std::nullopt;
    const std::size_t end = value.text.find_last_of("0123456789") + 1;
    const std::optional<double> number = parsePlainNumber(value.text.substr(0, end));
    const std::optional<Unit> unit = unitNamed(value.text.substr(end));
    if (number && unit) return Amount{*number, *unit};
    place.fail(
        fmt::format("{} is {}, which is not a number", quote(value.name), quote(value.text)));
}

std::optional<double> AttributeGraph::number(const Values& values, ColumnRole role,
                                             const Place& place) {
    const std::optional<Amount> found = amount(values, role, place);
    if (!found) return std::nullopt;
    return role == Length ? found->scaled() : found->value;
}

void AttributeGraph::addNode(DraftNode node, const Attributes& attributes) {
    const Values values = valuesOf(nodeColumns_, attributes);
    if (values.contains(Name)) node.name = values.at(Name).text;
    const auto lon = number(values, Longitude, node.place);
    const auto lat = number(values, Latitude, node.place);
    if (lon && lat) node.geo = GeoPoint{*lon, *lat};
    const auto x = number(values, X, node.place);
    const auto y = number(values, Y, node.place);
    if (node.point) {
        reading_.draft.points = Points::Screen;
    } else if (x && y) {
        node.point = CanvasPoint{*x, *y};
    } else if ((node.point = positionIn(attributes))) {
        reading_.draft.points = Points::DegreesOrPlot;
    }
    reading_.draft.add(std::move(node));
}

void AttributeGraph::addEdge(DraftLink link, const Attributes& attributes) {
    const Values values = valuesOf(edgeColumns_, attributes);
    if (link.id.empty() && values.contains(Id)) link.id = values.at(Id).text;
    link.capacity = amount(values, Capacity, link.place);
    link.capacityReverse = amount(values, CapacityReverse, link.place);
    link.cost = number(values, Cost, link.place);
    link.lengthKm = number(values, Length, link.place);
    link.beta = number(values, Beta, link.place);
    if (values.contains(Conduits)) link.conduits = splitList(values.at(Conduits).text, ";,|[]\"");
    reading_.draft.add(std::move(link));
}

/// Edge ids are often missing on some edges, or only tell parallel edges apart.
void AttributeGraph::settleLinkIds() {
    std::unordered_set<std::string> ids{""};
    std::vector<DraftLink>& links = reading_.draft.links;
    const bool usable = std::all_of(links.begin(), links.end(), [&](const DraftLink& link) {
        return ids.insert(link.id).second;
    });
    if (usable) return;
    for (DraftLink& link : links) link.id.clear();
}

void AttributeGraph::settleCapacityUnit() {
    constexpr double mostLambdas = 1000;
    std::vector<Amount*> unstated;
    for (DraftLink& link : reading_.draft.links) {
        for (std::optional<Amount>* capacity : {&link.capacity, &link.capacityReverse}) {
            if (!*capacity || (*capacity)->unit.kind != Unit::Kind::Unstated) continue;
            const double value = (*capacity)->value;
            if (!reading_.draft.exact && (value > mostLambdas || value != std::floor(value)))
                return;
            unstated.push_back(&**capacity);
        }
    }
    for (Amount* capacity : unstated) capacity->unit = lambdaUnit;
    if (unstated.empty() || reading_.draft.exact) return;
    reading_.notes().assume("Capacities are lambdas per direction.");
}

void AttributeGraph::describe(Columns& columns, const char* owner) {
    std::vector<std::string> unused;
    for (const TableLayout::Column& column : columns.layout.columns) {
        if (column.role == Ignore && column.header != "id" && column.header != "key") {
            unused.push_back(column.header);
        }
        const bool unitless = columns.byName[column.header].unit.kind == Unit::Kind::Unstated;
        if (column.role == Length && unitless) {
            reading_.notes().assume(
                fmt::format("The attribute {} is a length in km.", quote(column.header)));
        }
    }
    std::sort(unused.begin(), unused.end());
    if (!unused.empty()) {
        reading_.notes().leaveOut(fmt::format("{} attributes: {}.", owner, someOf(unused)));
    }
    if (!columns.byName.empty()) reading_.import.choices.tables.push_back(columns.layout);
}

void AttributeGraph::finish() {
    if (reading_.purpose != Purpose::Network) return;
    settleLinkIds();
    settleCapacityUnit();
    describe(nodeColumns_, "Node");
    describe(edgeColumns_, "Link");
}

}  // namespace twinpath::importing
