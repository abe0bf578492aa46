#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/graph/graph.h"
#include "core/graph/indices.h"
#include "core/graph/path_limits.h"
#include "core/model/fault_events.h"
#include "core/model/id_index.h"
#include "core/model/optics.h"
#include "core/model/project.h"

namespace twinpath {

struct Fiber {
    NodeIndex tail = 0;
    NodeIndex head = 0;
    std::optional<int> capacity;  ///< With an optical layer: its slots, which it always has.
    double cost = 1;
    std::optional<double> lengthKm;
    std::vector<EventIndex> events;  ///< Those that cut it, ascending.
};

enum class PathRole { Active, Backup };

/// A demand in dense indices. Its circuits are numbered consecutively from `firstCircuit`.
struct Commodity {
    NodeIndex source = 0;
    NodeIndex target = 0;
    CircuitIndex firstCircuit = 0;
    bool connected = true;                           ///< With no fault at all.
    std::vector<EventIndex> listed;                  ///< For Protection::Listed, ascending.
    std::vector<EventIndex> exempt;                  ///< Events that separate its ends, ascending.
    std::shared_ptr<const PathLimits> activeLimits;  ///< Null for none.
    std::shared_ptr<const PathLimits> backupLimits;

    [[nodiscard]] bool limited() const { return activeLimits || backupLimits; }
    [[nodiscard]] PathRequest active() const { return {source, target, activeLimits.get()}; }
    [[nodiscard]] PathRequest backup() const { return {source, target, backupLimits.get()}; }
    [[nodiscard]] PathRequest request(PathRole role) const {
        return role == PathRole::Active ? active() : backup();
    }
};

/// Throws std::out_of_range if a link's end is no node.
Graph graphOf(const Project& project);

/// A valid project in dense indices, with its fault events derived. Immutable.
class Problem {
public:
    /// Throws InputError unless the project is valid. The project's designs are not kept.
    explicit Problem(Project project);

    [[nodiscard]] const Project& project() const { return project_; }
    /// The version of the format in which the project would be saved, were it to have no designs.
    [[nodiscard]] int formatVersion() const { return formatVersion_; }
    [[nodiscard]] bool bidirectional() const { return project_.bidirectional; }

    [[nodiscard]] int nodeCount() const { return countOf(project_.nodes); }
    [[nodiscard]] int linkCount() const { return countOf(project_.links); }
    [[nodiscard]] int fiberCount() const { return countOf(fibers_); }
    [[nodiscard]] int eventCount() const { return countOf(events_); }
    [[nodiscard]] int demandCount() const { return countOf(commodities_); }
    [[nodiscard]] int circuitCount() const { return countOf(demandOfCircuit_); }

