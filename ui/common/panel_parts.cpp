#include "ui/common/panel_parts.h"

#include <QAction>
#include <QBoxLayout>
#include <QComboBox>
#include <QFormLayout>
#include <QHeaderView>
#include <QLineEdit>
#include <QListView>
#include <QPainter>
#include <QTableView>
#include <QToolButton>

#include <QDoubleSpinBox>
#include "ui/common/appearance.h"

namespace twinpath::ui {
namespace {

template <typename Box>
Box* boxOf(std::initializer_list<BoxPart> parts, int spacing) {
    auto* box = new Box;
    box->setSpacing(spacing);
    for (const auto& [widget, layout, stretch] : parts)
        widget ? box->addWidget(widget, stretch) : box->addLayout(layout, stretch);
    return box;
}

}  // namespace

QHBoxLayout* hbox(std::initializer_list<BoxPart> parts, int spacing) {
    return boxOf<QHBoxLayout>(parts, spacing);
}

QVBoxLayout* vbox(std::initializer_list<BoxPart> parts, int spacing) {
    return boxOf<QVBoxLayout>(parts, spacing);
}

QWidget* flush(QWidget* holder, QLayout* layout) {
    layout->setContentsMargins({});
    holder->setLayout(layout);
    return holder;
}

void stackUnderBar(QWidget& panel, QHBoxLayout* bar, QWidget* content) {
    bar->setContentsMargins(4, 3, 4, 3);
    bar->setSpacing(4);
    flush(&panel, vbox({bar, {content, 1}}, 0));
}

PanelFrame panelFrame(QWidget* content, const QList<QAction*>& actions) {
    auto* panel = new QWidget;
    auto* bar = new QHBoxLayout;
    for (QAction* action : actions) bar->addWidget(actionButton(action));
    bar->addStretch();
    stackUnderBar(*panel, bar, content);
    panel->setFocusProxy(content);
    return {panel, bar};
}

QToolButton* actionButton(QAction* action) {
    auto* button = named(action->objectName() + "Button", new QToolButton);
    button->setDefaultAction(action);
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button->setAutoRaise(true);
    return button;
}

QComboBox* comboBox(const QString& name, const QString& accessibleName, const QStringList& entries,
                    int leastLetters) {
    auto* box = named(name, new QComboBox);
    box->setAccessibleName(accessibleName);
    box->addItems(entries);
    box->setMinimumContentsLength(leastLetters);
    if (leastLetters > 0)
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    return box;
}

QDoubleSpinBox* numberBox(const QString& name, const QString& accessibleName, double value,
                          double least, double most) {
    struct Box : QDoubleSpinBox {
        [[nodiscard]] QString textFromValue(double shown) const override {
            return QString::number(shown, 'f', QLocale::FloatingPointShortest);
        }
    };
    auto* box = named(name, new Box);
    box->setAccessibleName(accessibleName);
    box->setToolTip(accessibleName);
    box->setLocale(QLocale::c());
    box->setDecimals(9);
    box->setRange(least, most);
    box->setValue(value);
    box->setStepType(QAbstractSpinBox::AdaptiveDecimalStepType);
    box->setFixedWidth(box->fontMetrics().horizontalAdvance("0.0001 km") + 24);
    return box;
}

QLineEdit* addFilterBox(QHBoxLayout& bar) {
    auto* box = named("filter", new QLineEdit);
    box->setPlaceholderText(QObject::tr("Filter"));
    box->setAccessibleName(box->placeholderText());
    box->setClearButtonEnabled(true);
    box->setMinimumWidth(60);
    box->setMaximumWidth(180);
    bar.addWidget(box);
    return box;
}

void showRow(QFormLayout& form, QWidget* field, bool visible) {
    if (QWidget* label = form.labelForField(field)) label->setVisible(visible);
    field->setVisible(visible);
}

void styleTable(QTableView& table) {
    table.setAlternatingRowColors(true);
    table.setShowGrid(false);
    table.setWordWrap(false);
    table.setTabKeyNavigation(false);
    table.setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    table.horizontalHeader()->setHighlightSections(false);
    table.verticalHeader()->setMinimumSectionSize(10);
    table.verticalHeader()->setDefaultSectionSize(table.fontMetrics().height() + 7);
}

int cellAlignment(bool numeric) {
    return Qt::AlignVCenter | (numeric ? Qt::AlignRight : Qt::AlignLeft);
}

void styleNotes(QListView& list) {
    list.setWordWrap(true);
    list.setSpacing(2);
    list.setTextElideMode(Qt::ElideNone);
    list.setResizeMode(QListView::Adjust);
    list.setVerticalScrollMode(QListView::ScrollPerPixel);
    list.setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
}

void emphasise(QWidget& widget, double sizeFactor) {
    QFont font = scaled(widget.font(), sizeFactor);
    font.setBold(true);
    widget.setFont(font);
}

void paintEmptyState(QWidget& viewport, const QString& text) {
    QPainter painter(&viewport);
    painter.setPen(Theme::current().faintText);
    painter.drawText(viewport.rect().adjusted(16, 0, -16, 0), Qt::AlignCenter | Qt::TextWordWrap,
                     text);
}

}  // namespace twinpath::ui
