#include <cmath>
#include <numbers>

#include "core/io/files.h"
#include "core/io/import/equipment_import.h"
#include "core/io/import/formats/json_formats.h"
#include "core/io/text/decoding.h"
#include "core/io/text/strings.h"
#include "core/model/field_table.h"
#include "core/model/id_index.h"
#include "core/model/unique_ids.h"

namespace twinpath {
namespace {

using namespace importing;

/// One entry of the library.
struct EquipmentEntry {
    const Json& json;
    Place place;

    /// Sets a key of ours from one of GNPy's, if that is there.
    template <typename Item>
    void copy(std::string_view from, double factor, Item& item, std::string_view key) const {
        if (const std::optional<double> value = optionalNumber(json, from, place))
            set(from, *value * factor, item, key);
    }

    template <typename Item>
    void set(std::string_view from, double value, Item& item, std::string_view key) const {
        const ItemField<Item>& field = *findField<Item>(key);
        if (const auto fault = field.rangeFault(value))
            place.fail("\"{}\" gives an impossible {}: {}", from, key, *fault);
        field.set(item, *parsePlainNumber(numberText(value)));
    }

    [[nodiscard]] double required(std::string_view key) const {
        const std::optional<double> value = optionalNumber(json, key, place);
        if (!value) place.fail("\"{}\" is missing", key);
        return *value;
    }
};

void readModes(const Json& library, const Place& file, OpticalLayer& layer, ImportNotes& notes) {
    const Json& types = listOf(library, "Transceiver", file);
    UniqueIds ids;
    layer.modes.clear();
    for (int type = 0; type < static_cast<int>(types.size()); ++type) {
        const Place place = file.item("Transceiver[", type);
        const std::string prefix =
            types.size() > 1 ? requiredText(types[type], "type_variety", place) + ' ' : "";
        for (const Json& json : listOf(types[type], "mode", place)) {
            const EquipmentEntry entry{json, place};
            checkLimit(place, layer.modes.size() + 1, limits::modes, "modes");
            TransceiverMode& mode = layer.modes.emplace_back(
                TransceiverMode{.id = ids.claim(prefix + requiredText(json, "format", place))});
            entry.set("bit_rate", entry.required("bit_rate") * 1e-9, mode, "gbps");
            entry.set("min_spacing",
                      std::ceil(entry.required("min_spacing") * 1e-9 / layer.slotGhz - 1e-9), mode,
                      "slots");
            entry.copy("baud_rate", 1e-9, mode, "gbd");
            entry.copy("OSNR", 1, mode, "osnr_db");
            if (!memberOf(json, "penalties").empty())
                notes.warn(
                    "The modes' penalties for dispersion and PDL are left out. Allow for them in "
                    "the margin or the reach.");
        }
    }
    if (layer.modes.empty())
        file.fail(
            "this is not a GNPy equipment library: it has no \"Transceiver\" with a \"mode\"");
    notes.assume("Its {} are rounded up to slots of {} GHz.", counted(countOf(layer.modes), "mode"),
                 numberText(layer.slotGhz));
}

void readLine(const Json& library, const Place& file, OpticalLayer& layer, ImportNotes& notes) {
    const auto firstOf = [&](const char* key) {
        static const Json none;
        const Json& list = listOf(library, key, file);
        return EquipmentEntry{list.empty() ? none : list.front(), file};
    };
    LineSystem& line = layer.line;
    const EquipmentEntry load = firstOf("SI"), roadm = firstOf("Roadm"), fiber = firstOf("Fiber");
    load.copy("sys_margins", 1, layer, "margin_db");
    load.copy("power_dbm", 1, line, "launch_dbm");
    load.copy("baud_rate", 1e-9, line, "gbd");
    load.copy("spacing", 1e-9, line, "spacing_ghz");
    load.copy("tx_osnr", 1, line, "tx_osnr_db");
    if (load.json.contains("f_min"))
        load.set(
            "f_max",
            std::floor((load.required("f_max") - load.required("f_min")) * 1e-9 / line.spacingGhz +
                       1e-6),
            line, "carriers");
    roadm.copy("target_pch_out_db", 1, line, "roadm_dbm");
    roadm.copy("add_drop_osnr", 1, line, "add_drop_osnr_db");
    firstOf("Span").copy("padding", 1, line, "min_span_loss_db");
    if (fiber.json.contains("dispersion"))
        fiber.set("dispersion", std::abs(fiber.required("dispersion")) * 1e6, line,
                  "dispersion_ps_nm_km");
    if (const std::optional<double> area = optionalNumber(fiber.json, "effective_area", file)) {
        constexpr double nonlinearIndex = 2.6e-20, metres = 1550e-9;
        fiber.set("effective_area",
                  std::round(2 * std::numbers::pi * nonlinearIndex / (metres * *area) * 1e6) / 1e3,
                  line, "gamma_per_w_km");
    }
    fiber.copy("gamma", 1e3, line, "gamma_per_w_km");
    notes.assume(
        "The margin, the load, the ROADMs and the fiber are those that the library lists first.");
    if (listOf(library, "Edfa", file).size() == 1 && firstOf("Edfa").json.contains("nf0"))
        return firstOf("Edfa").copy("nf0", 1, line, "noise_figure_db");
    notes.leaveOut(
        fmt::format("Its amplifiers' models: every amplifier has a noise figure of {} dB.",
                    numberText(line.noiseFigureDb)));
}

}  // namespace

ImportNotes importEquipment(const std::filesystem::path& path, OpticalLayer& layer) {
    const Place file(path.string());
    ImportNotes notes;
    std::string bytes = readFile(path);
    const Json root = file.locate([&] { return parseJson(decodeText(std::move(bytes)).text); });
    const Json& wrapped = memberOf(root, "gnpy-eqpt-config:equipment");
    const Json& library = wrapped.is_null() ? root : wrapped;
    OpticalLayer read = layer;
    readModes(library, file, read, notes);
    readLine(library, file, read, notes);
    layer = std::move(read);
    return notes;
}

}  // namespace twinpath
