#pragma once

#include <optional>

#include "core/io/import/name_finder.h"
#include "core/io/import/reading.h"

// The steps that turn a draft into a project, in their order.
namespace twinpath::importing {

/// Turns a map's lines into links between its points, and adds a node where a line ends at none.
void joinLines(Draft& draft, Import& import);

/// Gives the project's links the courses of the draft's lines. Throws InputError if none fits.
void layLinesOnLinks(const Draft& draft, Project& project, Import& import, const Place& file);

/// Fills in the nodes, with those that only links name.
NameFinder assembleNodes(Draft& draft, Project& project, ImportNotes& notes);

/// For messages: each node's label, with its id where others have the same label.
std::vector<std::string> distinctLabels(const Project& project);

/// Decides whether the nodes' points are degrees.
void placeNodes(const Draft& draft, const NameFinder& nodes, Project& project, ImportNotes& notes);

/// What one lambda carries, where that is known.
struct LambdaRate {
    double gbps = 100;
    std::optional<double> unstated;  ///< In the unit of a file that names none.

    /// Absent for an amount with no unit, if there is no rate for that.
    [[nodiscard]] std::optional<double> lambdas(const Amount& amount) const;
};

/// The rate that the options give, or else the default.
LambdaRate givenRate(const Draft& draft, const ImportOptions& options);

struct AssembledLinks {
    /// What the finder gives for a self loop.
    static constexpr int dropped = -2;

    NameFinder finder{"link"};  ///< Knows the names of both directions.
    std::vector<std::pair<std::string, int>> conduitMembers;
    std::vector<bool> drawn;  ///< By link: whether it is a line of a map.
};

AssembledLinks assembleLinks(const Draft& draft, const NameFinder& nodes, Project& project,
                             Import& import);

/// Fills in the conduits, the events and the default probabilities.
void assembleFaults(const Draft& draft, const NameFinder& nodes, const AssembledLinks& links,
                    Project& project, ImportNotes& notes);

/// Warns of conduits whose names may hide a shared risk, or may name none.
void noteDoubtfulConduits(const Project& project, bool namedByLinks, ImportNotes& notes);

/// Puts the links that are drawn on the same course into a conduit, unless they share one already.
void bindCoincidingLinks(Project& project, const std::vector<bool>& drawn, ImportNotes& notes);

/// Replaces the demands.
void assembleDemands(const Draft& draft, const NameFinder& nodes, Project& project, Import& import);

/// Warns of bridges and of parts that no link joins.
void noteWeakSpots(const Project& project, ImportNotes& notes);

}  // namespace twinpath::importing
