#include <fmt/core.h>

#include <algorithm>

#include "core/io/import/formats/attribute_graph.h"
#include "core/io/import/formats/gml_tokens.h"
#include "core/io/import/formats/readers.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/limits.h"

namespace twinpath::importing {
namespace {

using Kind = GmlToken::Kind;

/// Removes an attribute, and gives its value.
std::string take(Attributes& attributes, std::string_view name) {
    const auto found = std::find_if(attributes.begin(), attributes.end(), [&](const auto& entry) {
        return entry.first.size() == name.size() && keyword(entry.first) == name;
    });
    if (found == attributes.end()) return {};
    std::string value(trimmed(found->second));
    attributes.erase(found);
    return value;
}

class GmlReader {
public:
    GmlReader(std::string_view text, const Reading& reading)
        : tokens_(text, reading.file), reading_(reading), graph_(reading) {}

    void read() {
        int graphs = 0;
        readList(0, [&](const std::string& key, const GmlToken& value) {
            if (value.kind != Kind::Open) return;
            if (keyword(key) == "graph" && ++graphs == 1) return readGraph();
            skipList(1);
        });
        if (graphs > 1) reading_.leaveOutOfNetwork("Every graph in the file but the first.");
        if (groups_ > 0) reading_.leaveOutOfNetwork(counted(groups_, "group frame") + ".");
        for (DraftLink& link : reading_.draft.links) link.directed = directed_;
        graph_.finish();
    }

private:
    /// Calls `visit` on each key and value. For a value that opens a list, it must read that list.
    template <typename Visit>
    void readList(int depth, Visit visit) {
        if (depth > limits::nesting) {
            tokens_.place().fail(fmt::format("nesting is over the limit of {}", limits::nesting));
        }
        while (true) {
            const GmlToken key = tokens_.next();
            if (key.kind == (depth == 0 ? Kind::End : Kind::Close)) return;
            if (key.kind != Kind::Word) unexpected("a key", key);
            const GmlToken value = tokens_.next();
            if (value.kind == Kind::End || value.kind == Kind::Close) {
                unexpected("a value for " + quote(key.text), value);
            }
            visit(key.text, value);
        }
    }

    [[noreturn]] void unexpected(const std::string& wanted, const GmlToken& found) const {
        if (found.kind == Kind::End) {
            tokens_.place().fail("the file ends inside a list; it may be cut off");
        }
        tokens_.place().fail(fmt::format("expected {}, found {}", wanted, quote(found.text)));
    }

    void skipList(int depth) {
        readList(depth, [&](const std::string&, const GmlToken& value) {
            if (value.kind == Kind::Open) skipList(depth + 1);
        });
    }

    /// The plain values of a list, and those of its `graphics` list.
    Attributes readAttributes(int depth, Attributes* graphics = nullptr) {
        Attributes attributes;
        readList(depth, [&](const std::string& key, const GmlToken& value) {
            if (value.kind != Kind::Open) {
                attributes.emplace_back(key, value.text);
            } else if (graphics && key == "graphics") {
                *graphics = readAttributes(depth + 1);
            } else {
                skipList(depth + 1);
            }
        });
        return attributes;
    }

    void readGraph() {
        readList(1, [&](const std::string& key, const GmlToken& value) {
            const std::string word = keyword(key);
            if (value.kind == Kind::Open) {
                if (word == "node") return readNode();
                return word == "edge" ? readEdge() : skipList(2);
            }
            if (word == "directed") directed_ = value.text == "1" || keyword(value.text) == "true";
            graph_.setAttribute(key, value.text);
        });
    }

    void readNode() {
        DraftNode node{.place = tokens_.place()};
        Attributes graphics;
        Attributes attributes = readAttributes(2, &graphics);
        if (take(attributes, "isgroup") == "1") {
            ++groups_;
            return;
        }
        node.id = take(attributes, "id");
        if (node.id.empty()) node.place.fail("a node has no id");
        const std::optional<double> x = parsePlainNumber(take(graphics, "x"));
        const std::optional<double> y = parsePlainNumber(take(graphics, "y"));
        if (x && y) node.point = CanvasPoint{*x, *y};
        graph_.addNode(std::move(node), attributes);
    }

    void readEdge() {
        DraftLink link{.place = tokens_.place()};
        Attributes attributes = readAttributes(2);
        link.from = take(attributes, "source");
        link.to = take(attributes, "target");
        if (link.from.empty() || link.to.empty()) {
            link.place.fail("an edge needs a source and a target");
        }
        graph_.addEdge(std::move(link), attributes);
    }

    GmlTokens tokens_;
    const Reading& reading_;
    AttributeGraph graph_;
    bool directed_ = false;
    int groups_ = 0;
};

}  // namespace

void readGml(std::string_view text, const Reading& reading) {
    GmlReader(text, reading).read();
}

}  // namespace twinpath::importing
