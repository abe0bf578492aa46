#include "core/io/import/table_picks.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/design/digest.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

/// What a table may be remembered under, the narrowest first: its headers with its name, and its
/// headers alone. The latter will not do where another table of the import has the same headers.
std::vector<std::string> signaturesOf(const TableDecision& table, const ImportChoices& found) {
    const auto digestOf = [](const TableDecision& each, std::string_view name) {
        digesting::Digest digest;
        digest.add(each.inDemandFile ? 1 : 0);
        digest.addText(foldedName(name));
        for (const std::string& header : each.headers) digest.addText(foldedName(header));
        return digest.text();
    };
    if (table.headers.empty()) return {};
    std::vector signatures{digestOf(table, table.name), digestOf(table, "")};
    const auto isAlike = [&](const TableDecision& other) {
        return &other != &table && digestOf(other, "") == signatures.back();
    };
    if (std::ranges::any_of(found.decisions, isAlike)) signatures.pop_back();
    return signatures;
}

std::string columnKeyOf(const TableDecision& table, std::size_t column) {
    return fmt::format("{}:{}", table.key, column + 1);
}

}  // namespace

TablePicks::TablePicks(std::string_view memory) : memory_(splitList(memory, "\n")) {}

void TablePicks::applyTo(ImportOptions& options) const {
    options.tableKinds = kinds_;
    options.columns = roles_;
}

void TablePicks::pickKind(const std::string& table, std::optional<TableKind> kind) {
    if (hasKind(table) && kinds_[table] == kind) return;
    std::erase_if(roles_, [&](const auto& pick) { return pick.first.starts_with(table + ":"); });
    recalled_.erase(table);
    kinds_[table] = kind;
}

void TablePicks::guessKind(const std::string& table) {
    if (!hasKind(table)) return;
    pickKind(table, std::nullopt);
    recalled_.erase(table);
    kinds_.erase(table);
}

void TablePicks::pickRole(const std::string& column, ColumnRole role) {
    const bool repeats =
        role == ColumnRole::Conduits || role == ColumnRole::Links || role == ColumnRole::Units;
    const std::string table = column.substr(0, column.rfind(':') + 1);
    for (auto& [other, held] : roles_) {
        if (!repeats && held == role && other.starts_with(table)) held = ColumnRole::Ignore;
    }
    roles_[column] = role;
}

void TablePicks::clear() {
    kinds_.clear();
    roles_.clear();
    recalled_.clear();
}

bool TablePicks::forgetAllBut(const ImportChoices& found) {
    std::set<std::string> keys;
    for (const TableDecision& table : found.decisions) keys.insert(table.key);
    for (const TableLayout& table : found.tables) {
        for (const TableLayout::Column& column : table.columns) keys.insert(column.key);
    }
    const auto isGone = [&](const auto& pick) { return !keys.contains(pick.first); };
    for (std::set<std::string>* tables : {&met_, &recalled_})
        std::erase_if(*tables, [&](const std::string& table) { return !keys.contains(table); });
    return std::erase_if(kinds_, isGone) + std::erase_if(roles_, isGone) > 0;
}

void TablePicks::restore(const std::string& line, const TableDecision& table) {
    const std::vector<std::string> words = splitList(line, " =");
    const std::optional<TableKind> kind =
        words.size() < 2 ? std::nullopt : tableKindNamed(words[1]);
    if (!kind && (words.size() != 2 || words[1] != "ignore")) return;
    pickKind(table.key, kind);
    recalled_.insert(table.key);
    for (std::size_t at = 2; at + 1 < words.size(); at += 2) {
        if (const auto role = roleNamed(words[at + 1])) roles_[table.key + ":" + words[at]] = *role;
    }
}

bool TablePicks::recall(const ImportChoices& found) {
    const std::size_t before = recalled_.size();
    for (const TableDecision& table : found.decisions) {
        if (!met_.insert(table.key).second) continue;
        for (const std::string& signature : signaturesOf(table, found)) {
            for (const std::string& line : memory_) {
                if (!hasKind(table.key) && line.starts_with(signature)) restore(line, table);
            }
        }
    }
    return recalled_.size() > before;
}

std::vector<std::string> TablePicks::recalled(const ImportChoices& found) const {
    std::vector<std::string> names;
    for (const TableDecision& table : found.decisions) {
        if (recalled_.contains(table.key)) names.push_back(table.name);
    }
    return names;
}

std::string TablePicks::memoryAfter(const ImportChoices& found) const {
    std::vector<std::string> lines = memory_;
    for (const TableDecision& table : found.decisions) {
        const std::vector<std::string> signatures = signaturesOf(table, found);
        for (const std::string& signature : signatures)
            std::erase_if(lines,
                          [&](const std::string& line) { return line.starts_with(signature); });
        std::string roles;
        for (std::size_t column = 0; column < table.headers.size(); ++column) {
            if (const auto pick = roles_.find(columnKeyOf(table, column)); pick != roles_.end())
                roles += fmt::format(" {}={}", column + 1, nameOf(pick->second));
        }
        if (signatures.empty() || (roles.empty() && !hasKind(table.key))) continue;
        // Leaving out one table is no reason to leave out every other that has its headers.
        lines.insert(lines.begin(), table.kind ? fmt::format("{} {}{}", signatures.back(),
                                                             keyword(nameOf(*table.kind)), roles)
                                               : signatures.front() + " ignore");
    }
    lines.resize(std::min(lines.size(), mostRemembered));
    return fmt::to_string(fmt::join(lines, "\n"));
}

}  // namespace twinpath::importing
