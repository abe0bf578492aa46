#pragma once

#include <QObject>

class QDockWidget;
class QMainWindow;

namespace twinpath::ui {

/// Properties and Design stand on either side of a wide window. In a narrow one they share one
/// side as tabs, which leaves the map its room.
class SideDocks : public QObject {
public:
    SideDocks(QMainWindow& window, QDockWidget& properties, QDockWidget& design);

    /// Rearranges them only if the window has passed from narrow to wide or back, so that what the
    /// user has dragged stays.
    void followWidth();
    void arrange();
    [[nodiscard]] bool narrow() const { return narrow_; }
    /// For a layout that has been restored.
    void assumeNarrow(bool narrow);

    /// Where they are tabs, brings Properties to the front while something is being edited, and
    /// then gives the place back.
    void setEditing(bool editing);
    void showDesign();

private:
    [[nodiscard]] bool windowIsNarrow() const;

    QMainWindow& window_;
    QDockWidget &properties_, &design_;
    bool narrow_ = false;
    bool propertiesInFront_ = false;
    bool borrowed_ = false;  ///< Properties is in front, but not by the user's choice.
};

}  // namespace twinpath::ui
