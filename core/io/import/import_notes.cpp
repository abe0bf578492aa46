#include "core/io/import/import_notes.h"

#include <algorithm>

namespace twinpath {

void ImportNotes::add(ImportNote note) {
    if (std::find(notes_.begin(), notes_.end(), note) != notes_.end()) return;
    const auto later = std::find_if(notes_.begin(), notes_.end(),
                                    [&](const ImportNote& held) { return held.kind > note.kind; });
    notes_.insert(later, std::move(note));
}

const char* headingOf(ImportNote::Kind kind) {
    if (kind == ImportNote::Kind::Warning) return "Warning";
    return kind == ImportNote::Kind::Assumed ? "Assumed" : "Left out";
}

}  // namespace twinpath
