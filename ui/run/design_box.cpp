#include "ui/run/design_box.h"

#include <QAbstractItemView>
#include <QPainter>
#include <QStyledItemDelegate>

#include "core/io/text/numbers.h"
#include "core/report/comparison_tables.h"
#include "ui/common/appearance.h"
#include "ui/common/text.h"

namespace twinpath::ui {
namespace {

class TwoLineDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option,
                                 const QModelIndex& index) const override {
        constexpr int widest = 480;
        const QFontMetrics& metrics = option.fontMetrics;
        const int width =
            std::max(metrics.horizontalAdvance(index.data().toString()),
                     metrics.horizontalAdvance(index.data(DesignBox::detailRole).toString()));
        return {std::min(width + 12, widest), 2 * metrics.height() + 8};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const bool lit = option.state.testFlag(QStyle::State_Selected);
        painter->fillRect(option.rect, lit ? option.palette.highlight() : option.palette.base());
        QRect line = option.rect.adjusted(6, 4, -6, -4);
        line.setHeight(line.height() / 2);
        for (const int role : {static_cast<int>(Qt::DisplayRole), DesignBox::detailRole}) {
            const QColor usual =
                role == Qt::DisplayRole ? Theme::current().text : Theme::current().faintText;
            painter->setPen(lit ? option.palette.highlightedText().color() : usual);
            painter->drawText(line, Qt::AlignVCenter | Qt::TextSingleLine,
                              option.fontMetrics.elidedText(index.data(role).toString(),
                                                            Qt::ElideRight, line.width()));
            line.translate(0, line.height());
        }
    }
};

QString detailOf(const Document& document, int index) {
    const Design& design = document.project().designs[index];
    QString standing = QObject::tr("not valid");
    double cost = design.cost.total;
    try {
        const auto shown = index == document.designIndex() && !document.showsLiveDesign()
                               ? document.assessment()
                               : nullptr;
        const auto assessment = shown ? shown : document.assess(index);
        cost = assessment->verdict().cost.total;
        standing = qt(assessment->standing());
        if (assessment->warning().empty() && assessment->proof().provenGap(design))
            standing = qt(describeGap(*assessment));
    } catch (const InvalidDesign&) {
        // It keeps the cost that it states.
    }
    return QObject::tr("%1 · cost %2 · %3")
        .arg(qt(schemeLabel(design.scheme)), number(cost, decimalsFor(cost, 1)), standing);
}

}  // namespace

DesignBox::DesignBox(const Document& document, const QString& name, const QString& accessibleName,
                     int leastLetters)
    : document_(document) {
    setObjectName(name);
    setAccessibleName(accessibleName);
    setMinimumContentsLength(leastLetters);
    setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
    setItemDelegate(new TwoLineDelegate(this));
}

void DesignBox::showPopup() {
    for (int row = 0; row < count(); ++row) {
        const QVariant position = itemData(row);
        if (position.isValid() && position.toInt() >= 0)
            setItemData(row, detailOf(document_, position.toInt()), detailRole);
    }
    view()->setMinimumWidth(view()->sizeHintForColumn(0));
    QComboBox::showPopup();
}

}  // namespace twinpath::ui
