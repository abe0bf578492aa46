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

void setConduitClass(const FieldEdit& edit) {
    Conduit& conduit = conduitOf(edit);
    const Faults& faults = edit.project.faults;
    const std::string old =
        std::exchange(conduit.conduitClass, readRate(edit.text, faults.conduitClasses));
    if (conduit.conduitClass.empty()) {
        if (!old.empty() && faults.alpha) conduit.alpha.reset();
    } else if (!conduit.lengthKm && !shortestLinkKm(edit.before, conduit)) {
        refuse(tr("give conduit “%1” a length first").arg(qt(conduit.id)));
    }
}

ExplicitEvent& eventOf(const FieldEdit& edit) {
    return edit.project.faults.events[editing::explicitPosition(edit.before, edit.row)];
}

/// Reads an explicit event with `stated`; a derived one is locked, and shows `derived`.
std::function<FieldValue(const Document&, int)> eventGetter(
    FieldValue (*stated)(const ExplicitEvent&),
    FieldValue (*derived)(const Problem&, const FaultEvent&) = nullptr) {
    return [=](const Document& document, int row) {
        const Problem& problem = document.problem();
        const int position = editing::explicitPosition(problem, row);
        if (position >= 0) return stated(problem.project().faults.events[position]);
        FieldValue value = derived ? derived(problem, problem.event(row)) : FieldValue();
        value.locked = true;
        return value;
    };
}

FieldValue derivedLinks(const Problem& problem, const FaultEvent& event) {
    std::vector<std::string> ids;
    for (const LinkIndex link : event.links()) ids.push_back(problem.link(link).id);
    return listValue(ids);
}

FieldValue sourceOf(const Document& document, int row) {
    const Problem& problem = document.problem();
    const FaultEvent& event = problem.event(row);
    if (!event.derived) return {tr("explicit")};
    QStringList terms;
    for (const int conduit : event.conduits)
        terms << "α(" + qt(conduitAt(document, conduit).id) + ')';
    const std::vector<LinkIndex> links = event.links();
    if (links.size() == 1 && (problem.link(links[0]).beta || problem.project().faults.beta)) {
        terms << "2β";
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
    eventOf(edit).fibers = fibers;
}

}  // namespace

std::vector<Field> conduitFields() {
    return {
        idField(ItemKind::Conduit, tr("Conduit"), renameConduit),
        {"links", tr("Links"), Type::List,
         [](const Document& document, int row) {
             return listValue(conduitAt(document, row).links);
         },
         [](const FieldEdit& edit) {
             conduitOf(edit).links = readIds(edit.text, edit.before.linkIds(), tr("link"));
         },
         tr("They all fail when the conduit is cut."), linkOptions},
        {"alpha", "α", Type::Number,
         [](const Document& document, int row) {
             const Conduit& conduit = conduitAt(document, row);
             if (!conduit.conduitClass.empty()) return optionalValue({}, conduit.alpha);
             return optionalValue(conduit.alpha, document.project().faults.alpha.value_or(0));
         },
         [](const FieldEdit& edit) {
             conduitOf(edit).alpha = readOptional(edit.text, 0, 1);
             conduitOf(edit).conduitClass.clear();
         },
         tr("The probability that it is cut. Leave it empty for the network's α.")},
        {"length_km", tr("Length, km"), Type::Number,
         [](const Document& document, int row) {
             const Conduit& conduit = conduitAt(document, row);
             if (conduit.lengthKm) return numberValue(*conduit.lengthKm);
             const std::optional<double> km = shortestLinkKm(document.problem(), conduit);
             return impliedValue(km ? number(*km, 1) : QString(), km);
         },
         [](const FieldEdit& edit) { conduitOf(edit).lengthKm = readOptional(edit.text, 0); },
         tr("Leave it empty for the length of its shortest link.")},
        {"class", tr("Class"), Type::Choice,
         [](const Document& document, int row) {
             return textValue(conduitAt(document, row).conduitClass);
         },
         setConduitClass, tr("Sets α from the conduit's length. Define classes under Faults."),
         [](const Problem& problem) {
             return QStringList("") + idsOf(problem.project().faults.conduitClasses);
         }},
    };
}

std::vector<Field> eventFields() {
    return {
        {"id", tr("Fault event"), Type::Id,
         eventGetter([](const ExplicitEvent& event) { return textValue(event.id); },
                     [](const Problem&, const FaultEvent& event) { return textValue(event.id); }),
         [](const FieldEdit& edit) {
             renameEvent(edit.project, editing::explicitPosition(edit.before, edit.row),
                         edit.text.toStdString());
         }},
        {"probability", tr("Probability"), Type::Number,
         eventGetter([](const ExplicitEvent& event) { return numberValue(event.probability); },
                     [](const Problem&, const FaultEvent& event) {
                         return numberValue(event.probability);
                     }),
         [](const FieldEdit& edit) { eventOf(edit).probability = readNumber(edit.text, 0, 1); }},
        {"source", tr("Source"), Type::Text, sourceOf},
        {"links", tr("Links"), Type::List,
         eventGetter([](const ExplicitEvent& event) { return listValue(event.links); },
                     derivedLinks),
         [](const FieldEdit& edit) {
             eventOf(edit).links = readIds(edit.text, edit.before.linkIds(), tr("link"));
         },
         tr("They fail in both directions."), linkOptions},
        {"nodes", tr("Nodes"), Type::List,
         eventGetter([](const ExplicitEvent& event) { return listValue(event.nodes); }),
         [](const FieldEdit& edit) {
             eventOf(edit).nodes = readIds(edit.text, edit.before.nodeIds(), tr("node"));
         },
         tr("All their links fail."), nodeOptions},
        {"fibers", tr("Fibers"), Type::List, eventGetter([](const ExplicitEvent& event) {
             QStringList entries;
             for (const FiberRef& fiber : event.fibers) entries << fiberText(fiber);
             return FieldValue{joinList(entries)};
         }),
         setFibers, tr("Single directions of links. Bidirectional circuits lose both."),
         fiberOptions},
    };
}

std::vector<Field> rateFields(ItemKind kind) {
    const bool conduit = kind == ItemKind::ConduitClass;
    const auto rates = conduit ? &Faults::conduitClasses : &Faults::fiberTypes;
    return {
        conduit ? idField(kind, tr("Conduit class"), renameConduitClass)
                : idField(kind, tr("Fiber type"), renameFiberType),
        {"per_km", tr("Rate per km"), Type::Number,
         [rates](const Document& document, int row) {
             return numberValue((document.project().faults.*rates)[row].perKm);
         },
         [rates](const FieldEdit& edit) {
             (edit.project.faults.*rates)[edit.row].perKm = readNumber(edit.text, 0, 1);
         },
         tr("The probability of a cut along one kilometre")},
    };
}

}  // namespace twinpath::ui::fields
