#pragma once

#include <QWidget>

#include "ui/run/solve_run.h"

class QComboBox;
class QLabel;
class QPushButton;

namespace twinpath::ui {

class NoticeList;

/// Which design is on show, whether it can be trusted, what it costs, and what it falls short of.
class DesignSummary : public QWidget {
    Q_OBJECT

public:
    DesignSummary(Document& document, SolveRun& run);

private:
    struct Term {
        QLabel* amount;
        QLabel* cost;
    };

    QLayout* makeChooser();
    QWidget* makeFigures();
    void refresh();
    void listDesigns();
    void showStanding(const Assessment* assessment);
    void showFigures(const Assessment& assessment);
    void showTotals(double total, std::optional<double> bound);
    void rename();

    Document& document_;
    SolveRun& run_;
    QComboBox* designs_;
    QList<QAction*> designActions_;
    QLabel *badge_, *standing_;
    QWidget* figures_;
    QLabel *total_, *bound_, *gap_, *proof_;
    std::array<Term, 3> terms_{};
    NoticeList* shortfalls_;
    QPushButton* enlarge_;
};

}  // namespace twinpath::ui
