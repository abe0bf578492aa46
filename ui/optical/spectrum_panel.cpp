#include <QCheckBox>
#include <QComboBox>
#include <QScopedValueRollback>

#include "core/io/text/strings.h"
#include "core/model/sorted_set.h"
#include "core/report/optical_tables.h"
#include "ui/analysis/analysis_panel.h"
#include "ui/common/actions.h"
#include "ui/common/panel_parts.h"
#include "ui/common/text.h"
#include "ui/optical/optical_feature.h"
#include "ui/optical/spectrum_view.h"

namespace twinpath::ui {
namespace {

class SpectrumPanel : public AnalysisPanel {
public:
    SpectrumPanel(Workbench& window, Exports& exports)
        : AnalysisPanel(window, exports, tr("Solve to see which circuits hold which slots.")) {
        setContent({{view_, 56}, {table_, 44}});
        const auto addSwitch = [this](const QString& name, const QString& text,
                                      void (SpectrumView::*show)(bool)) {
            auto* box = named(name, new QCheckBox(text));
            connect(box, &QCheckBox::toggled, view_, show);
            addControls({box});
        };
        addSwitch("allLinks", tr("All links"), &SpectrumView::showAllLinks);
        addSwitch("wholeBand", tr("Whole band"), &SpectrumView::showWholeBand);
        addTrailing({detail_});
        addExports(exports);
        connect(detail_, &QComboBox::activated, this, &SpectrumPanel::showTable);
        connect(table_, &TableView::rowsChosen, this, &SpectrumPanel::selectRows);
        connect(&document(), &Document::selectionChanged, this, [this] {
            if (!selecting_ && detail_->currentIndex() == Channels) showTable();
        });
    }

private:
    enum Detail { Channels, Sites, Links };

    void showDesign() override {
        view_->showDesign(design());
        bill_ = billOfMaterials(*design());
        showTable();
    }

    void showNothing() override { view_->showDesign(nullptr); }

    void addExports(Exports& exports) {
        for (const char* table : {"channels", "spectrum", "materials", "amplifiers"})
            addExport(exports.tables.at(table));
        addExport(
            newAction(this, {"save:spectrum", tr("Spectrum as PNG or SVG…")}, [this, &exports] {
                if (const auto shown = design())
                    exports.saveFigure("spectrum", report::SpectrumFigure(*shown),
                                       report::captionFor(*shown, "Spectrum"));
            }));
    }

    /// Those of the selected circuits, or on the selected links, or else all.
    void listChannels() {
        const std::vector<CircuitIndex> circuits =
            circuitsOf(design()->problem(), document().selection());
        const std::vector<LinkIndex>& links = document().selection().of(ItemKind::Link);
        const auto isOnLinks = [&](FiberIndex fiber) {
            return containsSorted(links, linkOf(fiber));
        };
        channels_ = channelPlan(design()->problem(), design()->verdict().routing);
        if (circuits.empty() && links.empty()) return;
        std::erase_if(channels_, [&](const Channel& channel) {
            return !containsSorted(circuits, channel.circuit) &&
                   std::ranges::none_of(channel.fibers, isOnLinks);
        });
    }

    void showTable() {
        if (!design() || !isVisible()) return;
        const Assessment& shown = *design();
        if (detail_->currentIndex() == Channels) {
            listChannels();
            Table table = showing(channelsTable(shown, channels_),
                                  {"circuit_label", "path", "center_thz", "mode", "osnr_db",
                                   "margin_db", "from", "to"});
            table.columns[table.columnOf("osnr_db")].title = "OSNR";
            table.columns[table.columnOf("margin_db")].title = "Margin";
            table_->setTable(std::move(table));
            return setHeadline(shown.outOfDate() || !shown.verdict().lit()
                                   ? QString()
                                   : tr("Of the %1 on a fiber, the design takes %2.")
                                         .arg(shown.problem().optics()->layer().slotCount)
                                         .arg(qt(describeSlots(shown.design(), shown.proof()))));
        }
        table_->setTable(
            detail_->currentIndex() == Sites
                ? showing(materialsTable(shown, bill_), {"site", "transceivers", "regenerators",
                                                         "regenerators_shared", "amplifiers"})
                : showing(amplifiersTable(shown, bill_),
                          {"link", "from", "to", "km", "spans", "amplifiers"}));
        setHeadline(qt(describeMaterials(bill_)));
    }

    void selectRows(const std::vector<int>& rows) {
        if (!design()) return;
        const int detail = detail_->currentIndex();
        std::vector<int> items;
        for (const int row : rows)
            items.push_back(detail == Channels ? channels_[row].circuit
                            : detail == Sites  ? bill_.sites[row].node
                                               : bill_.links[row].link);
        // The table must hold still under the pointer.
        const QScopedValueRollback guard(selecting_, true);
        document().reveal(Selection(detail == Channels ? ItemKind::Circuit
                                    : detail == Sites  ? ItemKind::Node
                                                       : ItemKind::Link,
                                    items));
    }

    void showEvent(QShowEvent* /*event*/) override {
        refresh();  // The selection may have changed.
    }

    SpectrumView* view_ = new SpectrumView(document());
    TableView* table_ = new TableView("channelTable", tr("Channels and materials"));
    QComboBox* detail_ =
        comboBox("spectrumDetail", tr("Table"),
                 {tr("Channels"), tr("Materials by site"), tr("Amplifiers by link")});
    std::vector<Channel> channels_;
    BillOfMaterials bill_;
    bool selecting_ = false;
};

}  // namespace

QWidget* spectrumPanel(Workbench& window, Exports& exports) {
    return new SpectrumPanel(window, exports);
}

}  // namespace twinpath::ui
