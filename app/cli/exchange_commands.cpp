#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "app/cli/commands.h"
#include "app/cli/input_arguments.h"
#include "app/cli/project_output.h"
#include "app/cli/terminal.h"
#include "core/analysis/comparison.h"
#include "core/io/export/exporter.h"
#include "core/io/export/gnpy_export.h"
#include "core/io/export/map_export.h"
#include "core/io/files.h"
#include "core/io/import/place.h"
#include "core/io/text/strings.h"

namespace twinpath::cli {
namespace {

struct Output {
    std::string path;
    std::string format;
    std::string design;
};

std::string formatName(const Output& output) {
    return output.format.empty() ? keyword(std::filesystem::path(output.path).extension().string())
                                 : output.format;
}

ExportFormat formatOf(const Output& output) {
    const std::string name = formatName(output);
    if (name == "graphml") return ExportFormat::GraphMl;
    if (name == "sndlib" || name == "txt") return ExportFormat::Sndlib;
    if (name.empty() || output.format == "csv") return ExportFormat::CsvTables;
    throw InputError(output.path,
                     "name a .graphml, .geojson or .kml file, a .txt file for SNDlib or a folder "
                     "for CSV tables, or "
                     "give --format");
}

/// For GNPy or as a map. Returns what is left out.
std::vector<std::string> exportWithDesign(const Project& project, const Output& output,
                                          const std::filesystem::path& destination) {
    const auto problem = std::make_shared<const Problem>(project);
    std::optional<Assessment> design;
    if (output.design != "none" && !(project.designs.empty() && output.design.empty()))
        design.emplace(problem, project.designs[findDesign(project, output.design)]);
    if (design && !design->warning().empty())
        printError("Design {}. {}\n", printable(quote(design->design().name)), design->warning());
    const Routing routing = design ? design->verdict().routing : Routing();
    if (output.format == "gnpy")
        return exportToGnpy(*problem, routing, design ? design->design().scheme : Scheme::Shared,
                            output.path);
    const ExportedMap map = exportMap(
        *problem, routing, formatName(output) == "kml" ? MapFormat::Kml : MapFormat::GeoJson);
    writeFileAtomically(destination, map.text);
    return map.lost;
}

}  // namespace

Command addImportCommand(CLI::App& app) {
    CLI::App* command =
        app.add_subcommand("import", "Turn a network in another format into a project");
    const InputArguments input(*command);
    const auto output = std::make_shared<Output>();
    command->add_option("--out", output->path, "The project to write")
        ->type_name("PROJECT")
        ->required();
    return {
        command, [input, output](Printer& printer, const std::stop_token& stop) {
            const ProjectOutput destination(output->path);
            const Project project = input.load();
            input.protectFrom(output->path);
            if (stop.stop_requested()) return ExitCode::Failure;
            destination.save(project);
            printer.say("Wrote " + output->path);
            if (project.demands.empty())
                printer.say("It has no demands yet: add --demands FILE or --demands full-mesh.");
            return ExitCode::Done;
        }};
}

Command addExportCommand(CLI::App& app) {
    CLI::App* command = app.add_subcommand("export",
                                           "Write a network as GraphML, SNDlib native or CSV "
                                           "tables, or with a design as a map or for GNPy");
    const InputArguments input(*command);
    const auto output = std::make_shared<Output>();
    command
        ->add_option("--out", output->path,
                     "FILE.graphml, FILE.geojson, FILE.kml, FILE.txt for SNDlib, or a folder for "
                     "CSV tables or GNPy")
        ->type_name("PATH")
        ->required();
    command->add_option("--format", output->format, "The format, whatever --out ends in")
        ->check(CLI::IsMember({"graphml", "sndlib", "csv", "geojson", "kml", "gnpy"}));
    command->add_option("--design", output->design,
                        "For a map or GNPy, a design's name or number, or \"none\" (the newest)");
    return {command, [input, output](Printer& printer, const std::stop_token& stop) {
                const bool map = isAmong(formatName(*output), "geojson kml");
                const std::optional<ExportFormat> format = map || output->format == "gnpy"
                                                               ? std::nullopt
                                                               : std::optional(formatOf(*output));
                const std::filesystem::path destination = keepApartFromMessages(output->path);
                const Project project = input.load();
                for (const std::filesystem::path& file :
                     format ? exportedFiles(output->path, *format)
                     : map  ? std::vector<std::filesystem::path>{output->path}
                            : gnpyFiles(output->path)) {
                    input.protectFrom(file.string());
                    refuseToReplace(file, input.path(), "the export would replace the project");
                }
                if (stop.stop_requested()) return ExitCode::Failure;
                if (format) exportProject(project, destination, *format);
                const std::vector<std::string> lost =
                    format ? lostInExport(project, *format)
                           : importing::Place(input.path()).locate([&] {
                                 return exportWithDesign(project, *output, destination);
                             });
                printer.say(fmt::format("Wrote {}: {}", output->path, describeSize(project)));
                if (lost.empty()) return ExitCode::Done;
                printer.print("  ");
                printer.say(fmt::format("Left out: {}.", fmt::join(lost, ", ")));
                return ExitCode::Done;
            }};
}

}  // namespace twinpath::cli
