#include "ui/panels/notice_list.h"

#include "ui/common/appearance.h"
#include "ui/common/panel_parts.h"

namespace twinpath::ui {
namespace {

QIcon iconOf(Finding::Severity severity) {
    const Theme& theme = Theme::current();
    if (severity == Finding::Severity::Error) return icon("error", theme.failure);
    return severity == Finding::Severity::Warning ? icon("warning", theme.warning) : icon("note");
}

}  // namespace

NoticeList::NoticeList(Document& document) : document_(document) {
    styleNotes(*this);
    connect(this, &QListWidget::itemSelectionChanged, this, [this] { revealRow(currentRow()); });
    connect(this, &QListWidget::clicked, this, [this] { revealRow(currentRow()); });
}

void NoticeList::setNotices(std::vector<Notice> notices, const QString& emptyText) {
    problem_ = document_.sharedProblem();
    emptyText_ = emptyText;
    viewport()->update();
    if (notices == notices_) return;
    const QSignalBlocker quiet(this);
    notices_ = std::move(notices);
    clear();
    for (const Notice& notice : notices_)
        new QListWidgetItem(iconOf(notice.severity), notice.text, this);
}

void NoticeList::revealRow(int row) {
    if (row >= 0 && problem_ == document_.sharedProblem()) document_.reveal(notices_[row].subject);
}

void NoticeList::paintEvent(QPaintEvent* event) {
    QListWidget::paintEvent(event);
    if (notices_.empty()) paintEmptyState(*viewport(), emptyText_);
}

}  // namespace twinpath::ui
