#include "core/model/field_makers.h"

namespace twinpath {

using describing::field;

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

}  // namespace twinpath
