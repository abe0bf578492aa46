#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/io/import/formats/attributes.h"
#include "core/io/import/risk_names.h"

namespace twinpath::importing {

/// The rules that GML, GraphML, node-link JSON and maps share: nodes and edges with named
/// attributes.
class AttributeGraph {
public:
    /// In a map, it is attributes that name the ends of an edge, if anything does.
    explicit AttributeGraph(const Reading& reading, bool ofMap = false);

    void setAttribute(const Attribute& attribute);
    /// The attributes fill in what `node` lacks.
    void addNode(DraftNode node, Attributes attributes);
    void addEdge(DraftLink link, Attributes attributes);
    /// A frame around nodes is no node, but it may state what they share.
    void skipFrame(const Attributes& attributes);
    /// For a format whose edges each say whether they are directed.
    void noteDirectionsStated() { directionsStated_ = true; }
    void finish();
    /// In place of finish(). Returns each edge's length as stated, to be held against its geometry.
    std::vector<StatedLength> finishMap();

private:
    /// What can be settled only once the whole graph is known.
    struct Edge {
        StatedLength length;
        std::vector<GeoPoint> route;
        std::vector<std::string_view> riskKinds;  ///< One for each of the link's conduits.
    };

    void settleDirections();
    void settleLinkIds();
    void settleUnits();
    void settleCapacityUnit();
    void measureRoutes();
    void keepRiskKindsApart();

    const Reading& reading_;
    bool ofMap_;
    AttributeColumns nodeColumns_;
    AttributeColumns edgeColumns_;
    UnreadAttributes unread_;
    std::vector<Edge> edges_;
    Attributes graphUnits_;
    std::map<std::string, std::string_view> riskKinds_;  ///< By attribute name.
    RiskNumbers riskNumbers_;
    DuctCounts ductCounts_;
    std::set<std::string> unitlessLengths_;
    std::optional<bool> directed_;
    std::optional<bool> multigraph_;
    bool directionsStated_ = false;
    int nameRank_ = 0;
};

}  // namespace twinpath::importing
