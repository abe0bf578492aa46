#pragma once

#include <QDateTime>
#include <QLockFile>
#include <QTimer>
#include <memory>

#include "ui/common/background_job.h"
#include "ui/document/document.h"

namespace twinpath::ui {

/// Keeps a copy of a document's unsaved work on disk. A window holds a lock on its copy, so a
/// copy with no living owner is what a killed window left behind.
class Recovery : public QObject {
    Q_OBJECT

public:
    struct Leftover {
        QString stem;  ///< The path of its files, less their suffixes.
        QString title;
        QString originalPath;
        QDateTime time;
        std::shared_ptr<QLockFile> lock;
        FileStamp stamp;  ///< Of the original, as the killed window knew it.
    };

    explicit Recovery(Document& document);
    /// Removes the copy: a window that closes in good order has asked about its changes.
    ~Recovery() override;

    static QString folder();
    /// Newest first. While they are held, no other window is offered them.
    static std::vector<Leftover> leftovers();
    static void discard(const Leftover& leftover);
    /// Loads it into the document, as unsaved. Throws InputError.
    void restore(const Leftover& leftover);

signals:
    /// Once for each run of failures.
    void failed(const QString& cause);

private:
    void schedule();
    void write();

    Document& document_;
    QString stem_;
    QLockFile lock_;
    QTimer timer_;
    bool failing_ = false;
    BackgroundJob<> writing_;
};

}  // namespace twinpath::ui
