#include "core/io/export/gnpy_export.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/analysis/channel_plan.h"
#include "core/io/export/lost_line.h"
#include "core/io/files.h"
#include "core/io/json_reader.h"
#include "core/io/text/strings.h"
#include "core/model/input_error.h"
#include "core/model/line_noise.h"

namespace twinpath {
namespace {

constexpr const char* gnpyType = "twinpath";
/// GNPy needs a figure where a mode has none.
constexpr double anyOsnrDb = 0;

class GnpyWriter {
public:
    explicit GnpyWriter(const Problem& problem)
        : problem_(problem), layer_(problem.optics()->layer()), line_(layer_.line) {}

    [[nodiscard]] Json topology() const {
        Json root{{"network_name", problem_.project().name},
                  {"elements", Json::array()},
                  {"connections", Json::array()}};
        for (NodeIndex index = 0; index < problem_.nodeCount(); ++index) {
            const Node& node = problem_.node(index);
            const GeoPoint point = node.geo.value_or(
                node.canvas ? GeoPoint{node.canvas->x, -node.canvas->y} : GeoPoint());
            const Json metadata{{"location",
                                 {{"city", node.label()},
                                  {"region", ""},
                                  {"latitude", point.lat},
                                  {"longitude", point.lon}}}};
            root["elements"].push_back(
                {{"uid", transceiverOf(index)}, {"type", "Transceiver"}, {"metadata", metadata}});
            root["elements"].push_back(
                {{"uid", roadmOf(index)}, {"type", "Roadm"}, {"metadata", metadata}});
            connect(root, transceiverOf(index), roadmOf(index));
            connect(root, roadmOf(index), transceiverOf(index));
        }
        for (FiberIndex fiber = 0; fiber < problem_.fiberCount(); ++fiber) addLine(root, fiber);
        return root;
    }

    [[nodiscard]] Json equipment() const {
        // The load lies around the frequency at which our noise is worked out.
        const double lowest = 193.25e12 - line_.carriers / 2.0 * line_.spacingGhz * 1e9,
                     highest = lowest + line_.carriers * line_.spacingGhz * 1e9;
        constexpr double guardHz = 100e9, rollOff = 0.15;
        Json modes = Json::array();
        for (const TransceiverMode& mode : layer_.modes) {
            const double gbd = mode.gbd.value_or(line_.gbd),
                         gainDb = mode.powerDb.value_or(toDb(gbd / line_.gbd));
            modes.push_back({{"format", mode.id},
                             {"baud_rate", gbd * 1e9},
                             {"OSNR", mode.osnrDb.value_or(anyOsnrDb)},
                             {"bit_rate", mode.gbps * 1e9},
                             {"roll_off", rollOff},
                             {"tx_osnr", mode.txOsnrDb.value_or(line_.txOsnrDb + gainDb)},
                             {"min_spacing", mode.width * layer_.slotGhz * 1e9},
                             {"equalization_offset_db", gainDb},
                             {"cost", 1}});
        }
        const Optics& optics = *problem_.optics();
        const Json amplifier{
            {"type_variety", gnpyType},
            {"type_def", "fixed_gain"},
            {"f_min", std::min(lowest, optics.edgeThz(0) * 1e12) - guardHz},
            {"f_max", std::max(highest, optics.edgeThz(layer_.slotCount) * 1e12) + guardHz},
            {"gain_min", 0},
            {"gain_flatmax", 100},
            {"p_max", 100},
            {"nf0", line_.noiseFigureDb},
            {"allowed_for_design", true}};
        const Json fiber{{"type_variety", gnpyType},
                         {"dispersion", line_.dispersionPsNmKm * 1e-6},
                         {"gamma", std::max(line_.gammaPerWKm, 1e-9) * 1e-3},
                         {"pmd_coef", 0}};
        const Json span{{"power_mode", true},
                        {"delta_power_range_db", {0, 0, 1}},
                        {"max_fiber_lineic_loss_for_raman", 0.25},
                        {"target_extended_gain", 0},
                        {"max_length", 1e5},
                        {"length_units", "km"},
                        {"max_loss", 100},
                        {"padding", line_.minSpanLossDb},
                        {"EOL", 0},
                        {"con_in", 0},
                        {"con_out", 0}};
        const Json roadm{
            {"target_pch_out_db", line_.roadmDbm},
            {"add_drop_osnr", line_.addDropOsnrDb},
            {"pmd", 0},
            {"pdl", 0},
            {"restrictions",
             {{"preamp_variety_list", Json::array()}, {"booster_variety_list", Json::array()}}}};
        const Json load{{"f_min", lowest},
                        {"f_max", highest},
                        {"baud_rate", line_.gbd * 1e9},
                        {"spacing", line_.spacingGhz * 1e9},
                        {"power_dbm", line_.launchDbm},
                        {"power_range_db", {0, 0, 1}},
                        {"tx_power_dbm", line_.launchDbm},
                        {"roll_off", rollOff},
                        {"tx_osnr", line_.txOsnrDb},
                        {"sys_margins", layer_.marginDb}};
        const Json transceiver{{"type_variety", gnpyType},
                               {"frequency", {{"min", lowest}, {"max", highest}}},
                               {"mode", modes}};
        Json root;
        for (const auto& [key, part] : {std::pair("Edfa", &amplifier),
                                        {"Fiber", &fiber},
                                        {"Span", &span},
                                        {"Roadm", &roadm},
                                        {"SI", &load},
                                        {"Transceiver", &transceiver}})
            root[key] = Json::array({*part});
        return root;
    }

