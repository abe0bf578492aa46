#include "core/questions/design_questions.h"

#include <fmt/core.h>

#include "core/analysis/comparison.h"
#include "core/model/input_error.h"
#include "core/report/comparison_tables.h"
#include "core/report/design_tables.h"
#include "core/report/optical_tables.h"
#include "core/report/planning_tables.h"

namespace twinpath {

AnswerWith<CutResult> askCut(const Assessment& design, const std::vector<FailedPart>& parts,
                             CutTable table) {
    CutResult cut = simulateCut(design, parts);
    Answer answer{
        {describeFailure(design.problem(), parts) + " " + describeCut(cut)},
        table == CutTable::Links ? cutLinksTable(design, cut) : cutCircuitsTable(design, cut)};
    if (const std::string contention = describeContention(design, cut); !contention.empty())
        answer.summary.push_back(contention);
    return {std::move(answer), std::move(cut)};
}

FiberIndex findFiber(const Problem& problem, const std::string& link, const std::string& from) {
    const std::optional<LinkIndex> index = problem.linkIds().find(link);
    if (!index) throw InputError("", "there is no link " + quote(link));
    const Link& ends = problem.link(*index);
    if (from.empty() || from == ends.from) return forwardFiber(*index);
    if (from == ends.to) return reverseFiber(*index);
    throw InputError("", fmt::format("link {} joins {} and {}, not {}", quote(link),
                                     quote(ends.from), quote(ends.to), quote(from)));
}

AnswerWith<ReserveExplanation> askReserve(const Assessment& design, FiberIndex fiber) {
    ReserveExplanation reserve = explainReserve(design, fiber);
    Answer answer{{describeReserve(design, fiber, reserve)}, reserveTable(design, reserve)};
    return {std::move(answer), std::move(reserve)};
}

AnswerWith<std::vector<AuditFinding>> askAudit(const Assessment& design) {
    std::vector<AuditFinding> findings = auditFindings(design);
    Answer answer{{describeAudit(design, findings)}, auditTable(design.problem(), findings)};
    return {std::move(answer), std::move(findings)};
}

AnswerWith<std::optional<OpticalPremium>> askComparison(const Assessment& baseline,
                                                        const Assessment& design,
                                                        ComparisonTable table) {
    const std::optional<OpticalPremium> premium = premiumOver(baseline, design);
    const std::vector<Move> moves = movesFrom(baseline, design);
    Answer answer{{describeSaving(baseline, design)}};
    if (premium) answer.summary.push_back(describePremium(*premium));
    answer.summary.push_back(describeMoves(moves));
    switch (table) {
        case ComparisonTable::Figures:
            answer.table = comparisonTable(baseline, design);
            break;
        case ComparisonTable::Links:
            answer.table = linkDifferenceTable(baseline, design);
            break;
        case ComparisonTable::Moves:
            answer.table = movesTable(baseline, design, moves);
            break;
        case ComparisonTable::Premium:
            if (premium) answer.table = premiumTable(*premium);
            break;
    }
    return {std::move(answer), premium};
}

Answer askDesigns(const Problem& problem, const std::vector<Design>& designs) {
    Answer answer{.table = designsTable(problem, designs)};
    if (designs.empty()) answer.summary.emplace_back("The project has no designs.");
    return answer;
}

}  // namespace twinpath
