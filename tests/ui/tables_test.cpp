#include <QAction>
#include <QComboBox>

#include "core/io/project_file.h"
#include "core/report/csv.h"
#include "core/report/table_list.h"
#include "tests/ui/support/analysis_fixture.h"

namespace twinpath::ui {
namespace {

using Tables = Analysis;

TEST_F(Tables, EachListedTableIsShownAndExported) {
    load(loadProject(test::dataFile("released-2/optical.twinpath")));
    showPanel("allTables");
    const auto& view = widget<TableView>("chosenTable");
    for (const DesignTable& listed : designTables()) {
        SCOPED_TRACE(listed.name);
        const Table table = listed.build(*document().assessment(), {}).table;
        pick("tableChoice", qt(listed.title));
        ASSERT_TRUE(waitFor([&] { return view.table() != nullptr; }));
        EXPECT_EQ(view.model()->rowCount(), countOf(table.rows));
        EXPECT_EQ(view.model()->columnCount(), countOf(table.shownColumns()));
        EXPECT_EQ(exported("export" + qt(capitalized(listed.name)), listed.name + ".csv"),
                  formatCsv(table));
    }
}

TEST_F(Tables, ThoseOfTheSpectrumAreNotOfferedWithoutOne) {
    showPanel("allTables");
    EXPECT_GE(widget<QComboBox>("tableChoice").findText("Links"), 0);
    EXPECT_LT(widget<QComboBox>("tableChoice").findText("Channel Plan"), 0);
    EXPECT_FALSE(window().findChild<QAction*>("exportChannels")->isVisible());
}

TEST_F(Tables, APanelExportsTheColumnsThatItDoesNotShow) {
    showPanel("cut");
    click(rowAt("sweepTable", 0));
    const auto& shown = widget<TableView>("hitTable");
    ASSERT_GT(shown.model()->rowCount(), 0);
    answerFile(scratchPath("hit.csv"));
    window().findChild<QAction*>("export:cut-circuits")->trigger();
    ASSERT_TRUE(waitFor([&] { return QFile::exists(scratchPath("hit.csv")); }));
    EXPECT_THAT(
        readFile(scratch / "hit.csv"),
        testing::HasSubstr(
            "demand,circuit,from,to,size,scheme,status,outcome,backup_nodes,design_status\r\n"));
}

}  // namespace
}  // namespace twinpath::ui
