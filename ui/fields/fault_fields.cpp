#include "core/edit/rename.h"
#include "ui/document/editing.h"
#include "ui/fields/field_parts.h"

namespace twinpath::ui::fields {
namespace {

using Type = Field::Type;

const Conduit& conduitAt(const Document& document, int row) {
    return document.project().faults.conduits[row];
}

Conduit& conduitOf(const FieldEdit& edit) {
    return edit.project.faults.conduits[edit.row];
}

std::optional<double> shortestLinkKm(const Problem& problem, const Conduit& conduit) {
    std::optional<double> shortest;
    for (const std::string& id : conduit.links) {
        const std::optional<LinkIndex> link = problem.linkIds().find(id);
        const auto km = link ? problem.fiber(forwardFiber(*link)).lengthKm : std::nullopt;
        if (km && (!shortest || *km < *shortest)) shortest = km;
    }
    return shortest;
}

void followConduitClass(const FieldEdit& edit) {
    Conduit& conduit = conduitOf(edit);
    const Faults& faults = edit.project.faults;
    const std::vector<Conduit>& before = edit.before.project().faults.conduits;
    const bool hadClass = edit.row < countOf(before) && !before[edit.row].conduitClass.empty();
    if (conduit.conduitClass.empty()) {
        if (hadClass && faults.alpha) conduit.alpha.reset();
    } else if (!conduit.lengthKm && !shortestLinkKm(edit.before, conduit)) {
        refuse(tr("give conduit “%1” a length first").arg(qt(conduit.id)));
    }
}

/// Null for a derived event.
constexpr auto statedEvent = [](auto& project, const Problem& problem, int row) {
    const int position = editing::explicitPosition(problem, row);
    return position < 0 ? nullptr : &project.faults.events[position];
};

/// A derived event is locked, but shows what it was derived to be.
void showDerived(Editors& editors, const QString& key,
                 FieldValue (*derived)(const Problem&, const FaultEvent&)) {
    editors.show(key, [derived](const Document& document, int row, FieldValue value) {
        if (!value.locked) return value;
        value = derived(document.problem(), document.problem().event(row));
        value.locked = true;
        return value;
    });
}

FieldValue derivedLinks(const Problem& problem, const FaultEvent& event) {
    std::vector<std::string> ids;
    for (const LinkIndex link : event.links()) ids.push_back(problem.link(link).id);
    return linksValue(problem, ids);
}

FieldValue sourceOf(const Document& document, int row) {
    const Problem& problem = document.problem();
    const FaultEvent& event = problem.event(row);
    if (!event.derived) return {tr("explicit")};
    QStringList terms;
    for (const int conduit : event.conduits)
        terms << tr("%1 (α)").arg(qt(conduitAt(document, conduit).id));
    const std::vector<LinkIndex> links = event.links();
    if (links.size() == 1 && (problem.link(links[0]).beta || problem.project().faults.beta)) {
        terms << tr("fibers (2β)");
    }
    return {terms.join(" + ")};
}

QString fiberText(const FiberRef& fiber) {
    return tr("%1 from %2").arg(qt(fiber.link), qt(fiber.from));
}

QStringList fiberOptions(const Problem& problem) {
    QStringList options;
    for (const Link& link : problem.project().links) {
        options << fiberText({link.id, link.from}) << fiberText({link.id, link.to});
    }
    return options;
}

void setFibers(const FieldEdit& edit) {
    const QStringList options = fiberOptions(edit.before);
    std::vector<FiberRef> fibers;
    for (const QString& entry : splitList(edit.text)) {
        const FiberIndex fiber = readChoice(entry, options);
        const Link& link = edit.before.link(linkOf(fiber));
        fibers.push_back({link.id, fiber == forwardFiber(linkOf(fiber)) ? link.from : link.to});
    }
    statedEvent(edit.project, edit.before, edit.row)->fibers = fibers;
}

FieldValue fibersOf(const Document& document, int row) {
    const ExplicitEvent* event = statedEvent(document.project(), document.problem(), row);
    if (!event) return {.locked = true};
    QStringList entries;
    for (const FiberRef& fiber : event->fibers) entries << fiberText(fiber);
    return {joinList(entries)};
}

}  // namespace

std::vector<Field> conduitFields() {
    Editors editors;
    editors.addKeysOf<Conduit>(
        [](auto& project, const Problem&, int row) { return &project.faults.conduits[row]; });
    editors.renameWith(renameConduit);
    editors.show("alpha", [](const Document& document, int row, const FieldValue& usual) {
        const Conduit& conduit = conduitAt(document, row);
        if (!conduit.conduitClass.empty()) return orImplied(impliedValue({}), conduit.alpha);
        return orImplied(usual, document.project().faults.alpha.value_or(0));
    });
    editors.afterSetting("alpha",
                         [](const FieldEdit& edit) { conduitOf(edit).conduitClass.clear(); });
    editors.show("length_km", [](const Document& document, int row, const FieldValue& usual) {
        return usual.implied
                   ? impliedKm(shortestLinkKm(document.problem(), conduitAt(document, row)))
                   : usual;
    });
    editors.moveBefore("length_km", "conduit_class_id");
    editors.afterSetting("conduit_class_id", followConduitClass);
    editors["conduit_class_id"].key = "class";
    return editors.all;
}

std::vector<Field> eventFields() {
    Editors editors;
    editors.addKeysOf<ExplicitEvent>(statedEvent);
    editors["id"].set = [](const FieldEdit& edit) {
        renameEvent(edit.project, editing::explicitPosition(edit.before, edit.row),
                    edit.text.toStdString());
    };
    showDerived(editors, "id",
                [](const Problem&, const FaultEvent& event) { return textValue(event.id); });
    showDerived(editors, "probability", [](const Problem&, const FaultEvent& event) {
        return numberValue(event.probability);
    });
    showDerived(editors, "links", derivedLinks);
    editors.all.push_back({"source", tr("Source"), Type::Text, sourceOf});
    editors.moveBefore("probability", "links");
    editors.moveBefore("source", "links");
    editors.all.push_back({"fibers", tr("Fibers"), Type::List, fibersOf, setFibers,
                           tr("Single directions of links. Bidirectional circuits lose both."),
                           fiberOptions});
    return editors.all;
}

std::vector<Field> rateFields(ItemKind kind) {
    const bool conduit = kind == ItemKind::ConduitClass;
    Editors editors;
    editors.addKeysOf<RiskRate>([conduit](auto& project, const Problem&, int row) {
        return &(conduit ? project.faults.conduitClasses : project.faults.fiberTypes)[row];
    });
    editors.renameWith(conduit ? renameConduitClass : renameFiberType);
    editors["id"].title = conduit ? tr("Conduit class") : tr("Fiber type");
    return editors.all;
}

}  // namespace twinpath::ui::fields
