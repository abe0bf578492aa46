#include <fmt/core.h>

#include <unordered_map>
#include <unordered_set>

#include "core/io/import/formats/net2plan.h"
#include "core/io/import/left_out.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

using Element = pugi::xml_node;

class RiskReader {
public:
    RiskReader(const XmlFile& xml, Element layer, const std::set<std::string>& virtualNodes,
               const Reading& reading)
        : xml_(xml),
          layer_(layer),
          virtualNodes_(virtualNodes),
          reading_(reading),
          layered_(xml.root().child("layer")) {
        for (const DraftLink& link : reading.draft.links) origins_[link.key] = link.from;
        for (const Element other : xml.root().children("layer")) {
            for (const Element link : other.children("link")) {
                if (other != layer || !origins_.contains(valueOf(link, "id"))) {
                    elsewhere_.insert(valueOf(link, "id"));
                }
            }
        }
    }

    void read() {
        const Element parent = layered_ ? xml_.root() : xml_.root().child("srgInfo");
        for (const Element group : parent.children("srg")) readGroup(group);
        ImportNotes& notes = reading_.notes();
        warnOfAny(dynamic_,
                  "Dynamic risk groups, whose members only Net2Plan can work out, are left out",
                  notes);
        warnOfAny(empty_, "Risk groups that list nothing in this layer are left out", notes);
        warnOfAny(partial_, "Risk groups are kept without their links in other layers", notes);
        if (!reading_.draft.events.empty())
            notes.assume("A risk group's probability is MTTR / (MTTF + MTTR).");
    }

private:
    /// The share of time that the group is down.
    double unavailability(Element group) const {
        const double toFail = xml_.number(group, layered_ ? "meanTimeToFailInHours" : "mttf");
        const double toRepair = xml_.number(group, layered_ ? "meanTimeToRepairInHours" : "mttr");
        if (toFail < 0 || toRepair < 0) xml_.placeOf(group).fail("a mean time is negative");
        return toRepair > 0 ? toRepair / (toFail + toRepair) : 0;
    }

    /// False for a link of another layer. Up to version 3 each layer numbers its own links; from
    /// version 4 on ids are unique in the file, and a member names no layer.
    bool addFiber(const std::string& link, Element member, ExplicitEvent& event) const {
        const std::string layer = valueOf(member, "layerId");
        if (!layer.empty() && layer != valueOf(layer_, "id")) return false;
        const bool other = layer.empty() && elsewhere_.contains(link);
        const auto origin = origins_.find(link);
        if (origin == origins_.end() && other) return false;
        if (origin == origins_.end() || other) {
            xml_.placeOf(member).fail(
                "risk group {} lists link {}, which {}", quote(event.id), quote(link),
                other ? "several layers have: give its layerId" : "the file does not have");
        }
        event.fibers.push_back({link, origin->second});
        return true;
    }

    void readGroup(Element group) {
        ExplicitEvent event{.id = valueOf(group, "name"),
                            .probability = unavailability(group),
                            .nodes = splitList(group.attribute("nodes").value(), " ")};
        if (event.id.empty()) event.id = fmt::format("SRG{}", ++unnamed_);
        bool whole = true;
        for (const std::string& link : splitList(group.attribute("links").value(), " ")) {
            whole = addFiber(link, group, event) && whole;
        }
        for (const Element member : group) {
            const std::string_view kind = member.name();
            if (kind == "node" || kind == "nodeEntry") {
                event.nodes.push_back(xml_.text(member, "id"));
            } else if (kind == "link" || kind == "linkEntry") {
                const char* key =
                    member.attribute("id") && !member.attribute("linkId") ? "id" : "linkId";
                whole = addFiber(xml_.text(member, key), member, event) && whole;
            }
        }
        std::erase_if(event.nodes,
                      [&](const std::string& id) { return virtualNodes_.contains(id); });
        if (event.nodes.empty() && event.fibers.empty()) {
            return (group.attribute("isDynamic").as_bool() ? dynamic_ : empty_).push_back(event.id);
        }
        if (!whole) partial_.push_back(event.id);
        reading_.draft.events.push_back({xml_.placeOf(group), std::move(event)});
    }

    const XmlFile& xml_;
    Element layer_;
    const std::set<std::string>& virtualNodes_;
    const Reading& reading_;
    bool layered_;
    std::unordered_map<std::string, std::string> origins_;
    std::unordered_set<std::string> elsewhere_;
    std::vector<std::string> dynamic_;
    std::vector<std::string> empty_;
    std::vector<std::string> partial_;
    int unnamed_ = 0;
};

}  // namespace

void readRiskGroups(const XmlFile& xml, Element layer, const std::set<std::string>& virtualNodes,
                    const Reading& reading) {
    RiskReader(xml, layer, virtualNodes, reading).read();
}

}  // namespace twinpath::importing
