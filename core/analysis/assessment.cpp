#include "core/analysis/assessment.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/design/freshness.h"
#include "core/io/text/strings.h"

namespace twinpath {
namespace {

/// What the paths alone show.
std::vector<std::string> evidentCauses(const Problem& problem, const CircuitRow& row,
                                       LinkNames names) {
    std::vector<std::string> causes;
    if (!row.exposedTo.empty()) {
        causes.push_back(
            fmt::format("No backup survives {}.", wordEvents(problem, row.exposedTo, names)));
    }
    if (!row.separatedBy.empty()) {
        causes.push_back(fmt::format("Its ends are separated by {}, which no design can survive.",
                                     wordEvents(problem, row.separatedBy, names)));
    }
    if (row.status == CircuitStatus::Blocked) return causes;
    if (problem.demand(row.demand).protection == Protection::None) {
        causes.emplace_back("No protection was asked for.");
    } else if (!row.notAskedFor.empty()) {
        causes.push_back(fmt::format("No protection against {} was asked for.",
                                     wordEvents(problem, row.notAskedFor, names)));
    }
    if (causes.empty()) causes.emplace_back("No fault event cuts its path, so it needs no backup.");
    return causes;
}

}  // namespace

Assessment::Assessment(std::shared_ptr<const Problem> problem, Design design, ProofCheck proof)
    : Assessment(std::move(problem), std::make_shared<const Design>(std::move(design)), proof) {}

Assessment::Assessment(std::shared_ptr<const Problem> problem, std::shared_ptr<const Design> design,
                       ProofCheck proof)
    : problem_(std::move(problem)),
      design_(std::move(design)),
      verdict_(std::make_shared<const Verdict>(verify(*problem_, *design_))),
      outOfDate_(isOutOfDate(*problem_, *design_)),
      proof_(outOfDate_ ? ProofCheck{} : proof),
      circuits_(
          std::make_shared<const std::vector<CircuitRow>>(circuitTable(*problem_, *verdict_))) {
    if (!outOfDate_ && !isUsable(*design_, *verdict_)) {
        throw InvalidDesign(fmt::format("design \"{}\" is invalid: {}", design_->name,
                                        verdict_->violations.front()));
    }
    findCauses();
}

Assessment Assessment::withProof(const ProofCheck& proof) const {
    Assessment proven = *this;
    if (outOfDate_) return proven;
    proven.proof_ = proof;
    // Only the causes of shortfalls speak of what is proven.
    if (!design_->shortfalls.empty()) proven.findCauses();
    return proven;
}

void Assessment::findCauses() {
    // A stated cause, and above all a proof, holds only for the problem it was found on.
    std::multimap<std::pair<std::string, Shortfall::Kind>, const Shortfall*> stated;
    if (!outOfDate_) {
        for (const Shortfall& shortfall : design_->shortfalls) {
            stated.emplace(std::pair(shortfall.demand, shortfall.kind), &shortfall);
        }
    }
    causes_.resize(circuits_->size());
    for (const CircuitRow& row : circuits()) {
        if (row.status == CircuitStatus::Protected) continue;
        std::vector<std::string> causes = evidentCauses(*problem_, row, LinkNames::Ids);
        const std::size_t evident = causes.size();
        const bool blocked = row.status == CircuitStatus::Blocked;
        const std::pair key(problem_->demand(row.demand).id,
                            blocked ? Shortfall::Kind::Blocked : Shortfall::Kind::Exposed);
        const auto found = stated.lower_bound(key);
        if ((blocked || !row.exposedTo.empty()) && found != stated.end() && found->first == key) {
            const Shortfall& shortfall = *found->second;
            if (!shortfall.cause.empty()) causes.push_back(asSentence(shortfall.cause));
            if (shortfall.proven) {
                causes.push_back(fmt::format("A complete design is {}.",
                                             describeImpossibility(shortfall, proof_)));
            } else if (!design_->audit) {
                causes.emplace_back("A complete design may still exist.");
            } else if (causes.empty()) {
                causes.emplace_back("The audited routes have none for it.");
            }
            stated.erase(found);
        } else if (blocked) {
            causes.emplace_back("The design has no route for it in the project as it is now.");
        }
        Cause cause;
        for (std::size_t sentence = 0; sentence < causes.size(); ++sentence) {
            if (sentence > 0) cause.text += ' ';
            if (sentence == evident) cause.statedFrom = cause.text.size();
            cause.text += causes[sentence];
        }
        causes_[row.circuit] = std::move(cause);
    }
}

std::string Assessment::explanationOf(CircuitIndex circuit) const {
    const auto& [text, statedFrom] = causes_[circuit];
    if (text.empty()) return {};
    std::vector<std::string> causes =
        evidentCauses(*problem_, circuits()[circuit], LinkNames::WithEnds);
    if (statedFrom != std::string::npos) causes.push_back(text.substr(statedFrom));
    return fmt::format("{}", fmt::join(causes, " "));
}

std::optional<double> Assessment::bound() const {
    return outOfDate_ ? std::nullopt : design_->bound;
}

std::optional<double> Assessment::gap() const {
    return outOfDate_ ? std::nullopt : design_->gap();
}

bool Assessment::lacksProtection() const {
    return std::ranges::any_of(
        circuits(), [](const CircuitRow& row) { return row.asksProtection && row.fallsShort; });
}

std::string Assessment::standing() const {
    if (!outOfDate_ && !verdict_->valid())
        return complete() ? "over its limits" : "incomplete and over its limits";
    if (!outOfDate_) return complete() ? "complete" : "incomplete";
    return complete() ? "out of date" : "out of date and incomplete";
}

std::string Assessment::warning() const {
    std::vector<std::string> sentences;
    if (outOfDate_) {
        sentences.emplace_back(
            "Out of date: the design does not match the project as it is now. Figures are "
            "recomputed from the routes that still exist.");
    }
    if (!complete()) {
        const auto blocked = std::ranges::count_if(
            verdict_->unmet, [](const UnmetCircuit& unmet) { return unmet.exposedTo.empty(); });
        sentences.push_back(fmt::format("Incomplete: {} blocked and {} exposed of {} circuit{}.",
                                        blocked, countOf(verdict_->unmet) - blocked,
                                        circuits_->size(), circuits_->size() == 1 ? "" : "s"));
    }
    if (!outOfDate_ && !verdict_->valid())
        sentences.emplace_back(
            "These routes break limits or overload links; the audit lists where.");
    return fmt::format("{}", fmt::join(sentences, " "));
}

Scheme Assessment::schemeOf(CircuitIndex circuit) const {
    return problem_->demand(problem_->demandOf(circuit)).scheme.value_or(design_->scheme);
}

int Assessment::sizeOf(CircuitIndex circuit) const {
    return problem_->demand(problem_->demandOf(circuit)).size;
}

}  // namespace twinpath
