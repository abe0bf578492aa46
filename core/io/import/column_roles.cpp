#include "core/io/import/column_roles.h"

#include <unicode/regex.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <map>

#include "core/io/import/units.h"
#include "core/io/text/strings.h"
#include "core/model/field_table.h"

namespace twinpath {
namespace {

using enum ColumnRole;

constexpr std::size_t longestHeader = 80;

constexpr std::array kindNames{"nodes",   "links",          "conduits", "events",
                               "demands", "traffic matrix", "settings"};

std::vector<const FieldSpec*> importedFields(TableKind kind) {
    std::vector<const FieldSpec*> fields;
    const auto add = [&](const auto& table) {
        for (const FieldSpec& field : table) {
            if (!field.synonyms.empty()) fields.push_back(&field);
        }
    };
    if (kind == TableKind::Links) add(fieldTable<Link>());
    if (kind == TableKind::Demands) add(fieldTable<Demand>());
    return fields;
}

/// The named roles, then one for each further key that is imported from its entry alone.
const std::vector<std::string>& roleNames() {
    static const std::vector<std::string> names = [] {
        std::vector<std::string> all = splitList(
            "ignore id name lon lat x y from to capacity capacity_reverse cost length_km beta "
            "conduits links nodes fibers alpha probability count traffic size protect "
            "max_backup_hops scheme setting value units max_active_ms max_backup_ms max_ms max_km "
            "max_hops",
            " ");
        for (const TableKind kind : {TableKind::Links, TableKind::Demands}) {
            for (const FieldSpec* field : importedFields(kind)) {
                if (std::ranges::count(all, field->key) == 0) all.emplace_back(field->key);
            }
        }
        return all;
    }();
    return names;
}

/// Keywords, likeliest first.
struct Synonyms {
    ColumnRole role;
    std::string words;
};

std::string endWords(std::string_view stems, std::string_view others) {
    std::string words;
    for (const std::string& stem : splitList(stems, " ")) {
        for (const char* ending :
             {"", "id", "node", "nodeid", "site", "name", "city", "side", "location", "siteid",
              "sitename", "nodename", "clli", "pop", "code", "sitecode", "nodecode"}) {
            words += stem + ending + " ";
        }
        for (const char* opening :
             {"node", "site", "end", "side", "location", "city", "termination", "pop"}) {
            words += opening + stem + " ";
        }
        for (const char* ending : {"end", "endsite", "endnode", "loc"})
            words += stem + ending + " ";
    }
    return words.append(others);
}

/// "Site code", "PoP ID" and the like.
std::string siteCodeWords() {
    std::string words;
    for (const char* place : {"site", "node", "pop", "location", "station", "office", "facility"}) {
        for (const char* code : {"id", "code", "clli", "ref", "reference", "key", "abbreviation"})
            words += std::string(place) + code + " ";
    }
    return words + "cllicode ";
}

/// The headers of a limit on the latency of a path that has any of these names, or none.
std::string latencyWords(std::string_view names) {
    std::string words;
    for (const std::string& path :
         names.empty() ? std::vector<std::string>{""} : splitList(names, " ")) {
        words += "max" + path + "ms ";
        for (const char* noun : {"latency", "delay"}) {
            for (const std::string& stem :
                 {"max" + path + noun, "maximum" + path + noun, path + "max" + noun,
                  path + noun + "limit", path + noun + "budget", path + noun + "sla"}) {
                for (const char* unit : {" ", "ms ", "us ", "inms "}) words += stem + unit;
            }
        }
    }
    return words;
}

std::vector<Synonyms> synonymsOfNamedRoles(TableKind kind) {
    const Synonyms from{From, endWords("from source src a origin start ingress",
                                       "node1 site1 city1 end1 endpoint1 endpointa u tail s orig "
                                       "von quelle origen origine de")};
    const Synonyms to{To, endWords("to target destination dst dest z b end egress",
                                   "node2 site2 city2 end2 endpoint2 endpointb endpointz v head t "
                                   "d tgt sink nach ziel destino vers")};
    const Synonyms length{
        Length,
        "length lengthkm distance dist len fiberlength fibrelength linklength "
        "spanlength routelength cablelength km miles kft länge entfernung longueur distancia"};
    const Synonyms links{
        Links,
        "links link linkids linkid members edges spans memberlinks linkname span spanid edge"};
    switch (kind) {
        case TableKind::Nodes:
            return {{Id, "id nodeid node siteid " + siteCodeWords() + "site code clli"},
                    {Name, "name label nodename sitename city location"},
                    {Longitude, "lon longitude long lng"},
                    {Latitude, "lat latitude"},
                    {X, "x xcoord posx xpos"},
                    {Y, "y ycoord posy ypos"}};
        case TableKind::Links:
            return {{Id, "id linkid link edgeid edge spanid span linkname name"},
                    from,
                    to,
                    {Capacity,
                     "capacity cap linkcapacity lambdas wavelengths channels slots "
                     "numwavelengths bandwidth kapazität capacité capacidad"},
                    {CapacityReverse, "capacityreverse reversecapacity"},
                    {Cost, "cost costperlambda linkcost unitcost kosten"},
                    length,
                    {Beta, "beta β fiberfailureβ"},
                    {Conduits, ""}};
        case TableKind::Conduits:
            return {{Id, "id name group groupid risk"},
                    links,
                    {Alpha, "alpha α cutprobabilityα"},
                    length};
        case TableKind::Events:
            return {{Id, "event eventid id eventname group name"},
                    {Probability, "probability prob failureprobability unavailability"},
                    links,
                    {Nodes, "nodes node sites"},
                    {Fibers, "fibers fibres"}};
        case TableKind::Demands:
            return {{Id, "id demandid requestid serviceid routeid circuitid service name"},
                    from,
                    to,
                    {Count,
                     "count circuits lambdas wavelengths lightpaths channels numcircuits "
                     "numberofcircuits quantity qty anzahl"},
                    {Traffic,
                     "traffic demand demandvalue volume offeredtraffic bandwidth bw "
                     "pathbandwidth bitrate rate datarate linerate clientrate servicerate speed "
                     "gbps mbps load value amount capacity weight"},
                    {Protect, "protect protection protected protectiontype resilience"},
                    {Scheme, "scheme protectionscheme"},
                    {MaxActiveLatency, latencyWords("active working primary")},
                    {MaxBackupLatency, latencyWords("backup protection")},
                    {MaxLatency, latencyWords("") + "latency latencyms latencyus"},
                    {MaxLength,
                     "maxkm maxlength maxdistance maximumlength maximumdistance maxpathlength "
                     "lengthlimit kmlimit"},
                    {MaxHops, "maxhops maximumhops hoplimit"}};
        case TableKind::Settings:
            return {{Setting, "setting"}, {Value, "value"}};
        case TableKind::Matrix:
            break;
    }
    return {};
}

std::vector<Synonyms> synonymsOf(TableKind kind) {
    std::vector<Synonyms> all = synonymsOfNamedRoles(kind);
    for (const FieldSpec* field : importedFields(kind))
        all.push_back(
            {*roleNamed(field->key), keyword(field->key) + " " + std::string(field->synonyms)});
    return all;
}

using Guesses = std::map<std::pair<TableKind, std::string>, RoleGuess>;

Guesses listGuesses() {
    Guesses guesses;
    for (const TableKind kind : tableKinds()) {
        for (const auto& [role, words] : synonymsOf(kind)) {
            // The first ranks of a conduit's id are for the headers that name a risk.
            int rank = kind == TableKind::Conduits ? 2 : 0;
            for (const std::string& word : splitList(words, " "))
                guesses.insert({{kind, word}, {role, ++rank}});
        }
    }
    return guesses;
}

}  // namespace

std::string_view nameOf(ColumnRole role) {
    return roleNames().at(static_cast<std::size_t>(role));
}

std::string_view nameOf(TableKind kind) {
    return kindNames.at(static_cast<std::size_t>(kind));
}

std::vector<TableKind> tableKinds() {
    std::vector<TableKind> kinds(kindNames.size());
    for (std::size_t at = 0; at < kinds.size(); ++at) kinds[at] = static_cast<TableKind>(at);
    return kinds;
}

std::optional<TableKind> tableKindNamed(std::string_view name) {
    const std::string word = keyword(name);
    if (word == "sites") return TableKind::Nodes;
    if (word == "matrix") return TableKind::Matrix;
    const auto found = std::ranges::find(kindNames, word, keyword);
    if (found == kindNames.end()) return std::nullopt;
    return static_cast<TableKind>(found - kindNames.begin());
}

std::optional<ColumnRole> roleNamed(std::string_view name) {
    const std::string word = keyword(name);
    if (word == "length") return Length;
    const auto found = std::ranges::find(roleNames(), word, keyword);
    if (found == roleNames().end()) return std::nullopt;
    return static_cast<ColumnRole>(found - roleNames().begin());
}

const FieldSpec* importedField(ColumnRole role) {
    static const std::vector<const FieldSpec*> byRole = [] {
        std::vector<const FieldSpec*> all(roleNames().size());
        for (const TableKind kind : {TableKind::Links, TableKind::Demands}) {
            for (const FieldSpec* field : importedFields(kind))
                all[static_cast<std::size_t>(*roleNamed(field->key))] = field;
        }
        return all;
    }();
    return byRole[static_cast<std::size_t>(role)];
}

std::vector<ColumnRole> rolesOf(TableKind kind) {
    std::vector<ColumnRole> roles{Ignore};
    for (const Synonyms& synonyms : synonymsOf(kind)) roles.push_back(synonyms.role);
    // A table of risks may name its links by their ends.
    if (kind == TableKind::Conduits) roles.insert(roles.end(), {From, To, Conduits, Probability});
    if (kind == TableKind::Links || kind == TableKind::Demands || kind == TableKind::Conduits) {
        roles.push_back(Units);
    }
    return roles;
}

std::string_view riskKindOf(std::string_view header) {
    UErrorCode status = U_ZERO_ERROR;
    thread_local icu::RegexMatcher matcher(
        "(?:link|fiber|fibre|te|primary|secondary|main|other|additional|east|west|shared|common)*"
        "(?:(srlg|srg|sharedrisk(?:link)?|risk(?=group|id)|fatesharing|failure(?=group))|"
        "(conduit|duct|subduct|leerrohr|fourreau)|(trench)|(cable(?=s?(?:id|n[aoru]|ref|code))))"
        "(?:e?s)?(?:(?:group|id|name|no|nr|number|list|value|code|ref|member|membership)s?)*"
        "(?:[0-9]*|[abcz]|east|west|primary|secondary)",
        0, status);
    constexpr std::array<std::string_view, 4> kinds{"srlg", "conduit", "trench", "cable"};
    if (header.size() > longestHeader) return {};
    for (const std::string_view part : {header, header.substr(0, header.find_first_of("(["))}) {
        const auto word = icu::UnicodeString::fromUTF8(keyword(part));
        if (matcher.reset(word).matches(status) == 0) continue;
        // "Duct (m)" is a length.
        if (importing::splitHeader(header).unit.stated()) break;
        for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
            if (matcher.start(static_cast<int>(kind) + 1, status) >= 0) return kinds[kind];
        }
    }
    return {};
}

