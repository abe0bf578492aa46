#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "core/edit/optical_presets.h"
#include "core/io/text/strings.h"
#include "core/model/input_error.h"
#include "solver/optimise/formulation.h"
#include "solver/solve.h"

namespace twinpath {
namespace {

using namespace solver;

/// An id inside a comment: on one line, and short, because some readers limit a line's length.
std::string inComment(const std::string& id) {
    std::size_t length = std::min<std::size_t>(id.size(), 60);
    while (length > 0 && length < id.size() && (id[length] & 0xc0) == 0x80) --length;
    return printable(id.substr(0, length));
}

std::string legend(const Problem& problem, Scheme scheme) {
    std::string text = fmt::format(
        "\\ Twinpath: the MILP of Ricciato, Salsano and Listanti, {} scheme.\n"
        "\\ For circuit k, fiber m, event e and {} c: r_k_m is the active path, rbar_k_m the "
        "backup,\n"
        "\\ phi_k_e says that e cuts the active path, zeta_k_e_c that e switches k onto c,\n"
        "\\ and reserve_c is the shared reserve. Fibers 2c and 2c+1 make up link c.\n",
        schemeName(scheme), problem.bidirectional() ? "link" : "fiber");
    for (CircuitIndex circuit = 0; circuit < problem.circuitCount(); ++circuit) {
        text +=
            fmt::format("\\ circuit {}: {}\n", circuit, inComment(problem.circuitLabel(circuit)));
    }
    for (FiberIndex fiber = 0; fiber < problem.fiberCount(); ++fiber) {
        text += fmt::format("\\ fiber {}: {} from {}\n", fiber,
                            inComment(problem.link(linkOf(fiber)).id),
                            inComment(problem.node(problem.fiber(fiber).tail).id));
    }
    for (EventIndex event = 0; event < problem.eventCount(); ++event) {
        text += fmt::format("\\ event {}: {}\n", event, inComment(problem.event(event).id));
    }
    return text;
}

std::string sumText(std::span<const LinearModel::Term> terms,
                    const std::vector<std::string>& names) {
    std::string text;
    for (std::size_t at = 0; at < terms.size(); ++at) {
        if (at > 0 && at % 6 == 0) text += "\n  ";
        text += fmt::format(" {} {} {}", terms[at].factor < 0 ? '-' : '+',
                            std::abs(terms[at].factor), names[terms[at].variable]);
    }
    return text;
}

std::string modelText(const Instance& instance, const LinearModel& model,
                      const std::vector<std::string>& names) {
    std::vector<LinearModel::Term> objective;
    std::string bounds, integers;
    for (int index = 0; index < countOf(model.variables); ++index) {
        const LinearModel::Variable& variable = model.variables[index];
        // Zero costs too: readers expect every variable to appear in the objective or a row.
        objective.push_back({index, instance.inProjectUnits(variable.cost)});
        bounds += fmt::format(" {} <= {} <= {}\n", variable.lower, names[index], variable.upper);
        if (variable.type != LinearModel::Type::Continuous) integers += " " + names[index] + "\n";
    }
    std::string text = "Minimize\n cost:" + sumText(objective, names) + "\nSubject To\n";
    std::size_t begin = 0;
    int number = 0;
    for (const LinearModel::Row& row : model.rows) {
        const bool atMost = row.lower == -infinity;
        text += fmt::format(" c{}:{} {} {}\n", ++number,
                            sumText(std::span(model.terms).subspan(begin, row.end - begin), names),
                            atMost                  ? "<="
                            : row.upper == infinity ? ">="
                                                    : "=",
                            atMost ? row.upper : row.lower);
        begin = row.end;
    }
    return text + "Bounds\n" + bounds + "Generals\n" + integers + "End\n";
}

}  // namespace

std::string exportLp(const Problem& problem, Scheme scheme) {
    if (problem.optics())
        return "\\ The opaque relaxation: no continuity or reach, and each circuit at its "
               "narrowest mode.\n" +
               exportLp(Problem(opaqueProject(problem)), scheme);
    if (problem.circuitCount() == 0 || problem.linkCount() == 0) {
        throw InputError("", "there is no MILP to export without links and demands");
    }
    const Instance instance(problem, scheme);
    const LinkLoads empty(instance);
    std::vector<CircuitIndex> all(problem.circuitCount());
    std::iota(all.begin(), all.end(), 0);
    Formulation formulation(instance, empty, all, true);
    if (!formulation.manageable()) {
        throw InputError("", "the MILP would be over the limit of 3 million variables");
    }
    formulation.build();
    return legend(problem, scheme) + modelText(instance, formulation.model(), formulation.names());
}

}  // namespace twinpath
