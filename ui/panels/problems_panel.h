#pragma once

#include <QTimer>

#include "ui/common/background_job.h"
#include "ui/panels/notice_list.h"

namespace twinpath::ui {

/// The check before solving, run again in the background after each edit.
class ProblemsPanel : public NoticeList {
    Q_OBJECT

public:
    explicit ProblemsPanel(Document& document);

signals:
    /// How many of the findings are warnings or errors.
    void checked(int problems);

private:
    void check();
    void finish(const std::shared_ptr<const Problem>& problem,
                const std::vector<Finding>& findings);

    Document& document_;
    QTimer pause_;
    BackgroundJob job_;
};

}  // namespace twinpath::ui
