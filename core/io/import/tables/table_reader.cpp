#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/io/import/risk_names.h"
#include "core/io/import/tables/row_checks.h"
#include "core/io/import/tables/table_cells.h"
#include "core/io/text/strings.h"
#include "core/model/limits.h"

namespace twinpath::importing {
namespace {

using enum ColumnRole;

constexpr double huge = limits::magnitude;

template <typename Point>
std::optional<Point> readPoint(const TableCells& cells, const TextRow& row, ColumnRole first,
                               ColumnRole second, Point bound) {
    const auto [firstBound, secondBound] = bound;
    const std::optional<double> one = cells.number(row, first, -firstBound, firstBound);
    const std::optional<double> other = cells.number(row, second, -secondBound, secondBound);
    if (one.has_value() != other.has_value()) {
        cells.placeOf(row).fail("\"{}\" and \"{}\" go together, but one is empty", nameOf(first),
                                nameOf(second));
    }
    return one ? std::optional(Point{*one, *other}) : std::nullopt;
}

void readNode(const TableCells& cells, const TextRow& row, const Reading& reading) {
    reading.draft.add(
        DraftNode{.place = cells.placeOf(row),
                  .id = cells.requiredText(row, cells.has(Id) ? Id : Name),
                  .name = cells.text(row, Name),
                  .geo = readPoint(cells, row, Longitude, Latitude, GeoPoint{180, 90}),
                  .point = readPoint(cells, row, X, Y, CanvasPoint{huge, huge})});
}

/// Links to one placeholder would meet there.
const std::string& readEnd(const TableCells& cells, const TextRow& row, ColumnRole role,
                           const Draft& draft) {
    const std::string& name = cells.requiredText(row, role);
    if (draft.exact || !isAmong(foldedName(name), "n/a tbd tba unknown null nan ? -")) return name;
    // Programs write nan or NaN for no value. Beside a code of its own kind, it is Nantes or
    // Nanjing.
    const std::string& other = cells.text(row, role == From ? To : From);
    const bool code =
        name == "NAN" || name == "Nan" ||
        (name == "nan" && other.size() == 3 && other == keyword(other) && !isNumeric(other));
    if (!code && std::ranges::count(draft.nodes, name, &DraftNode::id) == 0)
        cells.fail(row, role, "names no node: fill it in, or delete the row");
    return name;
}

void readLink(const TableCells& cells, const TextRow& row, const Reading& reading) {
    reading.draft.add(DraftLink{.place = cells.placeOf(row),
                                .id = cells.text(row, Id),
                                .from = readEnd(cells, row, From, reading.draft),
                                .to = readEnd(cells, row, To, reading.draft),
                                .capacity = cells.lambdas(row, Capacity),
                                .capacityReverse = cells.lambdas(row, CapacityReverse),
                                .cost = cells.number(row, Cost, 0, huge),
                                .lengthKm = cells.number(row, Length, 0, huge),
                                .beta = cells.number(row, Beta, 0, 1),
                                .conduits = cells.risks(row),
                                .further = cells.item<Link>(row)});
}

void readConduit(const TableCells& cells, const TextRow& row, const Reading& reading) {
    const std::vector<std::string> links = cells.list(row, Links);
    const std::string& id = cells.text(row, Id);
    // A row for each link lists its groups, and a row for each group names just that.
    const bool ofLink = cells.has(Id) && !cells.isNameWithCommas(row) && cells.has(Links) &&
                        !reading.draft.exact && links.size() == 1 &&
                        (cells.shape().columnOf(Links) < cells.shape().columnOf(Id) ||
                         !keyword(cells.headerOf(Links)).ends_with('s'));
    const std::vector<std::string> names =
        !cells.has(Id) ? cells.risks(row)
        : ofLink       ? riskNames(id, cells.headerOf(Id), cells.placeOf(row), reading.notes())
                       : std::vector{cells.requiredText(row, Id)};
    if (ofLink && id.empty() && cells.shape().columnOf(Id) == 0U) cells.fail(row, Id, unnamedGroup);
    for (const std::string& name : names) {
        reading.draft.conduits.push_back({cells.placeOf(row),
                                          {.id = name,
                                           .links = links,
                                           .alpha = cells.number(row, Alpha, 0, 1),
                                           .lengthKm = cells.number(row, Length, 0, huge)}});
    }
}

void readEvent(const TableCells& cells, const TextRow& row, const Reading& reading) {
    const std::optional<double> probability = cells.number(row, Probability, 0, 1);
    if (!probability) cells.fail(row, Probability, "is not a probability");
    ExplicitEvent event{.id = cells.requiredText(row, Id),
                        .probability = *probability,
                        .links = cells.list(row, Links),
                        .nodes = cells.list(row, Nodes)};
    const std::vector<std::string> fibers = cells.list(row, Fibers);
    if (fibers.size() % 2 != 0) cells.fail(row, Fibers, "must list a link, then a node, in turn");
    for (std::size_t at = 0; at < fibers.size(); at += 2) {
        event.fibers.push_back({fibers[at], fibers[at + 1]});
    }
    reading.draft.events.push_back({cells.placeOf(row), std::move(event)});
}

/// A group may take a row for each of its members, and they fail together.
void joinEventRows(std::vector<DraftEvent>& events, std::size_t first) {
    std::map<std::string, std::size_t> positions;
    std::size_t kept = first;
    for (std::size_t at = first; at < events.size(); ++at) {
        const DraftEvent row = events[at];
        const auto [entry, fresh] = positions.emplace(foldedName(row.event.id), kept);
        if (fresh) {
            events[kept++] = row;
            continue;
        }
        ExplicitEvent& event = events[entry->second].event;
        if (event.probability != row.event.probability) {
            row.place.fail("event {} already has another probability", quote(event.id));
        }
        append(event.links, row.event.links);
        append(event.nodes, row.event.nodes);
        append(event.fibers, row.event.fibers);
    }
    events.resize(kept);
}

void readSetting(const TableCells& cells, const TextRow& row, const Reading& reading) {
    Draft& draft = reading.draft;
    const std::string key = keyword(cells.text(row, Setting));
    const std::string& value = cells.text(row, Value);
    const auto number = [&](double high) {
        std::optional<double> parsed = parseNumber(value, DecimalMark::Point);
        if (!parsed) parsed = parseNumber(value, DecimalMark::Comma);
        if (parsed >= 0.0 && parsed <= high) return *parsed;
        cells.fail(row, Value, fmt::format("is not a number from 0 to {}", high));
    };
    const auto weight = std::ranges::find_if(fieldTable<Weights>(), [&](const FieldSpec& field) {
        return key == "weight" + keyword(field.key);
    });
    const auto limit = std::ranges::find(fieldTable<RouteLimits>(), key,
                                         [](const FieldSpec& field) { return keyword(field.key); });
    if (key == "format") {
        draft.exact = draft.faultsStated = keyword(value) == "twinpath";
    } else if (key == "name") {
        draft.name = value;
    } else if (key == "circuits") {
        draft.bidirectional = keyword(value) == "bidirectional";
        if (!*draft.bidirectional && keyword(value) != "unidirectional") {
            cells.fail(row, Value, "is neither bidirectional nor unidirectional");
        }
    } else if (key == "alpha" || key == "beta") {
        if (!value.empty()) (key == "alpha" ? draft.alpha : draft.beta) = number(1);
    } else if (weight != fieldTable<Weights>().end()) {
        weight->set(draft.weights, number(weight->high));
    } else if (limit != fieldTable<RouteLimits>().end()) {
        const bool whole = limit->type == FieldType::Whole;
        if (value.empty()) return;
        const double most = number(whole ? static_cast<double>(limits::lambdas) : limit->high);
        if (whole && most != std::floor(most)) cells.fail(row, Value, "is not a whole number");
        limit->set(draft.limits, most);
    } else {
        cells.fail(row, Setting, "is not a known setting");
    }
}

void finishLinks(const TableCells& cells, std::size_t firstLink, const Reading& reading) {
    Draft& draft = reading.draft;
    draft.looseNames = true;
    if (draft.exact) return;
    const std::optional<std::size_t> capacity = cells.shape().columnOf(Capacity);
    if (capacity && !cells.has(Units) && !cells.shape().columns[*capacity].unit.stated() &&
        cells.hasBareNumbers(*capacity)) {
        constexpr double mostLambdas = 1000;
        const bool doubtful = mentions(cells.headerOf(Capacity), "bandwidth") ||
                              std::ranges::any_of(cells.rows(), [&](const TextRow* row) {
                                  return parsePlainNumber(cellAt(*row, *capacity)) > mostLambdas;
                              });
        reading.notes().add({doubtful ? ImportNote::Kind::Warning : ImportNote::Kind::Assumed,
                             fmt::format("{}: capacities with no unit are lambdas per direction.",
                                         cells.tableName())});
    }
    if (std::ranges::any_of(cells.rows(), [&](const TextRow* row) {
            return cells.text(*row, Conduits).find(',') != std::string::npos;
        })) {
        reading.notes().assume("{}: commas part the names of a link's conduits.",
                               cells.tableName());
    }
    DuctCounts counts;
    for (const std::size_t at : cells.shape().columnsOf(Conduits)) {
        const TableShape::Column& column = cells.shape().columns[at];
        for (const TextRow* row : cells.rows()) {
            if (!column.chosen) counts.add(column.header, cellAt(*row, at));
        }
    }
    counts.warn(cells.rows().size(), reading.notes());
    // Lists typed by hand may miss a direction here and there.
    draft.directIfListedBothWays(firstLink, 0.75);
    noteDoubtfulLinks(cells, std::span(draft.links).subspan(firstLink), reading.notes());
}

}  // namespace

TableCells readTable(const Table& table, TableShape shape, const Reading& reading) {
    settleColumns(shape, table, reading);
    TableCells cells(table, shape, reading);
    const std::size_t firstLink = reading.draft.links.size();
    const std::size_t firstEvent = reading.draft.events.size();
    const std::map<TableKind, void (*)(const TableCells&, const TextRow&, const Reading&)> readers{
        {TableKind::Nodes, readNode},       {TableKind::Links, readLink},
        {TableKind::Conduits, readConduit}, {TableKind::Events, readEvent},
        {TableKind::Demands, readDemand},   {TableKind::Settings, readSetting}};
    for (const TextRow* row : cells.rows()) readers.at(shape.kind)(cells, *row, reading);

    if (shape.kind == TableKind::Demands && !cells.has(Count) && !cells.has(Traffic)) {
        reading.notes().assume("{}: each row is one circuit.", table.name);
    }
    if (!reading.draft.exact) joinEventRows(reading.draft.events, firstEvent);
    if (shape.kind == TableKind::Links) finishLinks(cells, firstLink, reading);
    if (cells.has(From))
        noteRowsOutOfService(table, shape.headers(), cells.rows(), reading.notes());
    return cells;
}

}  // namespace twinpath::importing
