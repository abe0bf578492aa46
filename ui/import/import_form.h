#pragma once

#include <QWidget>

#include "core/io/import/importer.h"

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QPushButton;
class QSpinBox;

namespace twinpath::ui {

/// What is read from the file: a new project, or a part of the open one.
enum class ImportPart { Network, Demands, Routes };

/// The import options, other than the columns. It shows only those that the file gives a use.
class ImportForm : public QWidget {
    Q_OBJECT

public:
    /// Demands alone come from the file in `start`.
    ImportForm(ImportOptions start, const ImportChoices& found, ImportPart part);

    /// Throws InputError for a rate that is no number.
    [[nodiscard]] ImportOptions options() const;
    [[nodiscard]] bool keepsExistingDemands() const;
    /// Shows what the importer chose where the user did not.
    void showChoices(const ImportChoices& choices);
    /// Demands that an added table or a column brings take the place of generated ones, until it
    /// goes again. Returns whether that changed the options.
    bool followOwnDemands(const ImportChoices& choices);

signals:
    void changed();

private:
    QComboBox* addChoice(const QString& name, const QString& label, const QStringList& entries);
    void addDemandRows();
    void addRateRow();
    void addTableRow();
    void addTextRows();
    void addLineRows();
    void followDemandSource();
    void useDemandSource(DemandSource::Kind kind);
    void showTables();

    ImportOptions start_;
    QFormLayout* rows_;
    QComboBox* demands_ = nullptr;
    int ownDemandParts_ = 0;
    /// The generator that followOwnDemands() has put aside.
    std::optional<DemandSource::Kind> displaced_;
    QSpinBox* circuits_ = nullptr;
    QLineEdit* rate_ = nullptr;
    QLabel* rateUnit_ = nullptr;
    QComboBox* direction_ = nullptr;
    QComboBox* layer_ = nullptr;
    QComboBox* encoding_ = nullptr;
    QComboBox* decimalMark_ = nullptr;
    QLabel* tables_ = nullptr;
    QPushButton* clearTables_ = nullptr;
    QCheckBox* unlimited_ = nullptr;
    QCheckBox* keep_ = nullptr;
    QSpinBox* snap_ = nullptr;
    QCheckBox* split_ = nullptr;
    QCheckBox* dropUnreached_ = nullptr;
    QCheckBox* dropUnbuilt_ = nullptr;
    QCheckBox* trustDrawn_ = nullptr;
    ImportPart part_;
};

}  // namespace twinpath::ui