    /// GNPy lets no two requests hold one slot. So a shared backup asks for no bandwidth, and gets
    /// its OSNR alone.
    [[nodiscard]] Json request(const Channel& channel, bool shares) const {
        const TransceiverMode& mode = layer_.modes[channel.mode];
        const bool placed = channel.itu && !shares;
        Json hops = Json::array();
        for (const FiberIndex fiber : channel.fibers)
            hops.push_back({{"explicit-route-usage", "route-include-ero"},
                            {"index", hops.size()},
                            {"num-unnum-hop",
                             {{"node-id", partOf(fiber, "span 1")},
                              {"link-tp-id", ""},
                              {"hop-type", "STRICT"}}}});
        const Json slot{{"N", placed ? Json(channel.itu->n) : Json()},
                        {"M", placed ? Json(channel.itu->m) : Json()}};
        const Json bandwidth{
            {"technology", "flexi-grid"},
            {"trx_type", gnpyType},
            {"trx_mode", mode.id},
            {"effective-freq-slot", Json::array({slot})},
            {"spacing", mode.width * layer_.slotGhz * 1e9},
            {"path_bandwidth",
             shares ? 0
                    : problem_.demand(problem_.demandOf(channel.circuit)).size * mode.gbps * 1e9}};
        return {{"request-id", fmt::format("{} {} {}", problem_.circuitLabel(channel.circuit),
                                           channel.role == PathRole::Active ? "active" : "backup",
                                           channel.number)},
                {"source", transceiverOf(channel.from)},
                {"destination", transceiverOf(channel.to)},
                {"src-tp-id", transceiverOf(channel.from)},
                {"dst-tp-id", transceiverOf(channel.to)},
                {"bidirectional", problem_.bidirectional()},
                {"path-constraints", {{"te-bandwidth", bandwidth}}},
                {"explicit-route-objects", {{"route-object-include-exclude", hops}}}};
    }

private:
    [[nodiscard]] std::string transceiverOf(NodeIndex node) const {
        return "trx " + problem_.node(node).id;
    }
    [[nodiscard]] std::string roadmOf(NodeIndex node) const {
        return "roadm " + problem_.node(node).id;
    }
    [[nodiscard]] std::string partOf(FiberIndex fiber, const std::string& part) const {
        return fmt::format("{} {} {}", part,
                           fiber == forwardFiber(linkOf(fiber)) ? "along" : "against",
                           problem_.link(linkOf(fiber)).id);
    }

    static void connect(Json& root, const std::string& from, const std::string& to) {
        root["connections"].push_back({{"from_node", from}, {"to_node", to}});
    }

