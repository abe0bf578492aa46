#include "ui/window/find_box.h"

#include <QAbstractItemView>
#include <QCompleter>
#include <QKeyEvent>
#include <QLineEdit>
#include <QStandardItemModel>

#include "ui/common/appearance.h"
#include "ui/common/text.h"

namespace twinpath::ui {
namespace {

/// In lower case and with no accents, so that "zurich" finds Zürich.
QString folded(const QString& text) {
    QString result = text.normalized(QString::NormalizationForm_KD).toCaseFolded();
    result.removeIf([](QChar letter) { return letter.isMark(); });
    return result;
}

struct Match {
    int rank;  ///< 0 for the whole name, 1 for its start, 2 for any other part.
    ItemRef item;
    QString label;
    QString icon;
};

std::vector<Match> matchesOf(const Problem& problem, const QString& wanted) {
    std::vector<Match> matches;
    for (const auto& [kind, icon] : {std::pair(ItemKind::Node, "node"),
                                     {ItemKind::Link, "link"},
                                     {ItemKind::Conduit, "conduit"},
                                     {ItemKind::Event, "event"},
                                     {ItemKind::Demand, "demand"}}) {
        for (int index = 0; index < itemCount(problem, kind); ++index) {
            const QString id = qt(itemId(problem, {kind, index}));
            const QString label = kind == ItemKind::Node ? qt(problem.node(index).label()) : id;
            const QString name = folded(label);
            const int rank = name == wanted || id == wanted ? 0 : name.startsWith(wanted) ? 1 : 2;
            if (rank < 2 || name.contains(wanted))
                matches.push_back({rank, {kind, index}, label, icon});
        }
    }
    std::ranges::stable_sort(matches,
                             [](const Match& a, const Match& b) { return a.rank < b.rank; });
    matches.resize(std::min<std::size_t>(matches.size(), 40));
    return matches;
}

class FindBox : public QLineEdit {
public:
    FindBox(Document& document, QWidget& map) : document_(document), map_(map) {
        setObjectName("find");
        setPlaceholderText(tr("Find by name (Ctrl+F)"));
        setAccessibleName(tr("Find by name"));
        addAction(icon("find"), LeadingPosition);
        setMaximumWidth(240);
        completer_->setWidget(this);
        completer_->setCompletionMode(QCompleter::UnfilteredPopupCompletion);
        connect(this, &QLineEdit::textEdited, this, &FindBox::suggest);
        connect(completer_, qOverload<const QModelIndex&>(&QCompleter::activated), this,
                [this](const QModelIndex& index) { choose(index.row()); });
        connect(this, &QLineEdit::returnPressed, this, [this] {
            const int row =
                completer_->popup()->isVisible() ? completer_->popup()->currentIndex().row() : 0;
            if (matches_.empty()) suggest();
            choose(std::max(row, 0));
        });
        connect(&document, &Document::problemChanged, this, [this] { matches_.clear(); });
    }

private:
    void keyPressEvent(QKeyEvent* event) override {
        if (event->key() != Qt::Key_Escape) return QLineEdit::keyPressEvent(event);
        completer_->popup()->hide();
        clear();
        map_.setFocus();
    }

    void suggest() {
        matches_.clear();
        suggestions_->clear();
        const QString wanted = folded(text().trimmed());
        if (!wanted.isEmpty()) {
            for (const Match& match : matchesOf(document_.problem(), wanted)) {
                matches_.push_back(match.item);
                suggestions_->appendRow(new QStandardItem(icon(match.icon), match.label));
            }
        }
        if (matches_.empty()) return completer_->popup()->hide();
        completer_->complete();
    }

    void choose(int row) {
        completer_->popup()->hide();
        if (row >= countOf(matches_)) {
            if (!text().isEmpty())
                emit document_.remarked(tr("Nothing is called “%1”.").arg(text()));
            return;
        }
        document_.reveal(Selection(matches_[row]));
        matches_.clear();
        clear();
        map_.setFocus();
    }

    Document& document_;
    QWidget& map_;
    QStandardItemModel* suggestions_ = new QStandardItemModel(this);
    QCompleter* completer_ = new QCompleter(suggestions_, this);
    std::vector<ItemRef> matches_;
};

}  // namespace

QWidget* findBox(Document& document, QWidget& map) {
    return new FindBox(document, map);
}

}  // namespace twinpath::ui
