#include <gmock/gmock.h>

#include <map>
#include <numeric>

#include "core/design/digest.h"
#include "core/design/freshness.h"
#include "core/edit/rename.h"
#include "core/model/field_table.h"
#include "core/model/input_error.h"
#include "tests/support/sample_designs.h"

namespace twinpath {
namespace {

using DigestOf = std::string (*)(const Problem&);

/// It has an item of every table. Nothing refers to the last item of a list, whose id can thus
/// change.
Project projectWithEveryTable() {
    Project project = test::litLadder();
    project.designs.clear();
    // Otherwise it would not matter which of a link's two fibers an event cuts.
    project.bidirectional = false;
    project.nodes.push_back({"spare"});
    project.faults.conduitClasses = {{"buried", 1e-5}};
    project.faults.fiberTypes = {{"standard", 1e-5}};
    project.faults.conduits = {{"duct", {"top", "low"}}};
    project.faults.alpha = 0.004;
    project.faults.events = {{"storm", 0.001, {"ae"}, {}, {{"bf", "B"}}}};
    project.optical->fibers = {{"standard"}};
    for (Link& link : project.links) link.spanList = {{100}};
    return project;
}

/// Values of the field's type. Some of them will make no valid project.
std::vector<StoredValue> valuesToTry(const FieldSpec& field) {
    std::vector<StoredValue> values;
    if (field.numeric()) {
        for (const double number : {0.01, 2.0, 3.0, 40.0, 60.0}) {
            if (!field.rangeFault(number)) values.emplace_back(number);
        }
    }
    if (field.type == FieldType::Points) values.emplace_back(std::vector<GeoPoint>{{8, 47}});
    if (field.type == FieldType::SlotRanges) values.emplace_back(std::vector<SlotRange>{{1, 2}});
    for (const std::string_view choice : field.choices) values.emplace_back(std::string(choice));
    for (const std::string name : {"other", "A", "F", "top", "df", "storm", "buried", "standard"}) {
        if (field.type == FieldType::Text) values.emplace_back(name);
        if (field.type == FieldType::Ids) values.emplace_back(std::vector{name});
    }
    return values;
}

/// Changes each key of each item in turn, and notes what that does to a digest.
class KeyTrial {
public:
    struct Finding {
        bool promised = false;  ///< The entry's `fingerprinted`.
        bool tried = false;     ///< Some other value made a valid project.
        bool shows = false;     ///< Some such value changed the digest.
    };

    explicit KeyTrial(DigestOf digestOf) : digestOf_(digestOf) { visit(project_, "project"); }

    std::map<std::string, Finding> findings;

private:
    template <typename Item>
    void visit(Item& item, const std::string& path) {
        for (const ItemField<Item>& field : fieldTable<Item>())
            tryValues(item, field, findings[path + "." + std::string(field.key)]);
        forEachInner(item, [&](std::string_view key, auto& inner, Presence) {
            visit(inner, path + "." + std::string(key));
        });
    }
    template <typename Item>
    void visit(std::optional<Item>& item, const std::string& path) {
        ASSERT_TRUE(item) << "the sample needs " << path;
        visit(*item, path);
    }
    template <typename Item>
    void visit(std::vector<Item>& items, const std::string& path) {
        ASSERT_FALSE(items.empty()) << "the sample needs " << path;
        for (Item& item : items) visit(item, path);
    }

    template <typename Item>
    void tryValues(Item& item, const ItemField<Item>& field, Finding& finding) {
        finding.promised = field.fingerprinted;
        const StoredValue held = field.get(item);
        for (const StoredValue& value : valuesToTry(field)) {
            field.set(item, value);
            const std::optional<std::string> digest = digestIfValid();
            finding.tried = finding.tried || (digest && field.get(item) != held);
            finding.shows = finding.shows || (digest && digest != before_);
            field.set(item, held);
        }
    }

    [[nodiscard]] std::optional<std::string> digestIfValid() const {
        try {
            return digestOf_(Problem(project_));
        } catch (const InputError&) {
            return std::nullopt;
        }
    }

    DigestOf digestOf_;
    Project project_ = projectWithEveryTable();
    std::string before_ = digestOf_(Problem(project_));
};

void expectEveryEntryToHold(DigestOf digestOf) {
    const KeyTrial trial(digestOf);
    EXPECT_TRUE(trial.findings.contains("project.optical.line.span_km"));
    for (const auto& [key, finding] : trial.findings) {
        EXPECT_TRUE(finding.tried) << "no valid change was found for " << key;
        EXPECT_EQ(finding.shows, finding.promised) << key;
    }
}

/// Treats the keys of all versions as a new key is treated.
std::string digestOfAllKeys(const Problem& problem) {
    std::vector<int> nodeNumbers(problem.nodeCount());
    std::iota(nodeNumbers.begin(), nodeNumbers.end(), 0);
    digesting::Digest digest;
    digesting::addKeysSince(1, problem, nodeNumbers, digest);
    return digest.text();
}

TEST(Fingerprint, ChangesWithAKeyExactlyWhenItsEntrySaysSo) {
    expectEveryEntryToHold(fingerprintOf);
}

TEST(Fingerprint, TakesNewKeysOfEveryTypeFromEveryTable) {
    expectEveryEntryToHold(digestOfAllKeys);
}

TEST(Fingerprint, IdsInNewKeysFollowRenames) {
    Project project = projectWithEveryTable();
    project.faults.events[0].fibers.clear();
    project.demands[0].avoidLinks = {"low"};
    project.demands[0].avoidNodes = {"C"};
    const std::string before = digestOfAllKeys(Problem(project));
    renameLink(project, 1, "south");
    renameNode(project, 4, "West");
    EXPECT_EQ(digestOfAllKeys(Problem(project)), before);
}

TEST(Fingerprint, AnEmptyListInANewKeyIsNotAnAbsentOne) {
    Project project = projectWithEveryTable();
    const std::string everywhere = digestOfAllKeys(Problem(project));
    project.optical->regeneratorSites.emplace();
    EXPECT_NE(digestOfAllKeys(Problem(project)), everywhere);
}

}  // namespace
}  // namespace twinpath
