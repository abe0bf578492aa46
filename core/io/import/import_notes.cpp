#include "core/io/import/import_notes.h"

#include <algorithm>

namespace twinpath {

void ImportNotes::add(ImportNote note) {
    if (std::ranges::find(notes_, note) != notes_.end()) return;
    const auto later = std::ranges::upper_bound(notes_, note.kind, {}, &ImportNote::kind);
    notes_.insert(later, std::move(note));
}

const char* headingOf(ImportNote::Kind kind) {
    if (kind == ImportNote::Kind::Warning) return "Warning";
    return kind == ImportNote::Kind::Assumed ? "Assumed" : "Left out";
}

}  // namespace twinpath
