#pragma once

#include <fmt/core.h>

#include <string>

#include "core/analysis/circuit_table.h"
#include "core/report/table.h"
#include "ui/report/pages.h"

// What the report's sections are made of.
namespace twinpath::report {

inline void addNote(Pages& pages, const std::string& text) {
    pages.paragraph(qtText(text), fontOfSize(10), Theme::light().faintText);
}

inline void addText(Pages& pages, const std::string& text) {
    pages.paragraph(qtText(text), fontOfSize(11), Theme::light().text);
}

template <typename Kind>
void addFigure(Pages& pages, Kind figure) {
    const QRectF box = pages.take(figure.heightFor(pages.body().width()));
    pages.add([box, figure = std::move(figure)](QPainter& painter) {
        figure.draw(painter, box, Theme::light());
    });
    pages.skip(8);
}

template <typename Kind>
void addFigureSection(Pages& pages, const QString& title, const std::string& note, Kind figure) {
    pages.section(title, figure.heightFor(pages.body().width()) + 36);
    addNote(pages, note);
    addFigure(pages, std::move(figure));
}

inline std::string endsOf(const Problem& problem, const CircuitRow& row) {
    const Commodity& ends = problem.commodity(row.demand);
    return fmt::format("{} {} {}", problem.node(ends.source).label(),
                       problem.bidirectional() ? "–" : "→", problem.node(ends.target).label());
}

inline Table withoutBlankColumns(Table table) {
    table.shown = table.shownColumns();
    std::erase_if(table.shown, [&](int column) { return table.blank(column); });
    return table;
}

}  // namespace twinpath::report
