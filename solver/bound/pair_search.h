// Solves one demand's pricing subproblem: the cheapest pair of an active path and a backup.
//
// The backup's prices depend on the events that cut the active path, so this is no plain shortest
// path. It is a best-first branch and bound over prefixes of the active path. Any pair that starts
// with a prefix pays at least
//
//   the prefix's price + the shortest path on to the target + the cheapest backup for the prefix.
//
// The last term counts only the events met so far. Further events can only bar more edges and add
// prices, and the edges that the rest of the active path might make free are priced at 0.
//
// The invariant is that any pair below the present limit starts with an open prefix. So the least
// open bound is a valid answer whenever the search is cut short. With an optical layer, each path
// is priced with its cheapest modes and regenerators.

#pragma once

#include <map>
#include <optional>
#include <vector>

#include "core/graph/path_finder.h"
#include "solver/bound/duals.h"
#include "solver/model/lit_path_finder.h"
#include "solver/support/deadline.h"

namespace twinpath::solver {

class PairSearch {
public:
    struct Result {
        double bound = 0;            ///< No pair is cheaper, even if the search was cut short.
        std::optional<Route> route;  ///< The cheapest pair found below the known price.
        bool exact = false;          ///< The search ran to its end.
    };

    PairSearch(const Instance& instance, const Duals& duals, Deadline deadline);

    /// Tightens the bounds of later searches for these demands, which share a source. It takes one
    /// shortest-path tree for each event. A minimum of sums is at least the sum of the minima, so
    ///
    ///   min_Q Σ_e λ(e)·Q  ≥  Σ_e min_Q λ(e)·Q
    ///
    /// over backups Q and the events e of an active path. Each event that cuts only one link can
    /// therefore charge its own minimum to that link, in the shortest path on to the target.
    void boundBackupsByEvent(std::span<const DemandIndex> demands);

    /// Seeks a pair below `knownPrice`, and examines at most `effort` prefixes.
    Result cheapest(DemandIndex demand, double knownPrice, int effort);

    /// The pair with its cheapest backup; null unless that brings its price below `limit`.
    PairRef withCheaperBackup(DemandIndex demand, const PathPair& pair, double limit);

    /// Every pair that is cheaper than `limit`. It gives nothing if there are more than `most`, or
    /// if the listing takes too long. The instance must have no optical layer.
    std::optional<std::vector<Route>> allBelow(DemandIndex demand, double limit, int most);

    /// The prefixes examined so far.
    [[nodiscard]] std::int64_t work() const { return work_; }

private:
    struct Prefix {
        int parent = -1;
        FiberIndex fiber = -1;   ///< Its last fiber.
        NodeIndex node = 0;      ///< Where it ends.
        double price = 0;        ///< The first term of its bound.
        double rest = 0;         ///< The second term.
        double backupPrice = 0;  ///< The third term, which it inherits until it is evaluated.
        int backupBegin = 0;     ///< Where the edges of the last backup found begin in backups_.
        int backupEnd = 0;
        double backupLength = 0;  ///< What that backup pays for its length, if it is lit.
        bool evaluated = false;   ///< It needs no search for a backup before it is expanded.
    };
    struct Open {
        double bound = 0;
        int prefix = 0;

        bool operator<(const Open& other) const { return bound > other.bound; }
    };

    /// Calls `onActive` with the price of each whole active path that might lead below `limit_`.
    /// Returns the least bound left unexplored, infinite if none is.
    template <typename OnActive>
    double explore(DemandIndex demand, int effort, OnActive onActive);
    void begin(DemandIndex demand);
    void findOverlappable(DemandIndex demand);
    void enter(int prefix);
    bool evaluate(int prefix);
    /// Whether the prefix last entered may go on by this fiber.
    bool keepsLimits(FiberIndex next);
    void expand(int prefix);
    void push(int prefix);
    void priceBackups(bool wholePath);
    struct BackupPrice {
        double bound =
            0;  ///< No backup is cheaper. Only a lit search can leave this below `found`.
        double found = 0;  ///< The price of the backup left in `current_`, or infinity.
    };
    BackupPrice findBackup(double cutoff);
    bool listBackups(NodeIndex node, double allowance, int most, std::vector<Route>& found);

    const Instance& instance_;
    const Duals& duals_;
    Deadline deadline_;
    PathFinder finder_;
    std::optional<LitPathFinder> litActive_, litBackup_;
    std::vector<double> lengthPrices_;  ///< By edge: what a lit backup pays for its length.
    /// By edge: what any active path pays for it, with the events that cut no other link. With an
    /// optical layer, this leaves out the price of slots.
    std::vector<double> leastPrices_;
    std::vector<EventIndex> singleLinkEvents_;
    std::vector<Edge> riskless_;  ///< The edges that no event cuts.
    /// By [demand][edge]: the least that the edge, on the active path, adds to the backup's price.
    std::map<DemandIndex, std::vector<double>> backupByEdge_;
    std::int64_t work_ = 0;

    // The state of one search.
    DemandIndex demand_ = 0;
    double limit_ = infinity;  ///< Only pairs below this price are of interest.
    std::int64_t workLimit_ = 0;
    std::vector<Edge> overlappable_;                      ///< The edges that both paths may use.
    const std::vector<double>* addedToBackup_ = nullptr;  ///< The demand's backupByEdge_, if any.
    std::vector<double> completionPrices_;  ///< By edge: leastPrices_ plus addedToBackup_.
    std::vector<double> completions_;       ///< By node: the shortest path on under those prices.
    std::vector<Prefix> prefixes_;
    std::vector<Open> open_;  ///< A heap.
    std::vector<Edge> backups_;

    // The prefix last entered. An entry that equals visit_ marks a node or an event that it has
    // met.
    PathPair current_;
    std::int64_t visit_ = 0;
    std::vector<std::int64_t> nodeVisit_, eventVisit_;
    std::vector<double> backupPrices_;       ///< By edge.
    std::vector<double> backupCompletions_;  ///< By node: the shortest path on under those prices.
    std::vector<bool> onBackup_;             ///< By node, while backups are listed.
};

}  // namespace twinpath::solver
