#pragma once

#include <string>
#include <string_view>

#include "core/io/import/reading.h"

// Each reader takes UTF-8 with "\n" line ends, and throws InputError with the file and the place.
namespace twinpath::importing {

class XmlFile;
struct Table;

void readGml(std::string_view text, const Reading& reading);
void readSndlibNative(std::string_view text, const Reading& reading);

void readGraphMl(const XmlFile& xml, const Reading& reading);
void readKml(const XmlFile& xml, const Reading& reading);
void readNet2Plan(const XmlFile& xml, const Reading& reading);
void readSndlibXml(const XmlFile& xml, const Reading& reading);

/// Reads a zip archive if it holds KML, and says whether it does.
bool readKmz(std::string_view bytes, const Reading& reading);

/// Reads tables if they are the Open Fibre Data Standard's, and says whether they are.
bool readOfdsTables(const std::vector<Table>& tables, const Reading& reading);

/// Reads whichever JSON format the text is in.
Recognised readJson(std::string text, const Reading& reading);

}  // namespace twinpath::importing
