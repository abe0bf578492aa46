#pragma once

#include <filesystem>

#include "core/io/import/import_notes.h"
#include "core/model/optical_layer.h"

namespace twinpath {

/// Replaces the layer's modes by those of a GNPy equipment library, and takes from it what it says
/// of the line and the margin. Throws InputError, naming the file and the place.
ImportNotes importEquipment(const std::filesystem::path& path, OpticalLayer& layer);

}  // namespace twinpath
