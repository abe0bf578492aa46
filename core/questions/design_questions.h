#pragma once

#include "core/analysis/audit.h"
#include "core/analysis/cut.h"
#include "core/analysis/link_table.h"
#include "core/analysis/optical_premium.h"
#include "core/report/answer.h"

// The questions that take more than a design. Those that take no more are in report/table_list.h.
namespace twinpath {

enum class CutTable { Circuits, Links };
/// What happens when the parts fail together. They must exist.
AnswerWith<CutResult> askCut(const Assessment& design, const std::vector<FailedPart>& parts,
                             CutTable table);

/// The fiber of a link that leaves the node `from`, by default the link's first. Throws InputError.
FiberIndex findFiber(const Problem& problem, const std::string& link, const std::string& from);
/// Why a fiber reserves what it does.
AnswerWith<ReserveExplanation> askReserve(const Assessment& design, FiberIndex fiber);

/// What is wrong with a design's routes.
AnswerWith<std::vector<AuditFinding>> askAudit(const Assessment& design);

enum class ComparisonTable { Figures, Links, Moves, Premium };
/// How a design differs from a baseline on the same problem. Where there is no premium, there is no
/// table of it.
AnswerWith<std::optional<OpticalPremium>> askComparison(const Assessment& baseline,
                                                        const Assessment& design,
                                                        ComparisonTable table);

/// Which designs a project has, and how they stand.
Answer askDesigns(const Problem& problem, const std::vector<Design>& designs);

}  // namespace twinpath
