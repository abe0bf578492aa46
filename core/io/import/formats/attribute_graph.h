#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/io/import/reading.h"

namespace twinpath::importing {

using Attributes = std::vector<std::pair<std::string, std::string>>;

/// The rules that GML, GraphML and node-link JSON share: nodes and edges with named attributes,
/// which are matched to roles as a table's headers are.
class AttributeGraph {
public:
    explicit AttributeGraph(const Reading& reading);

    void setAttribute(const std::string& name, const std::string& value);
    /// The attributes fill in what `node` lacks.
    void addNode(DraftNode node, const Attributes& attributes);
    void addEdge(DraftLink link, const Attributes& attributes);
    void finish();

private:
    struct Column {
        RoleGuess guess;
        Unit unit;
    };
    struct Columns {
        TableLayout layout;
        std::map<std::string, Column> byName;
    };
    struct Value {
        std::string_view name;
        std::string_view text;
        Column column;
    };
    using Values = std::map<ColumnRole, Value>;

    Column columnFor(Columns& columns, const std::string& name, const std::string& example);
    Values valuesOf(Columns& columns, const Attributes& attributes);
    static std::optional<Amount> amount(const Values& values, ColumnRole role, const Place& place);
    static std::optional<double> number(const Values& values, ColumnRole role, const Place& place);
    void settleLinkIds();
    void settleCapacityUnit();
    void describe(Columns& columns, const char* owner);

    const Reading& reading_;
    Columns nodeColumns_;
    Columns edgeColumns_;
    int nameRank_ = 0;
};

}  // namespace twinpath::importing
