#include <algorithm>
#include <map>

#include "core/io/import/assembly/assembly.h"
#include "core/io/import/assembly/line_runs.h"
#include "core/io/import/left_out.h"
#include "core/io/text/strings.h"
#include "core/model/id_index.h"

namespace twinpath::importing {
namespace {

class LineLayer {
public:
    LineLayer(Project& project, Import& import)
        : project_(project), import_(import), routed_(project.links.size()), drawn_(routed_) {
        for (int link = 0; link < countOf(project.links); ++link)
            between_[std::minmax(project.links[link].from, project.links[link].to)].push_back(link);
    }

    /// Returns the lines that fit no link.
    std::vector<DraftLine> lay(std::vector<DraftLine> lines, bool splitting) {
        const NameFinder ids = linkFinderFor(project_);
        Draft draft{.lines = lines};
        for (const Node& node : project_.nodes)
            draft.nodes.push_back({{}, node.id, node.name, node.geo});
        for (DraftLine& line : draft.lines) {
            if (const std::optional<int> link = ids.find(line.link.id))
                std::tie(line.link.from, line.link.to) =
                    std::tie(project_.links[*link].from, project_.links[*link].to);
        }
        const LineOptions& options = import_.options.lines;
        const Snapping snapping{options.snapMetres / 1000, splitting, options.trustDrawnEnds};
        ImportNotes notes;
        // The second try would only repeat what the first has said of its lines.
        std::vector<LineRun> runs = chainParts(draft, snapping, splitting ? notes : import_.notes);
        const int distant =
            snapEnds(draft, runs, snapping, splitting ? notes : import_.notes).distant;
        if (!splitting) import_.choices.distantEnds = distant;
        // The project's links are given, so no loose end makes a junction.
        if (splitting) {
            runs = splitAtJunctions(draft, runs, std::vector(draft.nodes.size(), EndKind::Named),
                                    snapping, import_.notes);
        }
        // A line with its link's id must find that link free.
        std::stable_partition(runs.begin(), runs.end(), [&](const LineRun& run) {
            return ids.find(draft.lines[run.line].link.id).has_value();
        });
        std::vector<bool> laid(lines.size());
        for (const LineRun& run : runs) {
            const std::optional<int> link = freeLinkFor(draft, run, ids);
            if (!link || run.points.empty()) continue;
            route(*link, draft, run);
            laid[run.line] = true;
        }
        std::size_t at = 0;
        std::erase_if(lines, [&](const DraftLine&) { return bool(laid[at++]); });
        return lines;
    }

    [[nodiscard]] const std::vector<bool>& drawn() const { return drawn_; }

    /// Returns how many links have a route from the map.
    int report() const {
        std::vector<std::string> straight;
        for (int link = 0; link < countOf(routed_); ++link) {
            if (!routed_[link]) straight.push_back(project_.links[link].id);
        }
        warnOfAny(guessed_, "Parallel links take their lines in the order of the map",
                  import_.notes);
        warnOfAny(straight, "Links that no line fits stay as they were", import_.notes);
        return countOf(routed_) - countOf(straight);
    }

private:
    std::optional<int> freeLinkFor(const Draft& draft, const LineRun& run, const NameFinder& ids) {
        const std::optional<int> named = ids.find(draft.lines[run.line].link.id);
        std::vector<int> free =
            between_[std::minmax(draft.nodes[run.nodes[0]].id, draft.nodes[run.nodes[1]].id)];
        std::erase_if(free, [&](int link) { return routed_[link] || (named && link != named); });
        if (free.empty()) return std::nullopt;
        if (free.size() > 1) guessed_.push_back(project_.links[free.front()].id);
        return free.front();
    }

    void route(int position, const Draft& draft, const LineRun& run) {
        Link& link = project_.links[position];
        routed_[position] = true;
        drawn_[position] = !draft.lines[run.line].exported;
        link.waypoints = waypointsOf(draft, run);
        if (draft.nodes[run.nodes[0]].id != link.from) std::ranges::reverse(link.waypoints);
        for (const int node : run.nodes) project_.nodes[node].geo = draft.nodes[node].geo;
        std::vector<Conduit>& conduits = project_.faults.conduits;
        for (const std::string& name : draft.lines[run.line].link.conduits) {
            auto conduit = std::ranges::find(conduits, foldedName(name), [](const Conduit& each) {
                return foldedName(each.id);
            });
            if (conduit == conduits.end())
                conduit = conduits.insert(
                    conduit,
                    {.id = name,
                     .alpha = project_.faults.alpha ? std::nullopt : std::optional(defaultAlpha)});
            if (std::ranges::count(conduit->links, link.id) == 0) conduit->links.push_back(link.id);
        }
    }

    Project& project_;
    Import& import_;
    std::map<std::pair<std::string, std::string>, std::vector<int>> between_;
    std::vector<bool> routed_;
    std::vector<bool> drawn_;  ///< Routed along a line that Twinpath did not export.
    std::vector<std::string> guessed_;
};

}  // namespace

void layLinesOnLinks(const Draft& draft, Project& project, Import& import, const Place& file) {
    const NameFinder nodes = nodeFinderFor(project);
    for (const DraftNode& point : draft.nodes) {
        std::optional<int> node = nodes.find(point.id);
        if (!node) node = nodes.find(point.name);
        if (node && !project.nodes[*node].geo) project.nodes[*node].geo = point.geo;
    }
    // A line's ends may be the ids of the map's points, which the project knows by their names.
    std::map<std::string, std::string> names;
    for (const DraftNode& point : draft.nodes) {
        if (!nodes.knows(point.id) && nodes.knows(point.name)) names[point.id] = point.name;
    }
    Draft map{.nodes = draft.nodes, .lines = draft.lines};
    labelLines(map);
    joinNamedPieces(map, {import.options.lines.snapMetres / 1000}, import.notes);
    std::vector<DraftLine> lines = std::move(map.lines);
    for (DraftLine& line : lines) {
        for (std::string* end : {&line.link.from, &line.link.to}) {
            if (names.contains(*end)) *end = names[*end];
        }
    }
    LineLayer layer(project, import);
    lines = layer.lay(std::move(lines), false);
    if (!import.options.lines.keepWhole) lines = layer.lay(std::move(lines), true);
    std::vector<std::string> spare;
    spare.reserve(lines.size());
    for (const DraftLine& line : lines) spare.push_back(line.label);
    warnOfAny(spare, "Lines that fit no link are left out", import.notes);
    const int routed = layer.report();
    if (routed == 0) {
        file.fail(
            "no line fits a link: none has a link's id, names its nodes, or ends within {} of them",
            gapText(import.options.lines.snapMetres / 1000));
    }
    bindCoincidingLinks(project, layer.drawn(), import.notes);
    import.notes.assume("The map gives the routes of {}. Their stated lengths stay.",
                        counted(routed, "link"));
    if (!draft.conduits.empty() || !draft.events.empty())
        import.notes.warn("The map's lists of conduits and events are not read.");
}

}  // namespace twinpath::importing