    [[nodiscard]] const Graph& graph() const { return graph_; }
    [[nodiscard]] const std::shared_ptr<const Measure>& hops() const { return hops_; }
    /// In km; null unless every link has a length.
    [[nodiscard]] const std::shared_ptr<const Measure>& lengths() const { return lengths_; }
    /// Null unless the project has an optical layer.
    [[nodiscard]] const Optics* optics() const { return optics_ ? &*optics_ : nullptr; }
    /// What capacities count: "lambda" or "slot".
    [[nodiscard]] std::string_view unit() const { return optics_ ? "slot" : "lambda"; }
    [[nodiscard]] std::string units() const { return std::string(unit()) + "s"; }
    /// The least of them that one of the demand's circuits takes on a fiber.
    [[nodiscard]] int leastWidth(DemandIndex index) const {
        return demand(index).size * (optics_ ? optics_->narrowestFor(demand(index)) : 1);
    }
    /// The lambdas or slots of a fiber that circuits may use: its capacity, less taken slots.
    [[nodiscard]] std::optional<int> freeCapacity(FiberIndex index) const {
        const std::optional<int> capacity = fiber(index).capacity;
        return optics_ ? *capacity - optics_->takenWithin(linkOf(index), 0, *capacity) : capacity;
    }
    /// What a user can type for a node: its name if that tells it from all others, or else its id.
    [[nodiscard]] const std::string& distinctLabel(NodeIndex index) const {
        return namesAreDistinct_[index] ? node(index).label() : node(index).id;
    }
    /// Its id, cut short if it is as long as those of maps can be.
    [[nodiscard]] std::string linkTag(LinkIndex index) const;
    /// Such as "L9 Madrid–Sevilla".
    [[nodiscard]] std::string linkLabel(LinkIndex index) const;
    /// The same by id. An id that no link has is given back as it is.
    [[nodiscard]] std::string labelOfLink(const std::string& id) const;
    /// Such as "L9 Madrid→Sevilla"; where circuits are bidirectional, its link's label.
    [[nodiscard]] std::string fiberTitle(FiberIndex index) const;
    [[nodiscard]] const Node& node(NodeIndex index) const { return project_.nodes[index]; }
    [[nodiscard]] const Link& link(LinkIndex index) const { return project_.links[index]; }
    [[nodiscard]] const Demand& demand(DemandIndex index) const { return project_.demands[index]; }
    [[nodiscard]] const Fiber& fiber(FiberIndex index) const { return fibers_[index]; }
    [[nodiscard]] const FaultEvent& event(EventIndex index) const { return events_[index]; }
    [[nodiscard]] const std::vector<FaultEvent>& events() const { return events_; }
    [[nodiscard]] const Commodity& commodity(DemandIndex index) const {
        return commodities_[index];
    }
    [[nodiscard]] const std::vector<FiberIndex>& fibersFrom(NodeIndex index) const {
        return outgoing_[index];
    }

    [[nodiscard]] DemandIndex demandOf(CircuitIndex circuit) const {
        return demandOfCircuit_[circuit];
    }
    /// Which of its demand's circuits this is, from 1.
    [[nodiscard]] int circuitNumber(CircuitIndex circuit) const;
    /// The demand's id, followed by " #2" and so on where it has several circuits.
    [[nodiscard]] std::string circuitLabel(CircuitIndex circuit) const;

    [[nodiscard]] const IdIndex& nodeIds() const { return nodeIds_; }
    [[nodiscard]] const IdIndex& linkIds() const { return linkIds_; }
    [[nodiscard]] const IdIndex& eventIds() const { return eventIds_; }
    [[nodiscard]] const IdIndex& demandIds() const { return demandIds_; }

    /// Whether the demand's `protect` asks for protection against the event.
    [[nodiscard]] bool covers(DemandIndex demand, EventIndex event) const;
    /// Covered and not exempt: if it cuts the active path, the backup has to avoid it.
    [[nodiscard]] bool mustSurvive(DemandIndex demand, EventIndex event) const;
    /// Whether the event is the failure of one of the demand's own end nodes.
    [[nodiscard]] bool failsAnEnd(DemandIndex demand, EventIndex event) const {
        return events_[event].node == commodity(demand).source ||
               events_[event].node == commodity(demand).target;
    }
    /// The same, or of a region that takes all the links of one of them.
    [[nodiscard]] bool strikesAnEnd(DemandIndex demand, EventIndex event) const;
    /// The events that cut a path, ascending.
    [[nodiscard]] std::vector<EventIndex> eventsCutting(const Path& path) const;
    /// Those of them that the demand must survive, were that its active path.
    [[nodiscard]] std::vector<EventIndex> threatsTo(DemandIndex demand, const Path& active) const;

private:
    void buildFibers();
    void buildMeasures();
    void buildOptics();
    void buildCommodities();

    Project project_;
    IdIndex nodeIds_, linkIds_, eventIds_, demandIds_;
    std::vector<FaultEvent> events_;
    Graph graph_;
    std::vector<bool> namesAreDistinct_;  ///< By node.
    std::vector<Fiber> fibers_;
    std::vector<std::vector<FiberIndex>> outgoing_;
    std::vector<Commodity> commodities_;
    std::vector<DemandIndex> demandOfCircuit_;
    std::shared_ptr<const Measure> hops_, lengths_;
    std::optional<Optics> optics_;
    int formatVersion_ = 1;
};

}  // namespace twinpath
