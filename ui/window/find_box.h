#pragma once

#include <QLineEdit>

#include "ui/document/document.h"

class QStandardItemModel;

namespace twinpath::ui {

/// Finds a node, link, conduit, event or demand by part of its name, and shows it on the map.
class FindBox : public QLineEdit {
    Q_OBJECT

public:
    explicit FindBox(Document& document);

signals:
    /// Something was found, or the user gave up.
    void done();
    void notFound(const QString& message);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void suggest();
    void choose(int row);

    Document& document_;
    QStandardItemModel* suggestions_;
    QCompleter* completer_;
    std::vector<ItemRef> matches_;
};

}  // namespace twinpath::ui
