#include "core/questions/verification.h"

#include "core/design/freshness.h"
#include "core/io/json_writer.h"
#include "core/questions/design_summary.h"

namespace twinpath {

Verification::Verification(const Problem& problem, Design saved)
    : design(std::move(saved)),
      outOfDate(!design.fingerprint.empty() && isOutOfDate(problem, design)) {
    const auto dropBounds = [this] {
        design.bound.reset();
        design.slotsBound.reset();
    };
    if (outOfDate) dropBounds();
    verdict = verify(problem, design);
    if (!verdict.valid()) dropBounds();
}

std::string summarizeVerification(const Problem& problem, const Verification& verification,
                                  const ProofCheck& proof) {
    const auto& [design, outOfDate, verdict] = verification;
    std::string text = summarizeDesign(problem, design, verdict, proof);
    if (outOfDate)
        text +=
            "Note        The design is out of date: the project has changed since it was made.\n";
    for (const std::string& violation : verdict.violations)
        text += fmt::format("Violation   {}\n", violation);
    return text + fmt::format("Verdict     {}\n", !verdict.valid()     ? "invalid"
                                                  : verdict.complete() ? "valid"
                                                                       : "incomplete");
}

std::string verificationJson(const Verification& verification, const ProofCheck& proof) {
    const auto& [design, outOfDate, verdict] = verification;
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
    return json + '\n';
}

}  // namespace twinpath
