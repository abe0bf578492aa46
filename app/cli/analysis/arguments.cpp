#include <CLI/CLI.hpp>

#include "app/cli/analysis/requests.h"
#include "core/model/enum_names.h"
#include "core/report/table_list.h"

namespace twinpath::cli {
namespace {

template <typename Wanted>
struct Builder {
    CLI::App* arguments;
    std::shared_ptr<Wanted> request = std::make_shared<Wanted>();

    Builder(CLI::App& app, const char* name, const char* description)
        : arguments(app.add_subcommand(name, description)) {
        arguments->add_option("PROJECT", request->project, "The project file")->required();
    }

    CLI::Option* addDesignAndOutput(const char* outputHelp) {
        arguments->add_option("--design", request->design,
                              "A design's name or number (the newest)");
        CLI::Option* out = arguments->add_option("--out", request->out, outputHelp);
        arguments->add_flag("--decimal-comma", request->decimalComma,
                            "Write CSV with decimal commas and semicolons");
        return out->type_name("FILE");
    }

    void addChoice(const char* flag, std::string& value, const std::vector<std::string>& choices,
                   const std::string& help) {
        arguments->add_option(flag, value, help + " (" + choices.front() + ")")
            ->transform(CLI::IsMember(choices, CLI::ignore_case));
    }

    void addSolving(const char* timeHelp, const char* saveHelp) {
        arguments->add_option("--time-limit", request->timeLimitSeconds, timeHelp)
            ->type_name("SECONDS");
        arguments->add_option("--seed", request->seed, "Random seed (1)");
        arguments->add_option("--threads", request->threads, "Threads (all cores)")
            ->check(CLI::Range(0, 1024));
        arguments->add_option("--save", request->save, saveHelp)->type_name("PROJECT");
    }

