// A program written against version 2.0, with what that added to version 1.0. It has to compile and
// run unchanged: never edit it to suit a change.

#include <gmock/gmock.h>

#include "core/analysis/audit.h"
#include "core/analysis/backup_lengths.h"
#include "core/analysis/capacity_checks.h"
#include "core/analysis/channel_plan.h"
#include "core/analysis/circuit_table.h"
#include "core/analysis/cut.h"
#include "core/analysis/diagnosis.h"
#include "core/analysis/exposure.h"
#include "core/analysis/failure.h"
#include "core/analysis/link_table.h"
#include "core/analysis/materials.h"
#include "core/analysis/moves.h"
#include "core/analysis/optical_premium.h"
#include "core/analysis/reach.h"
#include "core/analysis/switchover.h"
#include "core/analysis/trade_off.h"
#include "core/analysis/wording.h"
#include "core/analysis/work_control.h"
#include "core/design/audited_design.h"
#include "core/design/event_labels.h"
#include "core/design/freshness.h"
#include "core/design/optical_check.h"
#include "core/design/proof_check.h"
#include "core/design/routing.h"
#include "core/design/verifier.h"
#include "core/faults/least_exposure.h"
#include "core/faults/least_limits.h"
#include "core/io/files.h"
#include "core/io/import/column_roles.h"
#include "core/io/import/importer.h"
#include "core/io/project_file.h"
#include "core/model/demand_limits.h"
#include "core/model/design.h"
#include "core/model/fault_events.h"
#include "core/model/field_makers.h"
#include "core/model/field_table.h"
#include "core/model/geography.h"
#include "core/model/line_noise.h"
#include "core/model/optical_layer.h"
#include "core/model/optics.h"
#include "core/model/problem.h"
#include "core/model/region.h"
#include "core/model/separation.h"
#include "solver/solve.h"
#include "tests/support/test_files.h"

