#include "core/io/import/tables/table.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {

Topic topicOf(std::string_view name) {
    if (holdsStem(name, "srlg risk conduit") ||
        mentions(name, "srg duct trench trenches event fault failure")) {
        return Topic::Risks;
    }
    if (holdsStem(name, "demand traffic service")) return Topic::Demands;
    if (holdsStem(name, "equip amplifier") ||
        mentions(name,
                 "eqpt port amp edfa card shelf shelves chassis transponder transceiver roadm "
                 "patch patches patching splice inventory bom device alarm")) {
        return Topic::Equipment;
    }
    if (holdsStem(name, "circuit lightpath") ||
        mentions(name, "wave wavelength lambda channel och trail lsp request order path flow")) {
        return Topic::Circuits;
    }
    if (mentions(name, "link edge span fiber fibre topology segment oms ots")) return Topic::Links;
    return holdsStem(name, "node site") ? Topic::Nodes : Topic::Unknown;
}

}  // namespace twinpath::importing
