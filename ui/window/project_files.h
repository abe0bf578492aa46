#pragma once

#include <QObject>

#include "ui/document/recovery.h"

class QMenu;

namespace twinpath::ui {

class SolveRun;

/// New, Open and Save, with the questions and messages that go with them.
class ProjectFiles : public QObject {
    Q_OBJECT

public:
    ProjectFiles(QWidget& window, Document& document, SolveRun& run);

    /// What a new window does first: offers to recover lost work, and opens `path`, if any.
    /// If this window is taken by the recovered work of another file, it asks for a second one.
    void start(const QString& path);

    void newProject(Document::Origin origin = Document::Origin::Stored);
    /// Asks which file.
    void open();
    /// A shipped example opens as an untitled copy.
    bool open(const QString& path);
    /// Puts a project from elsewhere in place of the open one, as unsaved, if the user agrees.
    bool adopt(Project project);
    /// Reads the file again, if the user agrees to lose any unsaved changes.
    void reload();
    bool save();
    bool saveAs();
    /// Ends any run and asks about unsaved changes. Returns whether the project may go.
    bool mayClose();

    void fillRecentMenu(QMenu& menu);
    void fillExamplesMenu(QMenu& menu);

signals:
    /// Worth a line in the status bar.
    void reported(const QString& text);
    void windowWanted(const QString& path);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    bool offerRecovery();
    bool load(const QString& path);
    bool askAndSave(const QString& suggestion);
    bool saveTo(const QString& path, bool overwrite = false);
    bool settleConflict(const QString& path);
    void noticeChangedFile();

    QWidget& window_;
    Document& document_;
    SolveRun& run_;
    Recovery recovery_;
    FileStamp noticed_;  ///< The last change by someone else that the user was told of.
};

}  // namespace twinpath::ui