namespace twinpath {
namespace {

template <typename Signature>
void expect(Signature* function) {
    EXPECT_NE(function, nullptr);
}

TEST(Released2Calls, EveryFunctionKeepsItsSignature) {
    expect<std::string_view(AuditFinding::Kind)>(findingName);
    expect<std::vector<AuditFinding>(const Assessment&)>(auditFindings);
    expect<std::string(const Assessment&, const std::vector<AuditFinding>&)>(describeAudit);
    expect<BackupLengths(const Problem&, const Routing&)>(backupLengths);
    expect<std::string(const Routing&, const BackupLengths&)>(describeLongestBackup);
    expect<void(const Problem&, std::vector<Finding>&)>(checkNodeCapacities);
    expect<void(const Problem&, const std::stop_token&, std::vector<Finding>&)>(checkTotalCapacity);
    expect<std::string_view(SlotUse)>(useName);
    expect<std::vector<Channel>(const Problem&, CircuitIndex, const Route&)>(channelsOf);
    expect<std::vector<Channel>(const Problem&, const Routing&)>(channelPlan);
    expect<std::string(double)>(frequencyText);
    expect<std::string(const Problem&, const Channel&)>(describeChannel);
    expect<std::string(const Problem&, CircuitIndex, const Route&)>(describeChannels);
    expect<std::vector<FiberSpectrum>(const Assessment&)>(spectrumMap);
    expect<std::string(const Problem&, const std::vector<CircuitIndex>&)>(circuitListText);
    expect<std::string(const Problem&, const std::vector<EventIndex>&, LinkNames, int)>(wordEvents);
    expect<std::string(const Problem&, const Hit&, LinkNames)>(wordFate);
    expect<std::vector<Finding>(const Problem&, const std::function<bool()>&)>(diagnoseLimits);
    expect<std::optional<Finding>(const Problem&)>(diagnoseNames);
    expect<std::vector<EventExposure>(const Problem&, const std::vector<UnmetCircuit>&)>(
        exposureByEvent);
    expect<std::vector<EventExposure>(const Problem&)>(cutOffByMapRisks);
    expect<std::string(const Problem&, const Verdict&)>(describeDanger);
    expect<bool(std::size_t)>(tooManyToList);
    expect<std::string(const Problem&, const EventExposure&)>(describeExposure);
    expect<std::string(const Problem&, std::vector<FailedPart>)>(describeFailure);
    expect<FiberIndex(const Assessment&, LinkIndex)>(busierFiber);
    expect<BillOfMaterials(const Assessment&)>(billOfMaterials);
    expect<std::string(const BillOfMaterials&)>(describeMaterials);
    expect<std::string_view(Move::Kind)>(moveName);
    expect<std::vector<Move>(const Problem&, const Routing&, const Routing&)>(movesBetween);
    expect<std::string(const std::vector<Move>&)>(describeMoves);
    expect<bool(const Design&)>(isOpaqueBaseline);
    expect<std::optional<OpticalPremium>(const Assessment&, const Assessment&)>(premiumOver);
    expect<std::string(const OpticalPremium&)>(describePremium);
    expect<std::vector<LinkIndex>(const Problem&, DemandIndex)>(linksBeyondReach);
    expect<std::string(const Problem&, DemandIndex, const std::vector<LinkIndex>&)>(
        describeLinksBeyondReach);
    expect<std::string(const Problem&, DemandIndex)>(explainUnsuitableModes);
    expect<std::string(const Problem&, DemandIndex, bool, const std::function<bool()>&)>(
        explainDarkness);
    expect<std::vector<SpareRun>(const Problem&, CircuitIndex, const Route&)>(spareRuns);
    expect<FiberIndex(const Problem&, FiberIndex)>(representative);
    expect<std::string(const TradeOff&)>(describeTradeOff);
    expect<std::string(const RaisedLimit&)>(describeLimit);
    expect<std::string(const LimitRemedy&)>(explainRemedy);
    expect<std::string(double)>(lengthText);
    expect<Design(const Problem&, const Routing&, Scheme, AuditRecord)>(auditedDesign);
    expect<std::string(const Problem&, EventIndex)>(eventLabel);
    expect<std::string(const Problem&, EventIndex)>(eventWithLinks);
    expect<void(Design&)>(markOutOfDate);
    expect<void(const Problem&, Scheme, Verdict&)>(checkOpticalLayer);
    expect<std::string(const Design&, const ProofCheck&)>(explainProof);
    expect<std::string(const Design&, const ProofCheck&)>(describeSlots);
    expect<std::string_view(const Shortfall&, const ProofCheck&)>(describeImpossibility);
    expect<std::vector<std::optional<int>>(const Problem&, const Design&)>(routePositions);
    expect<bool(const Problem&, const Design&, const Routing&)>(resolvesTo);
    expect<int(const Problem&, DemandIndex, const Segment&)>(widthOf);
    expect<std::vector<int>(const Problem&, DemandIndex, const Route&, PathRole)>(widthsAlong);
    expect<Routing(Routing)>(unlit);
    expect<std::vector<NodeIndex>(const Problem&, const Route&, PathRole)>(regeneratorsOn);
    expect<Shortfall(const Problem&, const UnmetCircuit&)>(shortfallOf);
    expect<std::string(const Problem&, const Route&, const Breach&)>(describeBreach);
    expect<Verdict(const Problem&, const Design&)>(evaluateRoutes);
    expect<void(const Problem&, const Design&, Verdict&)>(checkClaims);
    expect<bool(const Design&, const Verdict&)>(isUsable);
    expect<std::optional<LeastExposure>(const Problem&, DisjointPairFinder&, DemandIndex,
                                        const std::function<bool()>&)>(findLeastExposure);
    expect<std::vector<EventIndex>(const Problem&, DemandIndex, const Route&)>(exposureOf);
    expect<std::optional<std::string>(const std::filesystem::path&)>(storedContent);
    expect<FileStamp(const std::optional<std::string>&)>(stampOf);
    expect<bool(const std::filesystem::path&, FileStamp)>(hasChanged);
    expect<void(const std::filesystem::path&, std::string_view, FileStamp)>(writeFileIfUnchanged);
    expect<bool(const std::filesystem::path&)>(isStream);
    expect<std::optional<int>(const std::filesystem::path&)>(descriptorOf);
    expect<void(const std::filesystem::path&, const std::vector<std::filesystem::path>&)>(
        prepareFolder);
    expect<const FieldSpec*(ColumnRole)>(importedField);
    expect<std::string_view(std::string_view)>(riskKindOf);
    expect<bool(FileFormat)>(isMap);
    expect<ImportResult(Project, const std::vector<std::filesystem::path>&, const ImportOptions&)>(
        attachLines);
    expect<ImportedRegions(const std::filesystem::path&, const ImportOptions&)>(importRegions);
    expect<std::string(const Design&, const ExtraKeys&)>(serializeWithoutRoutes);
    expect<FileStamp(const Project&, const std::filesystem::path&, std::optional<FileStamp>)>(
        saveProject);
    expect<RouteLimits(const Project&, const Demand&)>(limitsOf);
    expect<std::string_view(const Project&)>(keyNeedingLengths);
    expect<std::string_view(const Project&, const Link&)>(modeKeyNeedingLength);
    expect<std::string(const PathLimit&, PathRole)>(keyOf);
    expect<std::optional<double>(double, std::optional<double>)>(relativeGap);
    expect<std::string_view(DesignObjective)>(objectiveName);
    expect<std::optional<DesignObjective>(std::string_view)>(parseObjective);
    expect<std::string_view(RouteRemark::Kind)>(remarkKindName);
    expect<std::optional<RouteRemark::Kind>(std::string_view)>(parseRemarkKind);
    expect<bool(std::string_view)>(isLaterDesignKey);
    expect<int(const Project&)>(formatVersionOf);
    expect<std::string_view(IdKind)>(nounOf);
    expect<bool(const Project&)>(isGeographic);
    expect<std::vector<GeoPoint>(const Link&, const Node&, const Node&)>(courseOf);
    expect<double(double)>(fromDb);
    expect<double(double)>(toDb);
    expect<int(const Link&, double, const LineSystem&)>(spansOf);
    expect<double(double, int, const LineSystem&)>(lineNoise);
    expect<double(const LineSystem&)>(terminalNoise);
    expect<Graph(const Project&)>(graphOf);
    expect<std::vector<std::string>(const Problem&, const SolveOptions&,
                                    const std::vector<Design>&)>(warnBeforeSolving);
    expect<SolveOptions(const Problem&, SolveOptions)>(quickly);
    expect<ProofCheck(const Problem&, const Design&, const std::stop_token&)>(recheckProof);
}

TEST(Released2Calls, StructsKeepTheOrderOfTheirMembers) {
    const LineOptions lines{100, true, false, true};
    EXPECT_TRUE(lines.keepWhole && !lines.dropUnreachedNodes && lines.dropUnbuiltLines);
    const OpticalLayer layer{80, 12.5, {TransceiverMode{"QPSK", 100, 4, 3000.0}}, 200, 2, {}, 60};
    EXPECT_EQ(std::tuple(layer.slotCount, layer.slotGhz, layer.gbps, layer.marginDb,
                         layer.regeneratorCost),
              std::tuple(80, 12.5, 200.0, 2.0, 60.0));
    EXPECT_EQ(layer.modes[0].reachKm, 3000);
    const DesignRoute route{
        "d", {"a"}, {"b"}, {}, {DesignSegment{1, "QPSK", 8}}, {DesignSegment{1, "QPSK", 12}}};
    EXPECT_EQ(std::pair(route.activeSegments.at(0).slot, route.backupSegments.at(0).slot),
              std::pair(8, 12));
}

TEST(Released2Calls, DesignsOfVersionTwoAreUpToDateWithTheirProofs) {
    for (const char* name : {"released-2/opaque.twinpath", "released-2/optical.twinpath"}) {
        const Project project = loadProject(test::dataFile(name));
        EXPECT_EQ(serializeProject(project), readFile(test::dataFile(name)));
        const Problem problem(project);
        ASSERT_GE(project.designs.size(), 2);
        for (const Design& design : project.designs) {
            SCOPED_TRACE(name + (": " + design.name));
            EXPECT_FALSE(isOutOfDate(problem, design));
            EXPECT_TRUE(verify(problem, design).valid());
            ASSERT_TRUE(design.bound || design.slotsBound);
            const ProofCheck proof = recheckProof(problem, design);
            EXPECT_NEAR(proof.provenBound(design).value_or(0), design.bound.value_or(0), 1e-6);
            EXPECT_EQ(proof.provenSlots(design), design.slotsBound);
        }
    }
}

}  // namespace
}  // namespace twinpath
