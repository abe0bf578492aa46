#include "ui/window/help.h"

#include <QApplication>
#include <QMessageBox>

namespace twinpath::ui {

void showQuickGuide(QWidget* parent) {
    const std::vector<std::pair<QString, QString>> steps{
        {QObject::tr("Nodes"),
         QObject::tr("Double-click the map, or drag an OXC from the palette.")},
        {QObject::tr("Links"), QObject::tr("Drag from one node to another.")},
        {QObject::tr("Conduits"),
         QObject::tr("Drag a link onto another, or select links and press Ctrl+G.")},
        {QObject::tr("Demands"),
         QObject::tr("Press D and click two nodes, or Ctrl+M to generate a set.")},
        {QObject::tr("Solve"), QObject::tr("Press F5, then click a circuit to see its two paths.")},
        {QObject::tr("Tabs"), QObject::tr("Under the map, go from Describe to Design to Examine.")},
        {QObject::tr("Move around"),
         QObject::tr("The wheel zooms, the right button pans, and Ctrl+0 fits.")},
        {QObject::tr("Undo"), QObject::tr("Ctrl+Z takes back anything.")},
    };
    QString rows;
    for (const auto& [title, text] : steps) {
        rows += QString("<tr><td><nobr><b>%1</b></nobr></td><td>%2</td></tr>").arg(title, text);
    }
    QMessageBox::about(parent, QObject::tr("Quick Guide"),
                       "<table cellspacing=8>" + rows + "</table>");
}

void showAbout(QWidget* parent) {
    QMessageBox::about(
        parent, QObject::tr("About Twinpath"),
        QObject::tr("<h3>Twinpath %1</h3><p>A workbench for designing survivable optical networks."
                    "<p>The model is that of Ricciato, Salsano and Listanti, “Optimal Routing for "
                    "Protection and Restoration in an Optical Network”."
                    "<p>It uses Qt, COIN-OR CBC and Boost. Land outlines are made with Natural "
                    "Earth, which is in the public domain.")
            .arg(QApplication::applicationVersion()));
}

}  // namespace twinpath::ui
