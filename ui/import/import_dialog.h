#pragma once

#include <QDialog>
#include <QTimer>
#include <functional>

#include "core/io/import/importer.h"
#include "ui/document/document.h"

class QLabel;
class QListWidget;

namespace twinpath::ui {

class ColumnMapping;
class ImportForm;
class MapView;

/// Previews an import, lists what was assumed and left out, and imports again at each change.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    struct Task {
        QString fileName;
        /// Throws ImportError.
        std::function<ImportResult(const ImportOptions&)> run;
        ImportOptions options;
        ImportChoices found;  ///< By a first try.
        bool demandsOnly = false;
    };

    ImportDialog(QWidget* parent, Task task);
    ~ImportDialog() override;

    /// Once accepted.
    Project takeProject() { return std::move(*project_); }
    [[nodiscard]] bool keepsExistingDemands() const;
    /// Whether the user has changed any setting.
    [[nodiscard]] bool adjusted() const { return adjusted_; }

    void accept() override;

private:
    void arrange();
    void refresh();
    void showResult(const ImportResult& result);
    void showFailure(const QString& cause);

    Task task_;
    std::optional<Project> project_;
    Document preview_;
    QTimer pause_;
    ImportForm* form_;
    ColumnMapping* columns_;
    MapView* map_;
    QLabel* summary_;
    QListWidget* notes_;
    QPushButton* confirm_ = nullptr;
    bool adjusted_ = false;
};

}  // namespace twinpath::ui
