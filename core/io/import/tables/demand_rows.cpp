#include <fmt/core.h>

#include <cmath>

#include "core/io/import/tables/table_cells.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

using enum ColumnRole;

void readProtection(const TableCells& cells, const TextRow& row, Demand& demand) {
    const std::string& text = cells.text(row, Protect);
    const std::string word = keyword(text);
    const bool listed = text.ends_with(';');
    if (!listed) demand.scheme = schemeNamed(text);
    if (!listed && (isUnprotected(word) || text == "1+0")) {
        demand.protection = Protection::None;
    } else if (listed ||
               !(demand.scheme || word.empty() || isAmong(word, "all yes y true 1 protected"))) {
        demand.protection = Protection::Listed;
        demand.protectedEvents = cells.list(row, Protect);
    }
    const std::string& scheme = cells.text(row, ColumnRole::Scheme);
    if (scheme.empty()) return;
    if (isUnprotected(keyword(scheme)) && (text.empty() || demand.protection == Protection::None)) {
        demand.protection = Protection::None;
        return;
    }
    demand.scheme = schemeNamed(scheme);
    if (!demand.scheme) cells.fail(row, ColumnRole::Scheme, "is neither shared nor dedicated");
}

/// Of several limits on one path, the lowest counts.
void readFurtherLimits(const TableCells& cells, const TextRow& row, Demand& demand) {
    const auto lower = [&]<typename Value>(std::optional<Value>& limit, ColumnRole role) {
        const bool hops = role == MaxHops;
        const std::optional<double> given =
            cells.number(row, role, hops ? 1 : 0,
                         hops ? static_cast<double>(limits::lambdas) : limits::magnitude);
        if (given && hops && *given != std::floor(*given))
            cells.fail(row, role, "is not a whole number");
        if (given && (!limit || *given < *limit)) limit = static_cast<Value>(*given);
    };
    for (const ColumnRole role : {MaxActiveLatency, MaxLatency, MaxLength})
        lower(demand.maxActiveKm, role);
    for (const ColumnRole role : {MaxBackupLatency, MaxLatency, MaxLength})
        lower(demand.maxBackupKm, role);
    lower(demand.maxActiveHops, MaxHops);
    lower(demand.maxBackupHops, MaxHops);
}

/// A row with both a quantity and traffic: the traffic may be that of each, or of all.
Amount combine(const TableCells& cells, const TextRow& row, const Amount& count,
               const Reading& reading) {
    const std::string& counted = cells.headerOf(Count);
    const std::string& traffic = cells.headerOf(Traffic);
    const bool ofLambdas = count.unit.kind != Unit::Kind::Lambdas ||
                           mentions(counted, "lambda wavelength channel lightpath slot");
    const bool ofAll =
        mentions(traffic, "traffic demand volume load total amount value weight path");
    const std::optional<Amount> rate =
        ofLambdas || ofAll ? std::nullopt : cells.amount(row, Traffic);
    if (!rate || rate->unit.kind != Unit::Kind::BitRate) {
        reading.notes().warn(
            "{}: {} is left out where a row has {}. To multiply them, head them \"rate (Gbit/s)\" "
            "and \"quantity\".",
            cells.tableName(), quote(traffic), quote(counted));
        return count;
    }
    const bool sure = holdsStem(traffic, "rate") || mentions(traffic, "speed");
    reading.notes().add({sure ? ImportNote::Kind::Assumed : ImportNote::Kind::Warning,
                         fmt::format("{}: a row's traffic is {} times {}.", cells.tableName(),
                                     quote(traffic), quote(counted))});
    return {count.value * rate->value, rate->unit};
}

}  // namespace

/// Restoration uses spare capacity that backups share.
std::optional<twinpath::Scheme> schemeNamed(const std::string& text) {
    const std::string word = keywordWithout(text, "protection protected path");
    const bool ratio = text.find_first_of("+:") != std::string::npos;
    if ((ratio && isAmong(word, "11 11dedicated dedicated11 11sncp")) ||
        isAmong(word, "dedicated dpp sncp")) {
        return Scheme::Dedicated;
    }
    if ((ratio && isAmong(word, "1n mn")) ||
        isAmong(word,
                "shared sharedmesh sharedbackup smp spp sbpp restoration restorable restored "
                "meshrestoration sharedrestoration sharedmeshrestoration")) {
        return Scheme::Shared;
    }
    return std::nullopt;
}

bool isUnprotected(std::string_view word) {
    return isAmong(word, "none no n false 0 unprotected noprotection notprotected");
}

void readDemand(const TableCells& cells, const TextRow& row, const Reading& reading) {
    auto demand = cells.item<Demand>(row);
    demand.id = cells.text(row, Id);
    demand.from = cells.requiredText(row, From);
    demand.to = cells.requiredText(row, To);
    readProtection(cells, row, demand);
    readFurtherLimits(cells, row, demand);
    std::optional<Amount> amount = cells.lambdas(row, Count);
    if (!amount) {
        amount = cells.amount(row, Traffic);
    } else if (!cells.text(row, Traffic).empty()) {
        amount = combine(cells, row, *amount, reading);
    }
    if (!amount && cells.has(Traffic) && keyword(cells.headerOf(Traffic)) == "pathbandwidth") {
        reading.notes().warn("A request with no bandwidth is one circuit.");
    } else if (!amount && (cells.has(Count) || cells.has(Traffic))) {
        cells.fail(row, cells.has(Count) ? Count : Traffic, "is empty: write 0 for no traffic");
    }
    reading.draft.add(
        DraftDemand{cells.placeOf(row), std::move(demand), amount.value_or(Amount{1, lambdaUnit})});
}

}  // namespace twinpath::importing
