// Times the import of a network, and of ten joined copies of it, in each family of formats.
// usage: import_bench FILE
#include <fmt/core.h>

#include <algorithm>
#include <ctime>
#include <functional>

#include "core/io/export/exporter.h"
#include "core/io/import/importer.h"
#include "core/io/project_file.h"

namespace {

using namespace twinpath;

/// The least processor time of several runs.
double milliseconds(const std::function<void()>& work) {
    double least = 1e9;
    for (int run = 0; run < 5; ++run) {
        const std::clock_t start = std::clock();
        work();
        least =
            std::min(least, 1000.0 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    }
    return least;
}

Project copiesOf(const Project& original, int copies) {
    Project all{.faults = {.beta = defaultBeta}};
    for (int copy = 0; copy < copies; ++copy) {
        const std::string prefix = fmt::format("c{}_", copy);
        for (Node node : original.nodes) {
            node.id = prefix + node.id;
            all.nodes.push_back(std::move(node));
        }
        for (const Link& link : original.links) {
            all.links.push_back({prefix + link.id, prefix + link.from, prefix + link.to});
        }
        if (copy > 0) all.links.push_back({prefix, all.nodes.front().id, all.nodes.back().id});
    }
    return all;
}

std::string toGml(const Project& project) {
    std::string text = "graph [\n";
    for (const Node& node : project.nodes) {
        const GeoPoint at = node.geo.value_or(GeoPoint());
        std::string label = node.label();
        std::erase(label, '"');
        text += fmt::format("node [\n id \"{}\"\n label \"{}\"\n Longitude {}\n Latitude {}\n]\n",
                            node.id, label, at.lon, at.lat);
    }
    for (const Link& link : project.links) {
        text += fmt::format("edge [\n source \"{}\"\n target \"{}\"\n]\n", link.from, link.to);
    }
    return text + "]\n";
}

std::string toLinkTable(const Project& project) {
    return toCsvTables(project).at(2).text;
}

}  // namespace

int main(int argc, char** argv) {
    if (argc != 2) {
        fmt::print(stderr, "usage: import_bench FILE\n");
        return 2;
    }
    Project project;
    const double first = milliseconds([&] { project = importFile(argv[1]).project; });
    fmt::print("{}: {}: {:.1f} ms\n", argv[1], describeSize(project), first);

    const std::vector<std::pair<const char*, std::string (*)(const Project&)>> writers{
        {"GML", toGml},
        {"GraphML", toGraphMl},
        {"SNDlib", toSndlib},
        {"CSV", toLinkTable},
        {"project", serializeProject}};
    fmt::print("{:8} {:>8} {:>8} {:>6}\n", "format", "1x ms", "10x ms", "ratio");
    for (const auto& [name, write] : writers) {
        const auto time = [](const std::string& bytes) {
            return milliseconds([&] { importBytes(bytes, "copy"); });
        };
        const double once = time(write(copiesOf(project, 1)));
        const double tenfold = time(write(copiesOf(project, 10)));
        fmt::print("{:8} {:8.1f} {:8.1f} {:6.1f}\n", name, once, tenfold, tenfold / once);
    }
}
