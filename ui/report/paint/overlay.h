#pragma once

#include <QString>
#include <optional>
#include <vector>

#include "core/analysis/cut.h"
#include "ui/report/paint/world_line.h"

namespace twinpath::report {

/// A quantity for each link, shown by colour, by width and in figures, with a legend.
struct LinkColouring {
    QString title;
    std::vector<double> values;              ///< By LinkIndex, from 0 up; empty for labels alone.
    std::vector<QString> labels;             ///< By LinkIndex; may be empty.
    double highest = 1;                      ///< The top of the scale.
    QString unit;                            ///< Follows each figure in the legend.
    bool sparse = false;                     ///< Only a few links have a label.
    std::vector<LinkIndex> overloaded = {};  ///< Off the scale, in a colour of their own.

    /// 0 to scaleLevels - 1.
    [[nodiscard]] int levelOf(LinkIndex link) const;
};

/// Empty where the id would crowd the map, as a map file's ids often would.
QString shortIdOf(const Problem& problem, LinkIndex link);

/// The summed probability of the events that cut the link.
double riskOf(const Problem& problem, LinkIndex link);

/// Lambdas in use on each link's busier fiber; as a share of capacity where all links have one.
LinkColouring colouringByUse(const Assessment& assessment);

LinkColouring colouringByRisk(const Problem& problem);

/// What is drawn over the network. Entries may repeat.
struct MapOverlay {
    std::vector<LinkIndex> activeLinks;  ///< Solid.
    std::vector<LinkIndex> backupLinks;  ///< Dashed.
    std::vector<LinkIndex> litLinks;     ///< With a glow.
    std::vector<NodeIndex> litNodes;
    std::vector<int> litConduits;
    std::vector<LinkIndex> failedLinks;  ///< Crossed out.
    std::vector<NodeIndex> failedNodes;
    std::vector<LinkIndex> fullLinks;                   ///< With a glow in the colour of failure.
    std::vector<LinkIndex> shortLinks;                  ///< Short of reserve: with a warning glow.
    std::vector<std::pair<NodeIndex, NodeIndex>> lost;  ///< The ends of lost circuits.
    std::vector<std::pair<NodeIndex, NodeIndex>> demands;  ///< Dotted arcs.
    std::optional<LinkColouring> colouring;                ///< In place of the user's choice.
    QString caption;
    std::vector<std::pair<NodeIndex, PathRole>> regenerators;
    std::vector<EventIndex> litEvents;  ///< Their regions stand out.
    std::vector<Region> failedRegions;
    /// The stretches of ducts that are no conduits yet. Null for none.
    std::shared_ptr<const std::vector<WorldLine>> proposedDucts, litDucts;

    /// More arcs than a few would bury the failures, so rings then mark the circuits' ends.
    [[nodiscard]] bool showsLostAsArcs() const { return lost.size() <= 4; }
    [[nodiscard]] bool showsPaths() const { return !activeLinks.empty() || !backupLinks.empty(); }
    void addRoute(const Problem& problem, const Route& route);
    /// Leaves each list ascending, with no repeats.
    void add(const MapOverlay& more);
};

/// Each segment's frequency, beside its longest link.
LinkColouring segmentLabels(const Problem& problem, CircuitIndex circuit, const Route& route);

/// What has failed, whatever the design.
MapOverlay overlayOfFailure(const Problem& problem, const std::vector<FailedPart>& parts);

/// What has failed, the backups in use, the circuits lost, and each link's load.
MapOverlay overlayOfCut(const Problem& problem, const std::vector<FailedPart>& parts,
                        const CutResult& cut);

/// What loads are counted in: "λ", or "slots" with an optical layer.
QString unitSymbol(const Problem& problem);

}  // namespace twinpath::report
