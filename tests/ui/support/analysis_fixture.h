#pragma once

#include <QFile>
#include <QLabel>

#include "core/io/files.h"
#include "tests/support/sample_designs.h"
#include "tests/ui/support/window_test.h"
#include "ui/analysis/figure_view.h"
#include "ui/common/table_view.h"

namespace twinpath::ui {

/// A window on the ladder, with ways to read its result panels.
class Analysis : public WindowTest {
protected:
    Analysis() { load(test::ladder()); }

    [[nodiscard]] std::string headline() const {
        return widget<QLabel>("headline").text().toStdString();
    }

    [[nodiscard]] std::vector<std::string> column(const QString& table, int position) const {
        const QAbstractItemModel& model = *widget<TableView>(table).model();
        std::vector<std::string> texts;
        for (int row = 0; row < model.rowCount(); ++row) {
            texts.push_back(model.index(row, position).data().toString().toStdString());
        }
        return texts;
    }

    [[nodiscard]] QPoint rowAt(const QString& table, int row) const {
        const auto& view = widget<TableView>(table);
        return view.viewport()->mapToGlobal(view.visualRect(view.model()->index(row, 0)).center());
    }

    [[nodiscard]] QPoint spotAt(const QString& figure, int position) const {
        auto& view = widget<FigureView>(figure);
        EXPECT_TRUE(waitFor([&] { return !view.hotspots().empty(); }));
        return view.mapToGlobal(view.hotspots().at(position).area.center().toPoint());
    }

    std::string exported(const QString& action, const std::string& name) {
        answerFile(scratchPath(name));
        if (action == "exportPdf") {
            key(Qt::CTRL | Qt::Key_P);
        } else {
            choose(action);
        }
        EXPECT_TRUE(waitFor([&] { return QFile::exists(scratchPath(name)); }));
        return readFile(scratch / name);
    }
};

}  // namespace twinpath::ui
