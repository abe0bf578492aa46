#include "ui/report/page_table.h"

#include <QFontMetricsF>
#include <QPainter>
#include <numeric>

#include "core/model/id_index.h"

namespace twinpath::report {
namespace {

constexpr double sidePadding = 5;

/// The lines of each cell of a row.
using RowText = std::vector<QStringList>;

int lineCount(const RowText& row) {
    qsizetype lines = 1;
    for (const QStringList& cell : row) lines = std::max(lines, cell.size());
    return static_cast<int>(lines);
}

/// Widths that a column's text calls for.
struct Need {
    double word = 0;   ///< To break no word.
    double line = 0;   ///< To break no line.
    double total = 0;  ///< Of all its cells together.
};

/// Gives each column `widthAt(need, x)`, for the largest x from 0 to `most` that fits.
template <typename WidthAt>
std::vector<double> fill(const std::vector<Need>& needs, double room, double most,
                         WidthAt widthAt) {
    std::vector<double> widths(needs.size());
    for (double x = 0, step = most / 2; step > most * 1e-12; step /= 2) {
        for (int column = 0; column < countOf(needs); ++column) {
            widths[column] = widthAt(needs[column], x + step);
        }
        if (std::accumulate(widths.begin(), widths.end(), 0.0) <= room) x += step;
    }
    return widths;
}

/// Whole words come first, then room goes where there is most text, and any rest to all alike.
std::vector<double> fitWidths(const std::vector<Need>& needs, double room) {
    double words = 0;
    double lines = 0;
    for (const Need& need : needs) {
        words += need.word;
        lines += need.line;
    }
    if (lines <= room) {
        return fill(needs, room, room, [](const Need& need, double x) { return need.line + x; });
    }
    if (words <= room) {
        return fill(needs, room, room, [](const Need& need, double x) {
            return std::clamp(x * need.total, need.word, need.line);
        });
    }
    return fill(needs, room, room,
                [](const Need& need, double x) { return std::min(need.word, x); });
}

class TableFlow {
public:
    TableFlow(Pages& pages, const Table& table, const TableStyle& style)
        : pages_(pages),
          table_(table),
          columns_(table.shownColumns()),
          style_(style),
          font_(fontOfSize(style.fontSize)),
          bold_(fontOfSize(style.fontSize, true)),
          lineHeight_(1.3 * style.fontSize),
          rowPadding_(style.fontSize < 8 ? 0.75 : 2.5) {}

    void run(const WorkControl& control) {
        measure(control.part(0, 0.5));
        const int rows = countOf(table_.rows);
        bool striped = false;
        for (int first = 0; first < rows; striped = !striped) {
            control.checkpoint(0.5 + 0.5 * first / rows);
            std::vector<RowText> group{
                wrap(cells_[first], first == style_.boldRow ? bold_ : font_)};
            for (int next = first + 1; next < rows && style_.continues && style_.continues(next);) {
                group.push_back(wrap(cells_[next++], font_));
            }
            double height = 0;
            for (const RowText& row : group) height += heightOf(lineCount(row));
            // A group that is taller than half a page may as well start here.
            const double wanted = height < pages_.body().height() / 2 ? height : heightOf(3);
            if (first == 0) {
                pages_.need(heightOf(lineCount(header_)) + 4 + wanted);
                addHeader();
            } else if (wanted > pages_.roomLeft()) {
                turnPage();
            }
            for (const RowText& row : group) addRow(row, first++, striped);
        }
        pages_.add([box = pages_.take(0)](QPainter& painter) {
            painter.fillRect(box.adjusted(0, 0, 0, 0.75), Theme::light().rule);
        });
        pages_.skip(8);
    }

private:
    [[nodiscard]] double heightOf(int lines) const { return lines * lineHeight_ + 2 * rowPadding_; }

