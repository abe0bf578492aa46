#include <QClipboard>
#include <QGuiApplication>
#include <QLabel>

#include "tests/ui/support/window_test.h"
#include "ui/common/table_view.h"

namespace twinpath::ui {
namespace {

using testing::ElementsAre;

class Spreadsheet : public WindowTest {
protected:
    Spreadsheet() {
        load(test::example("reg"));
        showPanel("links");
    }
    [[nodiscard]] QLabel& toast() const { return widget<QLabel>("toast"); }
};

TEST_F(Spreadsheet, EnterMovesDownWithOrWithoutTyping) {
    click(cellAt("linkTable", 0, "cost"));
    type("2");
    key(Qt::Key_Return);
    key(Qt::Key_Return);
    type("3");
    key(Qt::Key_Return);
    EXPECT_THAT(
        (std::vector{project().links[0].cost, project().links[1].cost, project().links[2].cost}),
        ElementsAre(2, 1, 3));
    EXPECT_THAT(document().selection().of(ItemKind::Link), ElementsAre(3));
}

TEST_F(Spreadsheet, OneCellIsCopiedToRowsThatWereChosenByKeys) {
    document().edit("Edit", [](Project& edited) { edited.links[0].cost = 7.5; });
    click(cellAt("linkTable", 0, "cost"));
    key(Qt::CTRL | Qt::Key_C);
    EXPECT_EQ(QGuiApplication::clipboard()->text(), "7.5");
    key(Qt::Key_Down);
    key(Qt::CTRL | Qt::Key_Down);
    key(Qt::CTRL | Qt::Key_Down);
    key(Qt::CTRL | Qt::Key_Space);
    ASSERT_THAT(document().selection().of(ItemKind::Link), ElementsAre(1, 3));
    key(Qt::CTRL | Qt::Key_V);
    EXPECT_THAT(
        (std::vector{project().links[1].cost, project().links[2].cost, project().links[3].cost}),
        ElementsAre(7.5, 1, 7.5));
    EXPECT_EQ(toast().accessibleDescription(), "");

    QGuiApplication::clipboard()->setText("dear");
    key(Qt::CTRL | Qt::Key_V);
    EXPECT_TRUE(toast().isVisible());
    EXPECT_EQ(toast().accessibleDescription(), "Refused");
}

TEST_F(Spreadsheet, ARepeatedNameIsWarnedOfAndAFilterTakesSeveralWords) {
    document().edit("Edit", [](Project& edited) { edited.nodes[0].name = "Oslo"; });
    showPanel("nodes");
    click(cellAt("nodeTable", 1, "name"));
    type("Oslo");
    key(Qt::Key_Return);
    EXPECT_TRUE(toast().text().startsWith("2 nodes are called"));

    document().edit("Edit", [](Project& edited) { edited.nodes[1].name = "Oslo Airport"; });
    auto& table = widget<TableView>("nodeTable");
    table.setFilter("oslo");
    EXPECT_EQ(table.model()->rowCount(), 2);
    table.setFilter(" port  oslo");
    EXPECT_EQ(table.model()->rowCount(), 1);
}

}  // namespace
}  // namespace twinpath::ui
