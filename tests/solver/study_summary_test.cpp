#include <gmock/gmock.h>

#include "solver/study/study_runner.h"

namespace twinpath {
namespace {

struct Result {
    const char* network;
    const char* status;
    double total;
    Cell bound;
};

Table averageOf(const std::vector<Result>& runs) {
    Table results = StudyRunner({}, {}).results();
    for (const Result& run : runs) {
        std::vector<Cell>& row = results.rows.emplace_back(results.columns.size());
        row[results.columnOf("network_file")] = run.network;
        row[results.columnOf("status")] = run.status;
        row[results.columnOf("total")] = run.total;
        row[results.columnOf("bound")] = run.bound;
    }
    return averageOverSeeds(results).select({"runs", "total", "best", "bound", "note"});
}

TEST(StudySummary, LeavesIncompleteRunsOutOfMeansAndBest) {
    const Table table = averageOf({{"a", "complete", 100, 90.0},
                                   {"a", "incomplete", 40, {}},
                                   {"a", "complete", 110, 95.0},
                                   {"b", "incomplete", 40, {}}});
    EXPECT_EQ(table.rows[0], (std::vector<Cell>{3, 105.0, 100.0, 95.0, "1 incomplete, left out"}));
    EXPECT_EQ(table.rows[1], (std::vector<Cell>{1, {}, {}, {}, "1 incomplete, left out"}));
}

TEST(StudySummary, ShowsSmallCosts) {
    const Table table = averageOf({{"a", "complete", 2.865e-7, 2.849e-7}});
    EXPECT_EQ(displayText(table.rows[0][3], table.columns[3]), "0.000000284");
}

}  // namespace
}  // namespace twinpath
