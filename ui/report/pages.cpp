#include "ui/report/pages.h"

#include <QPainter>

namespace twinpath::report {

void Pages::newPage() {
    pages_.emplace_back();
    y_ = body_.top();
}

void Pages::need(double height) {
    if (height > roomLeft() && y_ > body_.top()) newPage();
}

QRectF Pages::take(double height) {
    need(height);
    y_ += height;
    return {body_.left(), y_ - height, body_.width(), height};
}

void Pages::section(const QString& title, double following) {
    if (y_ > body_.top()) skip(16);
    need(32 + following);
    sections_.push_back({title, count()});
    add([box = take(24), title, number = QString::number(sections_.size())](QPainter& painter) {
        painter.setFont(fontOfSize(16, true));
        drawLabel(painter, box, number, Theme::light().active);
        drawLabel(painter, box.adjusted(12 + textWidth(painter.font(), number), 0, 0, 0), title,
                  Theme::light().text);
    });
    skip(4);
}

void Pages::subheading(const QString& title, double following) {
    if (y_ > body_.top()) skip(8);
    need(24 + following);
    paragraph(title, fontOfSize(12, true), Theme::light().text);
}

void Pages::paragraph(const QString& text, const QFont& font, const QColor& color) {
    for (const QString& line : wrapText(font, text, body_.width())) {
        add([box = take(1.45 * font.pixelSize()), line, font, color](QPainter& painter) {
            painter.setFont(font);
            drawLabel(painter, box.adjusted(0, 0, 10, 0), line, color);
        });
    }
    skip(6);
}

void Pages::draw(QPainter& painter, int page) const {
    for (const Mark& mark : pages_[page]) mark(painter);
}

}  // namespace twinpath::report
