#include "ui/common/dialogs.h"

#include <QApplication>
#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QInputDialog>
#include <QLineEdit>
#include <QListWidget>
#include <QMessageBox>
#include <QPointer>
#include <QPushButton>
#include <QSettings>

#include "core/io/text/numbers.h"
#include "ui/common/panel_parts.h"
#include "ui/common/text.h"

namespace twinpath::ui {
namespace {

constexpr const char* folderKey = "files/folder";

void fill(QMessageBox& box, QMessageBox::Icon kind, const QString& headline,
          const QString& detail) {
    box.setWindowTitle(QCoreApplication::applicationName());
    box.setIcon(kind);
    box.setTextFormat(Qt::PlainText);
    // Informative text would be searched for markup, whatever the format.
    box.setText(detail.isEmpty() ? headline : headline + "\n\n" + detail);
}

QString runFileDialog(QFileDialog& dialog) {
    if (dialog.exec() != QDialog::Accepted) return {};
    QString path = dialog.selectedFiles().value(0);
    QSettings().setValue(folderKey, QFileInfo(path).absolutePath());
    return path;
}

}  // namespace

void commitTyping() {
    const QPointer<QLineEdit> editor = qobject_cast<QLineEdit*>(QApplication::focusWidget());
    if (!editor) return;
    editor->clearFocus();
    if (editor && editor->isVisible()) editor->setFocus();
}

QDialogButtonBox* okOrCancel(QDialog& dialog, const std::function<bool()>& mayAccept) {
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, [&dialog, mayAccept] {
        if (!mayAccept || mayAccept()) dialog.accept();
    });
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    return buttons;
}

void showError(QWidget* parent, const QString& headline, const QString& detail) {
    QMessageBox box(parent);
    fill(box, QMessageBox::Warning, headline, detail);
    box.exec();
}

int ask(QWidget* parent, const QString& headline, const QString& detail,
        const QStringList& answers) {
    QMessageBox box(parent);
    fill(box, QMessageBox::Question, headline, detail);
    QList<QAbstractButton*> buttons;
    for (const QString& answer : answers) {
        QPushButton* button = box.addButton(answer, QMessageBox::ActionRole);
        if (buttons.isEmpty()) box.setDefaultButton(button);
        buttons << button;
    }
    box.setEscapeButton(buttons.last());
    box.exec();
    const qsizetype chosen = buttons.indexOf(box.clickedButton());
    return static_cast<int>(chosen < 0 ? buttons.size() - 1 : chosen);
}

std::optional<double> askNumber(QWidget* parent, const QString& title, const QString& question,
                                double usual) {
    QString text = number(usual);
    for (bool accepted = true;;) {
        text = QInputDialog::getText(parent, title, question, QLineEdit::Normal, text, &accepted)
                   .trimmed();
        if (!accepted) return std::nullopt;
        const std::string typed = text.toStdString();
        const std::optional<DecimalMark> mark = decimalMarkOf(typed);
        const std::optional<double> value =
            mark ? parseNumber(typed, *mark) : parsePlainNumber(typed);
        if (value >= 0.0) return value;
        showError(parent, QObject::tr("“%1” is not a number such as 1200 or 0.25.").arg(text), {});
    }
}

QString askOpenPath(QWidget* parent, const QString& title, const QString& filter) {
    QFileDialog dialog(parent, title, QSettings().value(folderKey).toString(), filter);
    dialog.setFileMode(QFileDialog::ExistingFile);
    return runFileDialog(dialog);
}

QString askSavePath(QWidget* parent, const QString& title, const QString& suggestion,
                    const QString& filter) {
    return askSavePath(parent, title, suggestion, filter.split(";;")).path;
}

SaveChoice askSavePath(QWidget* parent, const QString& title, const QString& suggestion,
                       const QStringList& formats) {
    QFileDialog dialog(parent, title, QSettings().value(folderKey).toString());
    dialog.setNameFilters(formats);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(QFileInfo(suggestion).suffix());
    dialog.selectFile(suggestion);
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, [&](const QString& format) {
        if (format.contains("*.")) dialog.setDefaultSuffix(format.section("*.", -1).chopped(1));
    });
    const QString path = runFileDialog(dialog);
    return {path, dialog.selectedNameFilter()};
}

bool attempt(QWidget* parent, const QString& headline, const std::function<void()>& work) {
    QString cause;
    try {
        work();
        return true;
    } catch (const std::exception& error) {
        cause = qt(error.what());
    }
    showError(parent, headline, cause);
    return false;
}

std::optional<QStringList> askMembers(QWidget* parent, const QString& title,
                                      const QStringList& candidates, const QStringList& labels,
                                      const QStringList& chosen) {
    QDialog dialog(parent);
    dialog.setWindowTitle(title);
    auto* filter = new QLineEdit;
    filter->setPlaceholderText(QObject::tr("Filter"));
    auto* list = new QListWidget;
    list->setAccessibleName(title);
    const QSet<QString> checked(chosen.begin(), chosen.end());
    QList<QListWidgetItem*> items;
    for (const QString& candidate : candidates) {
        items << new QListWidgetItem(labels[items.size()], list);
        items.last()->setCheckState(checked.contains(candidate) ? Qt::Checked : Qt::Unchecked);
    }
    QObject::connect(filter, &QLineEdit::textChanged, list, [&](const QString& text) {
        for (auto* item : items) item->setHidden(!item->text().contains(text, Qt::CaseInsensitive));
    });

    QDialogButtonBox* buttons = okOrCancel(dialog);

    const auto addSetter = [&](const QString& text, Qt::CheckState state) {
        QPushButton* button = buttons->addButton(text, QDialogButtonBox::ResetRole);
        button->setObjectName(state == Qt::Checked ? "checkAll" : "checkNone");
        QObject::connect(button, &QPushButton::clicked, list, [&items, state] {
            for (auto* item : items) {
                if (!item->isHidden()) item->setCheckState(state);
            }
        });
    };
    addSetter(QObject::tr("&All"), Qt::Checked);
    addSetter(QObject::tr("&None"), Qt::Unchecked);

    dialog.setLayout(vbox({filter, list, buttons}));
    dialog.resize(400, 440);
    if (dialog.exec() != QDialog::Accepted) return std::nullopt;

    QStringList members;
    for (int row = 0; row < items.size(); ++row) {
        if (items[row]->checkState() == Qt::Checked) members << candidates[row];
    }
    return members;
}

}  // namespace twinpath::ui
