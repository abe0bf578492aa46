// Times opening a network in the window, and each frame of a pan, a zoom and a drag.
// Usage: editor_bench [PROJECT...]. Two networks of 1,000 nodes are always added, and one of 2,000
// links with 500 points each and their ducts.

#include <fmt/core.h>

#include <QApplication>
#include <QMouseEvent>
#include <algorithm>
#include <ctime>
#include <random>

#include "core/edit/additions.h"
#include "core/edit/map_risks.h"
#include "core/io/project_file.h"
#include "core/model/demand_generators.h"
#include "solver/solve.h"
#include "tests/support/routed_networks.h"
#include "tests/support/test_files.h"
#include "ui/common/text.h"
#include "ui/map/map_view.h"
#include "ui/window/application.h"
#include "ui/window/main_window.h"
#include "ui/window/project_files.h"

namespace {

using namespace twinpath;
using namespace twinpath::ui;

constexpr int frames = 60;

struct Milliseconds {
    double wall = 0;
    double cpu = 0;  ///< Of the window's thread, which a busy machine does not inflate.
};

/// The time that the work and the repainting it causes take.
Milliseconds timed(const std::function<void()>& work) {
    const auto read = [](clockid_t clock) {
        timespec time{};
        clock_gettime(clock, &time);
        return static_cast<double>(time.tv_sec) * 1e3 + static_cast<double>(time.tv_nsec) / 1e6;
    };
    const Milliseconds start{read(CLOCK_MONOTONIC), read(CLOCK_THREAD_CPUTIME_ID)};
    work();
    for (int round = 0; round < 2; ++round) QApplication::processEvents();
    return {read(CLOCK_MONOTONIC) - start.wall, read(CLOCK_THREAD_CPUTIME_ID) - start.cpu};
}

void printOnce(const char* name, const std::function<void()>& work) {
    const Milliseconds time = timed(work);
    fmt::print("  {:<5} {:7.1f} ms (CPU {:.1f})\n", name, time.wall, time.cpu);
}

void printFrames(const char* name, const std::function<void(int)>& frame) {
    std::vector<double> wall, cpu;
    for (int index = 0; index < frames; ++index) {
        const Milliseconds time = timed([&] { frame(index); });
        wall.push_back(time.wall);
        cpu.push_back(time.cpu);
    }
    std::sort(wall.begin(), wall.end());
    std::sort(cpu.begin(), cpu.end());
    fmt::print("  {:<5} {:7.1f} ms a frame, worst {:.1f} (CPU {:.1f}, worst {:.1f})\n", name,
               wall[frames / 2], wall.back(), cpu[frames / 2], cpu.back());
}

void mouse(MapView& map, QEvent::Type type, QPointF pixel, Qt::MouseButton button) {
    QMouseEvent event(type, pixel, map.mapToGlobal(pixel), button, button, {});
    QApplication::sendEvent(map.viewport(), &event);
}

void timeDrag(const char* name, MapView& map, QPointF start, Qt::MouseButton button) {
    mouse(map, QEvent::MouseButtonPress, start, button);
    printFrames(name, [&](int frame) {
        mouse(map, QEvent::MouseMove, start + QPointF(6 + frame, frame), button);
    });
}

void timeGestures(MapView& map) {
    const QPointF middle = map.rect().center();
    timeDrag("pan", map, middle, Qt::MiddleButton);
    mouse(map, QEvent::MouseButtonRelease, middle, Qt::MiddleButton);
    map.fit();
    printFrames("zoom", [&](int frame) { map.zoomBy(frame < frames / 2 ? 1.1 : 1 / 1.1, middle); });
    const QPointF node = map.shapes().nodes()[map.shapes().nodes().size() / 2];
    timeDrag("drag", map, node, Qt::LeftButton);
    printOnce("drop", [&] {
        mouse(map, QEvent::MouseButtonRelease, node + QPointF(9, 9), Qt::LeftButton);
    });
}

void measure(const std::filesystem::path& file) {
    MainWindow window;
    window.resize(1920, 1080);
    window.show();
    QApplication::processEvents();
    fmt::print("{}\n", file.filename().string());
    printOnce("open", [&] { window.files().open(pathText(file)); });
    timeGestures(window.map());

    Document& document = window.document();
    fmt::print(" with a design\n");
    const Design design =
        solve(document.problem(), {.timeLimitSeconds = 10, .iterationLimit = 1}).design;
    printOnce("show", [&] { document.addDesign(design, document.problem()); });
    timeGestures(window.map());
}

/// A jittered grid of 40 × 25 nodes, with diagonals and shared conduits.
Project thousandNodes(const std::optional<Projection>& projection) {
    constexpr int columns = 40;
    std::mt19937 random(1);
    const auto jitter = [&] { return static_cast<double>(random() % 100) / 10; };
    Project project = blankProject();
    for (NodeIndex node = 0; node < 1000; ++node) {
        const auto [row, column] = std::div(node, columns);
        addNode(project, {column * 24 - 200 + jitter(), row * 24 - 1400 + jitter()}, projection);
        if (column > 0) addLink(project, node - 1, node);
        if (row > 0) addLink(project, node - columns, node);
        if (row == 0 || column == 0 || random() % 4 != 0) continue;
        const LinkIndex diagonal = addLink(project, node - columns - 1, node);
        addConduit(project, {diagonal - 1, diagonal});
    }
    project.demands = randomDemands(project, 1000, 1);
    return project;
}

}  // namespace

int main(int argc, char** argv) {
    const test::ScratchFolder scratch;
    if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) qputenv("QT_QPA_PLATFORM", "offscreen");
    for (const char* folder : {"XDG_CONFIG_HOME", "XDG_DATA_HOME"})
        qputenv(folder, scratch.path().c_str());
    const QApplication application(argc, argv);
    setUpApplication();

    std::vector<std::filesystem::path> files(argv + 1, argv + argc);
    saveProject(thousandNodes({}), files.emplace_back(scratch / "plain-1000.twinpath"));
    saveProject(thousandNodes(Projection()),
                files.emplace_back(scratch / "geographic-1000.twinpath"));
    Project routed = test::windingGrid(2000, 500, 1);
    addDucts(routed, geo::findDucts(routed, {}), "");
    routed.demands = randomDemands(routed, 1000, 1);
    saveProject(routed, files.emplace_back(scratch / "routed-2000.twinpath"));
    for (const std::filesystem::path& file : files) measure(file);
}
