#include "app/cli/input_arguments.h"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <map>
#include <set>

#include "app/cli/optical_arguments.h"
#include "app/cli/terminal.h"
#include "core/edit/consistency.h"
#include "core/edit/settings.h"
#include "core/io/text/strings.h"
#include "core/io/unknown_keys.h"
#include "core/report/table.h"

namespace twinpath::cli {

struct InputArguments::Values {
    std::string path;
    std::string demands;
    std::string lambdaRate;
    std::string circuits;
    std::string decimal;
    std::vector<std::string> tables;
    std::vector<std::string> lines;
    std::vector<std::string> columns;
    std::vector<std::string> tableKinds;
    ImportOptions options;
    std::map<std::string, std::optional<std::string>> settings;  ///< By key.
    OpticalArguments optical;
    bool isProject = false;
};

namespace {

template <typename Number>
Number wholeNumber(const std::string& text) {
    Number value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error == std::errc() && end == text.data() + text.size()) return value;
    throw InputError("--demands", fmt::format("{} is not a whole number", quote(text)));
}

DemandSource parseDemands(const std::string& text) {
    using enum DemandSource::Kind;
    if (text == "full-mesh") return {FullMesh};
    const std::vector<std::string> parts = splitList(text, ":");
    const bool generated = !parts.empty() && (parts[0] == "random" || parts[0] == "distant");
    if (!generated || std::filesystem::exists(text)) return {File, text};
    if (parts.size() < 2 || parts.size() > 3) {
        throw InputError("--demands", "expected random:CIRCUITS[:SEED] or distant:HOPS[:SEED]");
    }
    return {.kind = parts[0] == "random" ? Random : Distant,
            .amount = wholeNumber<int>(parts[1]),
            .seed = parts.size() == 3 ? wholeNumber<std::uint64_t>(parts[2]) : 1};
}

std::pair<std::string, ColumnRole> parseColumn(const std::string& text) {
    if (const std::optional<Assignment> choice = splitAssignment(text)) {
        if (const auto role = roleNamed(choice->value)) return {choice->name, *role};
    }
    std::set<ColumnRole> known;
    for (const TableKind kind : {TableKind::Nodes, TableKind::Links, TableKind::Conduits,
                                 TableKind::Events, TableKind::Demands}) {
        for (const ColumnRole role : rolesOf(kind)) known.insert(role);
    }
    std::string roles;
    for (const ColumnRole role : known) roles += fmt::format(" {}", nameOf(role));
    throw InputError(
        "--column", fmt::format("{} is not COLUMN=ROLE, with a role among:{}", quote(text), roles));
}

std::pair<std::string, std::optional<TableKind>> parseTableKind(const std::string& text) {
    if (const std::optional<Assignment> choice = splitAssignment(text)) {
        const std::optional<TableKind> kind = tableKindNamed(choice->value);
        if (kind || keyword(choice->value) == "ignore") return {choice->name, kind};
    }
    // A kind's last word names it too, and needs no quotes in a shell.
    std::string kinds;
    for (const TableKind kind : tableKinds()) kinds += keywordsIn(nameOf(kind)).back() + ", ";
    throw InputError(
        "--table-kind",
        fmt::format("{} is not TABLE=KIND, with a kind among: {}ignore", quote(text), kinds));
}

double parseRate(const std::string& text) {
    const std::optional<double> rate = parsePlainNumber(text);
    if (rate > 0.0) return *rate;
    throw InputError("--lambda-rate", fmt::format("{} is not a number above 0", quote(text)));
}

}  // namespace

InputArguments::InputArguments(CLI::App& command) : values_(std::make_shared<Values>()) {
    command
        .add_option("FILE", values_->path,
                    "A project, a network in another format, or a folder of tables")
        ->required();
    const auto add = [&](const char* flag, auto& value, const char* type, const char* help) {
        return command.add_option(flag, value, help)->type_name(type)->group("Import");
    };
    add("--demands", values_->demands, "SOURCE",
        "Replace the demands: FILE, full-mesh, random:CIRCUITS[:SEED] or distant:HOPS[:SEED]");
    add("--lambda-rate", values_->lambdaRate, "X",
        "Traffic per lambda: Gbit/s if the file states a unit, else in its own numbers");
    add("--table", values_->tables, "FILE",
        "One more table or map, such as nodes or conduits; repeatable")
        ->allow_extra_args(false);
    add("--table-kind", values_->tableKinds, "TABLE=KIND",
        "What a file or sheet holds, such as Sheet2=demands or Old=ignore; repeatable")
        ->allow_extra_args(false);
    LineOptions& lines = values_->options.lines;
    add("--lines", values_->lines, "MAP",
        "Give the links the routes of this map's lines; repeatable")
        ->allow_extra_args(false);
    add("--snap", lines.snapMetres, "METRES",
        "How far a line's end may be from the node that it joins")
        ->capture_default_str()
        ->check(CLI::Range(0.0, 1e6));
    const auto addFlag = [&](const char* flag, bool& value, const char* help) {
        command.add_flag(flag, value, help)->group("Import");
    };
    addFlag("--keep-lines-whole", lines.keepWhole,
            "Split no line where it passes a node, or another ends on it");
    addFlag("--drop-unreached", lines.dropUnreachedNodes,
            "Leave out a map's nodes that no line reaches");
    addFlag("--drop-unbuilt", lines.dropUnbuiltLines,
            "Leave out a map's lines that are marked as planned or out of service");
    addFlag("--trust-drawn-ends", lines.trustDrawnEnds,
            "Join a line where it is drawn to end, though it names a node far from there");
    add("--column", values_->columns, "COLUMN=ROLE",
        "What a column holds, by header or number, such as 3=capacity; repeatable")
        ->allow_extra_args(false);
    add("--circuits", values_->circuits, "", "The kind of circuits")
        ->check(CLI::IsMember({"bidirectional", "unidirectional"}));
    add("--layer", values_->options.layer, "NAME", "The Net2Plan layer that holds the fibers");
    add("--encoding", values_->options.encoding, "NAME",
        "The code page of text that is not Unicode, such as windows-1250");
    add("--decimal", values_->decimal, "", "The decimal mark in tables")
        ->check(CLI::IsMember({"point", "comma"}));
    addFlag("--ignore-capacity", values_->options.ignoreCapacity, "Make every link unlimited");
    for (const Setting& setting : routeSettings()) {
        command
            .add_option(setting.flag(), values_->settings[setting.key],
                        std::string(setting.field->help))
            ->type_name(setting.field->takesLatency ? "KM|MS" : "X")
            ->group("Limits and prices for the whole project; \"none\" clears one");
    }
    values_->optical.addTo(command);
}

