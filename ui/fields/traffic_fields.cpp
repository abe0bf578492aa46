#include "core/analysis/channel_plan.h"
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
    all.push_back(resultField(
        key + "_ms", tr("ms"), Type::Number,
        [path](const Assessment&, const CircuitRow& row) {
            return roundedValue((row.*path).latencyMs(), 1);
        },
        tr("Latency, one way")));
}

FieldValue segmentsOf(const Assessment& assessment, const CircuitRow& row) {
    QStringList lines;
    for (const Channel& channel :
         channelsOf(assessment.problem(), row.circuit, assessment.verdict().routing[row.circuit]))
        lines << (channel.role == PathRole::Active ? tr("Active, %1.") : tr("Backup, %1."))
                     .arg(qt(describeChannel(assessment.problem(), channel)));
    return {lines.join(' ')};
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
    Editors editors;
    editors.addKeysOf(&Project::demands);
    editors.renameWith(renameDemand);
    for (const char* end : {"from", "to"}) {
        editors.afterSetting(end, [](const FieldEdit& edit) {
            if (demandOf(edit).from == demandOf(edit).to)
                refuse(tr("a demand must join two different nodes"));
        });
    }
    Field& cover = editors["protect"];
    cover.get = [](const Document& document, int row) {
        return FieldValue{coverNames()[static_cast<int>(coverOf(document.problem(), row))]};
    };
    cover.set = setCover;
    cover.options = [](const Problem&) { return coverNames(); };
    editors.moveBefore("scheme", "max_backup_hops");
    editors["gbps"].optical = true;
    editors.moveBefore("gbps", "protect");
    editors.show("gbps", [](const Document& document, int, const FieldValue& usual) {
        return document.project().optical ? orImplied(usual, document.project().optical->gbps)
                                          : usual;
    });
    for (const ItemField<RouteLimits>& limit : fieldTable<RouteLimits>()) {
        editors.show(qt(limit.key),
                     [&limit](const Document& document, int, const FieldValue& usual) {
                         const StoredValue forAll = limit.get(document.project().limits);
                         const double* most = std::get_if<double>(&forAll);
                         return most ? orImplied(usual, *most) : usual;
                     });
    }
    editors.all.push_back({"events", tr("Events"), Type::List,
                           [](const Document& document, int row) {
                               return listValue(demandAt(document, row).protectedEvents);
                           },
                           [](const FieldEdit& edit) {
                               Demand& demand = demandOf(edit);
                               if (edit.text.isEmpty() && demand.protection != Protection::Listed)
                                   return;
                               demand.protectedEvents =
                                   readIds(edit.text, edit.before, IdKind::Event);
                               demand.protection = Protection::Listed;
                           },
                           tr("Protects it against just these"),
                           [](const Problem& problem) { return idsOf(problem.events()); }});
    return editors.all;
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
    all.push_back(resultField("segments", tr("Segments"), Type::Text, segmentsOf));
    all.back().optical = true;
    all.push_back(resultField(
        "probability", tr("Risk"), Type::Number,
        [](const Assessment&, const CircuitRow& row) {
            return row.active.hops() > 0 ? roundedValue(row.active.failureProbability, 8)
                                         : FieldValue();
        },
        tr("The summed probability of the events that cut the active path")));
    all.push_back(resultField("cause", tr("Remark"), Type::Text,
                              [](const Assessment& assessment, const CircuitRow& row) {
                                  return textValue(assessment.explanationOf(row.circuit));
                              }));
    return all;
}

}  // namespace twinpath::ui::fields
