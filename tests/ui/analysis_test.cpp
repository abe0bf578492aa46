#include <QBarCategoryAxis>
#include <QBarSet>
#include <QChartView>
#include <QClipboard>
#include <QFile>
#include <QHeaderView>
#include <QHelpEvent>
#include <QLabel>
#include <QProgressBar>
#include <QStackedBarSeries>
#include <QTextDocumentFragment>
#include <QToolTip>
#include <thread>

#include "core/io/files.h"
#include "tests/support/sample_designs.h"
#include "tests/ui/support/analysis_fixture.h"
#include "ui/analysis/exports.h"
#include "ui/analysis/figure_view.h"
#include "ui/common/table_view.h"
#include "ui/report/map_figure.h"
#include "ui/run/solve_run.h"

namespace twinpath::ui {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

TEST_F(Analysis, TheCutToolFailsAndRepairsWhatIsClicked) {
    click("cutToolButton");
    click(linkAt("top"));
    EXPECT_THAT(column("hitTable", 2), ElementsAre("restored"));
    EXPECT_THAT(map().frame().overlay.backupLinks, ElementsAre(2, 3, 4));

    click(linkAt("low"));
    EXPECT_THAT(column("hitTable", 2),
                ElementsAre("lost: no reserve left on link mid E–F", "restored"));
    EXPECT_THAT(map().frame().overlay.shortLinks, ElementsAre(2));
    EXPECT_EQ(map().frame().overlay.lost.size(), 1);

    click(linkAt("top"));
    click(nodeAt("C"));
    EXPECT_THAT(headline(), StartsWith("Link low C–D and node C failed."));
    click("repairAllButton");
    EXPECT_TRUE(map().frame().overlay.failedLinks.empty());
    EXPECT_FALSE(document().modified());
}

TEST_F(Analysis, EventsAreFailedFromTheSweepAndLeaveTheMapWithTheTab) {
    showPanel("cut");
    click(rowAt("sweepTable", 0));
    click(rowAt("sweepTable", 1), Qt::ControlModifier);
    EXPECT_THAT(headline(), HasSubstr("2 circuits hit: 1 restored, 1 lost."));
    showPanel("links");
    EXPECT_TRUE(map().frame().overlay.failedLinks.empty());
    showPanel("cut");
    EXPECT_THAT(map().frame().overlay.failedLinks, ElementsAre(0, 1));
}

TEST_F(Analysis, ACutOutlivesEditsAndIsMarkedOutOfDate) {
    click(linkAt("top"));
    key(Qt::CTRL | Qt::Key_K);
    click(linkAt("ae"));
    key(Qt::Key_Delete);
    EXPECT_THAT(column("hitTable", 2), ElementsAre("lost: its ends are separated"));
    EXPECT_TRUE(widget("warning").isVisible());
    click(linkAt("top"));
    key(Qt::Key_Delete);
    EXPECT_TRUE(column("hitTable", 2).empty());
}

TEST_F(Analysis, ClickingAReserveExplainsIt) {
    showPanel("capacity");
    auto& chart = widget<QChartView>("capacityChart");
    click(chart.mapToGlobal(chart.chart()->mapToPosition({2, 0.5}).toPoint()));
    EXPECT_THAT(headline(), StartsWith("Link mid E–F reserves 1 lambda, shared by 2 circuits"));
    EXPECT_THAT(column("reserveEventTable", 3), ElementsAre("upper", "lower"));
    click(rowAt("reserveEventTable", 1));
    EXPECT_THAT(map().frame().overlay.failedLinks, ElementsAre(1));
    click(linkAt("top"));
    EXPECT_EQ(headline(), "Link top A–B reserves nothing.");
}

TEST_F(Analysis, AvailabilityIsListedSortedAndSelected) {
    showPanel("availability");
    ASSERT_TRUE(waitFor([&] { return !headline().empty(); }));
    EXPECT_THAT(column("availabilityTable", 1), ElementsAre("99.9703%", "99.9606%"));
    const QHeaderView& header = *widget<TableView>("availabilityTable").horizontalHeader();
    click(header.mapToGlobal(QPoint(header.sectionViewportPosition(1) + 20, 8)));
    click(rowAt("availabilityTable", 0));
    EXPECT_THAT(document().selection().of(ItemKind::Circuit), ElementsAre(1));
    key(Qt::CTRL | Qt::Key_C);
    EXPECT_THAT(QGuiApplication::clipboard()->text().toStdString(),
                StartsWith("lower\t99.9606%\t"));
}

TEST_F(Analysis, ATableStaysSortedWhenItsResultsChange) {
    click("cutToolButton");
    click(linkAt("top"));
    const QHeaderView& header = *widget<TableView>("hitTable").horizontalHeader();
    click(header.mapToGlobal(QPoint(20, 8)));
    click(linkAt("low"));
    EXPECT_THAT(column("hitTable", 0), ElementsAre("lower", "upper"));
    click(header.mapToGlobal(QPoint(20, 8)));
    click(linkAt("low"));
    click(linkAt("low"));
    EXPECT_THAT(column("hitTable", 0), ElementsAre("upper", "lower"));
}

TEST_F(Analysis, OneClickSolvesBothSchemesAndComparesThem) {
    Project unsolved = test::ladder();
    unsolved.designs.clear();
    load(unsolved);
    showPanel("compare");
    click("solveBothButton");
    ASSERT_TRUE(
        waitFor([&] { return project().designs.size() == 2 && !window().run().running(); }));
    EXPECT_THAT(headline(), HasSubstr("uses 2 fewer lambdas (12.5%)"));
    EXPECT_EQ(column("comparisonTable", 1)[3], "17.0");
    EXPECT_EQ(column("comparisonTable", 2)[3], "15.0");
    click(spotAt("differenceFigure", 0));
    EXPECT_THAT(document().selection().of(ItemKind::Link), ElementsAre(2));

    showPanel("hops");
    click(spotAt("hopsFigure", 0));
    EXPECT_THAT(document().selection().of(ItemKind::Circuit), ElementsAre(0, 1));
}

TEST_F(Analysis, TooltipsKeepNamesAsText) {
    load(test::ladderWithAwkwardNames());
    showPanel("compare");
    auto& view = widget<FigureView>("differenceFigure");
    const QPoint spot = spotAt("differenceFigure", 0);
    QHelpEvent help(QEvent::ToolTip, view.mapFromGlobal(spot), spot);
    QCoreApplication::sendEvent(&view, &help);
    EXPECT_THAT(QTextDocumentFragment::fromHtml(QToolTip::text()).toPlainText().toStdString(),
                StartsWith("Link <i>mid</i> E–F"));
    QToolTip::hideText();
}

TEST_F(Analysis, ExportsReportsTablesAndPictures) {
    EXPECT_THAT(exported("exportPdf", "r.pdf"), testing::EndsWith("%%EOF\n"));
    EXPECT_THAT(exported("exportSweep", "s.csv"), HasSubstr("cut:top"));
    EXPECT_THAT(exported("exportCapacity", "c.png"), StartsWith("\x89PNG"));
    const std::string map = exported("exportMap", "m.svg");
    EXPECT_THAT(map, HasSubstr(">F</text>"));
    EXPECT_THAT(map, testing::Not(HasSubstr("<image")));
}

TEST_F(Analysis, TheExportedCapacityChartHasTheBarsOrderAndColoursOfTheScreen) {
    Project uneven = test::ladder();
    uneven.demands[1].size = 2;
    load(uneven);
    showPanel("capacity");
    const QChart& chart = *widget<QChartView>("capacityChart").chart();
    auto& axis = *static_cast<QBarCategoryAxis*>(chart.axes(Qt::Horizontal)[0]);
    const auto exportedOrder = [&](const std::string& name) {
        const QString svg = qt(exported("exportCapacity", name));
        const QBarSet& active = *static_cast<QStackedBarSeries*>(chart.series()[0])->barSets()[0];
        EXPECT_TRUE(svg.contains("fill=\"" + active.brush().color().name()));
        QStringList links = axis.categories();
        const auto place = [&](const QString& link) {
            return svg.indexOf(
                '>' + QTextDocumentFragment::fromHtml(link).toPlainText().section('\n', 0, 0) +
                "</text>");
        };
        for (const QString& link : links) EXPECT_GE(place(link), 0);
        std::sort(links.begin(), links.end(),
                  [&](const QString& a, const QString& b) { return place(a) < place(b); });
        return links;
    };
    const QStringList asListed = axis.categories();
    EXPECT_EQ(exportedOrder("listed.svg"), asListed);
    click("busiestFirst");
    EXPECT_NE(axis.categories(), asListed);
    EXPECT_EQ(exportedOrder("busiest.svg"), axis.categories());
}

TEST_F(Analysis, TheReportsMapColoursLinksAsTheWindowDoes) {
    const Assessment& design = *document().assessment();
    report::saveImage(scratch / "figure.svg", report::MapFigure(design), {});
    const std::string figure = readFile(scratch / "figure.svg");
    const report::MapFrame frame = map().frame();
    for (LinkIndex link = 0; link < design.problem().linkCount(); ++link) {
        const QColor colour = frame.theme.scale[frame.colouring->levelOf(link)];
        EXPECT_THAT(figure, HasSubstr("stroke=\"" + colour.name().toStdString()));
    }
    EXPECT_THAT(figure, HasSubstr(">mid: 0+1</text>"));
    EXPECT_THAT(figure, testing::Not(HasSubstr("<image")));
}

TEST_F(Analysis, ACancelledExportLeavesTheOldFile) {
    answerFile(scratchPath("t.csv"));
    window().findChild<Exports*>()->saveTable("endless", [](const WorkControl& control) -> Table {
        for (;; std::this_thread::sleep_for(std::chrono::milliseconds(1))) control.checkpoint(0.5);
    });
    writeFileAtomically(scratch / "t.csv", "old");
    ASSERT_TRUE(waitFor([&] { return widget<QProgressBar>("exportBar").value() == 50; }));
    click("cancelExport");
    ASSERT_TRUE(waitFor([&] { return !window().findChild<QWidget*>("exportProgress"); }));
    EXPECT_EQ(readFile(scratch / "t.csv"), "old");
}

}  // namespace
}  // namespace twinpath::ui
