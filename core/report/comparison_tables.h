#pragma once

#include "core/analysis/assessment.h"
#include "core/analysis/moves.h"
#include "core/report/table.h"

// Both designs must be assessed on the same problem.
namespace twinpath {

/// A row per figure: its value in both designs, and the saving.
Table comparisonTable(const Assessment& baseline, const Assessment& design);

/// A row for each of listedFibers().
Table linkDifferenceTable(const Assessment& baseline, const Assessment& design);

/// The moves that turn the baseline's routes into the design's.
std::vector<Move> movesFrom(const Assessment& baseline, const Assessment& design);

/// A row for each move. Files have both paths before and after, and people see what changes.
Table movesTable(const Assessment& baseline, const Assessment& design,
                 const std::vector<Move>& moves);

/// A row per design, for people. Only costs that the verifier confirms are given.
Table designsTable(const Problem& problem, const std::vector<Design>& designs);

/// "Shared-path restoration" or "1:1 protection".
std::string_view schemeTitle(Scheme scheme);

/// What is proven of a design's cost, such as "within 0.3% of the optimum".
std::string describeGap(const Assessment& assessment);

/// A percentage, rounded up so that it is still proven.
std::string gapText(double gap);

}  // namespace twinpath
