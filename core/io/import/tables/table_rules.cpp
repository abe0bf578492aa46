// The rules that say what a table is. The first that holds decides.
//
// A link that is invented hides a bridge, and a risk that is dropped hides a common failure. So
// where the evidence for either is weak, a rule warns or refuses.
#include "core/io/import/tables/table_rules.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/io/import/left_out.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

using enum ColumnRole;
using enum Handling;
using Kind = TableKind;
using Seen = const TableEvidence&;

/// How many roles the table fills as this kind; -1 if it lacks one that the kind needs.
int fitAs(Kind kind, Seen table) {
    return table.fits.contains(kind) ? table.fits.at(kind) : -1;
}

template <Kind kind>
bool fitsBest(Seen table) {
    return fitAs(kind, table) >= 0 && std::ranges::all_of(table.fits, [&](const auto& fit) {
               return fit.second <= fitAs(kind, table);
           });
}

/// Links and demands share most headers, so the table's name has a say.
bool hasHeadersOfDemands(Seen table) {
    if (!table.fits.contains(Kind::Demands)) return false;
    if (table.topic == Topic::Links && !table.inDemandFile) return false;
    const int lead = fitAs(Kind::Demands, table) - fitAs(Kind::Links, table);
    return lead > 0 || (lead == 0 && table.topic == Topic::Demands);
}

/// Links have lengths and costs, and the members of a risk group seldom do.
bool isMeasured(Seen table) {
    return table.links.has(Length, Cost);
}

bool isNamedForOtherThings(Seen table) {
    return table.topic == Topic::Equipment || table.topic == Topic::Circuits;
}

bool listsOtherThings(Seen table) {
    const auto isForeign = [](const std::string& header) {
        return mentions(header, "circuit service customer client port amp amplifier card");
    };
    return isNamedForOtherThings(table) ||
           (!table.overlap->sameHeaders && table.topic != Topic::Links &&
            std::ranges::any_of(table.links.headers(), isForeign));
}

/// Under the headers of the links, only rows that add nothing but risks are taken for risks.
bool mayListRisks(Seen table) {
    const auto& overlap = table.overlap;
    return overlap && (!overlap->sameHeaders || (overlap->repeats == overlap->rows &&
                                                 !isMeasured(table) && !overlap->newIds));
}

bool givesRisksToLinks(Seen table) {
    if (!mayListRisks(table) || !table.links.has(Conduits) || listsOtherThings(table)) return false;
    if (table.overlap->repeats > 0) return !(isMeasured(table) && table.overlap->newIds);
    return !isMeasured(table) && !table.links.has(Capacity) && table.topic != Topic::Links;
}

bool resemblesLinks(Seen table) {
    const bool sameColumns =
        table.overlap->sameHeaders && table.links.headerRow && table.links.columns.size() > 2;
    return !listsOtherThings(table) && (sameColumns || table.topic == Topic::Links ||
                                        (table.overlap->touches && !table.oneOfSeveral));
}

bool addsLinks(Seen table) {
    const auto& overlap = table.overlap;
    return overlap && resemblesLinks(table) &&
           (overlap->repeats == 0 ||
            (overlap->newIds && (overlap->sameHeaders || isMeasured(table))));
}

/// Leaving it out could lose links, and reading it could double them.
bool mayBeAnotherVersion(Seen table) {
    const auto& overlap = table.overlap;
    return resemblesLinks(table) && (overlap->sameHeaders || overlap->repeats < overlap->rows);
}

bool listsMembersOfSrlgs(Seen table) {
    const TableShape::Column& first = table.links.columns.front();
    return riskKindOf(first.header) == "srlg" && !(first.chosen && first.guess.role != Ignore) &&
           !table.links.has(Length, Capacity, Cost);
}

bool isSaidToListConduits(Seen table) {
    const auto namesRisks = [](const TableShape::Column& column) {
        return column.guess.role == Id && (column.guess.rank == 0 || looksLikeRisk(column.header));
    };
    const TableShape& shape = table.shapes.at(Kind::Conduits);
    return shape.has(Alpha) || table.topic == Topic::Risks ||
           std::ranges::any_of(shape.columns, namesRisks);
}

}  // namespace

