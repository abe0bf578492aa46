#pragma once

class QWidget;

// The parts of a project that planners try out from one solve to the next.
namespace twinpath::ui {

class Document;

/// The project's limits on backups, in km and hops.
QWidget* backupLimits(Document& document);
/// Checked while each node has an event of its own.
QWidget* nodeFailureBox(Document& document);
/// Opaque, or optical from a preset.
QWidget* layerBox(Document& document);

}  // namespace twinpath::ui
