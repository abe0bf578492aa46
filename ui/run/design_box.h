#pragma once

#include <QComboBox>

#include "ui/document/document.h"

namespace twinpath::ui {

/// A choice of designs, whose list gives each one's scheme, cost and standing under its name.
/// An entry's data is its design's position in the project.
class DesignBox : public QComboBox {
public:
    static constexpr int detailRole = Qt::UserRole + 1;

    DesignBox(const Document& document, const QString& name, const QString& accessibleName,
              int leastLetters);

    /// Standings take a verification each, so they are found only now.
    void showPopup() override;

private:
    const Document& document_;
};

}  // namespace twinpath::ui
