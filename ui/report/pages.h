#pragma once

#include "ui/report/paint/lettering.h"

namespace twinpath::report {

/// Content flowed onto pages. Nothing is drawn until all is laid out, so that any page can refer
/// to the number of any other.
class Pages {
public:
    using Mark = std::function<void(QPainter&)>;

    struct Section {
        QString title;
        int page = 0;  ///< From 1.
    };

    /// `body` is the part of each page that content may fill.
    explicit Pages(const QRectF& body) : body_(body) { newPage(); }

    [[nodiscard]] const QRectF& body() const { return body_; }
    [[nodiscard]] double roomLeft() const { return body_.bottom() - y_; }
    [[nodiscard]] int count() const { return static_cast<int>(pages_.size()); }
    [[nodiscard]] const std::vector<Section>& sections() const { return sections_; }

    void newPage();
    /// Starts a new page unless this much is left.
    void need(double height);
    void skip(double height) { y_ += height; }
    /// Takes a strip of the full width, on a new page if need be.
    QRectF take(double height);
    /// Adds to the current page.
    void add(Mark mark) { pages_.back().push_back(std::move(mark)); }

    /// A numbered heading, kept on one page with the `following` height of content.
    void section(const QString& title, double following);
    void subheading(const QString& title, double following);
    void paragraph(const QString& text, const QFont& font, const QColor& color);

    void draw(QPainter& painter, int page) const;

private:
    QRectF body_;
    double y_ = 0;
    std::vector<std::vector<Mark>> pages_;
    std::vector<Section> sections_;
};

}  // namespace twinpath::report
