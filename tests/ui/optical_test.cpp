#include <QComboBox>
#include <QSettings>

#include "tests/ui/support/analysis_fixture.h"
#include "ui/optical/spectrum_view.h"
#include "ui/report/spectrum_figure.h"
#include "ui/window/panel_tabs.h"

namespace twinpath::ui {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class Optical : public Analysis {
protected:
    [[nodiscard]] bool offers(const QString& panel) const {
        return widget<PanelTabs>("panels").offers(panel);
    }
    [[nodiscard]] QPoint slotAt(const std::string& link, int slot) const {
        const auto& view = widget<SpectrumView>("spectrumView");
        return view.viewport()->mapToGlobal(
            view.centreOf(document().problem().linkIds().at(link), slot));
    }
    void chooseLayer(const QString& title) {
        const Project before = project();
        pick("layer", title);
        ASSERT_TRUE(waitFor([&] { return project() != before; }));
    }
};

TEST_F(Optical, OneSwitchLightsAProjectAndUndoTakesItBack) {
    EXPECT_FALSE(offers("spectrum"));
    chooseLayer("Flexible, 384 × 12.5 GHz");
    EXPECT_TRUE(offers("optical") && offers("spectrum"));
    pick("objective", "Fewest slots");
    solve();
    EXPECT_THAT(widget<QLabel>("spectrumUsed").text().toStdString(), HasSubstr("4 slots, proven"));
    map().setFocus();
    key(Qt::CTRL | Qt::Key_Z);
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(project(), test::ladder());
    EXPECT_FALSE(offers("spectrum"));
    EXPECT_EQ(widget<QComboBox>("layer").currentIndex(), 0);
}

TEST_F(Optical, ModesAndTheLineAreEdited) {
    load(test::litLadder());
    showPanel("optical");
    click(cellAt("modeTable", 0, "id"));
    type("metro");
    key(Qt::Key_Return);
    EXPECT_EQ(project().designs[0].routes[0].activeSegments[0].mode, "metro");
    EXPECT_FALSE(document().assessment()->outOfDate());
    fill("optical:noise_figure_db", "5,5");
    EXPECT_EQ(project().optical->line.noiseFigureDb, 5.5);
    EXPECT_TRUE(document().assessment()->outOfDate());
    fill("optical:regenerator_sites", "none");
    EXPECT_THAT(project().optical->regeneratorSites.value(), IsEmpty());
    fill("optical:regenerator_sites", "E");
    EXPECT_THAT(project().optical->regeneratorSites.value(), ElementsAre("E"));
    click("addModeButton");
    EXPECT_EQ(project().optical->modes.size(), 2);
    click(cellAt("modeTable", 1, "id"));
    key(Qt::Key_Delete);
    EXPECT_EQ(project().optical->modes.size(), 1);
}

TEST_F(Optical, TheSpectrumSharesItsSelectionWithTheMap) {
    load(test::litLadder());
    showPanel("spectrum");
    click(slotAt("mid", 1));
    EXPECT_THAT(document().selection().of(ItemKind::Circuit), ElementsAre(0, 1));
    click(slotAt("top", 0));
    EXPECT_EQ(map().frame().overlay.regenerators.size(), 1);
    EXPECT_THAT(column("channelTable", 2), ElementsAre("191.350", "191.350", "191.400"));
    click(linkAt("low"));
    EXPECT_THAT(column("channelTable", 0), ElementsAre("lower"));
    pick("spectrumDetail", "Materials by site");
    EXPECT_THAT(headline(), HasSubstr("4 transceivers"));
}

TEST_F(Optical, TakenSlotsAreTypedAndShowInTheSpectrum) {
    load(test::litLadder());
    click(linkAt("mid"));
    fill("taken_slots", "0, 2-3");
    const Link& mid = project().links[document().problem().linkIds().at("mid")];
    EXPECT_THAT(mid.takenSlots, ElementsAre(SlotRange{0, 0}, SlotRange{2, 3}));
    solve();
    const Assessment& design = *document().assessment();
    EXPECT_TRUE(design.complete());
    const report::SpectrumFigure figure(design);
    const auto row =
        std::ranges::find(figure.fibers(), forwardFiber(document().problem().linkIds().at("mid")),
                          &FiberSpectrum::fiber);
    EXPECT_THAT(figure.describe({static_cast<int>(row - figure.fibers().begin()), 0}).toStdString(),
                HasSubstr("taken by others"));
}

TEST_F(Optical, CompareSolvesTheOpaqueDesign) {
    load(test::litLadder());
    showPanel("compare");
    ASSERT_TRUE(waitFor([&] { return !headline().empty(); }));
    EXPECT_THAT(headline(), HasSubstr("10 for reach"));
    EXPECT_EQ(column("premiumTable", 1).back(), "25.0");
    EXPECT_EQ(project(), test::litLadder());
}

using OpticalTutorial = Optical;

TEST_F(OpticalTutorial, EuropeIsLitAndExamined) {
    QSettings().setValue("solver/iterations",
                         qEnvironmentVariableIsEmpty("TWINPATH_PICTURES") ? 5 : 2000);
    restart();
    window().resize(1366, 768);
    load(test::example("europe-optical"));
    showPanel("optical");
    picture("optical-layer", window());
    solve();
    showPanel("spectrum");
    click(widget("longestBackup").mapToGlobal(QPoint(20, 7)));
    EXPECT_FALSE(map().frame().overlay.regenerators.empty());
    EXPECT_GT(column("channelTable", 0).size(), 2);
    picture("optical-circuit", window());
}

}  // namespace
}  // namespace twinpath::ui
