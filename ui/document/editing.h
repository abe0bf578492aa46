#pragma once

#include "core/edit/optical_presets.h"
#include "ui/document/document.h"

// What menus, tools and panels ask of a document. Each is one undo step.
namespace twinpath::ui::editing {

void addNode(Document& document, CanvasPoint point);
void moveNodes(Document& document, const std::vector<NodeIndex>& nodes, CanvasPoint offset,
               Document::Step step = Document::Step::New);
/// Asks for its length, if the project needs one that its ends do not give.
void addLink(Document& document, NodeIndex from, NodeIndex to);
void addCircuit(Document& document, NodeIndex from, NodeIndex to);
/// Lays all nodes out afresh, on a plain canvas.
void arrangeNodes(Document& document);

void groupLinks(Document& document, const std::vector<LinkIndex>& links);
void putInConduit(Document& document, int conduit, const std::vector<LinkIndex>& links);
void takeOutOfConduit(Document& document, int conduit, const std::vector<LinkIndex>& links);
/// An explicit event that fails the selected links and nodes.
void addEventFromSelection(Document& document);
/// An event for each region that touches a link; it remarks on the others.
void addRegions(Document& document, const std::vector<NamedRegion>& regions);
/// `kind` is ConduitClass or FiberType.
void addRate(Document& document, ItemKind kind);
/// Null makes the project opaque.
void chooseOpticalLayer(Document& document, const OpticalPreset* preset);
/// A copy of the last one.
void addMode(Document& document);
void addFullMesh(Document& document);
/// Adds or deletes an event for each node.
void protectAgainstNodeFailures(Document& document, bool wanted);

/// For a node that has a name, it is the name that changes; otherwise the id.
void relabel(Document& document, ItemRef item, const QString& text);
void deleteSelection(Document& document);

void copySelection(const Document& document);
bool canPaste();
void paste(Document& document, CanvasPoint centre);

/// The position among the explicit events; negative for a derived one.
int explicitPosition(const Problem& problem, EventIndex event);

}  // namespace twinpath::ui::editing
