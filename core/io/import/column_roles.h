#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace twinpath {

enum class TableKind { Nodes, Links, Conduits, Events, Demands, Matrix, Settings };

struct FieldSpec;

/// What a table's column, or a graph file's attribute, holds. Later keys of the table of fields
/// have roles past these, which roleNamed() gives.
enum class ColumnRole {
    Ignore,
    Id,
    Name,
    Longitude,
    Latitude,
    X,
    Y,
    From,
    To,
    Capacity,
    CapacityReverse,
    Cost,
    Length,
    Beta,
    Conduits,
    Links,
    Nodes,
    Fibers,
    Alpha,
    Probability,
    Count,
    Traffic,
    Size,
    Protect,
    MaxBackupHops,
    Scheme,
    Setting,
    Value,
    Units,  ///< Names the unit of another column, row by row. Only tables have it.
    MaxActiveLatency,
    MaxBackupLatency,
    // These limit both of a demand's paths.
    MaxLatency,
    MaxLength,
    MaxHops,
};

/// The header that exported tables use, such as "length_km".
std::string_view nameOf(ColumnRole role);
std::string_view nameOf(TableKind kind);
std::optional<ColumnRole> roleNamed(std::string_view name);

/// Every kind, in the order in which to offer them.
std::vector<TableKind> tableKinds();
/// Takes what nameOf() gives, and also "sites" and "matrix".
std::optional<TableKind> tableKindNamed(std::string_view name);

/// The key that a role stands for, if it is imported from its entry in the table of fields.
const FieldSpec* importedField(ColumnRole role);

/// The roles that a table of this kind can hold.
std::vector<ColumnRole> rolesOf(TableKind kind);

struct RoleGuess {
    ColumnRole role = ColumnRole::Ignore;
    int rank = 0;  ///< Of two columns with one role, the lower rank is the likelier.
};

/// The role that a header commonly stands for in a table of this kind. Links may have several
/// columns of Conduits, and all of them count.
RoleGuess guessRole(std::string_view header, TableKind kind);

/// The kind of shared risk whose names a header announces: "srlg" for "SRLG ID 2", "conduit" for
/// "Ducts". Empty for any other header.
std::string_view riskKindOf(std::string_view header);

}  // namespace twinpath