const std::string& InputArguments::path() const {
    return values_->path;
}

Project InputArguments::load(WithoutDemands policy) const {
    Values& values = *values_;
    ImportOptions& options = values.options;
    if (policy == WithoutDemands::UseFullMesh)
        options.demands.kind = DemandSource::Kind::OwnOrFullMesh;
    if (!values.demands.empty()) options.demands = parseDemands(values.demands);
    if (!values.lambdaRate.empty()) options.lambdaRate = parseRate(values.lambdaRate);
    if (!values.circuits.empty()) options.bidirectional = values.circuits == "bidirectional";
    if (!values.decimal.empty()) {
        options.decimalMark = values.decimal == "point" ? DecimalMark::Point : DecimalMark::Comma;
    }
    options.tables.assign(values.tables.begin(), values.tables.end());
    for (const std::string& column : values.columns) options.columns.insert(parseColumn(column));
    for (const std::string& kind : values.tableKinds)
        options.tableKinds.insert(parseTableKind(kind));

    ImportResult result = importFile(values.path, options);
    values.isProject = result.choices.format == FileFormat::Project;
    if (!values.isProject || !values.demands.empty() || !result.notes.all().empty()) {
        printOut("Read {} ({}): {}\n", values.path, nameOf(*result.choices.format),
                 describeSize(result.project));
    }
    printNotes(result.notes);
    if (!values.lines.empty()) {
        ImportResult routed =
            attachLines(result.project, {values.lines.begin(), values.lines.end()},
                        {.encoding = options.encoding, .lines = options.lines});
        printNotes(routed.notes);
        edit(result.project, [&](Project& edited) {
            routed.project.designs = std::move(edited.designs);
            edited = std::move(routed.project);
            applyRates(edited);
        });
    }
    applySettings(result.project);
    if (values.optical.any())
        edit(result.project, [&](Project& edited) { values.optical.apply(edited); });
    return std::move(result.project);
}

void InputArguments::applySettings(Project& project) const {
    std::vector<std::pair<const Setting*, std::optional<double>>> changes;
    for (const Setting& setting : routeSettings()) {
        const std::optional<std::string>& text = values_->settings.at(setting.key);
        if (text) changes.emplace_back(&setting, setting.parse(*text));
    }
    if (changes.empty()) return;
    edit(project, [&](Project& edited) {
        for (const auto& [setting, value] : changes) setting->set(edited, value);
    });
}

void InputArguments::edit(Project& project, const std::function<void(Project&)>& change) const {
    try {
        applyEdit(project, change);
    } catch (const InputError& error) {
        throw error.inFile(values_->path);
    }
}

void InputArguments::protectFrom(const std::string& output) const {
    std::vector<std::filesystem::path> inputs = values_->options.tables;
    inputs.push_back(values_->options.demands.file);
    inputs.insert(inputs.end(), values_->lines.begin(), values_->lines.end());
    inputs.emplace_back(values_->optical.equipmentFile());
    if (!values_->isProject) inputs.emplace_back(values_->path);
    for (const std::filesystem::path& input : inputs)
        refuseToReplace(input, output,
                        "this file is being imported, and would be lost: choose another --out");
}

std::optional<Assignment> splitAssignment(const std::string& text) {
    const std::size_t equals = text.rfind('=');
    if (equals == std::string::npos) return std::nullopt;
    return Assignment{.name = text.substr(0, equals), .value = text.substr(equals + 1)};
}

void refuseToReplace(const std::filesystem::path& input, const std::string& output,
                     const char* cause) {
    if (std::error_code error; std::filesystem::equivalent(input, output, error))
        throw InputError(output, cause);
}

void printNotes(const ImportNotes& notes) {
    for (const ImportNote& note : notes.all())
        printOut("  {}: {}\n", headingOf(note.kind), printable(note.text));
}

void warnOfUnknownKeys(const Project& project, const std::string& file) {
    for (const std::string& warning : describeUnknownKeys(project))
        printError("Warning     {}: {}\n", file, printable(warning));
}

}  // namespace twinpath::cli
