// Goes through a planner's steps in the window, and prints for each the longest that the window
// did not answer, and the time until it had settled.
// Usage: stall_bench PROJECT...

#include <fmt/core.h>

#include <QAction>
#include <QApplication>
#include <QHeaderView>
#include <QScrollBar>
#include <QThread>
#include <algorithm>

#include "solver/support/deadline.h"
#include "tests/support/test_files.h"
#include "ui/common/table_view.h"
#include "ui/common/text.h"
#include "ui/run/solve_run.h"
#include "ui/window/application.h"
#include "ui/window/main_window.h"
#include "ui/window/project_files.h"

namespace {

using namespace twinpath;
using namespace twinpath::ui;
using solver::now;

class Planner {
public:
    explicit Planner(const QString& file) {
        window_.resize(1920, 1080);
        window_.show();
        fmt::print("{}\n", file.toStdString());
        step("open", [&] { window_.files().open(file); });
        browse("demands", "demandTable");
        edit();
        step("solve", [&] { window_.findChild<QAction*>("solve")->trigger(); });
        browse("circuits", "circuitTable");
        edit();
    }

private:
    void step(const std::string& name, const std::function<void()>& act, int repeats = 1) {
        std::vector<double> stalls(repeats);
        const double began = now();
        for (double& longest : stalls) {
            double last = now();
            act();
            // The first rounds paint what the act has changed.
            for (int round = 0; round < 2; ++round) QApplication::processEvents();
            for (longest = now() - last; busy(); longest = std::max(longest, now() - last)) {
                last = now();
                QApplication::processEvents(QEventLoop::AllEvents, 1);
                QThread::usleep(200);
            }
        }
        std::ranges::sort(stalls);
        fmt::print("  {:<18} stalls {:7.1f} ms (worst {:.1f}), settles in {:.2f} s\n", name,
                   1e3 * stalls[repeats / 2], 1e3 * stalls.back(), (now() - began) / repeats);
        std::fflush(stdout);
    }

    [[nodiscard]] bool busy() const {
        return window_.run().running() || window_.document().isVerifying() ||
               (table_ && table_->rearranging());
    }

    void browse(const QString& panel, const QString& name) {
        table_ = window_.findChild<TableView*>(name);
        const std::string what = panel.toStdString();
        step("show " + what, [&] { window_.showPanel(panel); });
        QScrollBar& bar = *table_->verticalScrollBar();
        step(
            "scroll", [&] { bar.setValue(bar.value() + bar.maximum() / 21); }, 21);
        step("select", [&] { table_->selectRow(table_->rowAt(0) + 2); });
        step("select all", [&] { table_->selectAll(); });
        window_.document().select({});
        step("sort", [&] { table_->horizontalHeader()->setSortIndicator(2, Qt::DescendingOrder); });
        step("filter", [&] { table_->setFilter("17"); });
        table_->horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
        step("clear filter", [&] { table_->setFilter({}); });
    }

    void edit() {
        Document& document = window_.document();
        const int repeats = document.problem().demandCount() > 100'000 ? 3 : 21;
        step(
            "edit a link",
            [&] { document.edit("Edit", [](Project& project) { project.links[0].cost += 1; }); },
            repeats);
        step(
            "edit a demand",
            [&] { document.edit("Edit", [](Project& project) { ++project.demands[0].size; }); },
            repeats);
        step(
            "undo", [&] { document.undoStack().undo(); }, 2 * repeats);
    }

    MainWindow window_;
    TableView* table_ = nullptr;
};

}  // namespace

int main(int argc, char** argv) {
    const test::ScratchFolder scratch;
    if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) qputenv("QT_QPA_PLATFORM", "offscreen");
    for (const char* folder : {"XDG_CONFIG_HOME", "XDG_DATA_HOME"})
        qputenv(folder, scratch.path().c_str());
    const QApplication application(argc, argv);
    setUpApplication();
    for (const QString& file : QApplication::arguments().mid(1)) const Planner planner(file);
}
