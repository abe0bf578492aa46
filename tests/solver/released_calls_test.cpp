// A program written against version 1.0. It has to compile and run unchanged: never edit it to suit
// a change.

#include <gmock/gmock.h>

#include "core/analysis/assessment.h"
#include "core/analysis/availability.h"
#include "core/analysis/circuit_table.h"
#include "core/analysis/comparison.h"
#include "core/analysis/cut.h"
#include "core/analysis/diagnosis.h"
#include "core/analysis/failure.h"
#include "core/analysis/link_table.h"
#include "core/analysis/switchover.h"
#include "core/analysis/wording.h"
#include "core/design/freshness.h"
#include "core/design/routing.h"
#include "core/design/verifier.h"
#include "core/faults/disjoint_pair.h"
#include "core/faults/fault_events.h"
#include "core/faults/separation.h"
#include "core/io/export/exporter.h"
#include "core/io/files.h"
#include "core/io/import/column_roles.h"
#include "core/io/import/import_notes.h"
#include "core/io/import/import_options.h"
#include "core/io/import/importer.h"
#include "core/io/project_file.h"
#include "core/model/demand_generators.h"
#include "core/model/design.h"
#include "core/model/extra_keys.h"
#include "core/model/geography.h"
#include "core/model/id_index.h"
#include "core/model/indices.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"
#include "core/model/problem.h"
#include "core/model/project.h"
#include "core/model/sorted_set.h"
#include "core/model/unique_ids.h"
#include "core/model/validation.h"
#include "core/model/work_control.h"
#include "solver/solve.h"
#include "tests/support/test_files.h"

