#pragma once

#include <QList>
#include <QStringList>

class QAction;
class QComboBox;
class QDoubleSpinBox;
class QFormLayout;
class QHBoxLayout;
class QLayout;
class QLineEdit;
class QListView;
class QTableView;
class QToolButton;
class QVBoxLayout;
class QWidget;

// What gives the panels one look.
namespace twinpath::ui {

template <typename Object>
Object* named(const QString& name, Object* object) {
    object->setObjectName(name);
    return object;
}

/// A widget or a layout, and its share of the spare room.
struct BoxPart {
    BoxPart(QWidget* part, int share = 0) : widget(part), stretch(share) {}
    BoxPart(QLayout* part, int share = 0) : layout(part), stretch(share) {}

    QWidget* widget = nullptr;
    QLayout* layout = nullptr;
    int stretch;
};
// A row and a column. The spacing is by default the style's.
QHBoxLayout* hbox(std::initializer_list<BoxPart> parts, int spacing = -1);
QVBoxLayout* vbox(std::initializer_list<BoxPart> parts, int spacing = -1);
/// Gives `holder` the layout, with no margins, and returns it.
QWidget* flush(QWidget* holder, QLayout* layout);

struct PanelFrame {
    QWidget* panel;
    QHBoxLayout* bar;  ///< Ends in a stretch, so what is added next goes on the right.
};

void stackUnderBar(QWidget& panel, QHBoxLayout* bar, QWidget* content);
/// `content` under a row with a button for each action.
PanelFrame panelFrame(QWidget* content, const QList<QAction*>& actions = {});
QToolButton* actionButton(QAction* action);
/// With `leastLetters`, it is as narrow as that however long its entries are.
QComboBox* comboBox(const QString& name, const QString& accessibleName,
                    const QStringList& entries = {}, int leastLetters = 0);
/// For a number above 0, with a decimal point in every locale and no trailing zeros.
QDoubleSpinBox* numberBox(const QString& name, const QString& accessibleName, double value,
                          double least, double most);
QLineEdit* addFilterBox(QHBoxLayout& bar);

/// In place of QFormLayout::setRowVisible(), which in Qt 6.4 writes past the end of an array.
void showRow(QFormLayout& form, QWidget* field, bool visible);

void styleTable(QTableView& table);
/// For Qt::TextAlignmentRole.
int cellAlignment(bool numeric);
/// For a list of sentences, which wrap.
void styleNotes(QListView& list);
void emphasise(QWidget& widget, double sizeFactor = 1);
/// For a paint event of a view that has nothing to show.
void paintEmptyState(QWidget& viewport, const QString& text);

}  // namespace twinpath::ui
