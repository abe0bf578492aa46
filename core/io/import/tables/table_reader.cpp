#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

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
        cells.placeOf(row).fail(fmt::format("\"{}\" and \"{}\" go together, but one is empty",
                                            nameOf(first), nameOf(second)));
    }
    return one ? std::optional(Point{*one, *other}) : std::nullopt;
}

void readNode(const TableCells& cells, const TextRow& row, Draft& draft) {
    draft.add(DraftNode{.place = cells.placeOf(row),
                        .id = cells.requiredText(row, cells.has(Id) ? Id : Name),
                        .name = cells.text(row, Name),
                        .geo = readPoint(cells, row, Longitude, Latitude, GeoPoint{180, 90}),
                        .point = readPoint(cells, row, X, Y, CanvasPoint{huge, huge})});
}

/// In lambdas, unless the cell or its header names a unit.
std::optional<Amount> readLambdas(const TableCells& cells, const TextRow& row, ColumnRole role) {
    std::optional<Amount> amount = cells.amount(row, role);
    if (!amount || amount->unit.kind == Unit::Kind::BitRate) return amount;
    if (amount->value != std::floor(amount->value)) {
        cells.fail(row, role, "is not a whole number; for a bit rate, put its unit in the header");
    }
    if (amount->unit.kind == Unit::Kind::Unstated) amount->unit = lambdaUnit;
    return amount;
}

void readLink(const TableCells& cells, const TextRow& row, Draft& draft) {
    draft.add(DraftLink{.place = cells.placeOf(row),
                        .id = cells.text(row, Id),
                        .from = cells.requiredText(row, From),
                        .to = cells.requiredText(row, To),
                        .capacity = readLambdas(cells, row, Capacity),
                        .capacityReverse = readLambdas(cells, row, CapacityReverse),
                        .cost = cells.number(row, Cost, 0, huge),
                        .lengthKm = cells.number(row, Length, 0, huge),
                        .beta = cells.number(row, Beta, 0, 1),
                        .conduits = cells.list(row, Conduits)});
}

void readConduit(const TableCells& cells, const TextRow& row, Draft& draft) {
    draft.conduits.push_back({cells.placeOf(row),
                              {.id = cells.requiredText(row, Id),
                               .links = cells.list(row, Links),
                               .alpha = cells.number(row, Alpha, 0, 1),
                               .lengthKm = cells.number(row, Length, 0, huge)}});
}

void readEvent(const TableCells& cells, const TextRow& row, Draft& draft) {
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
    draft.events.push_back({cells.placeOf(row), std::move(event)});
}

void readProtection(const TableCells& cells, const TextRow& row, Demand& demand) {
    const std::string& text = cells.text(row, Protect);
    const std::string word = text.ends_with(';') ? text : keyword(text);
    const auto among = [&](std::initializer_list<std::string_view> words) {
        return std::find(words.begin(), words.end(), word) != words.end();
    };
    if (among({"none", "no", "n", "false", "0", "unprotected"})) {
        demand.protection = Protection::None;
    } else if (text == "1+1" || text == "1:1" || among({"dedicated", "shared"})) {
        demand.scheme = word == "shared" ? Scheme::Shared : Scheme::Dedicated;
    } else if (!among({"", "all", "yes", "y", "true", "1", "protected"})) {
        demand.protection = Protection::Listed;
        demand.protectedEvents = cells.list(row, Protect);
    }
    if (cells.text(row, ColumnRole::Scheme).empty()) return;
    demand.scheme = parseScheme(keyword(cells.text(row, ColumnRole::Scheme)));
    if (!demand.scheme) cells.fail(row, ColumnRole::Scheme, "is neither shared nor dedicated");
}

void readDemand(const TableCells& cells, const TextRow& row, Draft& draft) {
    Demand demand{.id = cells.text(row, Id),
                  .from = cells.requiredText(row, From),
                  .to = cells.requiredText(row, To),
                  .size = cells.whole(row, Size, 1).value_or(1),
                  .maxBackupHops = cells.whole(row, MaxBackupHops, 1)};
    readProtection(cells, row, demand);
    std::optional<Amount> amount = readLambdas(cells, row, Count);
    if (!amount) amount = cells.amount(row, Traffic);
    if (!amount && (cells.has(Count) || cells.has(Traffic))) {
        cells.fail(row, cells.has(Count) ? Count : Traffic, "is empty: write 0 for no traffic");
    }
    draft.add(
        DraftDemand{cells.placeOf(row), std::move(demand), amount.value_or(Amount{1, lambdaUnit})});
}

void readSetting(const TableCells& cells, const TextRow& row, Draft& draft) {
    const std::string key = keyword(cells.text(row, Setting));
    const std::string& value = cells.text(row, Value);
    const auto number = [&](double high) {
        std::optional<double> parsed = parseNumber(value, DecimalMark::Point);
        if (!parsed) parsed = parseNumber(value, DecimalMark::Comma);
        if (parsed >= 0.0 && parsed <= high) return *parsed;
        cells.fail(row, Value, fmt::format("is not a number from 0 to {}", high));
    };
    const std::map<std::string, double*> weights{{"weightactive", &draft.weights.active},
                                                 {"weightreserved", &draft.weights.reserved},
                                                 {"weightreliability", &draft.weights.reliability}};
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
    } else if (weights.contains(key)) {
        *weights.at(key) = number(huge);
    } else {
        cells.fail(row, Setting, "is not a known setting");
    }
}

}  // namespace

void readTable(const Table& table, TableShape shape, const Reading& reading) {
    Draft& draft = reading.draft;
    if (shape.kind == TableKind::Matrix) return readMatrix(table, std::move(shape), reading);
    settleColumns(shape, table, reading);
    const TableCells cells(table, shape, reading);
    const std::size_t firstLink = draft.links.size();
    const std::map<TableKind, void (*)(const TableCells&, const TextRow&, Draft&)> readers{
        {TableKind::Nodes, readNode},       {TableKind::Links, readLink},
        {TableKind::Conduits, readConduit}, {TableKind::Events, readEvent},
        {TableKind::Demands, readDemand},   {TableKind::Settings, readSetting}};
    for (const TextRow* row : cells.rows()) readers.at(shape.kind)(cells, *row, draft);

    if (shape.kind == TableKind::Demands && !cells.has(Count) && !cells.has(Traffic)) {
        reading.notes().assume(fmt::format("{}: each row is one circuit.", table.name));
    }
    if (shape.kind != TableKind::Links) return;
    draft.looseNames = true;
    const std::optional<std::size_t> capacity = cells.shape().columnOf(Capacity);
    if (capacity && !draft.exact &&
        cells.shape().columns[*capacity].unit.kind == Unit::Kind::Unstated) {
        reading.notes().assume(
            fmt::format("{}: capacities with no unit are lambdas per direction.", table.name));
    }
    if (std::any_of(cells.rows().begin(), cells.rows().end(), [&](const TextRow* row) {
            return cells.text(*row, Conduits).find(',') != std::string::npos;
        })) {
        reading.notes().assume(
            fmt::format("{}: commas part the names of a link's conduits.", table.name));
    }
    // Lists typed by hand may miss a direction here and there.
    if (!draft.exact) draft.directIfListedBothWays(firstLink, 0.75);
}

}  // namespace twinpath::importing
