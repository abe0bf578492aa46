#include <QAbstractButton>
#include <QApplication>
#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QLabel>
#include <QListWidget>
#include <QMimeData>

#include "core/io/files.h"
#include "core/io/import/importer.h"
#include "tests/support/workbooks.h"
#include "tests/ui/support/window_test.h"

namespace twinpath::ui {
namespace {

using testing::HasSubstr;

QString sample(const std::string& name) {
    return pathText(test::dataFile("import/" + name));
}

class ImportUi : public WindowTest {
protected:
    static bool shows(const QWidget& dialog, const QString& text) {
        return waitFor(
            [&] { return child<QLabel>(dialog, "importSummary").text().contains(text); });
    }

    static std::string notesIn(const QWidget& dialog) {
        const auto& list = child<QListWidget>(dialog, "importNotes");
        std::string notes;
        for (int row = 0; row < list.count(); ++row)
            notes += list.item(row)->text().toStdString() + "\n";
        return notes;
    }

    void drop(const QStringList& paths) {
        QMimeData data;
        QList<QUrl> urls;
        for (const QString& path : paths) urls << QUrl::fromLocalFile(path);
        data.setUrls(urls);
        QDragEnterEvent enter({400, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(&window(), &enter);
        QDropEvent event({400, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(&window(), &event);
    }

    void loadCities() { load(importFile(test::dataFile("import/links.csv")).project); }

    void paste(const QString& text) {
        QGuiApplication::clipboard()->setText(text);
        key(Qt::CTRL | Qt::Key_V);
    }

    int circuits() const { return document().problem().circuitCount(); }
};

TEST_F(ImportUi, OpenPreviewsAndTakesANewRate) {
    answerFile(sample("ring.txt"));
    onDialog([&](QWidget& dialog) {
        EXPECT_TRUE(shows(dialog, "4 nodes, 5 links, 2 demands (5 circuits)"));
        EXPECT_EQ(child<MapView>(dialog, "importPreview").document().project().links.size(), 5U);
        EXPECT_THAT(notesIn(dialog), HasSubstr("Left out: The admissible paths"));
        fill("importRate", "many");
        EXPECT_TRUE(shows(dialog, "cannot be imported"));
        EXPECT_FALSE(child(dialog, "importConfirm").isEnabled());
        fill("importRate", "12,5");
        EXPECT_TRUE(shows(dialog, "(29 circuits)"));
        key(Qt::Key_Return);
    });
    key(Qt::CTRL | Qt::Key_O);
    EXPECT_EQ(circuits(), 29);
    EXPECT_TRUE(document().modified());
    EXPECT_EQ(document().path(), "") << "saving must never replace the imported file";
}

TEST_F(ImportUi, UnknownHeadersAreMappedByHand) {
    writeFileAtomically(scratch / "t.csv", "Alku,Loppu,Määrä\nA,B,8\nB,C,9\n");
    answerFile(scratchPath("t.csv"));
    onDialog([&](QWidget& dialog) {
        EXPECT_THAT(notesIn(dialog), HasSubstr("no column is known to hold \"from\""));
        pick("role:t.csv:1", "From");
        pick("role:t.csv:2", "To");
        pick("role:t.csv:3", "Capacity");
        EXPECT_TRUE(shows(dialog, "3 demands"));
        click("importConfirm");
    });
    choose("open");
    ASSERT_EQ(project().links.size(), 2U);
    EXPECT_EQ(project().links[1].capacity, 9);
}

TEST_F(ImportUi, EachSheetsKindCanBeOverruled) {
    const std::string links = "from,to,km\nAsh,Box,1\nBox,Elm,2\nElm,Ash,3";
    writeFileAtomically(scratch / "b.xlsx",
                        test::workbookOf({{"Old", test::sheetRows(links)},
                                          {"New", test::sheetRows(links + "\nAsh,Oak,4")},
                                          {"Hubs", test::sheetRows("Hub,Box,Elm\nAsh,2,3")}}));
    answerFile(scratchPath("b.xlsx"));
    onDialog([&](QWidget& dialog) {
        const auto kindOf = [&](const QString& sheet) {
            return child<QComboBox>(dialog, "kind:b.xlsx:" + sheet).currentText();
        };
        EXPECT_THAT(notesIn(dialog), HasSubstr("unclear whether they are more links"));
        EXPECT_EQ(kindOf("Old"), "Links (guess)");
        EXPECT_EQ(kindOf("New"), "Not read (guess)");
        pick("kind:b.xlsx:Old", "Leave out");
        EXPECT_TRUE(shows(dialog, "4 links"));
        EXPECT_EQ(kindOf("New"), "Links (guess)");
        EXPECT_TRUE(child(dialog, "kind:b.xlsx:Old").hasFocus());
        pick("kind:b.xlsx:Old", "Guess");
        EXPECT_TRUE(shows(dialog, "cannot be imported"));
        pick("kind:b.xlsx:Old", "Leave out");
        EXPECT_TRUE(shows(dialog, "4 links"));
        pick("kind:b.xlsx:Hubs", "Traffic matrix");
        EXPECT_TRUE(shows(dialog, "2 demands (5 circuits)"));
        click("importConfirm");
    });
    choose("open");
    EXPECT_EQ(circuits(), 5);
}

TEST_F(ImportUi, ChoicesComeBackForTheSameHeadersUntilTheyAreDeclined) {
    const auto open = [&](const std::string& name, const std::function<void(QWidget&)>& handle) {
        restart();
        writeFileAtomically(scratch / name, "from,to,weight\nA,B,8\nB,C,9\n");
        answerFile(scratchPath(name));
        onDialog(handle);
        choose("open");
    };
    const auto expectTheGuess = [&](QWidget& dialog) {
        EXPECT_THAT(notesIn(dialog), HasSubstr("holds demands but no links"));
        EXPECT_FALSE(child(dialog, "importRecalled").isVisible());
    };
    open("a.csv", [&](QWidget& dialog) {
        expectTheGuess(dialog);
        pick("kind:a.csv", "Links");
        EXPECT_TRUE(shows(dialog, "2 links"));
        pick("role:a.csv:3", "Length");
        click("importConfirm");
    });
    open("<i>b.csv", [&](QWidget& dialog) {
        const auto& notice = child<QLabel>(dialog, "importRecalled");
        EXPECT_TRUE(notice.isVisible() && notice.text().contains("<i>b.csv"));
        EXPECT_EQ(notice.textFormat(), Qt::PlainText);
        click("importConfirm");
    });
    EXPECT_EQ(project().links.at(1).lengthKm, 9);
    open("c.csv", [&](QWidget& dialog) {
        click("importGuess");
        expectTheGuess(dialog);
        key(Qt::Key_Escape);
    });
}

TEST_F(ImportUi, DroppedTablesMakeOneNetwork) {
    onDialog([&](QWidget&) { click("importConfirm"); });
    drop({sample("matrix.csv"), sample("nodes.csv"), sample("links.csv")});
    ASSERT_TRUE(waitFor([&] { return !project().nodes.empty(); }));
    EXPECT_EQ(project().nodes[0].name, "Cologne");
    EXPECT_EQ(circuits(), 6);
}

TEST_F(ImportUi, AnAddedTableOfDemandsTakesThePlaceOfTheFullMesh) {
    answerFile(sample("links.csv"));
    onDialog([&](QWidget& dialog) {
        const auto addDemands = [&] {
            answerFile(sample("demands.csv"));
            click("importAddTable");
            EXPECT_TRUE(shows(dialog, "3 demands (6 circuits)"));
        };
        addDemands();
        click("importClearTables");
        EXPECT_TRUE(shows(dialog, "6 demands"));
        addDemands();
        click("importConfirm");
    });
    choose("open");
    ASSERT_EQ(project().demands.size(), 3U);
    EXPECT_EQ(project().demands[0].count, 3);
}

TEST_F(ImportUi, DroppedTablesOfDemandsAddUp) {
    writeFileAtomically(scratch / "more.csv", "from,to,count\nBerlin,Hamburg,4\n");
    onDialog([&](QWidget&) { click("importConfirm"); });
    drop({sample("links.csv"), sample("demands.csv"), scratchPath("more.csv")});
    ASSERT_TRUE(waitFor([&] { return !project().nodes.empty(); }));
    EXPECT_EQ(circuits(), 10);
}

TEST_F(ImportUi, WhatIsUntouchedIsNotModified) {
    answerFile(sample("ring.txt"));
    onDialog([&](QWidget&) { click("importConfirm"); });
    choose("open");
    EXPECT_FALSE(project().nodes.empty() || window().isWindowModified());

    answerFile(sample("ring.txt"));
    onDialog([&](QWidget&) {
        fill("importRate", "10");
        click("importConfirm");
    });
    choose("open");
    EXPECT_TRUE(window().isWindowModified()) << "the rate would be lost";
    answer("Don't Save");
    key(Qt::CTRL | Qt::Key_N);
    EXPECT_FALSE(window().isWindowModified());
}

TEST_F(ImportUi, BadOrCancelledImportLeavesTheProject) {
    loadCities();
    const Project before = project();
    writeFileAtomically(scratch / "cut.gml", "graph [\n node [");
    answerFile(scratchPath("cut.gml"));
    answer("OK");
    choose("open");
    EXPECT_THAT(lastMessage.toStdString(), HasSubstr("cut.gml: line 2"));
    answerFile(sample("zoo.gml"));
    onDialog([&](QWidget&) { key(Qt::Key_Escape); });
    choose("open");
    EXPECT_EQ(project(), before);
}

TEST_F(ImportUi, DemandsGoIntoTheOpenProjectAsOneStep) {
    loadCities();
    answerFile(sample("demands.csv"));
    onDialog([&](QWidget&) { click("importConfirm"); });
    choose("importDemandFile");
    EXPECT_EQ(circuits(), 6);
    answerFile(sample("matrix.csv"));
    onDialog([&](QWidget& dialog) {
        const auto ticked = [&] {
            return std::ranges::count_if(dialog.findChildren<QCheckBox*>(), &QCheckBox::isChecked);
        };
        const auto before = ticked();
        key(Qt::ALT | Qt::Key_K);
        // Qt shows the box pressed for a moment before it ticks it.
        EXPECT_TRUE(waitFor([&] { return ticked() > before; }));
        click("importConfirm");
    });
    choose("open");
    EXPECT_EQ(circuits(), 12);
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(circuits(), 6);
}

TEST_F(ImportUi, ExportsImportAgain) {
    loadCities();
    for (const char* action : {"exportGraphMl", "exportSndlib"}) {
        answerFile(scratchPath(std::string(action) + ".out"));
        choose(action);
        EXPECT_EQ(importFile(scratch / (std::string(action) + ".out")).project.links,
                  project().links);
    }
    std::filesystem::create_directory(scratch / "tables");
    answerFile(scratchPath("tables"));
    choose("exportTables");
    EXPECT_EQ(importFile(scratch / "tables").project, project());
}

TEST_F(ImportUi, PastedLinksBringNodesAndConduits) {
    showPanel("links");
    click("linkTable");
    paste(
        "Backbone\n\nA-End\tZ-End\tLength "
        "(m)\tDuct\tOwner\nKöln\tUlm\t1.500\tRhine\tx\nulm\tBonn\t2500,5\tRhine\ty\n");
    ASSERT_EQ(project().links.size(), 2U);
    EXPECT_EQ(project().nodes.size(), 3U);
    EXPECT_EQ(project().links[0].lengthKm, 1.5);
    EXPECT_THAT(project().faults.conduits.at(0).links, testing::ElementsAre("L1", "L2"));
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_TRUE(project().nodes.empty());
}

TEST_F(ImportUi, PastedRisksAndUnitsAreReadAsInAFile) {
    showPanel("links");
    click("linkTable");
    paste(
        "From\tTo\tLength\tUnit\tSRLG ID\tDuct\nA\tB\t800\tm\t3 "
        "7\tN/A\nB\tC\t12\tkm\t[7]\tRhine\n");
    ASSERT_EQ(project().links.size(), 2U);
    EXPECT_EQ(project().links[0].lengthKm, 0.8);
    std::map<std::string, std::size_t> members;
    for (const Conduit& conduit : project().faults.conduits)
        members[conduit.id] = conduit.links.size();
    EXPECT_EQ(members, (std::map<std::string, std::size_t>{{"3", 1}, {"7", 2}, {"Rhine", 1}}));
}

TEST_F(ImportUi, CopiedRowsPasteBackById) {
    loadCities();
    const Project before = project();
    showPanel("links");
    click(cellAt("linkTable", 1, "id"));
    key(Qt::CTRL | Qt::Key_C);
    QString copied = QGuiApplication::clipboard()->text();
    EXPECT_THAT(copied.toStdString(), HasSubstr("\nL2\tMünchen\tBerlin\t40\t40\t1\t504.2\t"));
    click(cellAt("linkTable", 3, "id"));
    paste(copied);
    EXPECT_EQ(project(), before);
    paste(copied.replace("504.2", "77"));
    EXPECT_EQ(project().links[1].lengthKm, 77);

    click(cellAt("linkTable", 3, "capacity"));
    paste("7\nmany\n");
    EXPECT_EQ(project().links[3].capacity, 40) << "a bad cell refuses the whole paste";
    paste("7\nunlimited\n");
    EXPECT_EQ(project().links[3].capacity, 7);
    EXPECT_EQ(project().links[4].capacity, std::nullopt);
}

TEST_F(ImportUi, DemandsAndMatricesPaste) {
    loadCities();
    showPanel("demands");
    click("demandTable");
    paste("Köln\tBerlin\t2\nHamburg\tMünchen\t5\n");
    EXPECT_EQ(circuits(), 7);
    window().findChild<QAction*>("showMatrix")->trigger();
    click("demandMatrix");
    paste(qt(readFile(test::dataFile("import/matrix.csv"))).replace(',', '\t'));
    EXPECT_EQ(circuits(), 6);
    key(Qt::CTRL | Qt::Key_C);
    EXPECT_THAT(QGuiApplication::clipboard()->text().toStdString(),
                HasSubstr("\nKöln\t\t1\t3\t\n"));
}

}  // namespace
}  // namespace twinpath::ui
