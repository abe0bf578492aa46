#include "core/io/import/left_out.h"

#include <fmt/core.h>

#include "core/io/import/column_roles.h"
#include "core/io/import/units.h"
#include "core/io/text/literals.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

// The stems are part of no everyday word, so that they can be sought in "srlgids" too.

bool looksLikeQuantity(std::string_view name) {
    return splitHeader(name).unit.stated() || signalRate(name) ||
           keyword(name).starts_with("noof") ||
           holdsStem(name,
                     "length distanc capacit bandwidth traffic bitrate speed quantit lambda "
                     "channel länge einheit numberof uom") ||
           mentions(name,
                    "unit scale multiplier factor len dist km mile mileage footage cap bw rate "
                    "demand volume load count qty amount size slot weight cost metric gbps mbps "
                    "gbit mbit throughput erlang");
}

}  // namespace

bool looksLikeRisk(std::string_view name) {
    return !riskKindOf(name).empty() || name == "ROW" ||
           holdsStem(name,
                     "srlg srng risk risiko risque riesgo conduit trench disjoint divers "
                     "rightofway probab availab failure hazard disaster kabel trasse protect") ||
           mentions(
               name,
               "srg duct subduct ducto cable câble sheath bundle pipe tube tunnel bridge crossing "
               "corridor manhole pole fate shared share sharing group fault mttf mttr mtbf "
               "common pathway alpha beta α β");
}

void warnOfAny(const std::vector<std::string>& names, std::string_view lead, ImportNotes& notes) {
    if (!names.empty()) notes.warn("{}: {}.", lead, someOf(names));
}

void noteEach(ImportNote::Kind kind, std::string_view lead, const std::vector<std::string>& items,
              ImportNotes& notes) {
    constexpr std::size_t most = 100;
    for (std::size_t at = 0; at < items.size() && at < most; ++at)
        notes.add({kind, fmt::format("{}: {}.", lead, items[at])});
    if (items.size() > most)
        notes.add({kind, fmt::format("{}: {} more.", lead, items.size() - most)});
}

bool looksImportant(std::string_view name) {
    return looksLikeRisk(name) || looksLikeQuantity(name);
}

void noteLeftOut(std::string_view lead, const std::vector<std::string>& names, ImportNotes& notes) {
    std::vector<std::string> risks;
    std::vector<std::string> quantities;
    std::vector<std::string> others;
    for (const std::string& name : names) {
        const std::string bare = insideQuotes(name).value_or(name);
        (looksLikeRisk(bare)       ? risks
         : looksLikeQuantity(bare) ? quantities
                                   : others)
            .push_back(name);
    }
    const auto warn = [&](const std::vector<std::string>& some, const char* what) {
        if (!some.empty())
            notes.warn("Not read, though it may state {}. {} {}.", what, lead, someOf(some));
    };
    warn(risks, "a risk");
    warn(quantities, "a quantity or its unit");
    if (!others.empty()) notes.leaveOut(fmt::format("{} {}.", lead, someOf(others)));
}

}  // namespace twinpath::importing
