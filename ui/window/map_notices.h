#pragma once

#include <QLabel>
#include <QTimer>

namespace twinpath::ui {

/// A message that floats over its parent for a few seconds, and blocks nothing.
class Toast : public QLabel {
public:
    explicit Toast(QWidget* parent);

    enum class Tone { Plain, Refusal };

    void say(const QString& text, Tone tone = Tone::Plain);

protected:
    void mousePressEvent(QMouseEvent*) override { hide(); }

private:
    QTimer timer_;
};

/// Buttons for `actions`, in the middle of `parent`. Returns the widget that holds them.
QWidget* addWelcomeButtons(QWidget& parent, const QList<QAction*>& actions);

}  // namespace twinpath::ui
