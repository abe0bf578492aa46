#include "core/io/import/tables/table_topic.h"

#include <string>

#include "core/io/text/strings.h"

namespace twinpath::importing {

Topic topicOf(std::string_view name) {
    const std::string word = keyword(name);
    const auto has = [&](const char* stem) { return word.find(stem) != std::string::npos; };
    if (has("srlg") || has("risk") || has("conduit") ||
        mentions(name, "srg duct trench trenches event fault failure")) {
        return Topic::Risks;
    }
    if (has("demand") || has("traffic") || has("service")) return Topic::Demands;
    if (has("equip") || has("amplifier") ||
        mentions(name,
                 "eqpt port amp edfa card shelf shelves chassis transponder transceiver roadm "
                 "patch patches patching splice inventory bom device alarm")) {
        return Topic::Equipment;
    }
    if (has("circuit") || has("lightpath") ||
        mentions(name, "wave wavelength lambda channel och trail lsp request order path flow")) {
        return Topic::Circuits;
    }
    if (mentions(name, "link edge span fiber fibre topology segment oms ots")) return Topic::Links;
    return has("node") || has("site") ? Topic::Nodes : Topic::Unknown;
}

}  // namespace twinpath::importing