RoleGuess guessRole(std::string_view header, TableKind kind) {
    static const Guesses guesses = listGuesses();
    if (header.size() > longestHeader) return {};
    const bool ofRisks = kind == TableKind::Conduits || kind == TableKind::Events;
    if ((ofRisks || kind == TableKind::Links) && !riskKindOf(header).empty()) {
        if (!ofRisks) return {Conduits, 1};
        // A group's own word beats "id", and an event's does not.
        return {Id, (kind == TableKind::Events ? 4 : 1) + (mentions(header, "name") ? 1 : 0)};
    }
    if (const auto words = ofRisks ? keywordsIn(header) : std::vector<std::string>();
        words.size() == 2 && isAmong(words[0], "link member span") &&
        std::isdigit(static_cast<unsigned char>(words[1][0]))) {
        return {Links, 1};
    }
    const auto lookUp = [&](std::string word) {
        const auto found = guesses.find({kind, std::move(word)});
        return found == guesses.end() ? RoleGuess() : found->second;
    };
    RoleGuess guess = lookUp(keyword(header));
    if (guess.role != Ignore) return guess;
    const importing::HeaderParts parts = importing::splitHeader(header);
    guess = lookUp(parts.stem);
    if (guess.role == Ignore) guess = lookUp(keyword(header.substr(0, header.find_first_of("(["))));
    // An id has no unit, so "Span (km)" is a length.
    if (guess.role != Id || !parts.unit.stated()) return guess;
    return parts.unit.kind == importing::Unit::Kind::Length ? lookUp("km") : RoleGuess();
}

}  // namespace twinpath
