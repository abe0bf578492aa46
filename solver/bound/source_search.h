// Solves the pricing subproblems of all the shared demands of one source together.
//
// It is the branch and bound of pair_search.h, with the same three terms in the bound on a prefix
// of an active path. Three things make it far quicker. One prefix, and one tree of backups, serves
// many targets. Sixteen trees grow at once, one in each lane of a vector. And it works on the
// skeleton, where bridges vanish and a chain of links is one step.
//
// The lanes are in single precision and know nothing of limits on paths, so they only rule active
// paths out. PairSearch prices those that remain exactly. The invariant is that any pair whose
// price is below (1 − tolerance) × its demand's best begins with an open prefix that lists the
// demand as a candidate.

#pragma once

#include "solver/bound/lane_paths.h"
#include "solver/bound/pair_search.h"
#include "solver/bound/subproblem.h"

namespace twinpath::solver {

class SourceSearch {
public:
    SourceSearch(const Instance& instance, const Duals& duals, const LanePrices& prices,
                 PairSearch& exact, const PricingOptions& options);

    /// Whether the prices in the lanes are lower bounds on those of this demand's pairs. The
    /// instance must have no optical layer.
    static bool suits(const Instance& instance, const Subproblem& subproblem);

    /// The demands must suit it, and their sources must belong to one vertex. They pool the effort
    /// that the options give to each.
    void search(std::span<Subproblem* const> subproblems);

    /// The prefixes examined so far.
    [[nodiscard]] std::int64_t work() const { return work_; }

private:
    /// One demand of the search.
    struct Target {
        Subproblem* subproblem = nullptr;
        Vertex vertex = 0;
        float lambdas = 1;
        float ceiling = 0;       ///< A prefix whose bound reaches this is pruned for the target.
        float bridgeLength = 0;  ///< What a backup pays for the length of the demand's bridges.
        double bridges = 0;      ///< What an active path pays for them, which no prefix counts.
    };
    /// A target for which a prefix has not been pruned yet.
    struct Candidate {
        int target = 0;
        float backup = 0;  ///< A lower bound on the price of its backup, given the prefix.
    };
    struct Range {
        int begin = 0;
        int end = 0;
    };
    /// The start of an active path, as a node of the search tree.
    struct Prefix {
        int parent = -1;
        Skeleton::Exit exit;  ///< Where its last step begins.
        int hops = 0;         ///< The fibers of that step.
        Vertex vertex = 0;    ///< Where it ends.
        float price = 0;      ///< Of its edges, and of the events that cut them.
        /// In rows_: the rows of LanePrices that its last step adds. `~event` stands for an event
        /// that has been paid for, but that its candidates need not survive.
        Range rows;
        Range candidates;       ///< In candidates_.
        bool complete = false;  ///< It is a whole active path for its one candidate.
    };
    /// The prefix with the most to gain comes first.
    struct Open {
        float gain = 0;  ///< The most of lambdas × (ceiling − bound) over its candidates.
        int prefix = 0;

        bool operator<(const Open& other) const { return gain < other.gain; }
    };

    void begin(std::span<Subproblem* const> subproblems);
    void setCeiling(Target& target) const;
    void tryKnownActives();
    void boundCompletions();
    void priceExactly(Target& target, const PathPair& active);
    void finish(const Prefix& complete);
    void boundBackups(std::span<const int> batch);
    void expand(int prefix);
    void followLeg(int parent, Skeleton::Exit exit);
    void splitByExemptions(Prefix child, std::span<const EventIndex> events);
    void push(const Prefix& prefix);
    void reportBounds();

    /// No pair for the candidate that starts with the prefix costs less, apart from its bridges.
    [[nodiscard]] float boundOf(const Prefix& prefix, Candidate candidate) const;
    std::span<Candidate> candidatesOf(const Prefix& prefix) {
        return {candidates_.data() + prefix.candidates.begin,
                candidates_.data() + prefix.candidates.end};
    }
    void prune(Prefix& prefix);

    const Instance& instance_;
    const Skeleton& skeleton_;
    const Duals& duals_;
    const LanePrices& prices_;
    PairSearch& exact_;
    const PricingOptions& options_;
    double usefulShare_;  ///< A pair is of interest below this share of its demand's best price.
    LanePaths paths_;
    std::int64_t work_ = 0;

    // The state of one search.
    std::vector<Target> targets_;
    std::vector<int> exemptions_;  ///< By event: the number of targets that need not survive it.
    // These two tables hold a target in each lane, and so one block for every sixteen targets.
    /// By [block][leg column]: the least that a leg on the active path adds to the backup's price.
    std::vector<Lanes> backupByLeg_;
    /// By [block][junction]: the least that the rest of an active path costs, with backupByLeg_.
    std::vector<Lanes> completions_;
    std::vector<Prefix> prefixes_;
    std::vector<int> rows_;
    std::vector<Candidate> candidates_;
    std::vector<Open> open_;  ///< A heap.
    std::array<std::vector<int>, laneCount> laneRows_;

    // The prefix being expanded. An entry that equals visit_ marks a vertex on it, an event that it
    // has paid for, or the vertex of one of its candidates.
    std::int64_t visit_ = 0;
    std::vector<std::int64_t> vertexVisit_, eventVisit_, candidateVisit_;
    std::vector<int> stepRows_;           ///< The rows that the step being built adds.
    std::vector<EventIndex> stepEvents_;  ///< The events on several links that it meets first.
};

}  // namespace twinpath::solver
