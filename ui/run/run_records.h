#pragma once

#include <QString>
#include <list>
#include <vector>

#include "core/model/design.h"
#include "ui/charts/progress_chart.h"

namespace twinpath::ui {

/// How the runs since the project was opened went. Files do not hold this.
class RunRecords {
public:
    struct Record {
        QString ending;
        std::vector<ProgressChart::Sample> history;
    };

    void add(const Design& design, Record record);
    void clear() { entries_.clear(); }
    /// Of the run that made one of `designs`, also if it has been renamed since; or null.
    [[nodiscard]] const Record* find(const std::vector<Design>& designs, int index) const;

private:
    struct Entry {
        std::string name;
        Scheme scheme;
        Cost cost;
        Record record;
    };
    std::list<Entry> entries_;  ///< The newest first.
};

}  // namespace twinpath::ui
