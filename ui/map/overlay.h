#pragma once

#include <QString>
#include <optional>
#include <vector>

#include "ui/document/document.h"

namespace twinpath::ui {

/// A quantity for each link, shown by colour, by width and in figures, with a legend.
struct LinkColouring {
    QString title;
    std::vector<double> values;   ///< By LinkIndex, from 0 up; empty for labels alone.
    std::vector<QString> labels;  ///< By LinkIndex; may be empty.
    double highest = 1;           ///< The top of the scale.
    QString unit;                 ///< Follows each figure in the legend.

    /// 0 to scaleLevels - 1.
    [[nodiscard]] int levelOf(LinkIndex link) const;
};

/// The fiber of a link that is nearer to being full, or else carries more.
FiberIndex busierFiber(const Assessment& assessment, LinkIndex link);

/// Lambdas in use on each link's busier fiber; as a share of capacity where all links have one.
LinkColouring colouringByUse(const Assessment& assessment);
/// The summed probability of the events that cut each link.
LinkColouring colouringByRisk(const Problem& problem);

/// What is drawn over the network. Entries may repeat.
struct MapOverlay {
    std::vector<LinkIndex> activeLinks;  ///< Solid.
    std::vector<LinkIndex> backupLinks;  ///< Dashed.
    std::vector<LinkIndex> litLinks;     ///< With a glow.
    std::vector<NodeIndex> litNodes;
    std::vector<LinkIndex> failedLinks;  ///< Crossed out.
    std::vector<NodeIndex> failedNodes;
    std::vector<LinkIndex> shortLinks;                  ///< Short of reserve: with a warning glow.
    std::vector<std::pair<NodeIndex, NodeIndex>> lost;  ///< The ends of lost circuits.
    std::vector<std::pair<NodeIndex, NodeIndex>> demands;  ///< Dotted arcs.
    std::optional<LinkColouring> colouring;                ///< In place of the user's choice.
    QString caption;

    [[nodiscard]] bool showsPaths() const { return !activeLinks.empty() || !backupLinks.empty(); }
    void add(const MapOverlay& more);
};

/// The links of the selected events and conduits, and the paths of its demands and circuits.
MapOverlay overlayOfSelection(const Document& document);

/// A tooltip's text.
QString describeItem(const Document& document, ItemRef item);

}  // namespace twinpath::ui