const std::vector<TableRule>& tableRules() {
    static const std::vector<TableRule> rules{
        // The user's word.
        {"ignored", std::nullopt, SkipAndNote, "that was asked for",
         [](Seen table) { return table.ignored; }},
        {"chosen-more-links", Kind::Links, ReadAndWarn,
         "that was asked for. Its rows add to the links of another table, and {repeats} of the "
         "{rows} run parallel to those",
         [](Seen table) { return table.chosen && table.overlap; }},
        {"chosen", std::nullopt, ReadAndNote, "that was asked for",
         [](Seen table) { return table.chosen.has_value(); }},

        // Lists of ports and amplifiers have ends, names and rates too.
        {"equipment", std::nullopt, SkipAndNote, "it is named for equipment",
         [](Seen table) { return table.topic == Topic::Equipment && table.dispensable; },
         "Tables of equipment:"},

        {"other-matrix", Kind::Matrix, SkipAndWarn,
         "it is a distance matrix, or another that is not of traffic. List the links as from, to "
         "and km; or if it is traffic, write \"Traffic\" in its corner",
         [](Seen table) { return table.matrix == MatrixContent::Other; }},
        {"traffic-matrix", Kind::Matrix, Read, "it is a matrix of traffic",
         [](Seen table) { return table.matrix == MatrixContent::Traffic; }},
        {"unlabelled-matrix", Kind::Matrix, ReadAndWarn,
         "it is a matrix, though nothing says what it holds", fitsBest<Kind::Matrix>},

        // Two ends in each row: demands.
        {"given-as-demands", Kind::Demands, Read, "it was given as the demands",
         [](Seen table) {
             return table.fits.contains(Kind::Demands) && table.inDemandFile &&
                    (!table.oneOfSeveral || table.onlyCandidate || table.topic == Topic::Circuits);
         }},
        {"named-demands", Kind::Demands, Read, "it is named for demands",
         [](Seen table) {
             return table.fits.contains(Kind::Demands) && table.topic == Topic::Demands &&
                    (table.oneOfSeveral || table.networkHasLinks);
         }},
        {"demand-headers", Kind::Demands, Read, "its headers fit demands better than links",
         hasHeadersOfDemands},
        {"links-in-demand-file", Kind::Links, Skip, "only the file's demands were asked for",
         [](Seen table) { return table.fits.contains(Kind::Links) && table.inDemandFile; }},

        // Two ends in each row, beside the network's links.
        {"ends-unmapped", Kind::Links, SkipAndNote, "no columns are mapped to its ends",
         [](Seen table) { return table.overlap && !table.links.hasEnds() && table.oneOfSeveral; }},
        {"ends-unknown", Kind::Links, Read, "it may be links, once its ends are mapped",
         [](Seen table) { return table.overlap && !table.links.hasEnds(); }},
        {"named-risks", Kind::Conduits, ReadAndNote,
         "it is named for risks. Each row puts links of the network in a risk group, and adds none",
         [](Seen table) { return table.topic == Topic::Risks && mayListRisks(table); }},
        {"risk-column", Kind::Conduits, ReadAndNote,
         "it has a column of risks. Each row puts links of the network in a risk group, and adds "
         "none",
         givesRisksToLinks},
        {"named-circuits", Kind::Demands, ReadAndWarn,
         "it is named for circuits, and has a count or a rate",
         [](Seen table) {
             return table.overlap && table.topic == Topic::Circuits && !table.demandsRead &&
                    table.shapes.at(Kind::Demands).has(Count, Traffic);
         }},
        {"more-links", Kind::Links, ReadAndWarn,
         "its rows look like more links, beside those of another table", addsLinks},
        {"not-like-links", Kind::Links, SkipAndWarn,
         "its rows have two ends, but nothing shows that they are more links",
         [](Seen table) {
             return table.overlap && table.oneOfSeveral && !mayBeAnotherVersion(table);
         }},
        {"other-things", Kind::Links, Refuse,
         "the rows look like circuits or equipment, so it is unclear whether they are more links",
         [](Seen table) { return table.overlap && listsOtherThings(table); }},
        {"other-nodes", Kind::Links, Refuse,
         "no row ends at a node of the network, so it is unclear whether they are more links",
         [](Seen table) { return table.overlap && !table.overlap->touches; }},
        {"repeated-links", Kind::Links, Refuse,
         "{repeats} of the {rows} rows join nodes that another table links already, so it is "
         "unclear whether they are more links",
         [](Seen table) { return table.overlap.has_value(); }},

        // Two ends in each row: the network's links.
        {"risks-without-links", Kind::Conduits, Refuse,
         "the rows list the members of risk groups: open the links, and add this as a further "
         "table",
         [](Seen table) { return table.mainLinks && listsMembersOfSrlgs(table); }},
        {"misnamed-links", Kind::Links, ReadAndWarn,
         "no table of its file is more like links, though the name suggests something else",
         [](Seen table) {
             return table.mainLinks &&
                    (isNamedForOtherThings(table) ||
                     (table.topic == Topic::Risks && table.links.columnOf(Conduits) == 0U));
         }},
        {"likeliest-links", Kind::Links, ReadAndNote, "no table of its file is more like links",
         [](Seen table) {
             return table.mainLinks && table.oneOfSeveral && table.topic != Topic::Links;
         }},
        {"links", Kind::Links, Read, "its rows have two ends",
         [](Seen table) { return table.fits.contains(Kind::Links); }},

        // No ends: the kind whose roles it fills most. Any table may have a name and a link in each
        // row, so conduits need more than that.
        {"nodes", Kind::Nodes, Read, "it has the headers of nodes", fitsBest<Kind::Nodes>},
        {"conduits", Kind::Conduits, Read, "it has the headers of conduits",
         [](Seen table) { return fitsBest<Kind::Conduits>(table) && isSaidToListConduits(table); }},
        {"bare-groups", Kind::Conduits, ReadAndWarn,
         "it holds only groups of links, though no header says that they are risks",
         [](Seen table) {
             return fitsBest<Kind::Conduits>(table) && table.topic == Topic::Unknown &&
                    !table.shapes.at(Kind::Conduits).has(Ignore);
         }},
        {"other-groups", Kind::Conduits, SkipAndWarn,
         "nothing shows that the rows are shared risks. If they are, head their names \"conduit\" "
         "or \"srlg\"",
         fitsBest<Kind::Conduits>},
        {"events", Kind::Events, Read, "it has the headers of fault events",
         fitsBest<Kind::Events>},
        {"settings", Kind::Settings, Read, "it has the headers of settings",
         fitsBest<Kind::Settings>},
        {"unknown", std::nullopt, SkipAndNote, "it has no known headers", [](Seen) { return true; },
         "Tables with no known headers:"},
    };
    return rules;
}

TableRule ruleFor(const TableEvidence& evidence) {
    TableRule rule = *std::ranges::find_if(
        tableRules(), [&](const TableRule& tried) { return tried.holds(evidence); });
    if (evidence.chosen) rule.kind = evidence.chosen;
    const LinkOverlap overlap = evidence.overlap.value_or(LinkOverlap());
    rule.reason = fmt::format(fmt::runtime(rule.reason), fmt::arg("repeats", overlap.repeats),
                              fmt::arg("rows", overlap.rows));
    return rule;
}

}  // namespace twinpath::importing
