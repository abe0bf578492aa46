#pragma once

#include <QListWidget>

#include "core/analysis/diagnosis.h"
#include "ui/document/document.h"

namespace twinpath::ui {

/// Something to tell the user, and the items that it is about.
struct Notice {
    Finding::Severity severity = Finding::Severity::Note;
    QString text;
    Selection subject;

    bool operator==(const Notice&) const = default;
};

/// Choosing a notice shows its subject on the map.
class NoticeList : public QListWidget {
    Q_OBJECT

public:
    explicit NoticeList(Document& document);

    /// Their subjects must be of the document's present problem.
    void setNotices(std::vector<Notice> notices, const QString& emptyText = {});

protected:
    void paintEvent(QPaintEvent* event) override;

    Document& document_;

private:
    void revealRow(int row);

    std::shared_ptr<const Problem> problem_;
    std::vector<Notice> notices_;
    QString emptyText_;
};

}  // namespace twinpath::ui
