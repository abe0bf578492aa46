#include <cmath>

#include "core/analysis/link_table.h"
#include "core/edit/rename.h"
#include "core/model/line_noise.h"
#include "ui/fields/field_parts.h"

namespace twinpath::ui::fields {
namespace {

using Type = Field::Type;

Field useField(const QString& key, const QString& title, std::int64_t (*part)(const FiberUse&)) {
    const auto get = [part](const Document& document, int row) {
        const auto assessment = document.assessment();
        if (!assessment) return FieldValue();
        const FiberUse& use = assessment->verdict().fibers[busierFiber(*assessment, row)];
        return numberValue(static_cast<double>(part(use)));
    };
    return {key, title, Type::Number, get, {}, tr("Lambdas or slots on the link's busier fiber")};
}

/// The link as it was, unless this edit has only just added it.
const Link* linkBefore(const FieldEdit& edit) {
    return edit.row < edit.before.linkCount() ? &edit.before.link(edit.row) : nullptr;
}

void followNewEnd(const FieldEdit& edit, std::string Link::*end) {
    const Link& link = edit.project.links[edit.row];
    if (link.from == link.to) refuse(tr("a link must join two different nodes"));
    for (ExplicitEvent& event : edit.project.faults.events) {
        for (FiberRef& fiber : event.fibers) {
            if (fiber.link == link.id && fiber.from == linkBefore(edit)->*end)
                fiber.from = link.*end;
        }
    }
}

void followFiberType(const FieldEdit& edit) {
    Link& link = edit.project.links[edit.row];
    const Link* before = linkBefore(edit);
    if (!before) return;
    if (link.fiberType.empty()) {
        if (!before->fiberType.empty() && edit.project.faults.beta) link.beta.reset();
    } else if (!link.lengthKm && !edit.before.fiber(forwardFiber(edit.row)).lengthKm) {
        refuse(tr("give link “%1” a length first").arg(qt(link.id)));
    }
}

/// A list of spans takes the place of the link's own count and loss, so typing those would have no
/// effect.
FieldValue shownForSpans(const Link& link, const FieldValue& typed, double worked) {
    FieldValue shown = orImplied(link.spanList.empty() ? typed : impliedValue({}), worked);
    shown.locked = !link.spanList.empty();
    return shown;
}

}  // namespace

std::vector<Field> networkFields() {
    Editors editors;
    editors.addKeysOf<Project>([](auto& project, const Problem&, int) { return &project; });
    editors.addKeysOf<Weights>([](auto& project, const Problem&, int) { return &project.weights; });
    editors.addKeysOf<RouteLimits>(
        [](auto& project, const Problem&, int) { return &project.limits; });
    editors.addKeysOf<Faults>([](auto& project, const Problem&, int) { return &project.faults; });
    return editors.all;
}

std::vector<Field> nodeFields() {
    Editors editors;
    editors.addKeysOf(&Project::nodes);
    editors.renameWith(renameNode);
    editors.all.push_back(
        {"links", tr("Links"), Type::Number, [](const Document& document, int row) {
             return numberValue(countOf(document.problem().fibersFrom(row)));
         }});
    return editors.all;
}

std::vector<Field> linkFields() {
    Editors editors;
    editors.addKeysOf(&Project::links);
    editors.renameWith(renameLink);
    editors.moveBefore("cost", "length_km");
    editors.afterSetting("from", [](const FieldEdit& edit) { followNewEnd(edit, &Link::from); });
    editors.afterSetting("to", [](const FieldEdit& edit) { followNewEnd(edit, &Link::to); });
    editors.show("capacity_reverse",
                 [](const Document& document, int row, const FieldValue& usual) {
                     return orImplied(usual, document.problem().fiber(reverseFiber(row)).capacity);
                 });
    editors.show("length_km", [](const Document& document, int row, const FieldValue& usual) {
        return usual.implied ? impliedKm(document.problem().fiber(forwardFiber(row)).lengthKm)
                             : usual;
    });
    editors.show("beta", [](const Document& document, int row, const FieldValue& usual) {
        const Link& link = document.project().links[row];
        if (!link.fiberType.empty()) return orImplied(impliedValue({}), link.beta);
        return orImplied(usual, document.project().faults.beta);
    });
    editors.afterSetting(
        "beta", [](const FieldEdit& edit) { edit.project.links[edit.row].fiberType.clear(); });
    editors.afterSetting("fiber_type_id", followFiberType);
    editors["fiber_type_id"].key = "fiber_type";
    editors["waypoints"].set = {};
    for (const char* key : {"spans", "osnr_db", "loss_db", "taken_slots"})
        editors[key].optical = true;
    // The window cannot define optical fibers, so it would offer nothing to choose from.
    std::erase_if(editors.all, [](const Field& field) { return field.key == "fiber"; });
    editors.show("loss_db", [](const Document& document, int row, const FieldValue& usual) {
        const Link& link = document.project().links[row];
        const std::optional<double> km = document.problem().fiber(forwardFiber(row)).lengthKm;
        if (!km || !document.project().optical) return usual;
        double loss = 0;
        for (const SpanRun& run : spanRunsOf(link, *km, *document.project().optical))
            loss += run.count * run.lossDb;
        return shownForSpans(link, usual, std::round(10 * loss) / 10);
    });
    editors.show("capacity", [](const Document& document, int, const FieldValue& usual) {
        return document.project().optical ? orImplied(usual, document.project().optical->slotCount)
                                          : usual;
    });
    editors.show("spans", [](const Document& document, int row, const FieldValue& usual) {
        const std::optional<double> km = document.problem().fiber(forwardFiber(row)).lengthKm;
        return km && document.project().optical
                   ? shownForSpans(document.project().links[row], usual,
                                   spansOf(document.project().links[row], *km,
                                           document.project().optical->line))
                   : usual;
    });
    editors.show("osnr_db", [](const Document& document, int row, const FieldValue& usual) {
        const Optics* optics = document.problem().optics();
        return optics && optics->noise()[row] > 0
                   ? orImplied(usual, std::round(-10 * toDb(optics->noise()[row])) / 10)
                   : usual;
    });
    editors.all.push_back(
        useField("active", tr("Active"), [](const FiberUse& use) { return use.active; }));
    editors.all.push_back(
        useField("reserved", tr("Reserved"), [](const FiberUse& use) { return use.reserved(); }));
    return editors.all;
}

}  // namespace twinpath::ui::fields
