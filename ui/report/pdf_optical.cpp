#include <fmt/core.h>

#include "core/io/text/strings.h"
#include "core/report/optical_tables.h"
#include "ui/report/page_table.h"
#include "ui/report/pdf_parts.h"
#include "ui/report/pdf_sections.h"
#include "ui/report/spectrum_figure.h"

namespace twinpath::report {
namespace {

void addSpectrum(Pages& pages, const Assessment& assessment) {
    constexpr double headingRoom = 90;
    SpectrumFigure figure(assessment);
    const int rows = figure.shownRows.count;
    const double room =
        pages.body().height() - headingRoom - figure.heightFor(0) + rows * figure.rowHeight;
    figure.rowHeight = std::clamp(room / std::max(rows, 1), 8.0, 12.0);
    const auto perPage = static_cast<int>(room / figure.rowHeight + 1e-6);
    figure.shownRows.count = std::min(rows, perPage);
    const int all = assessment.problem().optics()->layer().slotCount;
    addFigureSection(pages, "Spectrum",
                     fmt::format("The lowest {} of the {} on each link. Any above them are free.",
                                 figure.shownSlots.count, counted(all, "slot")),
                     figure);
    for (int first = perPage; first < rows; first += perPage) {
        figure.shownRows = {first, std::min(rows - first, perPage)};
        addFigure(pages, figure);
    }
}

}  // namespace

void addSpectrumAndMaterials(Pages& pages, const Assessment& assessment) {
    addSpectrum(pages, assessment);
    const BillOfMaterials bill = billOfMaterials(assessment);
    pages.section("Bill of materials", 130);
    addText(pages, describeMaterials(bill));
    addNote(pages,
            "Each end of a carrier has one transceiver, which retunes to serve the backup. A "
            "site's amplifiers are a booster and a preamplifier for each lit link.");
    addTable(pages, materialsTable(assessment, bill), {.fontSize = 9});
    if (std::ranges::none_of(bill.links, &LinkMaterials::amplifiers)) return;
    pages.subheading("Amplifiers by link", 90);
    addNote(pages, "For both directions. The last column includes the four at the link's ends.");
    addTable(pages, amplifiersTable(assessment, bill), {.fontSize = 9});
}

void addChannelPlan(Pages& pages, const Assessment& assessment, const WorkControl& control) {
    const std::vector<Channel> channels =
        channelPlan(assessment.problem(), assessment.verdict().routing);
    Table table = channelsTable(assessment, channels);
    const int circuit = table.columnOf("circuit_label");
    const int path = table.columnOf("path");
    const auto continues = [&](int row) {
        return channels[row].circuit == channels[row - 1].circuit;
    };
    for (int row = 0; row < countOf(channels); ++row) {
        if (row > 0 && continues(row)) table.rows[row][circuit] = Cell();
        if (channels[row].number > 1) table.rows[row][path] = "regenerated";
    }
    pages.section("Appendix: channel plan", 130);
    addNote(pages,
            fmt::format("A row for each transparent segment, with its lowest slot, its centre "
                        "frequency and its width. OSNR is in 0.1 nm, by the GN model at full load. "
                        "The margin is over what the mode needs, and has to be at least {} dB.",
                        numberText(assessment.problem().optics()->layer().marginDb)));
    addTable(pages, withoutBlankColumns(std::move(table)), {.fontSize = 7, .continues = continues},
             control);
}

}  // namespace twinpath::report
