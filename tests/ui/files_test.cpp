#include <sys/resource.h>
#include <sys/wait.h>

#include <QDir>
#include <QDockWidget>
#include <QDropEvent>
#include <QLabel>
#include <QMenu>
#include <QMimeData>
#include <QWindow>
#include <csignal>

#include "core/io/files.h"
#include "core/io/installation.h"
#include "core/io/project_file.h"
#include "tests/support/child_process.h"
#include "tests/ui/support/window_test.h"
#include "ui/run/solve_run.h"
#include "ui/window/project_files.h"

namespace twinpath::ui {
namespace {

/// While it lives, a file that grows past a few hundred bytes fails as on a full disk.
class FullDisk {
public:
    explicit FullDisk(void (*whenFull)(int) = SIG_IGN) : handler_(std::signal(SIGXFSZ, whenFull)) {
        ::getrlimit(RLIMIT_FSIZE, &usual_);
        const rlimit tight{500, usual_.rlim_max};
        ::setrlimit(RLIMIT_FSIZE, &tight);
    }
    FullDisk(const FullDisk&) = delete;
    FullDisk& operator=(const FullDisk&) = delete;
    ~FullDisk() {
        ::setrlimit(RLIMIT_FSIZE, &usual_);
        std::signal(SIGXFSZ, handler_);
    }

private:
    rlimit usual_{};
    void (*handler_)(int);
};

void die(int = 0) {
    std::raise(SIGKILL);
}

/// REG, open from a file, with 9 nodes.
class Files : public WindowTest {
protected:
    Files() {
        // A death test runs in a second process, which has to agree on the path.
        GTEST_FLAG_SET(death_test_style, "threadsafe");
        saveProject(test::example("reg"), pathOf(path));
        window().files().open(path);
    }

    void addNode() { doubleClick(onMap(60, 150)); }
    static QStringList autosaves() { return QDir(Recovery::folder()).entryList({"*.twinpath"}); }
    static void awaitAutosave() {
        ASSERT_TRUE(waitFor([] { return !autosaves().isEmpty(); }));
    }
    [[nodiscard]] Project onDisk() const { return loadProject(pathOf(path)); }
    void startLongSolve() {
        pick("method", "DEH");
        click("solveButton");
        ASSERT_TRUE(waitFor([this] { return document().showsLiveDesign() && hasHelper(); }));
    }
    /// Whether this process has a child, even one that has ended and was not waited for.
    static bool hasHelper() {
        siginfo_t child{};
        return ::waitid(P_ALL, 0, &child, WEXITED | WNOHANG | WNOWAIT) == 0;
    }

    const QString path = qEnvironmentVariable("XDG_DATA_HOME") + "/R&D.twinpath";
};

TEST_F(Files, ClosingAsksAboutUnsavedChanges) {
    addNode();
    EXPECT_TRUE(window().isWindowModified());
    answer("Cancel");
    key(Qt::CTRL | Qt::Key_Q);
    EXPECT_TRUE(window().isVisible());
    answer("Don't Save");
    key(Qt::CTRL | Qt::Key_N);
    EXPECT_EQ(onDisk().nodes.size(), 9);
    EXPECT_TRUE(widget("openWelcome").isVisible());

    key(Qt::ALT | Qt::Key_F);
    chooseFromPopup("Open Recent");
    EXPECT_TRUE(widget<QMenu>("recentMenu").actions()[0]->text().contains("R&&D"));
    key(Qt::Key_1);
    addNode();
    answer("Save");
    key(Qt::CTRL | Qt::Key_Q);
    EXPECT_FALSE(window().isVisible());
    EXPECT_EQ(onDisk().nodes.size(), 10);
}

TEST_F(Files, SavingIncludesAHalfTypedValue) {
    click("name");
    type(" two");
    key(Qt::CTRL | Qt::Key_S);
    EXPECT_EQ(onDisk().name, "REG two");
}

TEST_F(Files, ADroppedFileOpensAndABadOneChangesNothing) {
    const auto drop = [this](const std::filesystem::path& file) {
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(pathText(file))});
        const QPoint point = window().mapFromGlobal(centreOf(map()));
        QDragEnterEvent enter(point, Qt::CopyAction, &data, {}, {});
        QCoreApplication::sendEvent(window().windowHandle(), &enter);
        QDropEvent dropped(point, Qt::CopyAction, &data, {}, {});
        QCoreApplication::sendEvent(window().windowHandle(), &dropped);
    };
    writeFileAtomically(scratch / "cut.twinpath", readFile(pathOf(path)).substr(0, 300));
    answer("OK");
    drop(scratch / "cut.twinpath");
    ASSERT_TRUE(waitFor([this] { return lastMessage.contains("cut.twinpath"); }));
    EXPECT_EQ(project(), test::example("reg"));

    drop(examplesFolder() / "nsf-phi3.twinpath");
    ASSERT_TRUE(waitFor([this] { return project().nodes.size() == 14; }));
    EXPECT_EQ(document().path(), "") << "saving must not overwrite an example";
}

TEST_F(Files, TheLayoutIsRemembered) {
    widget<QDockWidget>("propertiesDock").close();
    key(Qt::CTRL | Qt::Key_Q);
    restart();
    EXPECT_FALSE(widget("propertiesDock").isVisible());
    choose("resetLayout");
    EXPECT_TRUE(widget("propertiesDock").isVisible());
}

