#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/io/import/place.h"
#include "core/io/import/units.h"
#include "core/model/project.h"

// What a file says, in its own terms. Each format's reader fills a Draft, and the rules that all
// formats share turn that into a Project.
namespace twinpath::importing {

struct DraftNode {
    Place place;
    std::string id;
    std::string name;
    std::optional<GeoPoint> geo;
    std::optional<CanvasPoint> point;  ///< Draft::points says what it is.
    std::vector<std::string> aliases;
};

struct DraftLink {
    Place place;
    std::string id;   ///< Made up when empty.
    std::string key;  ///< What the file calls it, where that makes a poor id.
    std::string from;
    std::string to;
    bool directed = false;
    std::string oppositeKey;
    std::optional<Amount> capacity;
    std::optional<Amount> capacityReverse;
    std::optional<double> cost;
    std::optional<double> lengthKm;
    std::optional<double> beta;
    std::vector<std::string> conduits;
    Link further;        ///< Holds the keys that are imported from the table of fields alone.
    bool drawn = false;  ///< Another program's map gives its course.

    /// What lists of risks call it; empty if the file does not name it.
    [[nodiscard]] const std::string& reference() const { return key.empty() ? id : key; }
};

/// A line of a map. Its link's ends are empty, or what the map calls them.
struct DraftLine {
    DraftLink link;
    std::vector<std::vector<GeoPoint>> parts;  ///< Each of two points or more.
    bool built = true;
    bool exported = false;  ///< Twinpath wrote it, with all its risks.
    std::string name;
    std::string label;                   ///< For messages.
    std::vector<std::string> formerIds;  ///< Of the pieces that it is made of.
};

double drawnKmOf(const DraftLine& line);

/// Its id, unless that was made for machines; or else its name, or its place in the file.
std::string ownLabelOf(const DraftLine& line);

struct DraftConduit {
    Place place;
    Conduit conduit;
};

struct DraftEvent {
    Place place;
    ExplicitEvent event;
};

struct DraftDemand {
    Place place;
    Demand demand;  ///< Its count is worked out from `amount`.
    Amount amount;
    bool bothWays = false;
};

/// What a file's x and y are. Screens count y downward, and plots upward.
enum class Points { Screen, DegreesOrScreen, DegreesOrPlot };

struct Draft {
    std::string name;
    std::vector<DraftNode> nodes;
    std::vector<DraftLink> links;
    std::vector<DraftConduit> conduits;
    std::vector<DraftEvent> events;
    std::vector<DraftDemand> demands;
    std::vector<DraftLine> lines;  ///< They become links once all files are read.
    std::vector<NamedRegion> regions;
    std::size_t mapPoints = 0;

    Points points = Points::DegreesOrScreen;
    bool looseNames = false;         ///< People typed them, so letter case and spacing vary.
    bool demandsByPosition = false;  ///< Their ends are positions in the node list, from 0.
    /// Twinpath wrote the file, so nothing in it is to be paired, merged or guessed.
    bool exact = false;
    bool faultsStated = false;
    std::optional<bool> bidirectional;
    Weights weights;
    RouteLimits limits;
    std::optional<double> alpha;
    std::optional<double> beta;
    bool demandsInMatrix = false;  ///< Nothing but their use tells them from distances.

    // These refuse an item past its limit at once, before the rest of a huge file is read.
    void add(DraftNode node);
    void add(DraftLink link);
    void add(DraftDemand demand);

    /// For formats that do not say whether links are directed: takes the links from `first` on as
    /// directed if at least this share of them have an opposite.
    void directIfListedBothWays(std::size_t first, double share);

    /// Takes a cable off its links if `unshared` says so, given each link that names it.
    using Users = std::vector<const DraftLink*>;
    void dropCables(const std::function<bool(const std::string&, const Users&)>& unshared);

    [[nodiscard]] bool linksNameRisks() const;
};

template <typename Items, typename More>
void append(Items& items, const More& more) {
    items.insert(items.end(), more.begin(), more.end());
}

/// Throws InputError if `count` items of this kind are over `limit`.
void checkLimit(const Place& place, std::size_t count, std::size_t limit, const char* items);

}  // namespace twinpath::importing
