#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "app/cli/commands.h"
#include "app/cli/input_arguments.h"
#include "app/cli/project_output.h"
#include "core/io/export/exporter.h"
#include "core/io/text/strings.h"

namespace twinpath::cli {
namespace {

struct Output {
    std::string path;
    std::string format;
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
    CLI::App* command =
        app.add_subcommand("export", "Write a network as GraphML, SNDlib native or CSV tables");
    const InputArguments input(*command);
    const auto output = std::make_shared<Output>();
    command
        ->add_option("--out", output->path,
                     "FILE.graphml, FILE.txt for SNDlib, or a folder for CSV tables")
        ->type_name("PATH")
        ->required();
    command->add_option("--format", output->format, "The format, whatever --out ends in")
        ->check(CLI::IsMember({"graphml", "sndlib", "csv"}));
    return {command, [input, output](const std::stop_token& stop) {
                const ExportFormat format = formatOf(*output);
                const std::filesystem::path destination = keepApartFromMessages(output->path);
                const Project project = input.load();
                for (const std::filesystem::path& file : exportedFiles(output->path, format)) {
                    input.protectFrom(file.string());
                    refuseToReplace(file, input.path(), "the export would replace the project");
                }
                if (stop.stop_requested()) return ExitCode::Failure;
                exportProject(project, destination, format);
                fmt::print("Wrote {}: {}\n", output->path, describeSize(project));
                if (const auto lost = lostInExport(project, format); !lost.empty()) {
                    fmt::print("  Left out: {}.\n", fmt::join(lost, ", "));
                }
                return ExitCode::Done;
            }};
}

}  // namespace twinpath::cli
