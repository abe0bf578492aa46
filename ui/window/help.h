#pragma once

class QWidget;

namespace twinpath::ui {

void showQuickGuide(QWidget* parent);
void showAbout(QWidget* parent);

}  // namespace twinpath::ui
