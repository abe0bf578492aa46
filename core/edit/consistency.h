#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/model/problem.h"

namespace twinpath {

/// Sets α for each conduit that has a class, and β for each link that has a fiber type:
/// α = rate × km, and β = rate × km + two terminations. A conduit with no length of its own is as
/// long as its shortest link. Where no length is known, α or β stays as it is.
/// Neither goes above 1; cappedRisks() tells where that holds one down.
void applyRates(Project& project);

/// A conduit or a link whose rate gives a probability above 1.
struct CappedRisk {
    std::optional<int> conduit;
    std::optional<LinkIndex> link;
    std::string message;
};
std::vector<CappedRisk> cappedRisks(const Project& project);

/// The ids of the events that cut just one link.
std::vector<std::string> singleLinkEvents(const std::vector<FaultEvent>& events);

/// Makes `protect` lists follow the events of an edited project. A list keeps covering a conduit
/// whose links change, a list of all single-link events stays one, and events that are gone leave.
void followEvents(const Problem& before, Project& after);

/// Marks as out of date each design that an edit would otherwise turn invalid, as when links are
/// drawn again under each other's ids. `earlier` are the same designs before the edit.
void outdateBrokenDesigns(const Problem& before, const std::vector<Design>& earlier,
                          const Problem& after, std::vector<Design>& designs);

/// Makes a change to a valid project, and lets its `protect` lists and designs follow. Throws
/// InputError if the result is invalid.
void applyEdit(Project& project, const std::function<void(Project&)>& change);

/// A design just found for `madeFor`, fit to join a project that has become `now` meanwhile: in
/// today's ids if nothing that matters has changed, and otherwise out of date.
Design carryDesign(Design design, const Problem& madeFor, const Problem& now);

/// The design in the ids of `to`, a problem with the same fingerprint as `from`.
Design translateDesign(Design design, const Problem& from, const Problem& to);

}  // namespace twinpath
