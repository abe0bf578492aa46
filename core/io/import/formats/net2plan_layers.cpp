#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "core/io/import/formats/net2plan.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

using Element = pugi::xml_node;

bool isNamedForPackets(Element layer) {
    return std::ranges::any_of(
        splitList(foldedName(valueOf(layer, "name")), " /-_"),
        [](const std::string& word) { return isAmong(word, "ip mpls ethernet"); });
}

}  // namespace

std::string layerName(Element layer) {
    const std::string name = valueOf(layer, "name");
    return name.empty() ? "layer " + valueOf(layer, "id") : name;
}

bool isOptical(Element layer) {
    return holdsStem(valueOf(layer, "name"), "wdm optical fiber fibre physical");
}

Element chooseFiberLayer(Element network, const Reading& reading) {
    std::set<std::string> upperLayers;
    std::set<std::string> upperLinks;
    for (const Element coupling : network) {
        if (coupling.attribute("upperLayerId")) {
            upperLayers.insert(valueOf(coupling, "upperLayerId"));
        } else if (coupling.attribute("upperLayerLinkId")) {
            upperLinks.insert(valueOf(coupling, "upperLayerLinkId"));
        }
    }
    const std::string wanted = foldedName(reading.import.options.layer);
    const auto evidenceFor = [&](Element layer) {
        const auto links = layer.children("link");
        const bool rides = upperLayers.contains(valueOf(layer, "id")) ||
                           std::any_of(links.begin(), links.end(), [&](Element link) {
                               return upperLinks.contains(valueOf(link, "id"));
                           });
        return std::tuple(foldedName(layerName(layer)) == wanted, !layer.child("link").empty(),
                          isOptical(layer), !rides, !isNamedForPackets(layer));
    };
    std::vector<std::string> names;
    std::vector<std::string> equals;
    Element best;
    decltype(evidenceFor(best)) strongest;
    for (const Element layer : network.children("layer")) {
        names.push_back(layerName(layer));
        const auto evidence = evidenceFor(layer);
        if (best && evidence < strongest) continue;
        if (evidence > strongest) equals.clear();
        if (equals.empty() || layer.attribute("isDefaultLayer").as_bool()) best = layer;
        equals.push_back(names.back());
        strongest = evidence;
    }
    reading.import.choices.layers = names;
    reading.import.choices.layer = layerName(best);
    if (!wanted.empty() && foldedName(layerName(best)) != wanted) {
        reading.file.fail("there is no layer {}; the layers are {}",
                          quote(reading.import.options.layer), someOf(names));
    }
    if (equals.size() > 1 && wanted.empty() && best.child("link") &&
        reading.purpose == Purpose::Network) {
        reading.file.fail(
            "the file does not show which layer holds the fibers: choose the layer (--layer) from "
            "{}",
            someOf(equals));
    }
    std::erase(names, layerName(best));
    if (!names.empty()) {
        reading.notes().assume("The fibers are layer {}.", quote(layerName(best)));
        reading.leaveOutOfNetwork(fmt::format("The other layers: {}.", someOf(names)));
    }
    return best;
}

}  // namespace twinpath::importing
