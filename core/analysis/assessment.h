#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "core/analysis/circuit_table.h"
#include "core/design/proof_check.h"

namespace twinpath {

/// A design fails the verifier on the very problem it was made for.
class InvalidDesign : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A design as the verifier sees it on today's problem: what every analysis and report starts
/// from. Immutable, so threads can share it.
class Assessment {
public:
    /// Throws InvalidDesign. An out-of-date design is accepted, with the routes that still exist.
    Assessment(std::shared_ptr<const Problem> problem, Design design, ProofCheck proof = {});
    /// The same, without a copy of a design that may be large.
    Assessment(std::shared_ptr<const Problem> problem, std::shared_ptr<const Design> design,
               ProofCheck proof);

    /// The same design when more of it is proven. Nothing is verified again.
    [[nodiscard]] Assessment withProof(const ProofCheck& proof) const;

    [[nodiscard]] const Problem& problem() const { return *problem_; }
    [[nodiscard]] const Design& design() const { return *design_; }
    [[nodiscard]] const std::shared_ptr<const Design>& sharedDesign() const { return design_; }
    [[nodiscard]] const Verdict& verdict() const { return *verdict_; }
    [[nodiscard]] const std::vector<CircuitRow>& circuits() const { return *circuits_; }

    [[nodiscard]] bool outOfDate() const { return outOfDate_; }
    [[nodiscard]] bool complete() const { return verdict_->complete(); }
    /// The bound and gap that the design states. They say nothing about a changed problem, so are
    /// then absent.
    [[nodiscard]] std::optional<double> bound() const;
    [[nodiscard]] std::optional<double> gap() const;
    /// How much of that is proven; nothing, for a changed problem.
    [[nodiscard]] const ProofCheck& proof() const { return proof_; }

    /// "complete", "incomplete", "out of date" or "out of date and incomplete". Audited routes may
    /// be "over its limits", or "incomplete and over its limits".
    [[nodiscard]] std::string standing() const;
    /// What a reader must be told about such a design, as sentences; empty when all is well.
    [[nodiscard]] std::string warning() const;

    /// Whether a circuit lacks protection that it asked for, even if no design could give it.
    [[nodiscard]] bool lacksProtection() const;

    [[nodiscard]] Scheme schemeOf(CircuitIndex circuit) const;
    [[nodiscard]] int sizeOf(CircuitIndex circuit) const;
    /// Why a circuit is not fully protected; empty when it is.
    [[nodiscard]] const std::string& causeOf(CircuitIndex circuit) const {
        return causes_[circuit].text;
    }
    /// The same for people: links have their ends.
    [[nodiscard]] std::string explanationOf(CircuitIndex circuit) const;

private:
    struct Cause {
        std::string text;
        /// Where the sentences begin that the paths alone do not show; npos if there are none.
        std::size_t statedFrom = std::string::npos;
    };

    void findCauses();

    std::shared_ptr<const Problem> problem_;
    std::shared_ptr<const Design> design_;
    std::shared_ptr<const Verdict> verdict_;
    bool outOfDate_;
    ProofCheck proof_;
    std::shared_ptr<const std::vector<CircuitRow>> circuits_;
    std::vector<Cause> causes_;  ///< By circuit.
};

}  // namespace twinpath
