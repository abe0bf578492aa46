#include "core/analysis/link_table.h"
#include "core/edit/rename.h"
#include "ui/fields/field_parts.h"

namespace twinpath::ui::fields {
namespace {

using Type = Field::Type;

Field weightField(const QString& key, const QString& title, double Weights::*weight,
                  const QString& help) {
    return {key,
            title,
            Type::Number,
            [weight](const Document& document, int) {
                return numberValue(document.project().weights.*weight);
            },
            [weight](const FieldEdit& edit) {
                edit.project.weights.*weight = readNumber(edit.text, 0);
            },
            help};
}

Field riskField(const QString& key, const QString& title, std::optional<double> Faults::*risk,
                const QString& help) {
    return {key,
            title,
            Type::Number,
            [risk](const Document& document, int) {
                return optionalValue(document.project().faults.*risk, {}, tr("none"));
            },
            [risk](const FieldEdit& edit) {
                edit.project.faults.*risk = readOptional(edit.text, 0, 1);
            },
            help};
}

/// Clearing either coordinate clears both; setting one on a node with no position zeroes the other.
template <typename Point>
Field coordinateField(const QString& key, const QString& title, std::optional<Point> Node::*point,
                      double Point::*axis, double limit) {
    return {key, title, Type::Number,
            [=](const Document& document, int row) {
                const std::optional<Point>& stated = document.project().nodes[row].*point;
                return stated ? numberValue((*stated).*axis) : FieldValue();
            },
            [=](const FieldEdit& edit) {
                std::optional<Point>& stated = edit.project.nodes[edit.row].*point;
                const std::optional<double> value = readOptional(edit.text, -limit, limit);
                if (!value) return stated.reset();
                if (!stated) stated.emplace();
                (*stated).*axis = *value;
            }};
}

const Link& linkAt(const Document& document, int row) {
    return document.project().links[row];
}

Link& editedLink(const FieldEdit& edit) {
    return edit.project.links[edit.row];
}

Field linkEndField(const QString& key, const QString& title, std::string Link::*end) {
    const auto set = [end](const FieldEdit& edit) {
        Link& link = editedLink(edit);
        const std::string old = std::exchange(link.*end, readNode(edit.project, edit.text));
        if (link.from == link.to) refuse(tr("a link must join two different nodes"));
        for (ExplicitEvent& event : edit.project.faults.events) {
            for (FiberRef& fiber : event.fibers) {
                if (fiber.link == link.id && fiber.from == old) fiber.from = link.*end;
            }
        }
    };
    return {key,
            title,
            Type::Choice,
            [end](const Document& document, int row) {
                return endValue(document, linkAt(document, row).*end);
            },
            set,
            {},
            endOptions};
}

Field useField(const QString& key, const QString& title, std::int64_t (*part)(const FiberUse&)) {
    const auto get = [part](const Document& document, int row) {
        const auto assessment = document.assessment();
        if (!assessment) return FieldValue();
        const FiberUse& use = assessment->verdict().fibers[busierFiber(*assessment, row)];
        return numberValue(static_cast<double>(part(use)));
    };
    return {key, title, Type::Number, get, {}, tr("Lambdas on the link's busier fiber")};
}

void addLinkSizeFields(std::vector<Field>& all) {
    all.push_back({"capacity", tr("Capacity"), Type::Number,
                   [](const Document& document, int row) {
                       return optionalValue(linkAt(document, row).capacity, {}, tr("unlimited"));
                   },
                   [](const FieldEdit& edit) {
                       editedLink(edit).capacity = readOptionalInteger(edit.text, 0);
                   },
                   tr("Lambdas in each direction. Leave it empty for no limit.")});
    all.push_back({"capacity_reverse", tr("Reverse"), Type::Number,
                   [](const Document& document, int row) {
                       const Link& link = linkAt(document, row);
                       return optionalValue(link.capacityReverse, link.capacity, tr("unlimited"));
                   },
                   [](const FieldEdit& edit) {
                       editedLink(edit).capacityReverse = readOptionalInteger(edit.text, 0);
                   },
                   tr("The capacity from To back to From, if it differs")});
    all.push_back(
        {"cost", tr("Cost"), Type::Number,
         [](const Document& document, int row) { return numberValue(linkAt(document, row).cost); },
         [](const FieldEdit& edit) {
             editedLink(edit).cost = readOptional(edit.text, 0).value_or(1);
         },
         tr("For each lambda on each fiber")});
    all.push_back(
        {"length_km", tr("Length, km"), Type::Number,
         [](const Document& document, int row) {
             const auto km = document.problem().fiber(forwardFiber(row)).lengthKm;
             if (linkAt(document, row).lengthKm) return numberValue(*km);
             return impliedValue(km ? number(*km, 1) : QString(), km);
         },
         [](const FieldEdit& edit) { editedLink(edit).lengthKm = readOptional(edit.text, 0); },
         tr("On a geographic map, leave it empty for the great-circle distance.")});
}

void addLinkRiskFields(std::vector<Field>& all) {
    all.push_back({"beta", "β", Type::Number,
                   [](const Document& document, int row) {
                       const Link& link = linkAt(document, row);
                       if (!link.fiberType.empty()) return optionalValue({}, link.beta);
                       return optionalValue(link.beta, document.project().faults.beta, tr("none"));
                   },
                   [](const FieldEdit& edit) {
                       editedLink(edit).beta = readOptional(edit.text, 0, 1);
                       editedLink(edit).fiberType.clear();
                   },
                   tr("The probability that one of its two fibers fails. Leave it empty for the "
                      "network's β.")});
    all.push_back({"fiber_type", tr("Fiber type"), Type::Choice,
                   [](const Document& document, int row) {
                       return textValue(linkAt(document, row).fiberType);
                   },
                   [](const FieldEdit& edit) {
                       Link& link = editedLink(edit);
                       const std::string old = std::exchange(
                           link.fiberType, readRate(edit.text, edit.project.faults.fiberTypes));
                       if (link.fiberType.empty() && !old.empty() && edit.project.faults.beta) {
                           link.beta.reset();
                       }
                       const bool existed = edit.row < edit.before.linkCount();
                       if (!link.fiberType.empty() && !link.lengthKm && existed &&
                           !edit.before.fiber(forwardFiber(edit.row)).lengthKm) {
                           refuse(tr("give link “%1” a length first").arg(qt(link.id)));
                       }
                   },
                   tr("Sets β from the link's length. Define types under Faults."),
                   [](const Problem& problem) {
                       return QStringList("") + idsOf(problem.project().faults.fiberTypes);
                   }});
}

}  // namespace

std::vector<Field> networkFields() {
    const QStringList directions{tr("Bidirectional"), tr("Unidirectional")};
    return {
        {"name", tr("Name"), Type::Text,
         [](const Document& document, int) { return textValue(document.project().name); },
         [](const FieldEdit& edit) { edit.project.name = edit.text.toStdString(); }},
        {"circuits", tr("Circuits"), Type::Choice,
         [=](const Document& document, int) {
             return FieldValue{directions[document.project().bidirectional ? 0 : 1]};
         },
         [=](const FieldEdit& edit) {
             edit.project.bidirectional = readChoice(edit.text, directions) == 0;
         },
         tr("A bidirectional circuit takes a lambda on both fibers of each link."),
         [=](const Problem&) { return directions; }},
        weightField("active", tr("σ1 active"), &Weights::active,
                    tr("The weight of an active lambda")),
        weightField("reserved", tr("σ2 reserved"), &Weights::reserved,
                    tr("The weight of a reserved lambda")),
        weightField("reliability", tr("σ3 reliability"), &Weights::reliability,
                    tr("The weight of Π, the expected traffic that failures hit")),
        riskField("alpha", tr("α conduit"), &Faults::alpha,
                  tr("The probability that a conduit is cut, for those with no α of their own")),
        riskField("beta", tr("β fiber"), &Faults::beta,
                  tr("The probability that a fiber fails, for links with no β of their own")),
        riskField("termination_rate", tr("Termination"), &Faults::terminationRate,
                  tr("The probability that a fiber termination fails. A link with a fiber type "
                     "has β = rate × km + 2 × this.")),
    };
}

std::vector<Field> nodeFields() {
    return {
        idField(ItemKind::Node, tr("Node"), renameNode),
        {"name", tr("Name"), Type::Text,
         [](const Document& document, int row) {
             return textValue(document.project().nodes[row].name);
         },
         [](const FieldEdit& edit) { edit.project.nodes[edit.row].name = edit.text.toStdString(); },
         tr("Shown on the map in place of the id")},
        coordinateField("x", "x", &Node::canvas, &CanvasPoint::x, limits::magnitude),
        coordinateField("y", "y", &Node::canvas, &CanvasPoint::y, limits::magnitude),
        coordinateField("lon", tr("Longitude"), &Node::geo, &GeoPoint::lon, 180),
        coordinateField("lat", tr("Latitude"), &Node::geo, &GeoPoint::lat, 90),
        {"links", tr("Links"), Type::Number,
         [](const Document& document, int row) {
             return numberValue(countOf(document.problem().fibersFrom(row)));
         }},
    };
}

std::vector<Field> linkFields() {
    std::vector<Field> all{idField(ItemKind::Link, tr("Link"), renameLink),
                           linkEndField("from", tr("From"), &Link::from),
                           linkEndField("to", tr("To"), &Link::to)};
    addLinkSizeFields(all);
    addLinkRiskFields(all);
    all.push_back(useField("active", tr("Active"), [](const FiberUse& use) { return use.active; }));
    all.push_back(
        useField("reserved", tr("Reserved"), [](const FiberUse& use) { return use.reserved(); }));
    return all;
}

}  // namespace twinpath::ui::fields
