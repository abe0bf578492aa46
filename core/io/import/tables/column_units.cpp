// Where a table states its units, other than at the end of a header.

#include <algorithm>
#include <span>

#include "core/io/import/tables/table_shape.h"
#include "core/io/text/strings.h"
#include "core/model/field_table.h"

namespace twinpath::importing {
namespace {

using enum ColumnRole;

/// The role whose unit a header announces: Ignore for a bare "Unit", and absent if it is no such
/// header or the table has no such column.
std::optional<ColumnRole> unitColumnFor(const std::string& header, const TableShape& shape) {
    const std::string name = header.find("UoM") == std::string::npos ? header : foldedName(header);
    const std::string others = keywordWithout(name, "of measure measurement");
    const std::string rest = keywordWithout(name, "of measure measurement unit units uom einheit");
    if (rest == others) return std::nullopt;
    if (rest.empty()) return Ignore;
    const ColumnRole role = guessRole(rest, shape.kind).role;
    return takesUnit(role) && shape.columnOf(role) ? std::optional(role) : std::nullopt;
}

/// False if the column is not one of latencies.
bool takeLatencyUnit(TableShape::Column& column, const Table& table, ImportNotes& notes) {
    const std::optional<Unit> stated = latencyUnitOfHeader(column.header);
    if (!stated && !isLatency(column.guess.role)) return false;
    column.unit = stated ? *stated : *latencyUnitNamed("ms");
    const bool sure = (stated && holdsStem(column.header, "max limit budget sla"));
    notes.add({sure ? ImportNote::Kind::Assumed : ImportNote::Kind::Warning,
               fmt::format("{}: {} is a limit on one-way latency{}, at 4.9 µs per km.", table.name,
                           quote(column.header), stated ? "" : " in ms")});
    return true;
}

/// "Length (100 m)" and "Probability (%)" change what the numbers mean.
void checkRemark(TableShape::Column& column, const Place& place, const Table& table,
                 ImportNotes& notes) {
    const ColumnRole role = column.guess.role;
    const bool chance = role == Alpha || role == Beta || role == Probability;
    if (!takesUnit(role) && !chance && role != Cost) return;
    if (limitsLength(role) && takeLatencyUnit(column, table, notes)) return;
    const std::size_t open = std::min(column.header.find_first_of("(["), column.header.size());
    std::string_view remark = std::string_view(column.header).substr(open);
    remark = remark.substr(0, remark.find_first_of(")]"));
    const bool perLength = (chance || role == Cost) && column.unit.kind == Unit::Kind::Length;
    const bool scaled = remark.find_first_of("0123456789%") != std::string_view::npos ||
                        mentions(remark, "k kilo thousand hundred percent ppm");
    const bool perSomething = mentions(remark, "per") || remark.find('/') != std::string_view::npos;
    if (role == Cost) {
        if (perLength || (perSomething && mentions(remark, "km mile"))) {
            notes.warn("{}: {} is read as the cost of the whole link.", table.name,
                       quote(column.header));
        }
        return;
    }
    if ((scaled || perLength || (chance && mentions(remark, "km mile"))) && column.guess.rank > 0) {
        place.fail("the unit in {} is not known: convert the values to {}, and rename the column",
                   quote(column.header),
                   chance           ? "probabilities from 0 to 1"
                   : isLength(role) ? "km"
                                    : "lambdas or Gbit/s");
    }
    if (keyword(remark).empty()) return;
    const HeaderParts parts = splitHeader(remark);
    if (!column.unit.stated()) column.unit = parts.unit;
    if (parts.unit.stated() && parts.stem.empty()) return;
    notes.warn("{}: the brackets in {} hold more than a known unit; check how its values are read.",
               table.name, quote(column.header));
}

}  // namespace

bool isLength(ColumnRole role) {
    return role == Length || limitsLength(role) ||
           (importedField(role) && importedField(role)->unit == "km");
}

bool isLatency(ColumnRole role) {
    return role == MaxActiveLatency || role == MaxBackupLatency || role == MaxLatency;
}

bool limitsLength(ColumnRole role) {
    return isLatency(role) || role == MaxLength ||
           (importedField(role) && importedField(role)->takesLatency);
}

bool takesUnit(ColumnRole role) {
    return isLength(role) || role == Capacity || role == CapacityReverse || role == Traffic ||
           role == Count;
}

void findUnitColumns(TableShape& shape, const Table& table) {
    const auto rows = std::span(table.rows).subspan(shape.firstRow);
    const bool needed = std::ranges::any_of(shape.columns, [](const TableShape::Column& column) {
        return takesUnit(column.guess.role);
    });
    for (std::size_t at = 0; needed && at < shape.columns.size(); ++at) {
        TableShape::Column& column = shape.columns[at];

        const std::optional<ColumnRole> role = unitColumnFor(column.header, shape);
        column.unitOf = role.value_or(Ignore);
        if (column.chosen || column.guess.role != Ignore) continue;
        const auto namesUnit = [&](const TextRow& row) {
            return unitNamed(cellAt(row, at)).has_value();
        };
        // "Units" may count things, and a column with no header may follow the numbers that it is
        // for.
        const bool follows =
            column.header.empty() && at > 0 && takesUnit(shape.columns[at - 1].guess.role);
        if (column.unitOf != Ignore ||
            ((role || follows) && std::ranges::any_of(rows, namesUnit))) {
            column.guess = {Units, 1};
        }
    }
}

void checkHeaderUnits(TableShape& shape, const Table& table, const Place& header,
                      ImportNotes& notes) {
    for (TableShape::Column& column : shape.columns) {
        checkRemark(column, header, table, notes);
        if (column.guess.role != Traffic || keyword(column.header) != "pathbandwidth") continue;
        column.unit = {Unit::Kind::BitRate};
        notes.assume("{}: {} is in Gbit/s, as in GNPy.", table.name, quote(column.header));
    }
}

}  // namespace twinpath::importing