    void measure(const WorkControl& control) {
        std::vector<Need> needs(columns_.size());
        const auto widen = [](double& width, const QFontMetricsF& metrics, const QString& text) {
            for (const QString& word : text.split(' ')) {
                width = std::max(width, metrics.horizontalAdvance(word));
            }
        };
        QStringList titles;
        for (int column = 0; column < countOf(needs); ++column) {
            right_.push_back(table_.numeric(columns_[column]));
            titles << qtText(table_.columns[columns_[column]].title);
            widen(needs[column].word, QFontMetricsF(bold_), titles.back());
            needs[column].line = textWidth(bold_, titles.back());
        }
        const QFontMetricsF metrics(font_);
        for (const std::vector<Cell>& row : table_.rows) {
            control.checkpoint(static_cast<double>(cells_.size()) / countOf(table_.rows));
            QStringList& texts = cells_.emplace_back();
            for (const int column : columns_) {
                Need& need = needs[texts.size()];
                texts << qtText(displayText(row[column], table_.columns[column]));
                const double width = metrics.horizontalAdvance(texts.back());

                need.line = std::max(need.line, width);
                need.total += width;
                if (width > need.word) widen(need.word, metrics, texts.back());
            }
        }
        const double room = pages_.body().width();
        for (int column = 0; column < countOf(needs); ++column) {
            const double padding = indentOf(column) + sidePadding + 1;
            // A short column is not worth wrapping.
            if (needs[column].line < room / 10) needs[column].word = needs[column].line;
            // One endless word must not squeeze every other column.
            needs[column].word = std::min(needs[column].word, room / 4) + padding;
            needs[column].line += padding;
        }
        widths_ = fitWidths(needs, room);
        header_ = wrap(titles, bold_);
    }

    /// Text right after a column of figures needs more air.
    [[nodiscard]] double indentOf(int column) const {
        return column > 0 && right_[column - 1] && !right_[column] ? 2 * sidePadding : sidePadding;
    }

    [[nodiscard]] RowText wrap(const QStringList& texts, const QFont& font) const {
        RowText row;
        for (int column = 0; column < texts.size(); ++column) {
            const double width = widths_[column] - indentOf(column) - sidePadding;
            const bool surelyFits = static_cast<double>(texts[column].size()) * lineHeight_ < width;
            row.push_back(surelyFits ? QStringList(texts[column])
                                     : wrapText(font, texts[column], width));
        }
        return row;
    }

    void turnPage() {
        pages_.newPage();
        addHeader();
    }

    void addHeader() {
        // A title of absurd length is cut short, so that the rows still find room.
        const int lines = lineCount(header_);
        addLines(header_, 0, std::min(lines, 12), bold_, Qt::white, QColor(0x33475b));
    }

    void addRow(const RowText& row, int position, bool striped) {
        const bool alarming = table_.alarmingRows.contains(position);
        for (int line = 0, lines = lineCount(row); line < lines;) {
            if (pages_.roomLeft() < heightOf(1)) turnPage();
            const auto room = static_cast<int>((pages_.roomLeft() - heightOf(0)) / lineHeight_);
            const int count = std::clamp(room, 1, lines - line);
            addLines(row, line, count, position == style_.boldRow ? bold_ : font_,
                     alarming ? Theme::light().failure : Theme::light().text,
                     striped ? Theme::light().tint : QColor());
            line += count;
        }
    }

    void addLines(const RowText& row, int first, int count, const QFont& font, const QColor& color,
                  const QColor& backdrop) {
        struct Piece {
            QPointF at;
            QString text;
        };
        const QRectF box = pages_.take(heightOf(count));
        const QFontMetricsF metrics(font);
        std::vector<Piece> pieces;
        double left = box.left();
        for (int column = 0; column < countOf(row); left += widths_[column++]) {
            double y = box.top() + rowPadding_ + (lineHeight_ + metrics.capHeight()) / 2;
            for (const QString& text : row[column].mid(first, count)) {
                const double x = right_[column] ? left + widths_[column] - sidePadding -
                                                      metrics.horizontalAdvance(text)
                                                : left + indentOf(column);
                if (!text.isEmpty()) pieces.push_back({{x, y}, text});
                y += lineHeight_;
            }
        }
        pages_.add([=, pieces = std::move(pieces)](QPainter& painter) {
            if (backdrop.isValid()) painter.fillRect(box, backdrop);
            painter.setFont(font);
            painter.setPen(color);
            for (const Piece& piece : pieces) painter.drawText(piece.at, piece.text);
        });
    }

    Pages& pages_;
    const Table& table_;
    std::vector<int> columns_;  ///< Those of the table that are shown.
    const TableStyle& style_;
    QFont font_, bold_;
    double lineHeight_, rowPadding_;
    std::vector<QStringList> cells_;  ///< By row.
    std::vector<bool> right_;
    std::vector<double> widths_;
    RowText header_;
};

}  // namespace

void addTable(Pages& pages, const Table& table, const TableStyle& style,
              const WorkControl& control) {
    if (!table.rows.empty()) TableFlow(pages, table, style).run(control);
}

}  // namespace twinpath::report
