#include <QApplication>
#include <QBuffer>
#include <QLabel>
#include <QPainter>
#include <QSvgGenerator>

#include "tests/ui/support/window_test.h"

namespace twinpath::ui {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

/// REG: a 3 × 3 grid of nodes "0" to "8", 200 apart.
/// A node that is drawn between two pixels may be rounded either way.
MATCHER_P(IsAt, point, "") {
    return (arg - point).manhattanLength() <= 1;
}

class Map : public WindowTest {
protected:
    Map() { load(test::example("reg")); }

    [[nodiscard]] std::vector<std::string> selected(ItemKind kind) const {
        std::vector<std::string> ids;
        for (const int index : document().selection().of(kind))
            ids.push_back(itemId(document().problem(), {kind, index}));
        return ids;
    }
    [[nodiscard]] int steps() const { return document().undoStack().count(); }
    [[nodiscard]] QPoint cuffOf(int sleeve) const {
        return map().mapToGlobal(map().shapes().sleeves()[sleeve].cuffs[0].center().toPoint());
    }
};

TEST_F(Map, ClicksSelectAndExtend) {
    click(nodeAt("0"));
    click(linkAt("b"), Qt::ShiftModifier);
    click(nodeAt("4"), Qt::ControlModifier);
    EXPECT_THAT(selected(ItemKind::Node), ElementsAre("0", "4"));
    EXPECT_THAT(selected(ItemKind::Link), ElementsAre("b"));
    click(nodeAt("0"), Qt::ControlModifier);
    EXPECT_THAT(selected(ItemKind::Node), ElementsAre("4"));
    click(cuffOf(0));
    EXPECT_THAT(selected(ItemKind::Conduit), ElementsAre("C1"));
    key(Qt::Key_Escape);
    EXPECT_TRUE(document().selection().empty());
    key(Qt::CTRL | Qt::Key_A);
    EXPECT_EQ(document().selection().size(), 9 + 14);
}

TEST_F(Map, ARubberBandSelectsAndADragMovesItAllInOneStep) {
    drag(nodeAt("0") - QPoint(40, 25), nodeAt("1") + QPoint(30, 30));
    EXPECT_THAT(selected(ItemKind::Node), ElementsAre("0", "1"));
    EXPECT_THAT(selected(ItemKind::Link), ElementsAre("a"));

    const QPoint other = nodeAt("1");
    drag(nodeAt("0"), nodeAt("0") + QPoint(-50, 20));
    EXPECT_THAT(nodeAt("1"), IsAt(other + QPoint(-50, 20)));
    EXPECT_EQ(steps(), 1);
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(project(), test::example("reg"));
    EXPECT_EQ(nodeAt("1"), other);
}

TEST_F(Map, EscapeOrAnUndoDropsADragUnderWay) {
    const QPoint start = nodeAt("4");
    press(start);
    moveTo(start + QPoint(40, 40));
    EXPECT_THAT(nodeAt("4"), IsAt(start + QPoint(40, 40)));
    key(Qt::Key_Escape);
    release(start + QPoint(40, 40));
    EXPECT_EQ(nodeAt("4"), start);
    EXPECT_EQ(steps(), 0);

    doubleClick(onMap(60, 150));
    press(onMap(60, 150));
    moveTo(onMap(90, 180));
    key(Qt::CTRL | Qt::Key_Z);
    release(onMap(100, 200));
    EXPECT_EQ(project(), test::example("reg"));
}

TEST_F(Map, ADragFromANodeOrItsRingToAnotherLaysALinkAndMovesNothing) {
    drag(nodeAt("0"), nodeAt("4"));
    drag(nodeAt("8") + QPoint(-13, -13), nodeAt("4"));
    ASSERT_EQ(project().links.size(), 16);
    EXPECT_EQ(project().links[14].from + project().links[14].to, "04");
    EXPECT_EQ(project().links[15].from + project().links[15].to, "84");
    EXPECT_EQ(project().nodes, test::example("reg").nodes);
}

TEST_F(Map, ADoubleClickOnALabelRenamesItsNode) {
    const report::MapLabel label = placeLabels(map().frame()).front();
    doubleClick(map().mapToGlobal(label.box.center().toPoint()));
    type("hub");
    key(Qt::Key_Return);
    EXPECT_EQ(project().nodes[label.item.index].id, "hub");
}

TEST_F(Map, DrawingOnTheWorldMapGivesGreatCircleLengths) {
    key(Qt::CTRL | Qt::Key_N);
    click("newGeographicWelcome");
    for (const GeoPoint city : {GeoPoint{-0.1, 51.5}, {-74, 40.7}}) {
        doubleClick(
            map().mapToGlobal(map().camera().toScreen(Projection().project(city)).toPoint()));
    }
    drag(nodeAt("N1"), nodeAt("N2"));
    EXPECT_NEAR(*document().problem().fiber(0).lengthKm, 5570, 80) << "London to New York";
}

TEST_F(Map, SnappingPutsNodesOnTheGrid) {
    choose("snap");
    drag(nodeAt("4"), nodeAt("4") + QPoint(33, 47));
    doubleClick(onMap(63, 151));
    for (const Node& node : {project().nodes[4], project().nodes.back()}) {
        EXPECT_EQ(std::fmod(node.canvas->x, map().camera().gridStep()), 0);
        EXPECT_EQ(std::fmod(node.canvas->y, map().camera().gridStep()), 0);
    }
    EXPECT_EQ(steps(), 2);
}

TEST_F(Map, AHeldArrowKeyIsOneStep) {
    click(nodeAt("0"));
    key(Qt::Key_Right);
    for (int repeat = 0; repeat < 4; ++repeat) {
        QKeyEvent held(QEvent::KeyPress, Qt::Key_Right, {}, {}, true);
        QCoreApplication::sendEvent(&map(), &held);
    }
    EXPECT_NEAR(project().nodes[0].canvas->x * map().camera().scale, 10, 0.01);
    EXPECT_EQ(steps(), 1);
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(project(), test::example("reg"));
}

TEST_F(Map, TheNodeToolAddsButNeverOnAnotherNodeOrOffTheMap) {
    drag(centreOf(widget("nodeToolButton")), centreOf(widget("properties")));
    EXPECT_EQ(steps(), 0);
    key(Qt::Key_N);
    click(onMap(60, 100));
    click(onMap(60, 200));
    click(nodeAt("4"));
    EXPECT_EQ(project().nodes.size(), 11);
    key(Qt::Key_Escape);
    click(onMap(60, 300));
    EXPECT_EQ(project().nodes.size(), 11);
}

TEST_F(Map, TheLinkToolTakesADragOrTwoClicksAndDrawsParallelLinksApart) {
    click("linkToolButton");
    drag(nodeAt("1"), nodeAt("0"));
    click(nodeAt("0"));
    click(nodeAt("1"));
    drag(nodeAt("0"), onMap(30, 300));
    ASSERT_EQ(project().links.size(), 16);
    EXPECT_EQ(project().links[14].from, "1");
    EXPECT_EQ(project().links[14].capacity, 40) << "as all the others have";
    EXPECT_TRUE(document().problem().eventIds().contains("cut:L15"));

    key(Qt::Key_V);
    for (const char* link : {"a", "L15", "L16"}) {
        click(linkAt(link));
        EXPECT_THAT(selected(ItemKind::Link), ElementsAre(link));
    }
}

TEST_F(Map, TheDemandToolAddsADemandAndThenCircuitsToIt) {
    Project bare = project();
    bare.demands.clear();
    load(bare);
    key(Qt::Key_D);
    for (const char* node : {"0", "8", "8", "0"}) click(nodeAt(node));
    ASSERT_EQ(project().demands.size(), 1);
    EXPECT_EQ(project().demands[0].count, 2);
    EXPECT_THAT(map().frame().overlay.demands, ElementsAre(std::pair(0, 8)));
}

TEST_F(Map, PansWithTheToolAndWithOtherButtons) {
    const QPoint start = nodeAt("4");
    drag(onMap(50, 50), onMap(80, 60), Qt::MiddleButton);
    drag(onMap(50, 50), onMap(80, 60), Qt::RightButton);
    EXPECT_FALSE(QApplication::activePopupWidget());
    click("panToolButton");
    drag(nodeAt("4"), nodeAt("4") + QPoint(30, 10));
    EXPECT_THAT(nodeAt("4"), IsAt(start + QPoint(90, 30)));
    key(Qt::CTRL | Qt::Key_0);
    EXPECT_EQ(nodeAt("4"), start);
    EXPECT_EQ(steps(), 0);
}

TEST_F(Map, ZoomsAtTheCursorAndFindsByName) {
    const QPoint corner = nodeAt("0");
    QWheelEvent wheel(map().mapFromGlobal(corner), corner, {}, {0, 600}, {}, {}, Qt::NoScrollPhase,
                      false);
    QCoreApplication::sendEvent(map().viewport(), &wheel);
    EXPECT_LE((nodeAt("0") - corner).manhattanLength(), 3);
    ASSERT_FALSE(map().rect().contains(map().mapFromGlobal(nodeAt("8"))));

    document().edit("", [](Project& edited) { edited.nodes[8].name = "Zürich"; });
    key(Qt::CTRL | Qt::Key_F);
    type("zur");
    key(Qt::Key_Return);
    EXPECT_THAT(selected(ItemKind::Node), ElementsAre("8"));
    EXPECT_TRUE(map().rect().contains(map().mapFromGlobal(nodeAt("8"))));
}

TEST_F(Map, RenamesInPlaceAndRefusesAnIdThatIsTaken) {
    doubleClick(nodeAt("0"));
    type("Holland");  // Its letters are also tools' shortcuts.
    key(Qt::Key_Return);
    EXPECT_EQ(project().links[0].from, "Holland");

    click(linkAt("b"));
    key(Qt::Key_F2);
    type("c");
    key(Qt::Key_Return);
    EXPECT_EQ(widget<QLabel>("toast").text(), "There is already a link \"c\"");
    key(Qt::Key_F2);
    type("x");
    key(Qt::Key_Escape);
    EXPECT_EQ(steps(), 1);
}

TEST_F(Map, DeletingANodeTakesWhatDependsOnItAndUndoBringsAllBack) {
    click(nodeAt("4"));
    key(Qt::Key_Delete);
    EXPECT_EQ(project().links.size(), 9);
    EXPECT_EQ(project().demands.size(), 36 - 8);
    EXPECT_FALSE(IdIndex(project().faults.conduits).contains("C2"));
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(project(), test::example("reg"));
    EXPECT_THAT(selected(ItemKind::Node), ElementsAre("4"));
}

TEST_F(Map, PastesACopyUnderTheMouseWithItsConduitsAndDemands) {
    for (const char* node : {"1", "2", "4"}) click(nodeAt(node), Qt::ShiftModifier);
    key(Qt::CTRL | Qt::Key_C);
    moveTo(onMap(120, 160));
    key(Qt::CTRL | Qt::Key_V);
    EXPECT_THAT(selected(ItemKind::Node), ElementsAre("1-2", "2-2", "4-2"));
    EXPECT_THAT(selected(ItemKind::Link), ElementsAre("b-2", "i-2", "m-2"));
    EXPECT_TRUE(document().problem().eventIds().contains("cut:b-2+m-2"));
    EXPECT_EQ(project().demands.size(), 36 + 3);
    const QPoint middle = (nodeAt("1-2") + nodeAt("2-2") + nodeAt("4-2")) / 3;
    EXPECT_LE((middle - onMap(120, 160)).manhattanLength(), 2);
    EXPECT_EQ(steps(), 1);
}

TEST_F(Map, LinksAreDraggedOntoASleeveOrAConduitsRow) {
    drag(linkAt("a"), cuffOf(0));
    EXPECT_THAT(project().faults.conduits[0].links, ElementsAre("b", "m", "a"));
    showPanel("faults");
    drag(linkAt("h"), cellAt("conduitTable", 2, "id"));
    EXPECT_THAT(project().faults.conduits[2].links, ElementsAre("l", "n", "h"));
}

TEST_F(Map, TheContextMenuFitsWhatIsUnderTheMouse) {
    click(onMap(60, 150), {}, Qt::RightButton);
    chooseFromPopup("Add Node Here");
    EXPECT_EQ(nodeAt("N10"), onMap(60, 150));
    click(linkAt("m"), {}, Qt::RightButton);
    chooseFromPopup("Take out of Conduit");
    chooseFromPopup("C1");
    EXPECT_THAT(project().faults.conduits[0].links, ElementsAre("b"));
}

TEST_F(Map, ColoursByRiskWithFiguresToo) {
    EXPECT_FALSE(map().frame().colouring);
    choose("view/colouring2");
    const report::LinkColouring* risk = map().frame().colouring;
    ASSERT_TRUE(risk);
    // Link m lies in two shared conduits and in one of its own: 3α + 2β.
    EXPECT_EQ(risk->labels[document().problem().linkIds().at("m")], "0.014");
}

TEST_F(Map, LabelsNeverOverlapAtAnyZoom) {
    load(test::example("mesh50"));
    map().zoomBy(0.1);
    for (int step = 0; step < 10; ++step) {
        const std::vector<report::MapLabel> labels = placeLabels(map().frame());
        EXPECT_THAT(labels, testing::Not(IsEmpty()));
        for (std::size_t a = 0; a < labels.size(); ++a) {
            for (std::size_t b = 0; b < a; ++b)
                ASSERT_FALSE(labels[a].box.intersects(labels[b].box));
        }
        map().zoomBy(1.5);
    }
}

TEST_F(Map, ANodesLabelIsNearerToItThanToAnyOtherOrHasALeader) {
    load(test::example("mesh50"));
    map().zoomBy(0.5);
    int checked = 0;
    for (int step = 0; step < 6; ++step, map().zoomBy(1.4)) {
        const std::vector<QPointF> nodes = map().shapes().nodes();
        for (const report::MapLabel& label : placeLabels(map().frame())) {
            if (label.item.kind != report::MapLabel::Item::Node || label.leader) continue;
            const auto gap = [&box = label.box](QPointF at) {
                return std::hypot(at.x() - std::clamp(at.x(), box.left(), box.right()),
                                  at.y() - std::clamp(at.y(), box.top(), box.bottom()));
            };
            EXPECT_EQ(std::ranges::min_element(nodes, {}, gap) - nodes.begin(), label.item.index);
            ++checked;
        }
    }
    EXPECT_GT(checked, 100);
}

TEST_F(Map, MovingAGeographicNodeChangesOnlyLengthsThatTheUserDidNotGive) {
    Project nsf = test::example("nsf-phi3");
    const IdIndex links(nsf.links);
    nsf.links[links.at("c")].lengthKm = 1500;
    load(nsf);
    const auto km = [&](const char* link) {
        return *document().problem().fiber(forwardFiber(links.at(link))).lengthKm;
    };
    const double before = km("d");
    drag(nodeAt("WA"), nodeAt("WA") + QPoint(0, 50));
    EXPECT_LT(project().nodes[0].geo->lat, 46);
    EXPECT_EQ(km("c"), 1500);
    EXPECT_LT(km("d"), before - 100);
    EXPECT_FALSE(project().links[links.at("d")].lengthKm);
}

TEST_F(Map, NodesWithNoPositionStayPutThroughEdits) {
    Project unplaced = project();
    for (Node& node : unplaced.nodes) node.canvas.reset();
    load(unplaced);
    const std::vector<CanvasPoint> before = document().placement().positions;
    doubleClick(nodeAt("0"));
    type("first");
    key(Qt::Key_Return);
    click(nodeAt("4"));
    key(Qt::Key_Delete);
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(project().nodes[0].id, "first");
    EXPECT_EQ(document().placement().positions, before);
}

TEST_F(Map, APictureKeepsLabelsAsText) {
    document().edit("", [](Project& edited) { edited.nodes[0].name = "<b>A&B"; });
    QBuffer file;
    QSvgGenerator svg;
    svg.setOutputDevice(&file);
    QPainter painter(&svg);
    map().paintPicture(painter);
    painter.end();
    EXPECT_TRUE(file.data().contains("&lt;b&gt;A&amp;B"));
    EXPECT_FALSE(file.data().contains("<image"));
}

}  // namespace
}  // namespace twinpath::ui
