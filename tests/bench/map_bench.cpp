// Times the search for ducts on made-up networks of 2,000 and 20,000 links, and that for disks on
// the smaller. Usage: map_bench [PROJECT]. The project gets 50 km disks, and is solved in what is
// left of 30 s.

#include <fmt/core.h>

#include <algorithm>

#include "core/edit/map_risks.h"
#include "core/io/project_file.h"
#include "solver/solve.h"
#include "solver/support/deadline.h"
#include "tests/support/routed_networks.h"

namespace {

using namespace twinpath;

constexpr double radiusKm = 50;

double timeDucts(const Project& project) {
    std::vector<double> times;
    std::size_t found = 0;
    for (int run = 0; run < 3; ++run) {
        const double began = solver::now();
        found = geo::findDucts(project, {}).size();
        times.push_back(solver::now() - began);
    }
    std::ranges::sort(times);
    fmt::print("{} links: {} ducts in {:.2f} s\n", project.links.size(), found, times[1]);
    return times[1];
}

void addDisks(Project& project) {
    const double began = solver::now();
    const std::vector<geo::DiskCut> cuts = geo::largestDiskCuts(geo::Courses(project), radiusKm);
    replaceDiskEvents(project, cuts, radiusKm, defaultRegionProbability);
    fmt::print("{} links: {} disks in {:.3f} s\n", project.links.size(), cuts.size(),
               solver::now() - began);
}

void solveWithDisks(Project project) {
    const double began = solver::now();
    addDisks(project);
    const Problem problem(project);
    const SolveResult result =
        solve(problem, {.timeLimitSeconds = 30, .secondsSpent = solver::now() - began});
    fmt::print("cost {:.1f}; {} of {} circuits fall short; {} after {:.1f} s in all\n",
               result.design.cost.total, result.design.shortfalls.size(), problem.circuitCount(),
               describe(result.reason), solver::now() - began);
}

}  // namespace

int main(int argc, char** argv) {
    Project smaller = test::windingGrid(2000, 500, 1);
    const double seconds = timeDucts(smaller);
    fmt::print("Ten times the links take {:.1f} times as long.\n",
               timeDucts(test::windingGrid(20'000, 500, 1)) / seconds);
    addDisks(smaller);
    if (argc > 1) solveWithDisks(loadProject(argv[1]));
}
