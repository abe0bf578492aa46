#include "ui/window/map_notices.h"

#include <QAction>
#include <QBoxLayout>
#include <QPushButton>

namespace twinpath::ui {

Toast::Toast(QWidget* parent) : QLabel(parent) {
    setObjectName("toast");
    setTextFormat(Qt::PlainText);
    setWordWrap(true);

    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &QWidget::hide);
    hide();
}

void Toast::say(const QString& text, Tone tone) {
    setStyleSheet(QString("background: %1; color: white; border-radius: 6px; padding: 8px 12px;")
                      .arg(tone == Tone::Refusal ? "#a3261b" : "#33404d"));
    setAccessibleDescription(tone == Tone::Refusal ? tr("Refused") : QString());
    setText(text);
    const QSize room = parentWidget()->size();
    const int wide = std::min(fontMetrics().horizontalAdvance(text) + 44, room.width() - 40);
    resize(wide, heightForWidth(wide));
    move((room.width() - wide) / 2, room.height() - height() - 44);
    show();
    raise();
    timer_.start(4000 + 40 * static_cast<int>(text.size()));
}

QWidget* addWelcomeButtons(QWidget& parent, const QList<QAction*>& actions) {
    auto* holder = new QWidget;
    auto* row = new QHBoxLayout(holder);
    for (QAction* action : actions) {
        auto* button = new QPushButton(action->icon(), action->iconText());
        button->setObjectName(action->objectName() + "Welcome");
        button->setCursor(Qt::ArrowCursor);
        QObject::connect(button, &QPushButton::clicked, action, &QAction::trigger);
        row->addWidget(button);
    }
    auto* layout = new QVBoxLayout(&parent);
    layout->setContentsMargins(0, 40, 0, 0);
    layout->setSizeConstraint(QLayout::SetNoConstraint);
    layout->addWidget(holder, 0, Qt::AlignCenter);
    return holder;
}

}  // namespace twinpath::ui
