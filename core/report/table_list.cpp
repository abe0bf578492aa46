#include "core/report/table_list.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/model/input_error.h"
#include "core/report/design_tables.h"
#include "core/report/optical_tables.h"
#include "core/report/planning_tables.h"

namespace twinpath {
namespace {

Answer pathsAnswer(const Assessment& design, const TableOptions& options) {
    return {.table = options.latency ? pathsTableWith(design, true) : pathsTable(design)};
}

/// For a table that needs no sentence and no option.
template <Table (*Build)(const Assessment&)>
Answer tableAlone(const Assessment& design, const TableOptions& /*options*/) {
    return {.table = Build(design)};
}

Answer sweepAnswer(const Assessment& design, const TableOptions& options) {
    const std::vector<SweepRow> sweep =
        options.sweep ? *options.sweep : sweepEvents(design, options.control);
    return {{describeSweep(sweep)}, sweepTable(design, sweep)};
}

Answer availabilityAnswer(const Assessment& design, const TableOptions& options) {
    const Availability availability = computeAvailability(design, options.control);
    return {{describeAvailability(design.problem(), availability)},
            availabilityTable(design, availability),
            describeAssumptions(availability)};
}

Answer channelsAnswer(const Assessment& design, const TableOptions& /*options*/) {
    return {.table =
                channelsTable(design, channelPlan(design.problem(), design.verdict().routing))};
}

template <Table (*Build)(const Assessment&, const BillOfMaterials&)>
Answer materialsAnswer(const Assessment& design, const TableOptions& /*options*/) {
    const BillOfMaterials bill = billOfMaterials(design);
    return {{describeMaterials(bill)}, Build(design, bill)};
}

Answer exposureAnswer(const Assessment& design, const TableOptions& /*options*/) {
    const Problem& problem = design.problem();
    return {.table = exposureTable(problem, exposureByEvent(problem, design.verdict().unmet))};
}

std::string linksNote(const Assessment& design) {
    return fmt::format(
        "{}{} A shared reserve is set by the events that switch the most backups onto the link{}.",
        capitalized(design.problem().units()),
        design.problem().bidirectional() ? " in each direction."
                                         : ", with a row for each direction.",
        design.verdict().lit() ? ", and by how their slots line up" : "");
}

std::string sweepNote(const Assessment& design) {
    if (design.problem().eventCount() == 0) return "The project has no fault events.";
    return "Each event failed on its own, worst first, with the circuits that it hits. "
           "\"Protected lost\" counts those that should have survived it.";
}

}  // namespace

const std::vector<DesignTable>& designTables() {
    constexpr DesignTable::Condition lit{
        [](const Assessment& design) { return design.verdict().lit(); },
        "has no spectrum: solve with an optical layer, such as --optical fixed"};
    static const std::vector<DesignTable> tables{
        {"paths", "Paths", pathsAnswer},
        {"links", "Links", tableAlone<linksTable>, {}, DesignTable::Section{"Links", linksNote}},
        {"sweep",
         "Fault Sweep",
         sweepAnswer,
         {},
         DesignTable::Section{"Fault events",
                              sweepNote,
                              {"name", "links", "probability", "circuits_hit", "circuits_restored",
                               "circuits_lost", "protected_lost"}}},
        {"availability", "Availability", availabilityAnswer},
        {"hops", "Hop Counts", tableAlone<hopsTable>},
        {"channels", "Channel Plan", channelsAnswer, lit},
        {"spectrum", "Slots of Each Link", tableAlone<spectrumTable>, lit},
        {"materials", "Materials by Site", materialsAnswer<materialsTable>, lit},
        {"amplifiers", "Amplifiers by Link", materialsAnswer<amplifiersTable>, lit},
        {"exposure", "Exposure by Event", exposureAnswer},
    };
    return tables;
}

const DesignTable& designTable(std::string_view name) {
    const auto found = std::ranges::find(designTables(), name, &DesignTable::name);
    if (found == designTables().end()) throw std::logic_error(fmt::format("no table \"{}\"", name));
    return *found;
}

bool DesignTable::appliesTo(const Assessment& design) const {
    return !condition || condition->holds(design);
}

void DesignTable::require(const Assessment& design) const {
    if (!appliesTo(design))
        throw InputError(
            "", fmt::format("design {} {}", quote(design.design().name), condition->otherwise));
}

}  // namespace twinpath
