#include "core/model/field_makers.h"

namespace twinpath {

using describing::field;

namespace {

/// A key that means what the line's key of that name does, and takes its place.
template <typename Item>
ItemField<Item> inPlaceOfTheLines(std::optional<double> Item::*member, std::string_view key) {
    FieldSpec spec = *findField<LineSystem>(key);
    spec.version = 3;
    // Data sheets give some fibers a negative dispersion, of which only the size matters.
    if (key == "dispersion_ps_nm_km") spec.low = -spec.high;
    return field(member, {spec.key, spec.title, spec.help}, spec);
}

/// Appends the keys of a fiber, and those of an amplifier if the item has one.
template <typename Item>
std::vector<ItemField<Item>> withLineKeys(std::vector<ItemField<Item>> table) {
    table.push_back(inPlaceOfTheLines(&Item::lossDbPerKm, "loss_db_per_km"));
    table.push_back(inPlaceOfTheLines(&Item::dispersionPsNmKm, "dispersion_ps_nm_km"));
    table.push_back(inPlaceOfTheLines(&Item::gammaPerWKm, "gamma_per_w_km"));
    if constexpr (requires { &Item::noiseFigureDb; }) {
        table.push_back(inPlaceOfTheLines(&Item::noiseFigureDb, "noise_figure_db"));
        table.push_back(inPlaceOfTheLines(&Item::launchDbm, "launch_dbm"));
        table.push_back(inPlaceOfTheLines(&Item::minSpanLossDb, "min_span_loss_db"));
    }
    return table;
}

}  // namespace

template <>
const std::vector<ItemField<OpticalLayer>>& fieldTable() {
    static const std::vector<ItemField<OpticalLayer>> table{
        field(&OpticalLayer::slotCount,
              {"slots", "Slots",
               "The spectrum of each fiber. A link's capacity limits it to the lowest so many."},
              {.presence = Presence::Required, .low = 1, .high = limits::fiberSlots, .version = 2}),
        field(&OpticalLayer::slotGhz,
              {"slot_ghz", "Slot, GHz", "50 for the usual fixed grid, 12.5 for a flexible one"},
              {.presence = Presence::AlwaysWritten,
               .low = 0.1,
               .high = 1e4,
               .version = 2,
               .fingerprinted = false}),
        field(&OpticalLayer::gbps,
              {"gbps", "Gbit/s", "The rate of a lambda, for demands with none of their own"},
              {.low = 1e-3, .high = 1e6, .version = 2}),
        field(&OpticalLayer::marginDb,
              {"margin_db", "Margin, dB",
               "The OSNR to keep in hand, for ageing, filters and repairs"},
              {.low = -50, .high = 100, .version = 2}),
        field(&OpticalLayer::regeneratorCost,
              {"regenerator_cost", "Regenerator cost", "Of one regenerator, for one carrier"},
              {.version = 2}),
        field(&OpticalLayer::regeneratorSites,
              {"regenerator_sites", "Regenerator sites",
               "The nodes that may hold regenerators, or \"none\""},
              {.refersTo = IdKind::Node, .whenAbsent = "all nodes", .version = 2}),
    };
    return table;
}

template <>
const std::vector<ItemField<TransceiverMode>>& fieldTable() {
    static const std::vector<ItemField<TransceiverMode>> table{
        field(&TransceiverMode::id, {"id", "Mode"},
              {.presence = Presence::Required, .version = 2, .fingerprinted = false}),
        field(&TransceiverMode::gbps,
              {"gbps", "Gbit/s", "It carries any demand of this rate or less."},
              {.presence = Presence::Required, .low = 1e-3, .high = 1e6, .version = 2}),
        field(&TransceiverMode::width, {"slots", "Slots", "The width of one carrier"},
              {.presence = Presence::Required, .low = 1, .high = limits::modeSlots, .version = 2}),
        field(&TransceiverMode::gbd,
              {"gbd", "GBd", "Its symbol rate. Leave it empty for the line's."},
              {.low = 0.1, .high = 1e4, .version = 2}),
        field(&TransceiverMode::osnrDb,
              {"osnr_db", "OSNR, dB", "The least OSNR that it needs, in 0.1 nm"},
              {.low = -50, .high = 200, .whenAbsent = "any", .version = 2}),
        field(&TransceiverMode::reachKm,
              {"reach_km", "Reach, km", "The longest segment that it can span"},
              {.unit = "km", .whenAbsent = "any", .version = 2}),
        field(
            &TransceiverMode::maxDispersionPsNm,
            {"max_dispersion_ps_nm", "Dispersion, ps/nm", "The most that a segment may add up to"},
            {.whenAbsent = "any", .version = 3}),
        field(&TransceiverMode::txOsnrDb,
              {"tx_osnr_db", "Transmitter, dB",
               "Its own OSNR, in 0.1 nm. Leave it empty for the line's."},
              {.low = -50, .high = 1000, .version = 3}),
        field(&TransceiverMode::powerDb,
              {"power_db", "Power, dB",
               "Over a carrier of the line's. Leave it empty for the same power density."},
              {.low = -60, .high = 60, .version = 3}),
    };
    return table;
}

template <>
const std::vector<ItemField<LineSystem>>& fieldTable() {
    const auto within = [](double low, double high) {
        return FieldSpec{.low = low, .high = high, .version = 2};
    };
    static const std::vector<ItemField<LineSystem>> table{
        field(&LineSystem::spanKm,
              {"span_km", "Span, km", "The longest span, on links that do not state their spans"},
              within(1, 1e4)),
        field(&LineSystem::lossDbPerKm, {"loss_db_per_km", "Loss, dB/km", "Of the fiber"},
              within(0.001, 100)),
        field(&LineSystem::minSpanLossDb,
              {"min_span_loss_db", "Least span loss, dB", "A shorter span is padded to this."},
              within(0, 100)),
        field(&LineSystem::noiseFigureDb,
              {"noise_figure_db", "Noise figure, dB", "Of every amplifier"}, within(-20, 50)),
        field(&LineSystem::dispersionPsNmKm,
              {"dispersion_ps_nm_km", "Dispersion, ps/nm/km", "Of the fiber, with no sign"},
              within(0.01, 1000)),
        field(&LineSystem::gammaPerWKm, {"gamma_per_w_km", "Nonlinearity, 1/W/km", "The fiber's γ"},
              within(0, 1000)),
        field(&LineSystem::launchDbm,
              {"launch_dbm", "Launch, dBm", "Of each carrier of the full load, into each span"},
              within(-60, 60)),
        field(&LineSystem::roadmDbm,
              {"roadm_dbm", "ROADM, dBm", "Of each carrier, into the booster"}, within(-60, 60)),
        field(&LineSystem::gbd,
              {"gbd", "GBd", "The symbol rate of the carriers that fill the fiber"},
              within(0.1, 1e3)),
        field(&LineSystem::spacingGhz,
              {"spacing_ghz", "Spacing, GHz", "Between the carriers that fill the fiber"},
              within(1, 1e4)),
        field(&LineSystem::carriers, {"carriers", "Carriers", "How many fill the fiber"},
              within(1, 1e4)),
        field(&LineSystem::addDropOsnrDb,
              {"add_drop_osnr_db", "Add/drop, dB", "The OSNR of adding and dropping together"},
              within(-50, 1000)),
        field(&LineSystem::txOsnrDb, {"tx_osnr_db", "Transmitter, dB", "Its OSNR, in 0.1 nm"},
              within(-50, 1000)),
    };
    return table;
}

template <>
const std::vector<ItemField<OpticalFiber>>& fieldTable() {
    static const std::vector<ItemField<OpticalFiber>> table = withLineKeys<OpticalFiber>(
        {field(&OpticalFiber::id, {"id", "Fiber"},
               {.presence = Presence::Required, .version = 3, .fingerprinted = false})});
    return table;
}

template <>
const std::vector<ItemField<LinkLine>>& fieldTable() {
    static const std::vector<ItemField<LinkLine>> table =
        withLineKeys<LinkLine>({inPlaceOfTheLines(&LinkLine::roadmDbm, "roadm_dbm")});
    return table;
}

template <>
const std::vector<ItemField<Span>>& fieldTable() {
    static const std::vector<ItemField<Span>> table = withLineKeys<Span>({
        field(&Span::km, {"km", "Length, km"},
              {.presence = Presence::Required, .unit = "km", .version = 3}),
        field(&Span::lossDb, {"loss_db", "Loss, dB", "All of it, with connectors and ageing"},
              {.high = 1e6, .version = 3}),
        field(&Span::fiber, {"fiber", "Fiber", "Leave it empty for its link's."},
              {.refersTo = IdKind::OpticalFiber, .version = 3}),
    });
    return table;
}

}  // namespace twinpath
