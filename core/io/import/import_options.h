#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/io/import/column_roles.h"
#include "core/io/text/numbers.h"

namespace twinpath {

/// Where the demands come from. All but Own replace those of the network's file.
struct DemandSource {
    enum class Kind { Own, OwnOrFullMesh, File, FullMesh, Random, Distant };

    Kind kind = Kind::Own;
    std::filesystem::path file;
    int amount = 1;  ///< Circuits for Random, least hops for Distant.
    std::uint64_t seed = 1;
};

/// How a map's lines become links.
struct LineOptions {
    /// An end that names no node joins the nearest within this.
    double snapMetres = 500;
    /// No line is split where it passes a node, or where another ends on it.
    bool keepWhole = false;
    bool dropUnreachedNodes = false;
    bool dropUnbuiltLines = false;  ///< By a status such as "planned".
    /// An end that is drawn far from the node that it names is taken to name none.
    bool trustDrawnEnds = false;
};

/// Whatever is absent or empty is worked out from the file.
struct ImportOptions {
    DemandSource demands;
    /// Traffic that one lambda carries: Gbit/s where the file states a bit rate unit, and otherwise
    /// the file's own unit.
    std::optional<double> lambdaRate;
    std::optional<bool> bidirectional;
    bool ignoreCapacity = false;
    /// More tables of the same network, such as its nodes and its conduits; or more maps.
    std::vector<std::filesystem::path> tables;
    /// By header, or by number from 1; either may follow a table's name and a colon.
    std::map<std::string, ColumnRole> columns;
    std::string encoding;  ///< Of files that do not mark theirs; an iconv name.
    std::optional<DecimalMark> decimalMark;
    std::string layer;  ///< Of a Net2Plan file.
    LineOptions lines;
    /// What a table is read as, by the name of its file or sheet, or by FILE:SHEET. A table that is
    /// listed with no kind is ignored.
    std::map<std::string, std::optional<TableKind>> tableKinds;
};

}  // namespace twinpath
