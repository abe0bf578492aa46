#pragma once

#include <QObject>
#include <map>

#include "core/analysis/trade_off.h"
#include "core/model/work_control.h"
#include "core/report/table_list.h"
#include "ui/report/bars.h"
#include "ui/report/figure.h"

class QAction;
class QMenu;

namespace twinpath::ui {

class Workbench;

/// Asks where to save reports, tables and pictures, and saves them. Files are made in the
/// background, with progress and a Cancel button in the status bar, and appear only when whole.
class Exports : public QObject {
    Q_OBJECT

public:
    /// Called in another thread, so it must hold its own copies of what it reads.
    using TableMaker = std::function<Table(const WorkControl&)>;

    /// Fills the window's Export menu.
    explicit Exports(Workbench& window);

    /// `name` goes into the suggested file name.
    void saveTable(const QString& name, TableMaker make);
    void saveFigure(const QString& name, const report::Figure& figure,
                    const report::Caption& caption);

    // Entries of the Export menu that panels offer too.
    std::map<std::string, QAction*> tables;  ///< For each of designTables(), by its name.
    QAction *map, *capacity;
    /// That of the chart on screen, which its picture and the report follow.
    std::function<report::BarOrder()> capacityOrder;
    /// The points on screen, for the report; null if there are none.
    std::function<std::shared_ptr<const TradeOff>()> tradeOff;

    /// The opaque design that Compare shows, for the report; null if it shows none.
    std::function<std::shared_ptr<const Assessment>()> opaqueBaseline;

private:
    void fillMenu(QMenu& menu);
    QAction* addTable(QMenu& menu, const DesignTable& table);
    void saveLp();
    void savePdf(bool appendix);
    void saveMap();
    void saveCapacityChart();
    void saveProgressChart();
    void savePicture(const QString& name, const std::function<void(const QString&)>& save);
    void writeInBackground(const QString& path,
                           std::function<std::string(const WorkControl&)> produce);

    Workbench& window_;
};

}  // namespace twinpath::ui
