#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/import/reading.h"

namespace twinpath::importing {

/// The rules that SNDlib's native and XML forms share.
class SndlibNetwork {
public:
    struct LinkTerms {
        double installed = 0;
        double routingCost = 0;
        bool hasModules = false;
    };

    struct DemandTerms {
        double routingUnit = 1;  ///< The capacity that one unit of the value takes.
        bool limitsPathLength = false;
    };

    explicit SndlibNetwork(const Reading& reading) : reading_(reading) {}

    void setMeta(std::string_view key, std::string_view value);
    void addLink(DraftLink link, const LinkTerms& terms);
    void addDemand(DraftDemand demand, const DemandTerms& terms);
    void notePaths() { hasPaths_ = true; }
    /// A section, field or option that SNDlib 1.0 does not define.
    void noteUnknown(std::string_view name);
    void finish();

private:
    void settleDemands();

    const Reading& reading_;
    Unit unit_;
    std::vector<double> routingUnits_;
    std::set<std::string> unknown_;
    bool valuesAreTotals_ = false;
    int expandable_ = 0;
    int limitedDemands_ = 0;
    bool hasPaths_ = false;
};

}  // namespace twinpath::importing
