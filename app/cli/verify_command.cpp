#include <CLI/CLI.hpp>

#include "app/cli/answer.h"
#include "app/cli/commands.h"
#include "app/cli/input_arguments.h"
#include "app/cli/terminal.h"
#include "core/analysis/comparison.h"
#include "core/design/freshness.h"
#include "core/io/json_writer.h"
#include "core/io/project_file.h"
#include "core/model/input_error.h"
#include "core/questions/design_summary.h"
#include "solver/solve.h"

namespace twinpath::cli {
namespace {

struct VerifyArguments {
    std::string file;
    std::string design;
    bool json = false;
};

std::string verdictJson(const Design& design, const Verdict& verdict, const ProofCheck& proof,
                        bool outOfDate) {
    std::string json;
    ObjectWriter out(json, 0);
    out.text("name", design.name);
    out.truth("valid", verdict.valid());
    out.truth("complete", verdict.complete());
    out.truth("out_of_date", outOfDate);
    out.number("total", verdict.cost.total);
    out.number("slots_used", verdict.cost.slotsUsed);
    out.number("proven_bound", proof.provenBound(design));
    out.number("proven_slots_bound", proof.provenSlots(design));
    out.texts("violations", verdict.violations);
    out.finish();
    return json;
}

ExitCode runVerify(const VerifyArguments& given, const std::stop_token& stop) {
    const Project project = loadProject(given.file);
    warnOfUnknownKeys(project, given.file);
    Design design;
    try {
        design = project.designs[findDesign(project, given.design)];
    } catch (const InputError& error) {
        throw error.inFile(given.file);
    }
    const Problem problem(project);
    const bool changed = !design.fingerprint.empty() && isOutOfDate(problem, design);
    const auto dropBounds = [&] {
        design.bound.reset();
        design.slotsBound.reset();
    };
    // The bound was proven for the project as it was.
    if (changed) dropBounds();
    const Verdict verdict = verify(problem, design);
    if (!verdict.valid()) dropBounds();

    const ProofCheck proof = recheckProof(problem, design, stop);
    const ExitCode code =
        verdict.valid() && verdict.complete() ? ExitCode::Done : ExitCode::BadDesign;
    if (given.json) {
        Answer(true).finishWith(verdictJson(design, verdict, proof, changed) + '\n');
        return code;
    }
    printOut("{}", summarizeDesign(problem, design, verdict, proof));
    if (changed)
        printOut(
            "Note        The design is out of date: the project has changed since it was made.\n");
    for (const std::string& violation : verdict.violations) printOut("Violation   {}\n", violation);
    printOut("Verdict     {}\n", !verdict.valid()     ? "invalid"
                                 : verdict.complete() ? "valid"
                                                      : "incomplete");
    return code;
}

}  // namespace

Command addVerifyCommand(CLI::App& app) {
    CLI::App* command = app.add_subcommand(
        "verify", "Check a design against the model and recompute its cost and bound");
    const auto given = std::make_shared<VerifyArguments>();
    command->add_option("PROJECT", given->file, "A project with a design")->required();
    command->add_option("--design", given->design,
                        "Name or number of the design (default: the newest)");
    command->add_flag("--json", given->json, jsonHelp);
    return {command, [given](const std::stop_token& stop) { return runVerify(*given, stop); }};
}

}  // namespace twinpath::cli
