// Times the sweep, availability and the PDF on each network given, and checks that no single event
// loses a circuit that is protected against it. A network with no design is solved both ways first.
#include <fmt/core.h>

#include <QGuiApplication>
#include <chrono>

#include "core/analysis/availability.h"
#include "core/analysis/cut.h"
#include "core/io/project_file.h"
#include "solver/solve.h"
#include "ui/report/pdf_report.h"

namespace twinpath {
namespace {

constexpr double solveSeconds = 10;

/// Wall and CPU time.
std::string timed(const std::function<void()>& work) {
    const auto start = std::chrono::steady_clock::now();
    const std::clock_t cpu = std::clock();
    work();
    const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - start;
    return fmt::format("{:.3f} s (CPU {:.3f})", wall.count(),
                       static_cast<double>(std::clock() - cpu) / CLOCKS_PER_SEC);
}

/// Returns how many times a protected circuit was lost.
int measure(const std::string& name, const std::shared_ptr<const Problem>& problem,
            const Design& design) {
    int lost = 0;
    std::optional<Assessment> assessment;
    const std::string sweep = timed([&] {
        assessment.emplace(problem, design);
        for (const SweepRow& row : sweepEvents(*assessment)) lost += row.lostProtected;
    });
    // An incomplete design says which events it leaves each circuit exposed to.
    for (const UnmetCircuit& unmet : assessment->verdict().unmet) lost -= countOf(unmet.exposedTo);
    const std::string availability = timed([&] { computeAvailability(*assessment); });
    const std::string pdf = timed([&] { report::renderPdf(*assessment); });
    fmt::print("{} {}, {}: protected lost {}; verify and sweep {}; availability {}; PDF {}\n", name,
               schemeName(design.scheme), assessment->standing(), lost, sweep, availability, pdf);
    return lost;
}

}  // namespace
}  // namespace twinpath

int main(int argc, char** argv) {
    using namespace twinpath;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QGuiApplication application(argc, argv);
    int lost = 0;
    for (const std::filesystem::path path : std::vector(argv + 1, argv + argc)) {
        Project project = loadProject(path);
        const auto problem = std::make_shared<const Problem>(project);
        if (project.designs.empty()) {
            for (const Scheme scheme : {Scheme::Dedicated, Scheme::Shared}) {
                project.designs.push_back(
                    solve(*problem, {.scheme = scheme, .timeLimitSeconds = solveSeconds}).design);
            }
        }
        for (const Design& design : project.designs) {
            lost += measure(path.stem().string(), problem, design);
        }
    }
    return lost == 0 ? 0 : 1;
}
