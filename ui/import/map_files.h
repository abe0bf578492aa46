#pragma once

#include <QString>
#include <vector>

#include "core/model/region.h"

class QWidget;

namespace twinpath::ui {

class Document;

QString mapFilter();

/// The polygons of a map, which is asked for unless `path` names it. Empty if there are none to
/// use, and the user has then been told why.
std::vector<NamedRegion> askRegions(QWidget& window, const Document& document, QString path = {});

/// Asks for a map, previews its lines as the routes of the project's links, and makes that an edit.
void attachMapLines(QWidget& window, Document& document);

}  // namespace twinpath::ui
