#include <random>

#include "core/edit/additions.h"
#include "core/io/project_file.h"
#include "solver/solve.h"
#include "tests/ui/support/window_test.h"
#include "ui/document/design_splice.h"
#include "ui/document/editing.h"
#include "ui/fields/field.h"

namespace twinpath::ui {
namespace {

/// Makes edits of every kind, sensible or not.
class Monkey {
public:
    Monkey(Document& document, unsigned seed) : document_(document), random_(seed) {}

    void edit() {
        selectSome();
        const int choice = below(24);
        if (choice < 10) return setSomeField();
        if (choice < 17 && count(ItemKind::Link) > 0) return editStructure(choice - 10);
        switch (choice) {
            case 17:
                return editing::deleteSelection(document_);
            case 18:
                return editing::addRate(document_,
                                        below(2) ? ItemKind::FiberType : ItemKind::ConduitClass);
            case 19:
                return editing::moveNodes(document_, selected(ItemKind::Node), point());
            case 20:
                editing::copySelection(document_);
                return editing::paste(document_, point());
            case 21:
                document_.edit("", below(2) ? giveEachLinkAConduit : giveEachNodeAnEvent);
                return;
            default:
                return editing::addNode(document_, point());
        }
    }

private:
    int below(int limit) { return static_cast<int>(random_() % limit); }
    [[nodiscard]] int count(ItemKind kind) const { return itemCount(document_.problem(), kind); }
    int any(ItemKind kind) { return below(count(kind)); }
    CanvasPoint point() { return {below(600) - 100.0, below(600) - 100.0}; }
    [[nodiscard]] std::vector<int> selected(ItemKind kind) const {
        return document_.selection().of(kind);
    }

    void selectSome() {
        Selection selection;
        for (const ItemKind kind : selectableKinds) {
            while (count(kind) > 0 && below(3) == 0) selection.toggle({kind, any(kind)});
        }
        document_.select(selection);
    }

    void editStructure(int choice) {
        const NodeIndex from = any(ItemKind::Node);
        const NodeIndex to = any(ItemKind::Node);
        const std::vector<LinkIndex> links{any(ItemKind::Link), any(ItemKind::Link)};
        if (choice < 2) return editing::addLink(document_, from, to);
        if (choice == 2) return editing::addCircuit(document_, from, to);
        if (choice == 3) return editing::addEventFromSelection(document_);
        if (choice == 4 || count(ItemKind::Conduit) == 0)
            return editing::groupLinks(document_, links);
        (choice == 5 ? editing::putInConduit : editing::takeOutOfConduit)(
            document_, any(ItemKind::Conduit), links);
    }

    void setSomeField() {
        const auto kind = static_cast<ItemKind>(below(countOf(selectableKinds) + 1));
        const Field& field = fieldsOf(kind)[below(2) ? 0 : below(countOf(fieldsOf(kind)))];
        if (count(kind) == 0 || !field.set) return;
        QStringList texts{"",  "0",   "3",     "0.02",     "-5",
                          "a", "a+b", "cut:a", "x, \"y\"", "é" + QString::number(below(99))};
        if (field.options) texts += field.options(document_.problem());
        setField(document_, field, {any(kind)}, texts[below(countOf(texts))]);
    }

