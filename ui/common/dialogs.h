#pragma once

#include <QString>
#include <QStringList>
#include <functional>
#include <optional>

class QDialog;
class QDialogButtonBox;
class QWidget;

// Modal questions and messages. All of them show their text as it is, never as markup.
namespace twinpath::ui {

/// A shortcut moves no focus, so a half-typed value would be left out of what the shortcut does.
/// This makes the editor that has the focus commit.
void commitTyping();

/// OK and Cancel, which accept and reject the dialog. It stays open if `mayAccept` says no.
QDialogButtonBox* okOrCancel(QDialog& dialog, const std::function<bool()>& mayAccept = {});

void showError(QWidget* parent, const QString& headline, const QString& detail);

/// The position of the chosen answer. The first is the default, and Escape chooses the last.
int ask(QWidget* parent, const QString& headline, const QString& detail,
        const QStringList& answers);

/// A number that is not negative; nothing when cancelled.
std::optional<double> askNumber(QWidget* parent, const QString& title, const QString& question,
                                double usual);

// Both return nothing when cancelled, and start in the folder last used.
QString askOpenPath(QWidget* parent, const QString& title, const QString& filter);
/// A name typed with no suffix gets that of `suggestion`.
QString askSavePath(QWidget* parent, const QString& title, const QString& suggestion,
                    const QString& filter);

struct SaveChoice {
    QString path;  ///< Empty when cancelled.
    QString format;
};
/// With a choice of filters such as "SVG drawing (*.svg)"; the name's suffix follows the one
/// chosen.
SaveChoice askSavePath(QWidget* parent, const QString& title, const QString& suggestion,
                       const QStringList& formats);

/// Runs `work`, and shows what it throws under `headline`. Returns whether it succeeded.
bool attempt(QWidget* parent, const QString& headline, const std::function<void()>& work);

/// A list with a check box for each candidate, under its label; returns those checked, unless
/// cancelled.
std::optional<QStringList> askMembers(QWidget* parent, const QString& title,
                                      const QStringList& candidates, const QStringList& labels,
                                      const QStringList& chosen);

}  // namespace twinpath::ui
