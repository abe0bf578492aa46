#pragma once

#include "core/geo/courses.h"
#include "core/model/work_control.h"

namespace twinpath::geo {

/// A disk touches what is within its radius and this share of it more. The search errs by less, and
/// only towards more links.
inline constexpr double radiusSlack = 2e-6;

struct DiskCut {
    std::vector<LinkIndex> links;  ///< Ascending.
    Spot center;                   ///< Of a disk that touches just those.
};

/// Every set of links that one disk touches, and that no other such set contains, in the order of
/// their links. Throws InputError past the limit on their number.
std::vector<DiskCut> largestDiskCuts(const Courses& courses, double radius,
                                     const WorkControl& control = {});

}  // namespace twinpath::geo
