#pragma once

#include <map>
#include <optional>
#include <vector>

#include "core/graph/path_finder.h"
#include "solver/bound/duals.h"
#include "solver/model/lit_path_finder.h"
#include "solver/support/deadline.h"

namespace twinpath::solver {

/// Searches all of a demand's path pairs under some prices.
///
/// It grows active paths best first. A prefix is bounded by its own price, the cheapest way on to
/// the target, and the cheapest backup for the events met so far, which can only get dearer.
/// With an optical layer, each path is priced as lit at its cheapest.
class PairSearch {
public:
    struct Result {
        double bound = 0;            ///< No pair is cheaper, even if the search was cut short.
        std::optional<Route> route;  ///< The cheapest pair found below the known price.
        bool exact = false;
    };

    PairSearch(const Instance& instance, const Duals& duals, Deadline deadline);

    /// Speeds up hard searches for these demands, which share a source, at the cost of one
    /// shortest-path tree per event. It finds what each event alone makes a backup cost; several
    /// events cost at least the sum, which bounds the part of an active path still to come.
    void boundBackupsByEvent(std::span<const DemandIndex> demands);

    /// `effort` limits the number of prefixes looked at.
    Result cheapest(DemandIndex demand, double knownPrice, int effort);

    /// The pair with its cheapest backup; null unless that brings its price below `limit`.
    PairRef withCheaperBackup(DemandIndex demand, const PathPair& pair, double limit);

    /// Only with no optical layer. Every pair cheaper than `limit`; nothing if there are more than
    /// `most`, or too many to tell.
    std::optional<std::vector<Route>> allBelow(DemandIndex demand, double limit, int most);

    /// Prefixes looked at so far.
    [[nodiscard]] std::int64_t work() const { return work_; }

private:
    struct Prefix {
        int parent = -1;
        FiberIndex fiber = -1;
        NodeIndex node = 0;
        double price = 0;
        double rest = 0;  ///< A lower bound on what `price` lacks of a whole active path's.

        double backupPrice = 0;  ///< A lower bound; its parent's until it has been evaluated.
        int backupBegin = 0;     ///< That backup's edges, in backups_.
        int backupEnd = 0;
        double backupFlat = 0;  ///< What it pays beside their prices.
        bool evaluated = false;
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
        double bound = 0;
        double found = 0;  ///< That of the backup left in `current_`, if any.
    };
    BackupPrice findBackup(double cutoff);
    bool listBackups(NodeIndex node, double allowance, int most, std::vector<Route>& found);

    const Instance& instance_;
    const Duals& duals_;
    Deadline deadline_;
    PathFinder finder_;
    std::optional<LitPathFinder> litActive_, litBackup_;
    std::vector<double> lengthPrices_;  ///< By edge, for lit backups.
    std::vector<double> flatPrices_;    ///< By edge, for the active path of one search.
    std::vector<double> leastPrices_;   ///< By edge: what any active path pays for using it.
    std::vector<EventIndex> singleLinkEvents_;
    std::vector<Edge> riskless_;
    std::map<DemandIndex, std::vector<double>> foreseen_;  ///< By edge: backup price it adds.
    std::int64_t work_ = 0;

    // One search.
    DemandIndex demand_ = 0;
    double limit_ = infinity;
    std::int64_t workLimit_ = 0;
    std::vector<Edge> overlappable_;
    const std::vector<double>* ahead_ = nullptr;  ///< The demand's column in foreseen_.
    std::vector<double> onward_;  ///< By node: a lower bound on the rest of an active path.
    std::vector<Prefix> prefixes_;
    std::vector<Open> open_;
    std::vector<Edge> backups_;

    // The prefix last entered.
    PathPair current_;
    std::int64_t visit_ = 0;
    std::vector<std::int64_t> nodeVisit_, eventVisit_;
    std::vector<double> backupPrices_;
    std::vector<double> backupOnward_;
    std::vector<bool> onBackup_;
};

}  // namespace twinpath::solver