namespace twinpath {
namespace {

template <typename Signature>
void expect(Signature* function) {
    EXPECT_NE(function, nullptr);
}

TEST(ReleasedCalls, EveryFunctionKeepsItsSignature) {
    expect<std::vector<Demand>(const Project&, int)>(fullMeshDemands);
    expect<std::vector<Demand>(const Project&, int, std::uint64_t)>(randomDemands);
    expect<std::vector<Demand>(const Project&, int, std::uint64_t)>(distantDemands);
    expect<void(Project&, std::vector<Demand>)>(appendDemands);
    expect<std::string_view(Scheme)>(schemeName);
    expect<std::optional<Scheme>(std::string_view)>(parseScheme);
    expect<double(GeoPoint, GeoPoint)>(greatCircleKm);
    expect<std::optional<double>(const Link&, const Node&, const Node&)>(linkLengthKm);
    expect<void(const Project&)>(validate);
    expect<std::string(const Problem&)>(fingerprintOf);
    expect<bool(const Problem&, const Design&)>(isOutOfDate);
    expect<void(Project&)>(stampDesigns);
    expect<Routing(const Problem&, const Design&, std::vector<std::string>*)>(resolveRoutes);
    expect<std::vector<DesignRoute>(const Problem&, const Routing&)>(describeRoutes);
    expect<std::vector<NodeIndex>(const Problem&, const Path&)>(nodesOf);
    expect<Verdict(const Problem&, Routing, Scheme)>(evaluate);
    expect<Verdict(const Problem&, const Design&)>(verify);
    expect<Availability(const Assessment&, const WorkControl&)>(computeAvailability);
    expect<std::string(const Problem&, const Availability&)>(describeAvailability);
    expect<std::string(const Availability&)>(describeAssumptions);
    expect<std::string_view(CircuitStatus)>(statusName);
    expect<std::vector<CircuitRow>(const Problem&, const Verdict&)>(circuitTable);
    expect<std::string(const Problem&, const PathFacts&, std::string_view)>(nodeListText);
    expect<std::string(const Problem&, const PathFacts&, std::string_view)>(linkListText);
    expect<std::string(const Problem&, const std::vector<EventIndex>&, int)>(eventListText);
    expect<std::optional<double>(const Cost&)>(reservedRatio);
    expect<std::optional<double>(double, double)>(saving);
    expect<std::optional<double>(const Cost&, const Cost&)>(lambdaSaving);
    expect<std::string(const Assessment&, const Assessment&)>(describeSaving);
    expect<std::vector<HopGroup>(const Assessment&)>(hopGroups);
    expect<int(const Project&, const std::string&)>(findDesign);
    expect<std::optional<int>(const Problem&, const std::vector<Design>&, Scheme)>(newestDesign);
    expect<std::optional<int>(const Assessment&, const std::vector<Design>&)>(naturalBaseline);
    expect<std::string(const std::vector<Design>&, const std::string&)>(freeDesignName);
    expect<CutResult(const Assessment&, const std::vector<FailedPart>&)>(simulateCut);
    expect<std::string(const Problem&, const Hit&)>(describeFate);
    expect<std::string(const CutResult&)>(describeCut);
    expect<std::string(const Assessment&, const CutResult&)>(describeContention);
    expect<std::vector<SweepRow>(const Assessment&, const WorkControl&)>(sweepEvents);
    expect<std::string(const std::vector<SweepRow>&)>(describeSweep);
    expect<std::vector<Finding>(const Problem&, const std::stop_token&)>(diagnose);
    expect<std::vector<Finding>(const Problem&)>(diagnoseQuickly);
    expect<std::string_view(FailedPart::Kind)>(kindName);
    expect<bool(const Problem&, const FailedPart&)>(exists);
    expect<Failure(const Problem&, const std::vector<FailedPart>&)>(failureOf);
    expect<std::string(const std::vector<FailedPart>&)>(describeParts);
    expect<ReserveExplanation(const Assessment&, FiberIndex)>(explainReserve);
    expect<std::string(const Assessment&, FiberIndex, const ReserveExplanation&)>(describeReserve);
    expect<std::vector<FiberIndex>(const Problem&)>(listedFibers);
    expect<std::optional<int>(const Problem&, FiberIndex)>(usableCapacity);
    expect<std::string(const Problem&, FiberIndex)>(fiberLabel);
    expect<std::vector<LinkRow>(const Assessment&)>(linkTable);
    expect<std::vector<FiberIndex>(const Problem&, const Route&)>(spareFibers);
    expect<std::string(const std::vector<std::string>&, std::size_t)>(listed);
    expect<std::string(const Problem&, const std::vector<EventIndex>&)>(listedEvents);
    expect<std::string(const Problem&, DemandIndex)>(explainDisconnection);
    expect<std::string(const Problem&, DemandIndex, const PairVerdict&)>(explainMissingPair);
    expect<std::string(std::vector<std::string>)>(derivedEventId);
    expect<std::vector<FaultEvent>(const Project&)>(deriveFaultEvents);
    expect<Project(std::string_view)>(parseProject);
    expect<Project(const std::string&)>(parseTypedProject);
    expect<std::string(const Project&)>(serializeProject);
    expect<Project(const std::filesystem::path&)>(loadProject);
    expect<void(const Project&, const std::filesystem::path&)>(saveProject);
    expect<std::string(const std::filesystem::path&)>(readFile);
    expect<void(const std::filesystem::path&, std::string_view)>(writeFileAtomically);
    expect<void(const std::filesystem::path&)>(requireWritable);
    expect<const char*(FileFormat)>(nameOf);
    expect<ImportResult(const std::filesystem::path&, const ImportOptions&)>(importFile);
    expect<ImportResult(std::string, const std::filesystem::path&, const ImportOptions&)>(
        importBytes);
    expect<ImportResult(Project, const ImportOptions&)>(importDemands);
    expect<std::string(const Project&)>(describeSize);
    expect<const char*(ImportNote::Kind)>(headingOf);
    expect<std::string_view(ColumnRole)>(nameOf);
    expect<std::string_view(TableKind)>(nameOf);
    expect<std::optional<ColumnRole>(std::string_view)>(roleNamed);
    expect<std::vector<ColumnRole>(TableKind)>(rolesOf);
    expect<RoleGuess(std::string_view, TableKind)>(guessRole);
    expect<std::vector<CsvTable>(const Project&)>(toCsvTables);
    expect<std::string(const Project&)>(toGraphMl);
    expect<std::string(const Project&)>(toSndlib);
    expect<std::vector<std::string>(const Project&, ExportFormat)>(lostInExport);
    expect<std::vector<std::filesystem::path>(const std::filesystem::path&, ExportFormat)>(
        exportedFiles);
    expect<void(const Project&, const std::filesystem::path&, ExportFormat)>(exportProject);
    expect<std::string_view(Method)>(methodName);
    expect<std::optional<Method>(std::string_view)>(parseMethod);
    expect<std::string_view(StopReason)>(describe);
    expect<SolveResult(const Problem&, const SolveOptions&, const std::stop_token&,
                       const ProgressCallback&)>(solve);
    expect<std::string(const Problem&, Scheme)>(exportLp);
}

TEST(ReleasedCalls, StructsKeepTheOrderOfTheirMembers) {
    const ExtraKeys extra{{"note", "1"}};
    const Link link{"a", "P", "Q", 8, 6, 2.0, 100.0, 0.001, "", extra};
    const Demand demand{"d", "P", "Q", 2, 1, Protection::All, {}, 3, Scheme::Dedicated, extra};
    const Project project{
        "Pair",
        true,
        Weights{1, 1, 0, extra},
        {Node{"P", "Pau", CanvasPoint{0, 0}, {}, extra}, Node{"Q"}},
        {link, Link{"b", "P", "Q"}},
        Faults{0.004, 0.001, {Conduit{"c", {"a"}, 0.01, "", 5.0, extra}}, {}, {}, {}, {}, extra},
        {demand},
        {},
        extra};
    EXPECT_EQ(parseProject(serializeProject(project)), project);

    const auto problem = std::make_shared<const Problem>(project);
    const SolveOptions options{Scheme::Shared,
                               Method::Auto,
                               60.0,
                               0,
                               7,
                               1,
                               10,
                               DehOptions{10, 10, {}, 0.02, 1800, DemandOrder::Random},
                               {},
                               false};
    const SolveResult result = solve(*problem, options);
    EXPECT_EQ(result.design.cost, (Cost{4, 4, result.design.cost.exposure, 12}));
    EXPECT_TRUE(result.design.provenOptimal());
    EXPECT_EQ(result.design.solver.value().seed, 7U);

    const Design design{"Copy",
                        Scheme::Shared,
                        result.design.routes,
                        result.design.cost,
                        12.0,
                        {},
                        {},
                        SolverSettings{"auto", 7, 1, {}, {}},
                        "",
                        extra,
                        extra};
    const Assessment assessment(problem, design);
    EXPECT_EQ(assessment.gap(), 0);
    EXPECT_EQ(simulateCut(assessment, {{FailedPart::Kind::Link, design.routes[0].active[0]}})
                  .hits.empty(),
              false);
}

TEST(ReleasedCalls, DesignsOfVersionOneAreUpToDate) {
    for (const char* name : {"released/solved.twinpath", "released/incomplete.twinpath"}) {
        const Project project = loadProject(test::dataFile(name));
        EXPECT_EQ(serializeProject(project), readFile(test::dataFile(name)));
        ASSERT_FALSE(project.designs.empty());
        for (const Design& design : project.designs) {
            EXPECT_FALSE(isOutOfDate(Problem(project), design)) << name;
            EXPECT_TRUE(verify(Problem(project), design).valid()) << name;
        }
    }
}

}  // namespace
}  // namespace twinpath