    Document& document_;
    std::mt19937 random_;
};

Project startingProject(unsigned seed) {
    Project project = test::example(seed % 3 == 0 ? "nsf-delta3" : "reg");
    const Problem problem(project);
    for (int demand = 0; demand < countOf(project.demands); demand += 3) {
        project.demands[demand].protection = Protection::Listed;
        for (int event = demand % 4; event < problem.eventCount(); event += 2) {
            project.demands[demand].protectedEvents.push_back(problem.event(event).id);
        }
    }
    project.designs.push_back(
        solve(Problem(project), {.scheme = Scheme::Dedicated, .threads = 1}).design);
    return project;
}

/// Every state is valid, undo passes through each of them backward, and redo forward.
void checkHistory(Document& document, unsigned seed, int edits,
                  const std::function<void()>& afterEach) {
    document.reset(startingProject(seed));
    QUndoStack& history = document.undoStack();
    std::vector<std::string> states{serializeProject(document.project())};
    Monkey monkey(document, seed);
    for (int edit = 0; edit < edits; ++edit) {
        monkey.edit();
        afterEach();
        const std::string bytes = serializeProject(document.project());
        if (history.count() == countOf(states)) states.push_back(bytes);
        ASSERT_EQ(history.count(), countOf(states) - 1) << "one step for each edit";
        ASSERT_EQ(bytes, states.back()) << "a refused edit changes nothing";
        ASSERT_NO_THROW(parseProject(bytes));
        ASSERT_EQ(document.designFault(), "") << "the design is sound, or else out of date";
    }
    ASSERT_GT(history.count(), edits / 4);
    while (history.canUndo()) {
        history.undo();
        ASSERT_EQ(serializeProject(document.project()), states[history.index()]);
    }
    EXPECT_FALSE(document.modified());
    EXPECT_FALSE(document.assessment()->outOfDate());
    while (history.canRedo()) {
        history.redo();
        ASSERT_EQ(serializeProject(document.project()), states[history.index()]);
    }
}

TEST(UndoProperty, UndoingAllRestoresTheSavedBytesAndRedoingAllTheEnd) {
    for (unsigned seed = 1; seed <= 12; ++seed) {
        SCOPED_TRACE(seed);
        Document document;
        checkHistory(document, seed, 60, [] {});
    }
}

/// Where each design's routes are in memory. A copy has them elsewhere.
std::vector<const DesignRoute*> storageOf(const Project& project) {
    std::vector<const DesignRoute*> places;
    for (const Design& design : project.designs) places.push_back(design.routes.data());
    return places;
}

TEST(UndoSteps, NeitherCopyNorHoldTheDesignsThatTheyLeaveAlone) {
    Project project = startingProject(1);
    project.designs.resize(3, project.designs.front());
    project.designs[1].name = "second";
    project.designs[2].name = "third";
    Document document;
    document.reset(project);
    const auto stored = storageOf(document.project());
    const auto draft = [&] {
        std::vector<const DesignRoute*> places;
        document.edit("", [&](Project& edited) { places = storageOf(edited); });
        return places;
    };
    const auto drafted = draft();

    document.edit("", [](Project& edited) { edited.designs[1].name = "renamed"; });
    EXPECT_FALSE(document.edit("", [](Project& edited) {
        edited.designs[2].name = "refused";
        edited.links[0].to = "nowhere";
    }));
    document.expectDesign();
    const auto solved = document.sharedProblem();
    editing::addNode(document, {5, 5});
    document.edit("", [](Project& edited) { edited.designs.erase(edited.designs.begin() + 1); });
    document.addDesign(project.designs[0], *solved);
    using testing::_;
    EXPECT_THAT(storageOf(document.project()), testing::ElementsAre(stored[0], stored[2], _));
    EXPECT_EQ(draft()[0], drafted[0]);
    EXPECT_EQ(document.project().designs[1].name, "third");

    while (document.undoStack().canUndo()) {
        document.undoStack().undo();
        EXPECT_THAT(storageOf(document.project()), testing::IsSupersetOf({stored[0], stored[2]}));
    }
    EXPECT_EQ(storageOf(document.project()), stored);
    EXPECT_EQ(document.project(), project);
}

TEST(UndoSteps, SplicesTurnAnyListOfDesignsIntoAnyOtherAndBack) {
    std::mt19937 random(1);
    const auto anyList = [&] {
        std::vector<Design> list(random() % 6);
        for (Design& design : list) design.name = std::to_string(random() % 4);
        return list;
    };
    for (int trial = 0; trial < 500; ++trial) {
        const std::vector<Design> from = anyList();
        const std::vector<Design> to = anyList();
        std::vector<Design> list = from;
        std::vector<DesignSplice> splices = splicesBetween(from, to);
        for (DesignSplice& splice : splices) splice.swapInto(list);
        ASSERT_EQ(list, to);
        std::reverse(splices.begin(), splices.end());
        for (DesignSplice& splice : splices) splice.swapInto(list);
        ASSERT_EQ(list, from);
    }
}

using UndoInTheWindow = WindowTest;

TEST_F(UndoInTheWindow, EveryPanelKeepsUpWithRandomEdits) {
    unsigned seed = 100;
    for (const char* panel :
         {"nodes", "links", "faults", "demands", "problems", "circuits", "capacity"}) {
        SCOPED_TRACE(panel);
        int edits = 0;
        checkHistory(document(), ++seed, 24, [&] {
            window().showPanel(panel);
            if (++edits % 4 == 0) QCoreApplication::processEvents();
        });
    }
}

}  // namespace
}  // namespace twinpath::ui
