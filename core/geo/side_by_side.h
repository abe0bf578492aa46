#pragma once

#include <map>

#include "core/geo/intervals.h"
#include "core/geo/line_index.h"
#include "core/model/work_control.h"

namespace twinpath::geo {

/// Where each line on the globe runs beside each other one.
class SideBySide {
public:
    /// It keeps the unbroken stretches of `leastKm` or more within `apartKm`, other than those
    /// where two lines only cross or meet.
    SideBySide(std::vector<Line> lines, double apartKm, double leastKm, const WorkControl& control);

    /// By the other line, in km along this one.
    [[nodiscard]] const std::map<int, Intervals>& neighbours(int line) const {
        return neighbours_[line];
    }
    /// A part of `line` that runs beside `other`, in km along `other`.
    [[nodiscard]] Interval alongOther(int line, Interval part, int other) const;
    [[nodiscard]] Line courseOf(int line, Interval part) const;

private:
    struct Closeness {
        Intervals near;
        Intervals parallel;  ///< The parts of `near` where both lines have the same heading.
    };

    void compare(int line, int first, const LineIndex::Stretch& other, Closeness& found) const;
    [[nodiscard]] Intervals sharedStretches(Closeness found) const;
    [[nodiscard]] Spot spotAt(int line, double km) const;

    double apartKm_;
    double leastKm_;
    std::vector<Line> lines_;
    std::vector<std::vector<double>> kmAt_;  ///< By line and point.
    LineIndex index_;
    std::vector<std::map<int, Intervals>> neighbours_;
};

}  // namespace twinpath::geo
