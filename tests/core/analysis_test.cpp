#include <gmock/gmock.h>

#include "core/analysis/comparison.h"
#include "core/analysis/diagnosis.h"
#include "core/model/input_error.h"
#include "core/report/comparison_tables.h"
#include "core/report/csv.h"
#include "core/report/design_tables.h"
#include "core/report/json_table.h"
#include "tests/support/sample_designs.h"

// The values here were worked out on paper from the drawing of test::ladder().
namespace twinpath {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using Kind = FailedPart::Kind;

constexpr FiberIndex midFiber = 4;
constexpr FiberIndex aeFiber = 6;

std::vector<std::string> fates(const Assessment& assessment, const std::vector<FailedPart>& parts) {
    std::vector<std::string> texts;
    for (const Hit& hit : simulateCut(assessment, parts).hits) {
        texts.push_back(assessment.problem().circuitLabel(hit.circuit) + " " +
                        describeFate(assessment.problem(), hit));
    }
    return texts;
}

/// Gives an edited ladder a shared design with these routes, or else with its old ones.
Assessment redesigned(Project project, std::vector<DesignRoute> routes = {}) {
    if (routes.empty()) routes = project.designs.back().routes;
    project.designs = {test::designWith(project, Scheme::Shared, routes)};
    return test::assess(project);
}

TEST(Cut, MovesTheCircuitHitToItsBackup) {
    const CutResult cut = simulateCut(test::assess(test::ladder()), {{Kind::Link, "top"}});
    EXPECT_EQ(describeCut(cut), "1 circuit hit: 1 restored, 0 lost.");
    std::vector<std::int64_t> carried;
    for (const FiberLoad& load : cut.fibers) carried.push_back(load.carried());
    EXPECT_THAT(carried, ElementsAre(0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0));
    EXPECT_TRUE(cut.fibers[1].failed);
}

TEST(Cut, TwoFailuresContendForSharedReserveButNotForDedicated) {
    const std::vector<FailedPart> both{{Kind::Link, "low"}, {Kind::Event, "cut:top"}};
    const Assessment shared = test::assess(test::ladder());
    EXPECT_THAT(fates(shared, both),
                ElementsAre("lower lost: no reserve left on link mid", "upper restored"));
    EXPECT_EQ(describeContention(shared, simulateCut(shared, both)),
              "Shared reserve is short on mid E–F (2 wanted, 1 there).");
    EXPECT_THAT(fates(test::assess(test::ladder(), "1:1"), both),
                ElementsAre("upper restored", "lower restored"));
}

TEST(Cut, TellsWhyACircuitIsLost) {
    Project project = test::ladder();
    project.links.push_back({"ad", "A", "D"});
    project.faults.conduits = {{"duct", {"top", "mid"}, 0.001}};
    const Assessment assessment = redesigned(project);
    EXPECT_THAT(fates(assessment, {{Kind::Conduit, "duct"}}),
                ElementsAre("upper lost: its backup is cut too"));
    EXPECT_THAT(fates(assessment, {{Kind::Node, "C"}}),
                ElementsAre("lower lost: its ends are separated"));
    EXPECT_THROW(simulateCut(assessment, {{Kind::Node, "Z"}}), InputError);
}

TEST(Cut, ACircuitThatAskedForProtectionGoesFirst) {
    Project project = test::ladder();
    project.faults.events = {{"storm", 0.001, {"top", "low"}}};
    project.demands[0].protection = Protection::Listed;
    project.demands[0].protectedEvents = {"cut:top"};
    const Assessment assessment = redesigned(project);
    EXPECT_THAT(fates(assessment, {{Kind::Event, "storm"}}),
                ElementsAre("upper lost: no reserve left on link mid", "lower restored"));
    EXPECT_EQ(assessment.circuits()[0].status, CircuitStatus::PartlyProtected);
    EXPECT_EQ(assessment.causeOf(0), "No protection against storm was asked for.");
}

TEST(Sweep, PutsTheWorstEventFirst) {
    Project project = test::ladder();
    project.demands[0].size = 3;
    const Assessment assessment =
        redesigned(project, {project.designs[0].routes[0], {"lower", {"low"}, {}}});
    const Table table = sweepTable(assessment, sweepEvents(assessment));
    ASSERT_EQ(table.rows.size(), 7);
    EXPECT_THAT(formatCsv(table), HasSubstr("design_status\r\n"
                                            "cut:low,0.01,low,1,0,1,1,1,1,incomplete\r\n"
                                            "cut:top,0.01,top,1,1,0,0,3,0,incomplete\r\n"));
}

TEST(Diagnosis, TellsWhenActivePathsAloneExceedAllCapacity) {
    Project ring;
    for (int node = 0; node < 8; ++node) {
        ring.nodes.push_back({std::to_string(node)});
        ring.links.push_back(
            {"L" + std::to_string(node), std::to_string(node), std::to_string((node + 1) % 8), 2});
        if (node < 4)
            ring.demands.push_back(
                {"D" + std::to_string(node), std::to_string(node), std::to_string(node + 4)});
    }
    const auto total = [&] {
        const std::vector<Finding> findings = diagnose(Problem(ring));
        const auto found =
            std::ranges::find(findings, Finding::Kind::TotalCapacity, &Finding::kind);
        return found == findings.end() ? "" : found->message;
    };
    EXPECT_EQ(total(), "") << "16 of 16";
    ring.demands[0].count = 2;
    EXPECT_THAT(total(), HasSubstr("at least 20 lambdas, and there are 16"));
    ring.bidirectional = false;
    EXPECT_EQ(total(), "") << "20 of 32";
    ring.bidirectional = true;
    ring.links[0].capacity.reset();
    EXPECT_EQ(total(), "");
}

TEST(Reserve, NamesTheEventsThatSetItAndTheCircuitsThatShareIt) {
    Project project = test::ladder();
    project.demands[1].size = 3;
    const Assessment assessment = redesigned(project);
    const ReserveExplanation reserve = explainReserve(assessment, opposite(midFiber));
    EXPECT_THAT(reserve.sharing, ElementsAre(0, 1));
    EXPECT_EQ(describeReserve(assessment, midFiber, reserve),
              "Link mid E–F reserves 3 lambdas, shared by 2 circuits that would need 4 unshared. "
              "Set by cut:low C–D.");
    EXPECT_THAT(formatCsv(linksTable(assessment)),
                HasSubstr("\nmid,E,F,each way,100,1,4,0,3,0,3,1,0.75,2,cut:low,complete\r"));
    EXPECT_THAT(explainReserve(test::assess(test::ladder(), "1:1"), aeFiber).dedicated,
                ElementsAre(0));
}

TEST(Availability, CountsContentionOnTheLadder) {
    const double bothPaths = 0.01 * (1 - 0.99 * 0.99 * 0.99);
    const Availability shared = computeAvailability(test::assess(test::ladder()));
    EXPECT_NEAR(shared.circuits[0].unprotected, 0.01, 1e-15);
    EXPECT_NEAR(shared.circuits[0].total(), bothPaths, 1e-15);
    // "lower" loses when top and low fail and the other five links hold.
    EXPECT_NEAR(shared.circuits[1].atLeast, bothPaths + 1e-4 * std::pow(0.99, 5), 1e-15);
    EXPECT_EQ(shared.worst, 1);

    const Availability dedicated = computeAvailability(test::assess(test::ladder(), "1:1"));
    EXPECT_NEAR(dedicated.circuits[1].total(), bothPaths, 1e-15);
    EXPECT_EQ(dedicated.largestError, 0);
}

TEST(Availability, CopesWithACertainEventAndCanBeCancelled) {
    Project project = test::ladder();
    project.links[0].beta = 0.9;
    const Assessment assessment = redesigned(project);
    const Downtime upper = computeAvailability(assessment).circuits[0];
    EXPECT_NEAR(upper.total(), 1 - 0.99 * 0.99 * 0.99, 1e-12);
    std::stop_source source;
    source.request_stop();
    EXPECT_THROW(computeAvailability(assessment, {source.get_token()}), Cancelled);
}

TEST(Availability, IsNeverRoundedUpToPerfect) {
    EXPECT_EQ(availabilityText(0.00029701), "99.9703%");
    EXPECT_EQ(availabilityText(1.2e-9), "99.99999988%");
    EXPECT_EQ(availabilityText(0), "100%");
}

TEST(Comparison, SetsTwoDesignsSideBySide) {
    const Assessment dedicated = test::assess(test::ladder(), "1");
    const Assessment shared = test::assess(test::ladder(), "Shared");
    EXPECT_EQ(describeSaving(dedicated, shared),
              "\"Shared\" uses 2 fewer lambdas (12.5%) than \"1:1\".");
    const std::string figures = formatCsv(comparisonTable(dedicated, shared));
    EXPECT_THAT(figures, HasSubstr("\ntotal,17,15,0.117647058824,complete,complete\r"));
    EXPECT_THAT(figures, HasSubstr("\nreserved_ratio,3,2.5,,"));
    EXPECT_THAT(formatCsv(linkDifferenceTable(dedicated, shared)),
                HasSubstr("\nmid,E,F,each way,0,2,0,1,-1,"));
    EXPECT_THROW(findDesign(test::ladder(), "3"), InputError);
}

TEST(Comparison, GroupsCircuitsByHopsAndShortestDistance) {
    const Project project = test::ladder();
    const auto groups = hopGroups(redesigned(
        project, {{"upper", {"ae", "mid", "bf"}, {"top"}}, project.designs[0].routes[1]}));
    ASSERT_EQ(groups.size(), 2);
    EXPECT_THAT(groups[0], testing::FieldsAre(1, 1, 3, ElementsAre(1)));
    EXPECT_THAT(groups[1], testing::FieldsAre(1, 3, 1, ElementsAre(0)));
}

TEST(PathsCsv, HasARowForEveryCircuitBlockedOnesToo) {
    Project project = test::ladder();
    project.demands[1].count = 2;
    EXPECT_EQ(
        formatCsv(pathsTable(redesigned(project))),
        "\xEF\xBB\xBF"
        "demand,circuit,from,to,size,scheme,status,active_nodes,active_links,active_hops,"
        "active_km,active_failure_probability,backup_nodes,backup_links,backup_hops,backup_km,"
        "backup_failure_probability,cause,design_status\r\n"
        "upper,1,A,B,1,shared,protected,A > B,top,1,100,0.01,A > E > F > B,ae > mid > bf,3,"
        "300,0.03,,incomplete\r\n"
        "lower,1,C,D,1,shared,protected,C > D,low,1,100,0.01,C > E > F > D,ce > mid > df,3,"
        "300,0.03,,incomplete\r\n"
        "lower,2,C,D,1,shared,blocked,,,,,,,,,,,Left out for a test. A complete design may "
        "still exist.,incomplete\r\n");
}

TEST(Tables, GiveFilesTheValuesAndPeopleTheLabels) {
    Table table{{{"id", "Id"}, {.key = "name", .title = "Name", .filed = false}, {"gap", "Gap"}},
                {{"a", "Heading", {}}, {"b", "Berlin", labelled(0.012, "1.2%")}}};
    table.unfiledRows = {0};
    table = showing(table, {"gap", "name"});
    EXPECT_THAT(formatCsv(table), testing::EndsWith("id,gap\r\nb,0.012\r\n"));
    EXPECT_EQ(formatJson(table), "[\n  {\"id\": \"b\", \"gap\": 0.012}\n ]");
    EXPECT_EQ(formatForTerminal(table), " Gap  Name\n      Heading\n1.2%  Berlin\n");
}

TEST(Csv, KeepsTextAsText) {
    const Table table{{{"a"}, {"b"}, {"c"}, {"d"}, {"e"}},
                      {{"=1+2", " -x", "say \"hi\", ok\nthen", -1.5, "Zürich"}}};
    EXPECT_THAT(formatCsv(table),
                HasSubstr("\n'=1+2,' -x,\"say \"\"hi\"\", ok\nthen\",-1.5,Zürich\r"));
    EXPECT_THAT(formatCsv(table, CsvStyle::DecimalComma), HasSubstr("\";-1,5;Zürich\r"));
}

TEST(Assessment, MarksAnOutOfDateDesignAndDropsItsProof) {
    Project project = test::ladder();
    project.designs.back().bound = 15;
    EXPECT_EQ(describeGap(test::assess(project)), "no gap is proven; only stated to be optimal");
    EXPECT_EQ(
        describeGap(
            {std::make_shared<Problem>(project), project.designs.back(), {.witnessed = true}}),
        "proven optimal");
    project.links.erase(project.links.begin() + 3);
    const Assessment assessment = test::assess(project);
    EXPECT_EQ(assessment.standing(), "out of date");
    EXPECT_EQ(describeGap(assessment), "no gap is proven");
    EXPECT_THAT(assessment.causeOf(0), HasSubstr("separated by cut:top"));
    EXPECT_EQ(pathsTable(assessment).rows[1].back(), Cell("out of date"));
}

TEST(Assessment, RefusesADesignThatMisstatesItsCost) {
    Project project = test::ladder();
    project.designs.back().cost.total = 14;
    EXPECT_THROW(test::assess(project), InvalidDesign);
}

}  // namespace
}  // namespace twinpath
