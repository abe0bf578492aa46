#pragma once

#include <optional>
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

    explicit SndlibNetwork(const Reading& reading) : reading_(reading) {}

    void setMeta(std::string_view key, std::string_view value);
    void addLink(DraftLink link, const LinkTerms& terms);
    void addDemand(DraftDemand demand, bool limitsPathLength);
    void notePaths() { hasPaths_ = true; }
    void finish();

private:
    const Reading& reading_;
    Unit unit_;
    int expandable_ = 0;
    int limitedDemands_ = 0;
    bool hasPaths_ = false;
};

}  // namespace twinpath::importing