    void addLine(Json& root, FiberIndex fiber) const {
        const double km = *problem_.fiber(fiber).lengthKm;
        const int spans = spansOf(problem_.link(linkOf(fiber)), km, line_);
        const double fiberDb = line_.lossDbPerKm * km / spans,
                     spanDb = std::max(fiberDb, line_.minSpanLossDb);
        std::string last = roadmOf(problem_.fiber(fiber).tail);
        const auto add = [&](const std::string& part, const char* type, const char* key,
                             const Json& values) {
            const std::string uid = partOf(fiber, part);
            root["elements"].push_back(
                {{"uid", uid}, {"type", type}, {"type_variety", gnpyType}, {key, values}});
            connect(root, std::exchange(last, uid), uid);
        };
        const auto amplify = [&](const std::string& part, double gainDb) {
            add(part, "Edfa", "operational",
                {{"gain_target", gainDb}, {"delta_p", 0}, {"tilt_target", 0}, {"out_voa", 0}});
        };
        amplify("booster", line_.launchDbm - line_.roadmDbm);
        for (int span = 1; span <= spans; ++span) {
            // GNPy divides by the length.
            add(fmt::format("span {}", span), "Fiber", "params",
                {{"length", std::max(km / spans, 1e-3)},
                 {"length_units", "km"},
                 {"loss_coef", line_.lossDbPerKm},
                 {"att_in", spanDb - fiberDb},
                 {"con_in", 0},
                 {"con_out", 0}});
            amplify(fmt::format("amplifier {}", span), spanDb);
        }
        connect(root, last, roadmOf(problem_.fiber(fiber).head));
    }

    const Problem& problem_;
    const OpticalLayer& layer_;
    const LineSystem& line_;
};

void requireExportable(const Problem& problem) {
    constexpr double mostSpans = 500'000;
    if (!problem.optics())
        throw InputError(
            "", "GNPy needs modes and a line system: give the project an optical layer first");
    double spans = 0;
    for (LinkIndex link = 0; link < problem.linkCount(); ++link) {
        const std::optional<double> km = problem.fiber(forwardFiber(link)).lengthKm;
        if (!km)
            throw InputError("", fmt::format("link {} has no length, which GNPy needs",
                                             quote(problem.link(link).id)));
        spans += spansOf(problem.link(link), *km, problem.optics()->layer().line);
    }
    if (spans > mostSpans)
        throw InputError("", fmt::format("the links have {} spans, over the export's limit of {}",
                                         spans, mostSpans));
}

}  // namespace

std::vector<std::filesystem::path> gnpyFiles(const std::filesystem::path& folder) {
    return {folder / "topology.json", folder / "equipment.json", folder / "services.json"};
}

std::vector<std::string> exportToGnpy(const Problem& problem, const Routing& routing, Scheme scheme,
                                      const std::filesystem::path& folder) {
    requireExportable(problem);
    const GnpyWriter writer(problem);
    Json requests = Json::array();
    bool anyShares = false, offGrid = false;
    for (const Channel& channel : channelPlan(problem, routing)) {
        const bool shares =
            channel.role == PathRole::Backup &&
            sharesReserve(
                problem.demand(problem.demandOf(channel.circuit)).scheme.value_or(scheme));
        anyShares = anyShares || shares;
        offGrid = offGrid || !channel.itu;
        requests.push_back(writer.request(channel, shares));
    }
    const std::vector<std::filesystem::path> files = gnpyFiles(folder);
    prepareFolder(folder, files);
    auto file = files.begin();
    for (const Json& json :
         {writer.topology(), writer.equipment(), Json{{"path-request", requests}}})
        writeFileAtomically(*file++, json.dump(1) + '\n');

    std::vector<std::string> lost;
    if (problem.eventCount() > 0) lost.emplace_back("the fault data");
    if (anyShares) lost.emplace_back("the slots of shared backups");
    if (offGrid) lost.emplace_back("frequencies off the ITU grid");
    if (std::ranges::any_of(problem.project().links,
                            [](const Link& link) { return link.osnrDb.has_value(); }))
        lost.emplace_back("the links' stated OSNR");
    if (std::ranges::any_of(problem.optics()->layer().modes,
                            [](const TransceiverMode& mode) { return mode.reachKm.has_value(); }))
        lost.emplace_back("the modes' reach in km");
    if (std::ranges::any_of(problem.optics()->layer().modes, [](const TransceiverMode& mode) {
            return mode.maxDispersionPsNm.has_value();
        }))
        lost.emplace_back("the modes' limits on dispersion");
    exporting::noteLostLine(problem.project(), lost);
    return lost;
}

}  // namespace twinpath
