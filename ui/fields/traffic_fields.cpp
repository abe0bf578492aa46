#include "core/edit/consistency.h"
#include "core/edit/rename.h"
#include "ui/fields/field_parts.h"

namespace twinpath::ui::fields {
namespace {

using Type = Field::Type;

enum class Cover { All, None, SingleLinks, Chosen };

QStringList coverNames() {
    return {tr("All events"), tr("None"), tr("Single-link events"), tr("Chosen events")};
}

QStringList schemeNames() {
    return {tr("As the design"), tr("Shared"), tr("Dedicated")};
}

const Demand& demandAt(const Document& document, int row) {
    return document.project().demands[row];
}

Demand& demandOf(const FieldEdit& edit) {
    return edit.project.demands[edit.row];
}

Cover coverOf(const Problem& problem, DemandIndex demand) {
    const Protection protection = problem.demand(demand).protection;
    if (protection != Protection::Listed)
        return protection == Protection::All ? Cover::All : Cover::None;
    for (EventIndex event = 0; event < problem.eventCount(); ++event) {
        const std::vector<FiberIndex>& fibers = problem.event(event).fibers;
        const bool single = !fibers.empty() && linkOf(fibers.front()) == linkOf(fibers.back());
        if (single != problem.covers(demand, event)) return Cover::Chosen;
    }
    return Cover::SingleLinks;
}

void setCover(const FieldEdit& edit) {
    Demand& demand = demandOf(edit);
    const auto cover = static_cast<Cover>(readChoice(edit.text, coverNames()));
    if (cover == Cover::All || cover == Cover::None) {
        demand.protection = cover == Cover::All ? Protection::All : Protection::None;
        demand.protectedEvents.clear();
        return;
    }
    if (cover == Cover::SingleLinks) {
        demand.protectedEvents = singleLinkEvents(edit.before.events());
    } else if (demand.protection == Protection::All) {
        for (const FaultEvent& event : edit.before.events())
            demand.protectedEvents.push_back(event.id);
    }
    demand.protection = Protection::Listed;
}

Field demandEndField(const QString& key, const QString& title, std::string Demand::*end) {
    return {key,
            title,
            Type::Choice,
            [end](const Document& document, int row) {
                return endValue(document, demandAt(document, row).*end);
            },
            [end](const FieldEdit& edit) {
                Demand& demand = demandOf(edit);
                demand.*end = readNode(edit.project, edit.text);
                if (demand.from == demand.to) refuse(tr("a demand must join two different nodes"));
            },
            {},
            endOptions};
}

Field demandCountField(const QString& key, const QString& title, int Demand::*count,
                       const QString& help) {
    return {key,
            title,
            Type::Number,
            [count](const Document& document, int row) {
                return numberValue(demandAt(document, row).*count);
            },
            [count](const FieldEdit& edit) {
                demandOf(edit).*count = readOptionalInteger(edit.text, 1).value_or(1);
            },
            help};
}

/// Blank while there is no design.
Field resultField(const QString& key, const QString& title, Type type,
                  const std::function<FieldValue(const Assessment&, const CircuitRow&)>& get,
                  const QString& help = {}) {
    return {key,
            title,
            type,
            [get](const Document& document, int row) {
                const auto assessment = document.assessment();
                return assessment ? get(*assessment, assessment->circuits()[row]) : FieldValue();
            },
            {},
            help};
}

void addPathFields(std::vector<Field>& all, const QString& key, const QString& name,
                   PathFacts CircuitRow::*path) {
    all.push_back(resultField(key, tr("%1 path").arg(name), Type::Text,
                              [path](const Assessment& assessment, const CircuitRow& row) {
                                  return textValue(
                                      nodeListText(assessment.problem(), row.*path, " › "));
                              }));
    all.push_back(resultField(key + "_hops", tr("Hops"), Type::Number,
                              [path](const Assessment&, const CircuitRow& row) {
                                  const int hops = (row.*path).hops();
                                  return hops > 0 ? numberValue(hops) : FieldValue();
                              }));
    all.push_back(resultField(key + "_km", tr("km"), Type::Number,
                              [path](const Assessment&, const CircuitRow& row) {
                                  return roundedValue((row.*path).km, 0);
                              }));
}

Field circuitEndField(const QString& key, const QString& title, NodeIndex Commodity::*end) {
    return {
        key, title, Type::Text, [end](const Document& document, int row) {
            const Problem& problem = document.problem();
            return textValue(problem.node(problem.commodity(problem.demandOf(row)).*end).label());
        }};
}

}  // namespace

std::vector<Field> demandFields() {
    return {
        idField(ItemKind::Demand, tr("Demand"), renameDemand),
        demandEndField("from", tr("From"), &Demand::from),
        demandEndField("to", tr("To"), &Demand::to),
        demandCountField("count", tr("Circuits"), &Demand::count, tr("Each is routed on its own.")),
        demandCountField("size", tr("Size"), &Demand::size,
                         tr("The lambdas of one indivisible circuit")),
        {"protect", tr("Protection"), Type::Choice,
         [](const Document& document, int row) {
             return FieldValue{coverNames()[static_cast<int>(coverOf(document.problem(), row))]};
         },
         setCover, tr("The fault events that its circuits must survive"),
         [](const Problem&) { return coverNames(); }},
        {"scheme", tr("Scheme"), Type::Choice,
         [](const Document& document, int row) {
             const std::optional<Scheme> scheme = demandAt(document, row).scheme;
             return FieldValue{
                 schemeNames()[scheme ? 1 + static_cast<int>(*scheme) : 0], {}, !scheme};
         },
         [](const FieldEdit& edit) {
             const int choice = edit.text.isEmpty() ? 0 : readChoice(edit.text, schemeNames());
             demandOf(edit).scheme =
                 choice == 0 ? std::nullopt : std::optional(static_cast<Scheme>(choice - 1));
         },
         tr("Whether its backups may share reserved lambdas"),
         [](const Problem&) { return schemeNames(); }},
        {"max_backup_hops", tr("Backup hops"), Type::Number,
         [](const Document& document, int row) {
             return optionalValue(demandAt(document, row).maxBackupHops, {}, tr("any"));
         },
         [](const FieldEdit& edit) {
             demandOf(edit).maxBackupHops = readOptionalInteger(edit.text, 1);
         },
         tr("The most links that a backup may have. Leave it empty for no limit.")},
        {"events", tr("Events"), Type::List,
         [](const Document& document, int row) {
             return listValue(demandAt(document, row).protectedEvents);
         },
         [](const FieldEdit& edit) {
             Demand& demand = demandOf(edit);
             if (edit.text.isEmpty() && demand.protection != Protection::Listed) return;
             demand.protectedEvents = readIds(edit.text, edit.before.eventIds(), tr("fault event"));
             demand.protection = Protection::Listed;
         },
         tr("Protects it against just these"),
         [](const Problem& problem) { return idsOf(problem.events()); }},
    };
}

std::vector<Field> circuitFields() {
    std::vector<Field> all{{"id", tr("Circuit"), Type::Id,
                            [](const Document& document, int row) {
                                return textValue(document.problem().circuitLabel(row));
                            }},
                           circuitEndField("from", tr("From"), &Commodity::source),
                           circuitEndField("to", tr("To"), &Commodity::target),
                           resultField("status", tr("Status"), Type::Text,
                                       [](const Assessment&, const CircuitRow& row) {
                                           return textValue(statusName(row.status));
                                       })};
    addPathFields(all, "active", tr("Active"), &CircuitRow::active);
    addPathFields(all, "backup", tr("Backup"), &CircuitRow::backup);
    all.push_back(resultField(
        "probability", tr("Risk"), Type::Number,
        [](const Assessment&, const CircuitRow& row) {
            return row.active.hops() > 0 ? roundedValue(row.active.failureProbability, 8)
                                         : FieldValue();
        },
        tr("The summed probability of the events that cut the active path")));
    all.push_back(resultField("cause", tr("Remark"), Type::Text,
                              [](const Assessment& assessment, const CircuitRow& row) {
                                  return textValue(assessment.causeOf(row.circuit));
                              }));
    return all;
}

}  // namespace twinpath::ui::fields
