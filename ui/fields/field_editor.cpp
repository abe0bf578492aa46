#include "ui/fields/field_editor.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

#include "ui/common/dialogs.h"
#include "ui/common/panel_parts.h"
#include "ui/common/text.h"

namespace twinpath::ui {

void pickMembers(QWidget* parent, Document& document, const Field& field, std::vector<int> rows) {
    if (rows.empty()) return;
    const auto problem = document.sharedProblem();
    const QStringList options = field.options(*problem);
    QStringList labels = options;
    for (QString& label : labels) {
        if (field.listsLinks) label = qt(problem->labelOfLink(label.toStdString()));
    }
    const std::optional<QStringList> members = askMembers(
        parent, field.title, options, labels, splitList(field.get(document, rows[0]).whole()));
    if (members && problem == document.sharedProblem()) {
        setField(document, field, rows,
                 members->isEmpty() ? field.whenNonePicked : joinList(*members));
    }
}

FieldEditor::FieldEditor(Document& document, const Field& field, QWidget* parent)
    : QWidget(parent), document_(document), field_(field) {
    QWidget* input = nullptr;
    if (!field.set) {
        input = label_ = plainLabel();
        label_->setWordWrap(true);
        label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
        label_->setMinimumWidth(40);
    } else if (field.type == Field::Type::Choice) {
        input = combo_ = new QComboBox;
        combo_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        combo_->setFocusPolicy(Qt::StrongFocus);
        combo_->setPlaceholderText(tr("various"));
        connect(combo_, &QComboBox::textActivated, this, &FieldEditor::commit,
                Qt::QueuedConnection);
    } else {
        input = line_ = new QLineEdit;
        line_->setMaxLength(std::numeric_limits<int>::max());
        connect(line_, &QLineEdit::editingFinished, this, [this] {
            if (line_->isModified()) commit(line_->text());
        });
    }
    input->setObjectName(field.key);
    input->setAccessibleName(field.title);
    input->installEventFilter(this);
    flush(this, hbox({input}, 2));
    setFocusProxy(input);
    setToolTip(plainTip(field.help));
    if (field.set && field.type == Field::Type::List) addPicker();
}

FieldEditor::~FieldEditor() {
    // Losing the focus on the way out would finish an edit on a half-destroyed object.
    if (line_) line_->disconnect(this);
}

bool FieldEditor::eventFilter(QObject*, QEvent* event) {
    if (combo_ && event->type() == QEvent::ShortcutOverride &&
        static_cast<QKeyEvent*>(event)->key() == Qt::Key_Delete) {
        event->accept();  // In a field, it must not delete the item.
        return true;
    }
    bool passOn = event->type() == QEvent::Wheel;  // Scrolling the panel must not change a choice.
    if (line_ && event->type() == QEvent::ShortcutOverride && !line_->isModified()) {
        // With nothing typed, Undo and Redo are the document's.
        const auto& key = *static_cast<QKeyEvent*>(event);
        passOn = key.matches(QKeySequence::Undo) || key.matches(QKeySequence::Redo) ||
                 key.keyCombination() == (Qt::CTRL | Qt::Key_Y);
    } else if (line_ && event->type() == QEvent::KeyPress &&
               static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape) {
        line_->setModified(false);
        showRows(rows_);
    }
    if (passOn) event->ignore();
    return passOn;
}

void FieldEditor::addPicker() {
    auto* button = named(field_.key + "Picker", new QToolButton);
    button->setText("…");
    button->setAccessibleName(tr("Choose"));
    layout()->addWidget(button);
    connect(button, &QToolButton::clicked, this,
            [this] { pickMembers(this, document_, field_, rows_); });
}

void FieldEditor::commit(const QString& text) {
    if (line_) line_->setModified(false);
    setField(document_, field_, std::vector(rows_), text);
    showRows(rows_);
}

std::optional<FieldValue> FieldEditor::commonValue() const {
    FieldValue common = field_.get(document_, rows_.front());
    for (const int row : rows_) {
        const FieldValue value = field_.get(document_, row);
        if (value.whole() != common.whole()) return std::nullopt;
        common.locked &= value.locked;
    }
    return common;
}

void FieldEditor::showRows(std::vector<int> rows) {
    // A solver's progress must not wipe out what is being typed.
    const bool typing = line_ && line_->isModified() && line_->hasFocus() && rows == rows_;
    rows_ = std::move(rows);
    if (typing) return;
    if (line_) line_->setModified(false);
    if (rows_.empty()) return;

    const std::optional<FieldValue> value = commonValue();
    const bool settable = field_.set && !(value && value->locked) &&
                          (field_.type != Field::Type::Id || rows_.size() == 1);
    hasContent_ = settable || (value && !value->text.isEmpty());
    setEnabled(settable || label_);
    if (label_) {
        label_->setText(value ? value->text : QString());
    } else if (combo_) {
        const QStringList options = field_.options(document_.problem());
        if (options != combo_->property("options")) {
            combo_->clear();
            combo_->addItems(options);
            combo_->setProperty("options", options);
        }
        combo_->setCurrentIndex(value ? static_cast<int>(options.indexOf(value->text)) : -1);
        hasContent_ = options.size() > 1;
    } else {
        const bool list = field_.type == Field::Type::List;
        line_->setText(!value || value->implied ? QString() : list ? value->whole() : value->text);
        line_->setPlaceholderText(!value           ? tr("various")
                                  : value->implied ? value->text
                                                   : QString());
        line_->setCursorPosition(0);
    }
}

}  // namespace twinpath::ui