    Command running(ExitCode (*run)(const Wanted&, Printer&, const std::stop_token&)) const {
        return {arguments, [run, parsed = request](Printer& printer, const std::stop_token& stop) {
                    return run(*parsed, printer, stop);
                }};
    }
};

Command reportCommand(CLI::App& app) {
    Builder<ReportRequest> builder(app, "report", "Write a design's report, a table or a figure");
    ReportRequest& request = *builder.request;
    builder.addDesignAndOutput("A .pdf report, a .csv table, or a .png or .svg figure");
    std::vector<std::string> tables;
    for (const DesignTable& table : designTables()) tables.push_back(table.name);
    builder.addChoice("--table", request.table, tables, "The table to show or write");
    builder.addChoice("--figure", request.figure, {"map", "capacity", "hops", "spectrum"},
                      "The figure for an image");
    builder.addChoice("--paper", request.paper, {"a4", "letter"}, "The page size of a PDF");
    builder.arguments->add_option("--baseline", request.baseline,
                                  "The design that a PDF compares with, \"opaque\" or \"none\" "
                                  "(the newest of the other scheme)");
    builder.arguments->add_flag("--no-appendix", request.noAppendix,
                                "Leave the list of circuits and the channel plan out of a PDF");
    builder.arguments->add_flag(
        "--latency", request.latency,
        "Give the paths table of a version-1 project its latency columns too");
    return builder.running(runReport);
}

Command cutCommand(CLI::App& app) {
    Builder<CutRequest> builder(app, "cut",
                                "Fail parts of the network together, and see the result");
    CutRequest& request = *builder.request;
    const auto addPart = [&](const std::string& kind, std::vector<std::string>& ids) {
        builder.arguments->add_option("--" + kind, ids, "Fail this " + kind + "; may be repeated")
            ->type_name("ID")
            ->allow_extra_args(false);
    };
    addPart("event", request.events);
    addPart("conduit", request.conduits);
    addPart("link", request.links);
    addPart("node", request.nodes);
    request.regions.addTo(*builder.arguments, "Fail all in");
    builder.addDesignAndOutput("A .csv table, or a .png or .svg map");
    builder.addChoice("--table", request.table, {"circuits", "links"},
                      "The table to show or write");
    return builder.running(runCut);
}

Command tableCommand(CLI::App& app, const char* name, const char* description) {
    Builder<Request> builder(app, name, description);
    builder.request->table = name;
    builder.addDesignAndOutput("A .csv file for the table");
    return builder.running(runTable);
}

Command reserveCommand(CLI::App& app) {
    Builder<ReserveRequest> builder(app, "reserve", "Explain what a link reserves, and for whom");
    builder.arguments->add_option("--link", builder.request->link, "The link's id")->required();
    builder.arguments->add_option(
        "--from", builder.request->from,
        "For unidirectional circuits, the node that the fiber leaves (the "
        "link's first)");
    builder.addDesignAndOutput("A .csv file for the table");
    return builder.running(runReserve);
}

Command compareCommand(CLI::App& app) {
    Builder<CompareRequest> builder(app, "compare",
                                    "Set two designs side by side: by default, shared against 1:1");
    CompareRequest& request = *builder.request;
    CLI::App& arguments = *builder.arguments;
    builder.addDesignAndOutput("A .csv table, or a .png or .svg chart of the difference per link");
    arguments.get_option("--design")->description("A design's name or number (the newest shared)");
    arguments.add_option("--baseline", request.baseline, "The other design (the newest 1:1)");
    builder.addChoice("--table", request.table, {"figures", "links", "moves", "premium"},
                      "The table to show or write");
    arguments
        .add_flag("--solve", request.solve,
                  "Solve both schemes afresh. Otherwise only a missing one is solved")
        ->excludes("--design", "--baseline");
    arguments
        .add_flag(
            "--opaque", request.opaque,
            "Show what continuity and reach cost: the baseline is solved with no optical layer")
        ->excludes("--baseline", "--solve");
    builder.addSolving("Wall time for each scheme", "Write the project with any new designs");
    return builder.running(runCompare);
}

Command auditCommand(CLI::App& app) {
    Builder<AuditRequest> builder(app, "audit",
                                  "Check the routes in service, and repair them with few changes");
    AuditRequest& request = *builder.request;
    CLI::App& arguments = *builder.arguments;
    builder.addDesignAndOutput("A .csv table of findings, or a .pdf report");
    arguments.get_option("--design")
        ->description("Without --routes, the design to check (the newest)");
    CLI::Option* routes = arguments
                              .add_option("--routes", request.routes,
                                          "A CSV file or workbook with the paths of each circuit")
                              ->type_name("TABLE")
                              ->excludes("--design");
    builder.addChoice("--scheme", request.scheme, namesOf(schemeName),
                      "How the backups reserve lambdas, in place of what the table says");
    arguments.get_option("--scheme")->needs(routes);
    arguments
        .add_option("--encoding", request.encoding, "The table's code page, if it is not Unicode")
        ->type_name("NAME")
        ->needs(routes);
    arguments
        .add_option("--column", request.columns,
                    "What a column holds, by header or number, such as 3=backup_path; repeatable")
        ->type_name("COLUMN=ROLE")
        ->allow_extra_args(false)
        ->needs(routes);
    // Bound to the optional itself, a flag that is not given would set it to false.
    arguments
        .add_flag_function(
            "--add-demands,!--no-add-demands",
            [&request](std::int64_t count) { request.addDemands = count > 0; },
            "Make demands of the circuits that the project lacks (only if it has none)")
        ->needs(routes);
    CLI::Option* repair = arguments.add_flag("--repair", request.repair,
                                             "Mend the findings, changing the fewest circuits");
    arguments.add_option("--changes", request.changes, "A .csv file for the repair's changes")
        ->type_name("FILE")
        ->needs(repair);
    builder.addSolving("Wall time for the repair (10)",
                       "Write the project with the audited routes, and any repair, as designs");
    return builder.running(runAudit);
}

Command tradeOffCommand(CLI::App& app) {
    Builder<TradeOffRequest> builder(app, "tradeoff", "Find what shorter backups cost");
    TradeOffRequest& request = *builder.request;
    CLI::App& arguments = *builder.arguments;
    builder.addDesignAndOutput("A .csv table, a .png or .svg chart, or a .pdf report");
    arguments.get_option("--design")->description("The design to start from (the scheme's newest)");
    builder.addChoice("--scheme", request.scheme, namesOf(schemeName),
                      "Shared-path restoration or 1:1 protection");
    arguments.add_option("--points", request.points, "How many designs to make, at most (7)")
        ->check(CLI::Range(2, 50));
    builder.addSolving("Wall time for each point (3)",
                       "Write the project with the adopted point's setting and design");
    arguments.add_option("--adopt", request.adopt, "The number of the point to save or report (1)")
        ->check(CLI::PositiveNumber);
    return builder.running(runTradeOff);
}

Command designsCommand(CLI::App& app) {
    Builder<DesignsRequest> builder(app, "designs", "List, rename or delete a project's designs");
    builder.arguments
        ->add_option("--rename", builder.request->rename, "Rename a design in the file")
        ->expected(2)
        ->allow_extra_args(false)
        ->option_text("DESIGN NAME");
    builder.arguments
        ->add_option("--delete", builder.request->remove, "Delete a design from the file")
        ->type_name("DESIGN")
        ->excludes("--rename");
    return builder.running(runDesigns);
}

}  // namespace

std::vector<Command> addAnalysisCommands(CLI::App& app) {
    return {reportCommand(app),
            cutCommand(app),
            tableCommand(app, "sweep", "Fail each event in turn, and list the worst first"),
            reserveCommand(app),
            tableCommand(app, "availability", "Work out each circuit's availability"),
            compareCommand(app),
            designsCommand(app),
            auditCommand(app),
            tradeOffCommand(app)};
}

}  // namespace twinpath::cli
