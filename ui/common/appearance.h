#pragma once

#include <QIcon>

#include "ui/report/paint/theme.h"

namespace twinpath::ui {

using report::scaled;
using report::Theme;
using report::withAlpha;

enum class Appearance { System, Light, Dark };
void setAppearance(Appearance appearance);

/// A drawing from resources/icons, sharp at any size. With no colour, it follows the palette.
QIcon icon(const QString& name, const QColor& colour = {});

}  // namespace twinpath::ui