TEST_F(Files, AFullDiskIsReportedAndLosesNothing) {
    addNode();
    {
        const FullDisk full;
        ASSERT_TRUE(
            waitFor([this] { return widget<QLabel>("toast").text().contains("Autosave failed"); }));
        answer("Save");
        answer("OK");
        key(Qt::CTRL | Qt::Key_Q);
    }
    EXPECT_TRUE(lastMessage.contains("was not saved") && lastMessage.contains(path));
    EXPECT_TRUE(window().isVisible() && window().isWindowModified());
    EXPECT_EQ(onDisk(), test::example("reg"));
    key(Qt::CTRL | Qt::Key_S);
    EXPECT_EQ(onDisk().nodes.size(), 10);
}

TEST_F(Files, SavingToAFolderThatIsGoneIsReported) {
    document().reset(project(), scratchPath("gone/reg.twinpath"));
    addNode();
    answer("OK");
    key(Qt::CTRL | Qt::Key_S);
    EXPECT_TRUE(lastMessage.contains("No such file or directory"));
    EXPECT_TRUE(window().isWindowModified());
}

TEST_F(Files, WorkIsRecoveredAfterAKillInMidEdit) {
    const auto editAndDie = [this] {
        addNode();
        awaitAutosave();
        press(nodeAt("4"));
        moveTo(nodeAt("4") + QPoint(30, 30));
        die();
    };
    ASSERT_EXIT(editAndDie(), testing::KilledBySignal(SIGKILL), "");
    restart();
    answer("Later");
    window().files().start({});
    EXPECT_TRUE(project().nodes.empty());
    answer("Recover");
    window().files().start({});
    EXPECT_EQ(project().nodes.size(), 10);
    EXPECT_EQ(document().path(), path);
    EXPECT_TRUE(window().isWindowModified());
    key(Qt::CTRL | Qt::Key_S);
    EXPECT_THAT(autosaves(), testing::IsEmpty());
}

TEST_F(Files, AKillInMidSaveLeavesTheOldFileAndTheNewWork) {
    const auto saveAndDie = [this] {
        addNode();
        awaitAutosave();
        const FullDisk fatal(die);
        key(Qt::CTRL | Qt::Key_S);
    };
    ASSERT_EXIT(saveAndDie(), testing::KilledBySignal(SIGKILL), "");
    EXPECT_EQ(onDisk(), test::example("reg"));
    restart();
    answer("Recover");
    window().files().start(path);
    EXPECT_EQ(project().nodes.size(), 10);
}

TEST_F(Files, ALivingWindowsAutosaveIsNotOfferedAndGoesWhenItCloses) {
    addNode();
    awaitAutosave();
    EXPECT_TRUE(Recovery::leftovers().empty());
    restart();
    EXPECT_THAT(autosaves(), testing::IsEmpty());
}

TEST_F(Files, ClosingDuringASolveCanKeepTheBestDesign) {
    startLongSolve();
    answer("Save");
    key(Qt::CTRL | Qt::Key_Q);
    EXPECT_FALSE(window().isVisible());
    const Project saved = onDisk();
    ASSERT_EQ(saved.designs.size(), 1);
    EXPECT_TRUE(verify(Problem(saved), saved.designs[0]).valid());
    EXPECT_FALSE(hasHelper());
}

TEST_F(Files, ANewProjectDuringASolveGetsNothingOfIt) {
    startLongSolve();
    answer("Don't Save");
    key(Qt::CTRL | Qt::Key_N);
    EXPECT_TRUE(waitFor([&] { return !hasHelper(); }));
    EXPECT_TRUE(project().designs.empty() && !document().assessment() && !document().modified());
}

TEST_F(Files, ARenameDuringASolveCarriesIntoItsDesign) {
    startLongSolve();
    click(linkAt("a"));
    fill("id", "renamed");
    EXPECT_TRUE(document().assessment()->complete());
    window().run().stopAndWait();
    ASSERT_TRUE(document().assessment());
    EXPECT_FALSE(document().assessment()->outOfDate());
    EXPECT_TRUE(document().assessment()->verdict().valid());
}

TEST_F(Files, ADeletionDuringASolvePutsItsDesignOutOfDate) {
    startLongSolve();
    click(nodeAt("4"));
    key(Qt::Key_Delete);
    click(cellAt("circuitTable", 3, "id"));
    key(Qt::SHIFT | Qt::Key_F5);
    ASSERT_TRUE(waitFor([this] { return !window().run().running(); }));
    EXPECT_TRUE(document().assessment()->outOfDate());
    EXPECT_EQ(project().nodes.size(), 8);
}

TEST_F(Files, StartingAndStoppingAHundredTimesLeavesNoHelper) {
    pick("method", "DEH");
    int withHelper = 0;
    for (int run = 0; run < 100; ++run) {
        key(Qt::Key_F5);
        // Some runs stop at once, and the rest once their helper is at work.
        if (run % 4 == 1 && waitFor(hasHelper)) ++withHelper;
        key(Qt::SHIFT | Qt::Key_F5);
        ASSERT_TRUE(waitFor([this] { return !window().run().running(); }));
        ASSERT_FALSE(hasHelper());
        ASSERT_EQ(project().designs.size(), 1);
        document().undoStack().undo();
    }
    EXPECT_EQ(withHelper, 25);
}

TEST(Program, AnswersHelpAndVersionAndRefusesBadUsage) {
    const auto run = [](const std::string& argument) {
        return test::ChildProcess({programFolder() / "twinpath", argument}).wait();
    };
    EXPECT_THAT(run("--help").out, testing::StartsWith("Usage: twinpath [FILE]"));
    EXPECT_EQ(run("--version").out, "twinpath " + std::string(productVersion()) + "\n");
    EXPECT_EQ(run("--nonsense").status, 2);
}

}  // namespace
}  // namespace twinpath::ui
