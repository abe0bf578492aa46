#include "ui/run/run_records.h"

#include <algorithm>

namespace twinpath::ui {

void RunRecords::add(const Design& design, Record record) {
    entries_.push_front({design.name, design.scheme, design.cost, std::move(record)});
}

const RunRecords::Record* RunRecords::find(const std::vector<Design>& designs, int index) const {
    if (index < 0) return nullptr;
    const Design& design = designs[index];
    const Record* renamed = nullptr;
    for (const Entry& entry : entries_) {
        if (entry.scheme != design.scheme || entry.cost != design.cost || design.audit) continue;
        if (entry.name == design.name) return &entry.record;
        if (!renamed && std::ranges::count(designs, entry.name, &Design::name) == 0)
            renamed = &entry.record;
    }
    return renamed;
}

}  // namespace twinpath::ui
