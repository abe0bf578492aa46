#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "app/cli/commands.h"
#include "app/cli/input_arguments.h"
#include "app/cli/project_output.h"
#include "core/analysis/comparison.h"
#include "core/io/export/exporter.h"
#include "core/io/export/gnpy_export.h"
#include "core/io/import/place.h"
#include "core/io/text/strings.h"

namespace twinpath::cli {
namespace {

struct Output {
    std::string path;
    std::string format;
    std::string design;
};

ExportFormat formatOf(const Output& output) {
    const std::string ending = keyword(std::filesystem::path(output.path).extension().string());
    const std::string& name = output.format.empty() ? ending : output.format;
    if (name == "graphml") return ExportFormat::GraphMl;
    if (name == "sndlib" || name == "txt") return ExportFormat::Sndlib;
    if (name.empty() || output.format == "csv") return ExportFormat::CsvTables;
    throw InputError(output.path,
                     "name a .graphml file, a .txt file for SNDlib or a folder for CSV tables, or "
                     "give --format");
}

std::vector<std::string> exportDesignToGnpy(const Project& project, const Output& output) {
    const auto problem = std::make_shared<const Problem>(project);
    if (project.designs.empty() && output.design.empty())
        return exportToGnpy(*problem, {}, Scheme::Shared, output.path);
    const Assessment design(problem, project.designs[findDesign(project, output.design)]);
    if (!design.warning().empty())
        fmt::print(stderr, "Design {}. {}\n", printable(quote(design.design().name)),
                   design.warning());
    return exportToGnpy(*problem, design.verdict().routing, design.design().scheme, output.path);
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
        command, [input, output](const std::stop_token& stop) {
            const ProjectOutput destination(output->path);
            const Project project = input.load();
            input.protectFrom(output->path);
            if (stop.stop_requested()) return ExitCode::Failure;
            destination.save(project);
            fmt::print("Wrote {}\n", output->path);
            if (project.demands.empty()) {
                fmt::print("It has no demands yet: add --demands FILE or --demands full-mesh.\n");
            }
            return ExitCode::Done;
        }};
}

Command addExportCommand(CLI::App& app) {
    CLI::App* command = app.add_subcommand(
        "export", "Write a network as GraphML, SNDlib native or CSV tables, or a design for GNPy");
    const InputArguments input(*command);
    const auto output = std::make_shared<Output>();
    command
        ->add_option("--out", output->path,
                     "FILE.graphml, FILE.txt for SNDlib, or a folder for CSV tables or GNPy")
        ->type_name("PATH")
        ->required();
    command->add_option("--format", output->format, "The format, whatever --out ends in")
        ->check(CLI::IsMember({"graphml", "sndlib", "csv", "gnpy"}));
    command->add_option("--design", output->design,
                        "For GNPy, a design's name or number (the newest)");
    return {command, [input, output](const std::stop_token& stop) {
                const std::optional<ExportFormat> format =
                    output->format == "gnpy" ? std::nullopt : std::optional(formatOf(*output));
                const std::filesystem::path destination = keepApartFromMessages(output->path);
                const Project project = input.load();
                for (const std::filesystem::path& file :
                     format ? exportedFiles(output->path, *format) : gnpyFiles(output->path)) {
                    input.protectFrom(file.string());
                    refuseToReplace(file, input.path(), "the export would replace the project");
                }
                if (stop.stop_requested()) return ExitCode::Failure;
                if (format) exportProject(project, destination, *format);
                const std::vector<std::string> lost =
                    format ? lostInExport(project, *format)
                           : importing::Place(input.path()).locate([&] {
                                 return exportDesignToGnpy(project, *output);
                             });
                fmt::print("Wrote {}: {}\n", output->path, describeSize(project));
                if (!lost.empty()) fmt::print("  Left out: {}.\n", fmt::join(lost, ", "));
                return ExitCode::Done;
            }};
}

}  // namespace twinpath::cli
