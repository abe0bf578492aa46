#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/io/import/reading.h"

namespace twinpath::importing {

struct Attribute;
/// A list is a run of attributes with one name.
using Attributes = std::vector<Attribute>;

/// A named value on a graph, a node or an edge: text, or else an object of further attributes.
struct Attribute {
    std::string name;
    std::string text;
    Attributes parts;
    bool listed = false;  ///< One item of a list, so a comma in it is part of a name.
};

/// As JSON, except that text which stands alone stays as it is.
std::string literalOf(const Attribute& attribute);

struct StatedUnit {
    ColumnRole of = ColumnRole::Ignore;  ///< Length or Capacity.
    Unit unit;
};

/// Reads an attribute such as `length_unit "m"`; absent for any other.
std::optional<StatedUnit> unitStatedBy(const Attribute& attribute);

/// Removes the attributes that give an edge's course in longitudes and latitudes, as GML's
/// `points [ point [ … ] … ]` does, and returns the points.
std::vector<GeoPoint> takeRoute(Attributes& attributes);

/// The points of a route that may run from either end, in order from `from`, and without the ends.
std::vector<GeoPoint> waypointsAlong(GeoPoint from, std::vector<GeoPoint> route, GeoPoint to);

/// Collects the names of attributes that nothing reads.
class UnreadAttributes {
public:
    /// Of an object, adds the parts that look like a risk or a quantity, if there are any.
    void add(const Attribute& attribute);
    void note(std::string_view lead, ImportNotes& notes) const;

private:
    bool addImportantParts(const Attribute& object, const std::string& path);
    bool isImportant(const std::string& name);

    std::set<std::string> names_;
    std::map<std::string, bool> important_;
};

/// Matches the attributes of nodes, or of edges, to roles as a table's headers are.
class AttributeColumns {
public:
    struct Value {
        const Attribute* attribute = nullptr;
        RoleGuess guess;
        Unit unit;  ///< That its name, or another attribute, states.
    };
    /// A role's likeliest attribute, and every one that names risks.
    using Values = std::multimap<ColumnRole, Value>;

    /// Without `withEnds`, the format itself says what an edge joins.
    AttributeColumns(const char* name, TableKind kind, const Reading& reading,
                     bool withEnds = false)
        : layout_{name, kind}, reading_(reading), withEnds_(withEnds) {}

    /// The values point into `attributes`.
    Values valuesOf(const Attributes& attributes, const Place& place);
    /// Says what was not read, and offers the columns to the dialog.
    void describe(std::string_view lead) const;

private:
    Value columnFor(const Attribute& attribute);
    void add(const Attribute& attribute, const Place& place, Values& values);
    void applyUnits(Values& values);

    TableLayout layout_;
    const Reading& reading_;
    bool withEnds_;
    std::map<std::string, Value> byName_;
    UnreadAttributes unread_;
};

/// Absent if there is no such value, or if it is a capacity without limit.
std::optional<Amount> amountOf(const AttributeColumns::Values& values, ColumnRole role,
                               const Place& place, const Reading& reading);

struct StatedLength {
    std::optional<Amount> amount;
    /// What "1,300" is with the other decimal mark. A map's drawing decides between the two.
    std::optional<double> otherValue;
};

/// A line can be measured, so text that is no length only brings a warning.
StatedLength lengthOnMap(const AttributeColumns::Values& values, const Reading& reading);

}  // namespace twinpath::importing
