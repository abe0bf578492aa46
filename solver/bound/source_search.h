#pragma once

#include "solver/bound/lane_paths.h"
#include "solver/bound/pair_search.h"
#include "solver/model/column_pool.h"

namespace twinpath::solver {

/// Finds the cheapest pairs of all the shared demands of one source together.
///
/// As PairSearch does, it grows active paths best first, and bounds each prefix by its cheapest
/// backup. But one tree of backups serves every target of a prefix, sixteen trees grow at once, and
/// a chain is one step. The lanes only rule paths out: PairSearch prices those that remain.
class SourceSearch {
public:
    struct Quest {
        DemandIndex demand = 0;
        const ColumnPool* pool = nullptr;
        double best = 0;  ///< The price of the cheapest pair known, which the search lowers.
        // Results.
        double bound = 0;
        bool finished = false;
        std::vector<PairRef> found;
    };

    SourceSearch(const Instance& instance, const Duals& duals, const LanePrices& prices,
                 PairSearch& exact, Deadline deadline);

    /// Whether the lanes' prices bound those of the demand's pairs, given that of one of them.
    static bool suits(const Instance& instance, DemandIndex demand, double knownPrice);

    /// The demands' sources share a vertex. Pairs that gain less than the share `tolerance` are
    /// passed over, and `effort` limits the prefixes looked at in all.
    void search(std::span<Quest> quests, std::int64_t effort, double tolerance);

    [[nodiscard]] std::int64_t work() const { return work_; }

private:
    struct Target {
        Vertex vertex = 0;
        float ceiling = 0;  ///< A price in the lanes from which no pair is of interest.
        float weight = 1;
        float bridgeLength = 0;  ///< What a backup pays for the length of its bridges.
        double bridges = 0;      ///< What an active path pays for them.
    };
    /// A target that a prefix may yet serve cheaply.
    struct Hope {
        int target = 0;
        float backup = 0;  ///< A lower bound.
    };
    struct Range {
        int begin = 0;
        int end = 0;
    };
    struct Prefix {
        int parent = -1;
        Skeleton::Exit exit;  ///< Its last step.
        int hops = 0;
        Vertex vertex = 0;
        float price = 0;
        Range rows;  ///< That the last step adds. The complement of an event: met, but no threat.
        Range hopes;
        bool whole = false;  ///< It ends here for its one hope, whose backup has been bounded.
    };
    struct Open {
        float promise = 0;
        int prefix = 0;

        bool operator<(const Open& other) const { return promise < other.promise; }
    };

    void begin();
    void setCeiling(int target);
    void tryKnownActives();
    void boundBackupsByEvent();
    void tryActive(int target, const PathPair& active);
    void finish(const Prefix& whole);
    void evaluate(std::span<const int> batch);
    void expand(int prefix);
    void walk(int parent, Skeleton::Exit exit);
    void branch(Prefix child, std::span<const EventIndex> events);
    void push(const Prefix& prefix);
    void conclude();

    /// Of any pair that starts with the prefix, in the lanes.
    [[nodiscard]] float least(const Prefix& prefix, Hope hope) const;
    std::span<Hope> hopesOf(const Prefix& prefix) {
        return {hopes_.data() + prefix.hopes.begin, hopes_.data() + prefix.hopes.end};
    }
    void dropLostHopes(Prefix& prefix);

    const Instance& instance_;
    const Skeleton& skeleton_;
    const Duals& duals_;
    const LanePrices& prices_;
    PairSearch& exact_;
    Deadline deadline_;
    LanePaths paths_;
    std::int64_t work_ = 0;

    // One search.
    std::span<Quest> quests_;
    double tolerance_ = 0;
    std::vector<Target> targets_;
    std::vector<int> exemptions_;  ///< By event: the targets that need not survive it.
    std::vector<Lanes> foreseen_;  ///< [targets][leg column]: the backup price that a leg adds.
    std::vector<Lanes> onward_;    ///< [targets][junction]: the rest of an active path, with that.
    std::vector<Prefix> prefixes_;
    std::vector<int> rows_;
    std::vector<Hope> hopes_;
    std::vector<Open> open_;
    std::array<std::vector<int>, laneCount> laneRows_;

    // The prefix being expanded.
    std::int64_t visit_ = 0;
    std::vector<std::int64_t> vertexVisit_, eventVisit_, hopeVisit_;
    std::vector<int> stepRows_;
    std::vector<EventIndex> stepEvents_;
};

}  // namespace twinpath::solver
