#pragma once

#include "core/io/import/tables/links_by_ends.h"

// What a table is: the evidence, and the rules that decide from it.
namespace twinpath::importing {

/// All that the rules may know of a table.
struct TableEvidence {
    bool ignored = false;             ///< By the user.
    std::optional<TableKind> chosen;  ///< By the user.
    bool inDemandFile = false;
    bool oneOfSeveral = false;
    bool networkHasLinks = false;  ///< From an earlier file.
    Topic topic = Topic::Unknown;
    /// Its columns, were it of each kind. Empty while its header row is not known.
    std::map<TableKind, TableShape> shapes;
    /// The kinds for which it has the columns needed, each with the number of roles that it fills.
    std::map<TableKind, int> fits;
    /// Its shape as links after the user's mapping, if it fits links or the user chose its kind.
    TableShape links;
    MatrixContent matrix = MatrixContent::Unstated;

    // These depend on what the other tables are, and are filled in as that becomes known.
    bool dispensable = false;    ///< It is one of several, and not the only one of nodes or links.
    bool onlyCandidate = false;  ///< No other table of its file could be read.
    bool mainLinks = false;      ///< It is the likeliest to list the network's links.
    // For any other table that may be links, once the tables before it are read.
    bool demandsRead = false;
    std::optional<LinkOverlap> overlap;
};

/// `found` says where the header and the rows are.
TableEvidence gatherEvidence(const Table& table, const std::optional<TableShape>& found,
                             const Reading& reading);

/// What becomes of a table, and what the user is told. A table that is alone in its file is refused
/// in place of SkipAndWarn.
enum class Handling { Read, ReadAndNote, ReadAndWarn, Skip, SkipAndNote, SkipAndWarn, Refuse };

struct TableRule {
    std::string_view name;
    /// What the table is read as, or would have been.
    std::optional<TableKind> kind;
    Handling handling = Handling::Read;
    /// A clause that may follow "since". It may count the overlap's {repeats} and {rows}.
    std::string reason;
    bool (*holds)(const TableEvidence&) = nullptr;
    /// If given, one note lists all of this rule's tables after these words.
    std::string_view listedAfter;

    [[nodiscard]] bool reads() const { return handling <= Handling::ReadAndWarn; }
};

/// In the order in which they are tried. The last one always holds.
const std::vector<TableRule>& tableRules();

/// The first rule that holds, with the user's kind and the counts in its reason filled in.
TableRule ruleFor(const TableEvidence& evidence);

/// A table, and what it is taken for so far.
struct JudgedTable {
    const Table* table = nullptr;
    std::size_t position = 0;  ///< Of its entry in ImportChoices::decisions.
    TableEvidence evidence;
    TableRule rule;

    [[nodiscard]] bool isReadAs(TableKind kind) const { return rule.reads() && rule.kind == kind; }
    /// Applies the rules and records their decision. To be called whenever the evidence has grown.
    void decide(const Reading& reading);
};
using JudgedTables = std::vector<JudgedTable>;

/// Decides all that can be decided before any of a file's tables is read. It may rearrange their
/// cells, to give each a single header row at its top.
JudgedTables judgeTables(std::vector<Table>& tables, const Reading& reading);

}  // namespace twinpath::importing
