#pragma once

#include <set>
#include <string>

#include "core/io/import/reading.h"
#include "core/io/import/xml_file.h"

// The parts of the Net2Plan reader.
namespace twinpath::importing {

std::string layerName(pugi::xml_node layer);
bool isOptical(pugi::xml_node layer);

/// The layer that the user chose, or the one that is named for fibers, or else the one that rides
/// on no other. Refuses to pick among equals.
pugi::xml_node chooseFiberLayer(pugi::xml_node network, const Reading& reading);

/// Adds an event for each risk group. The draft holds the links of `layer` by now.
void readRiskGroups(const XmlFile& xml, pugi::xml_node layer,
                    const std::set<std::string>& virtualNodes, const Reading& reading);

}  // namespace twinpath::importing
