#include "core/model/fault_events.h"

#include <gmock/gmock.h>

#include <cmath>
#include <map>

#include "core/io/project_file.h"
#include "core/model/problem.h"
#include "tests/support/test_files.h"

namespace twinpath {
namespace {

using testing::ElementsAre;
using testing::Pair;

TEST(FaultEvents, RegHasThePapersEighteen) {
    std::map<long, int> byThousandths;
    for (const FaultEvent& event : deriveFaultEvents(test::example("reg"))) {
        ++byThousandths[std::lround(event.probability * 1000)];
    }
    EXPECT_THAT(byThousandths, ElementsAre(Pair(4, 4), Pair(6, 6), Pair(10, 8)));
}

TEST(FaultEvents, DerivedIdsAreInByteOrder) {
    EXPECT_EQ(derivedEventId({"é", "b", "L10", "L2", "b"}), "cut:L10+L2+b+é");
}

TEST(FaultEvents, AFiberEventTakesBothDirectionsOnlyForBidirectionalCircuits) {
    Project project = loadProject(test::dataFile("cases/mixed-03.twinpath"));
    EXPECT_THAT(deriveFaultEvents(project).back().fibers, ElementsAre(reverseFiber(5)));
    project.bidirectional = true;
    EXPECT_THAT(deriveFaultEvents(project).back().fibers,
                ElementsAre(forwardFiber(5), reverseFiber(5)));
}

TEST(FaultEvents, AFailedEndNodeIsExempt) {
    const Problem problem(loadProject(test::dataFile("cases/mixed-03.twinpath")));
    const EventIndex site = problem.eventIds().at("site");
    EXPECT_FALSE(problem.mustSurvive(problem.demandIds().at("D3"), site));
    EXPECT_TRUE(problem.mustSurvive(problem.demandIds().at("D2"), site));
}

}  // namespace
}  // namespace twinpath
