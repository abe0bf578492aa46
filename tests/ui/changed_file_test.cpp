#include <QDir>
#include <QLabel>
#include <QPointer>

#include "core/io/project_file.h"
#include "tests/ui/support/window_test.h"
#include "ui/window/project_files.h"

namespace twinpath::ui {
namespace {

namespace fs = std::filesystem;

/// REG, open from a file and given a tenth node. Someone else's version has another name.
class ChangedFile : public WindowTest {
protected:
    ChangedFile() {
        saveProject(theirs, file);
        window().files().open(pathText(file));
        addNode(150);
        theirs.name = "GER";
    }

    void addNode(int y) { doubleClick(onMap(60, y)); }
    void save() { key(Qt::CTRL | Qt::Key_S); }
    /// Neither the file's size nor its time shows it.
    void changeElsewhere() const {
        const auto time = fs::last_write_time(file);
        saveProject(theirs, file);
        fs::last_write_time(file, time);
    }
    /// Leaves the autosave behind as a killed window would.
    void crash() {
        const fs::path recovery = pathOf(Recovery::folder());
        ASSERT_TRUE(
            waitFor([] { return !QDir(Recovery::folder()).entryList({"*.twinpath"}).isEmpty(); }));
        fs::create_directory(scratch / "kept");
        for (const auto& entry : fs::directory_iterator(recovery)) {
            if (entry.path().extension() != ".lock") fs::copy(entry, scratch / "kept");
        }
        restart();
        fs::copy(scratch / "kept", recovery);
    }
    [[nodiscard]] MainWindow* otherWindow() const {
        for (QWidget* widget : QApplication::topLevelWidgets()) {
            auto* other = qobject_cast<MainWindow*>(widget);
            if (other && other != &window()) return other;
        }
        return nullptr;
    }

    Project theirs = test::example("reg");
    fs::path file = scratch / "plan.twinpath";
};

TEST_F(ChangedFile, OwnSavesAndANewTimeAskNothing) {
    save();
    addNode(220);
    fs::last_write_time(file, fs::last_write_time(file) + std::chrono::hours(1));
    save();
    EXPECT_EQ(loadProject(file).nodes.size(), 11);
}

TEST_F(ChangedFile, CancelAndSaveAsKeepBothVersions) {
    changeElsewhere();
    answer("Save");
    answer("Cancel");
    key(Qt::CTRL | Qt::Key_Q);
    EXPECT_TRUE(lastMessage.contains("changed outside this window"));
    EXPECT_TRUE(window().isVisible() && window().isWindowModified());

    answer("Save As…");
    onDialog([this](QWidget&) { key(Qt::Key_Return); });
    save();
    EXPECT_EQ(loadProject(file), theirs);
    EXPECT_EQ(loadProject(scratch / "plan (2).twinpath").nodes.size(), 10);
    EXPECT_FALSE(window().isWindowModified());
}

TEST_F(ChangedFile, ReloadTakesTheirVersion) {
    changeElsewhere();
    answer("Reload");
    save();
    EXPECT_EQ(project(), theirs);
    EXPECT_FALSE(window().isWindowModified());
    addNode(150);
    save();
    EXPECT_EQ(loadProject(file).nodes.size(), 10);
}

TEST_F(ChangedFile, OverwriteTakesOurs) {
    changeElsewhere();
    answer("Overwrite");
    save();
    EXPECT_EQ(loadProject(file), project());
    EXPECT_EQ(project().name, "REG");
}

TEST_F(ChangedFile, ComingBackToTheWindowTellsOfIt) {
    {
        QWidget elsewhere;
        elsewhere.show();
        ASSERT_TRUE(QTest::qWaitForWindowActive(&elsewhere));
        changeElsewhere();
    }
    click(centreOf(widget("networkSize")));
    EXPECT_TRUE(widget<QLabel>("toast").text().contains("changed outside this window"));
    answer("Cancel");
    choose("reload");
    EXPECT_EQ(project().nodes.size(), 10);
    answer("Reload");
    choose("reload");
    EXPECT_EQ(project(), theirs);
}

TEST_F(ChangedFile, ARefusedSaveOffersSaveAs) {
    fs::remove(file);
    fs::create_directory(file);
    answer("Save");
    answer("Save As…");
    answerFile(scratchPath("other.twinpath"));
    key(Qt::CTRL | Qt::Key_Q);
    EXPECT_TRUE(lastMessage.contains("Is a directory"));
    EXPECT_EQ(loadProject(scratch / "other.twinpath").nodes.size(), 10);
    EXPECT_FALSE(window().isVisible());
}

TEST_F(ChangedFile, RecoveredWorkDoesNotOverwriteWhatWasSavedSince) {
    crash();
    changeElsewhere();
    answer("Recover");
    window().files().start(pathText(file));
    EXPECT_EQ(project().nodes.size(), 10);
    EXPECT_FALSE(otherWindow());
    answer("Cancel");
    save();
    EXPECT_EQ(loadProject(file), theirs);
}

TEST_F(ChangedFile, RecoveringOtherWorkStillOpensTheFileThatWasNamed) {
    crash();
    saveProject(theirs, scratch / "named.twinpath");
    answer("Recover");
    window().files().start(scratchPath("named.twinpath"));
    EXPECT_EQ(project().nodes.size(), 10);
    const QPointer<MainWindow> other = otherWindow();
    ASSERT_TRUE(other);
    EXPECT_TRUE(waitFor([&] { return other->document().project() == theirs; }));
    other->close();
    EXPECT_TRUE(waitFor([&] { return other.isNull(); }));
}

}  // namespace
}  // namespace twinpath::ui
