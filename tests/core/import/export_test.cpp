#include <set>

#include "core/io/export/exporter.h"
#include "core/io/export/map_export.h"
#include "core/io/project_file.h"
#include "core/io/text/strings.h"
#include "core/model/demand_generators.h"
#include "core/model/field_table.h"
#include "tests/core/import/import_helpers.h"

namespace twinpath::test {
namespace {

using testing::ElementsAre;

/// Everything that an importer is tempted to tidy up.
Project awkwardProject() {
    Project project{.name = "R&D <west>, \"2\"", .bidirectional = false, .weights = {2, 0.5, 0}};
    project.nodes = {{.id = "a", .name = "=A1", .canvas = CanvasPoint{1.5, 2.25}},
                     {.id = "A", .name = "A"},
                     {.id = "# 東京 (1)", .name = "x;y", .canvas = CanvasPoint{-3.125, 1e-7}},
                     {.id = "Total"}};
    project.links = {
        {.id = "a", .from = "a", .to = "A", .capacity = 0, .cost = 0, .lengthKm = 1.234},
        {.id = "b", .from = "A", .to = "a", .capacityReverse = 4000, .beta = 0.002},
        {.id = "c+d; e", .from = "A", .to = "# 東京 (1)", .capacity = 8},
        {.id = "-f,", .from = "# 東京 (1)", .to = "A"}};
    project.faults.conduits = {{"duct", {"c+d; e", "a", "b", "-f,"}, 0.01}, {"Duct", {"-f,"}}};
    project.faults.events = {{"all", 1e-5, {"a"}, {"Total"}, {{"b", "A"}, {"b", "a"}}}};
    project.demands = {
        {.id = "1", .from = "a", .to = "A", .count = 2, .size = 3, .maxBackupHops = 4},
        {.id = "2",
         .from = "a",
         .to = "A",
         .protection = Protection::Listed,
         .protectedEvents = {"all"}},
        {.id = "3",
         .from = "A",
         .to = "a",
         .protection = Protection::Listed,
         .scheme = Scheme::Dedicated},
        {.id = "4 x", .from = "A", .to = "Total", .protection = Protection::None}};
    return project;
}

std::vector<Project> projectsToExport() {
    std::vector<Project> projects{awkwardProject(), example("reg"), example("nsf-phi6"),
                                  importSample("zoo.gml").project,
                                  importSample("ring.txt").project};
    for (const auto& entry : std::filesystem::directory_iterator(dataFile("cases"))) {
        if (entry.path().extension() == ".twinpath") projects.push_back(loadProject(entry.path()));
    }
    for (Project& project : projects) {
        project.designs.clear();
        project.extra = project.weights.extra = project.faults.extra = {};
        for (Link& link : project.links) link.extra.clear();
        for (Demand& demand : project.demands) demand.extra.clear();
    }
    return projects;
}

TEST(Export, GraphMlAndTablesHoldTheWholeNetwork) {
    for (const Project& project : projectsToExport()) {
        for (const ExportFormat format : {ExportFormat::GraphMl, ExportFormat::CsvTables}) {
            const ScratchFolder folder;
            exportProject(project, folder / "out", format);
            EXPECT_EQ(serializeProject(importFile(folder / "out").project),
                      serializeProject(project));
            EXPECT_THAT(lostInExport(project, format), ElementsAre());
        }
    }
}

/// Gives one key of an item another value, for each key in turn that does not name things.
template <typename Item>
void forEachKeyChanged(Item& item, const std::function<void(std::string_view)>& check) {
    for (const ItemField<Item>& field : fieldTable<Item>()) {
        const bool names = field.presence == Presence::Required && !field.numeric();
        if (names || !field.partner.empty() || field.key.ends_with("_id")) continue;
        const Item before = item;
        if (field.refersTo == IdKind::OpticalFiber) continue;
        if (field.type == FieldType::SlotRanges) {
            field.set(item, std::vector<SlotRange>{{1, 2}});
        } else if (field.numeric()) {
            field.set(item, field.high <= 1 ? 0.25 : std::max(field.low, 0.0) + 2);
        } else if (field.type == FieldType::Points) {
            field.set(item, std::vector<GeoPoint>{{0.5, 0.25}});
        } else if (field.type == FieldType::Ids) {
            field.set(item, Texts{field.refersTo == IdKind::Node ? "c" : "ca"});
        } else if (field.type == FieldType::Choice) {
            field.set(item, std::string(field.choices.back()));
        } else {
            field.set(item, "other");
        }
        EXPECT_NE(item, before) << field.key;
        check(field.key);
        item = before;
    }
}

TEST(Export, EveryKeySurvivesOrIsSaidToBeLost) {
    Project project = importBytes("id,from,to\nab,a,b\nbc,b,c\nca,c,a\n", "net").project;
    for (int at = 0; at < 3; ++at) project.nodes[at].geo = GeoPoint{1.0 * at, 1.0 * at * at};
    project.demands = {{"d", "a", "b"}};
    project.faults.conduits = {{"duct", {"ab", "bc"}}};
    project.faults.events = {{"storm", 0.5, {"ab"}}};
    const auto check = [&](std::string_view key) {
        for (const ExportFormat format : {ExportFormat::GraphMl, ExportFormat::CsvTables}) {
            if (!lostInExport(project, format).empty()) {
                EXPECT_THAT(key, testing::AnyOf("termination_rate", "loss_db", "taken_slots"));
                continue;
            }
            const ScratchFolder folder;
            exportProject(project, folder / "out", format);
            EXPECT_EQ(serializeProject(importFile(folder / "out").project),
                      serializeProject(project))
                << key;
        }
        Project plain = project;
        plain.faults.conduits.clear();
        plain.faults.events.clear();
        // An SNDlib network has the name of its file.
        if (lostInExport(plain, ExportFormat::Sndlib).empty()) {
            EXPECT_EQ(serializeProject(importBytes(toSndlib(plain), plain.name).project),
                      serializeProject(plain))
                << key;
        }
    };
    forEachKeyChanged(project, check);
    forEachKeyChanged(project.weights, check);
    forEachKeyChanged(project.limits, check);
    forEachKeyChanged(project.faults, check);
    forEachKeyChanged(project.nodes[0], check);
    forEachKeyChanged(project.links[0], check);
    forEachKeyChanged(project.faults.conduits[0], check);
    forEachKeyChanged(project.faults.events[0], check);
    forEachKeyChanged(project.demands[0], check);
}

TEST(Export, XmlHoldsNoCharacterThatItForbids) {
    Project project = importSample("ring.geojson").project;
    project.name = "a\x1b[31m\xef\xbf\xbe";
    project.links[0].id = project.faults.conduits[0].links[0] = "x\x01";
    project.links[1].id = "x\x02";
    for (const std::string& text :
         {toGraphMl(project), exportMap(Problem(project), {}, MapFormat::Kml).text}) {
        const Project back = importBytes(text, "in").project;
        EXPECT_EQ(back.name, "a␛[31m\ufffd");
        EXPECT_THAT(conduitsOf(back), ElementsAre("bridge: x␁ long"));
        EXPECT_EQ(back.links[1].id, "x␂");
    }
}

TEST(Export, SndlibHoldsNodesLinksAndDemands) {
    for (Project project : projectsToExport()) {
        const Project back = importBytes(toSndlib(project), "in").project;
        for (Link& link : project.links) link.beta.reset();
        for (Demand& demand : project.demands) {
            demand = {demand.id, demand.from, demand.to, demand.count, demand.size};
        }
        EXPECT_EQ(back.nodes, project.nodes) << project.name;
        EXPECT_EQ(back.links, project.links) << project.name;
        EXPECT_EQ(back.demands, project.demands) << project.name;
        EXPECT_EQ(back.bidirectional, project.bidirectional);
    }
    EXPECT_THAT(lostInExport(awkwardProject(), ExportFormat::Sndlib),
                ElementsAre("the fault data", "the weights", "the demands' protection settings"));
}

TEST(Export, SndlibCountsCircuitsInRoutingUnits) {
    const std::string text = toSndlib(loadProject(dataFile("misreads/snd_export_size.twinpath")));
    EXPECT_THAT(text, testing::HasSubstr("  d ( P Q ) 4 3 UNLIMITED\n"));
    // Whoever writes these lines means the same.
    std::string foreign = text;
    foreign.replace(foreign.find("Twinpath"), 8, "Another");
    const Demand demand = importBytes(foreign, "in").project.demands.at(0);
    EXPECT_EQ(std::pair(demand.count, demand.size), std::pair(3, 4));
}

TEST(Export, SndlibOfTheFirstReleaseStillReadsBack) {
    const Demand demand =
        importBytes(
            "?SNDlib native format; type: network; version: 1.0\nMETA (\n unit = LAMBDAS\n"
            " origin = Twinpath export, bidirectional circuits, pixel coordinates\n)\n"
            "NODES (\n P\n Q\n)\nLINKS (\n a ( P Q ) 0 0 1 0 ( 1 0 )\n)\n"
            "DEMANDS (\n d ( P Q ) 4 12 UNLIMITED\n)\n",
            "in")
            .project.demands.at(0);
    EXPECT_EQ(std::pair(demand.count, demand.size), std::pair(3, 4));
}

TEST(Export, SndlibHasValidIdsAndNumbers) {
    Project project = loadProject(dataFile("misreads/snd_export_words.twinpath"));
    EXPECT_THAT(toSndlib(project), testing::AllOf(testing::HasSubstr("  London ( 0.00005 51.5 )"),
                                                  testing::HasSubstr("  a ( Lodz London ) "),
                                                  testing::HasSubstr(" 0 0.00002 0 ")));
    for (const char* id : {"Lodz", "St. Paul", "a.b", "_x", "-", "東京", "大阪", "N1"}) {
        project.nodes.push_back({.id = id, .geo = GeoPoint{1e-9, -1e-20}});
    }
    project.links[0].cost = 1e12;
    const std::string text = toSndlib(project);
    for (const std::string& line : splitList(text.substr(text.find("NODES")), "\n")) {
        if (line.starts_with('#')) continue;
        for (const std::string& word : splitList(line, " ()")) {
            EXPECT_THAT(word, testing::MatchesRegex("[a-zA-Z0-9][a-zA-Z0-9_-]*|-?[0-9]+\\.[0-9]+"));
            EXPECT_THAT(word, testing::Not(testing::MatchesRegex("[0-9]+e.*")));
        }
    }
    const Project back = importBytes(text, "in").project;
    EXPECT_EQ(back.nodes, project.nodes);
    EXPECT_EQ(back.links, project.links);
}

int circuitsOf(const std::vector<Demand>& demands) {
    int circuits = 0;
    for (const Demand& demand : demands) circuits += demand.count;
    return circuits;
}

TEST(DemandGenerators, FullMeshHasEachPairOnce) {
    for (Project project : {example("reg"), example("nsf-phi0")}) {
        const std::size_t nodes = project.nodes.size();
        std::set<std::set<std::string>> pairs;
        for (const Demand& demand : fullMeshDemands(project))
            pairs.insert({demand.from, demand.to});
        EXPECT_EQ(pairs.size(), nodes * (nodes - 1) / 2);
        EXPECT_EQ(circuitsOf(fullMeshDemands(project, 2)), static_cast<int>(nodes * (nodes - 1)));
        project.bidirectional = false;
        EXPECT_EQ(fullMeshDemands(project).size(), nodes * (nodes - 1));
    }
}

TEST(DemandGenerators, RandomDrawsNoPairAgainBeforeAllAreDrawn) {
    const Project project = example("nsf-phi0");
    EXPECT_EQ(randomDemands(project, 60, 7).size(), 60U);
    EXPECT_EQ(randomDemands(project, 60, 7), randomDemands(project, 60, 7));
    EXPECT_NE(randomDemands(project, 60, 7), randomDemands(project, 60, 8));
    EXPECT_EQ(randomDemands(project, 182, 7), fullMeshDemands(project, 2));
    EXPECT_THROW(randomDemands(Project(), 1, 1), InputError);
}

TEST(DemandGenerators, DistantKeepsTheNumberOfCircuits) {
    Project project = importBytes("A B\nB C\nC D\n", "in").project;
    EXPECT_THAT(demandsOf({.demands = distantDemands(project, 3, 1)}), ElementsAre("A-D 6"));
    EXPECT_EQ(circuitsOf(distantDemands(example("nsf-phi0"), 2, 1)), 91);
    EXPECT_THROW(distantDemands(project, 4, 1), InputError);

    appendDemands(project, fullMeshDemands(project));
    appendDemands(project, fullMeshDemands(project));
    EXPECT_EQ(project.demands.back().id, "D12");
}

}  // namespace
}  // namespace twinpath::test
