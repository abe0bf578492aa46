#include <algorithm>
#include <unordered_map>

#include "core/io/import/formats/attribute_graph.h"
#include "core/io/import/formats/gml_tokens.h"
#include "core/io/import/formats/readers.h"
#include "core/io/text/literals.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"
#include "core/model/limits.h"

namespace twinpath::importing {
namespace {

using Kind = GmlToken::Kind;

/// Removes an attribute, and gives its value.
std::string take(Attributes& attributes, std::string_view name) {
    const auto found = std::ranges::find_if(attributes, [&](const auto& entry) {
        return entry.name.size() == name.size() && keyword(entry.name) == name;
    });
    if (found == attributes.end()) return {};
    std::string value(trimmed(found->text));
    attributes.erase(found);
    return value;
}

/// NetworkX writes a list by repeating its key, with a mark before a lone item and "[]" for none.
void markLists(Attributes& attributes) {
    std::unordered_map<std::string, int> uses;
    for (const Attribute& attribute : attributes) ++uses[attribute.name];
    for (Attribute& attribute : attributes) {
        attribute.listed = uses[attribute.name] > 1 && !insideBrackets(attribute.text) &&
                           !insideQuotes(attribute.text);
    }
    std::erase_if(attributes, [](const Attribute& attribute) {
        return isAmong(attribute.text, "_networkx_list_start [] ()");
    });
}

/// How yEd and others draw an item.
bool isDrawing(const Attribute& attribute) {
    return isAmong(attribute.name, "graphics LabelGraphics edgeAnchor");
}

class GmlReader {
public:
    GmlReader(std::string_view text, const Reading& reading)
        : tokens_(text, reading.file), reading_(reading), graph_(reading) {}

    void read() {
        int graphs = 0;
        UnreadAttributes outside;
        readList(0, [&](const std::string& key, const GmlToken& value) {
            if (value.kind == Kind::Open && keyword(key) == "graph") {
                return ++graphs == 1 ? readGraph() : skipList(1);
            }
            const Attribute attribute = readAttribute(key, value, 0);
            if (!isAmong(keyword(key), "creator version")) outside.add(attribute);
        });
        if (graphs > 1) reading_.leaveOutOfNetwork("Every graph in the file but the first.");
        if (groups_ > 0) reading_.leaveOutOfNetwork(counted(groups_, "group frame") + ".");
        if (reading_.purpose == Purpose::Network)
            outside.note("Keys outside the graph:", reading_.notes());
        graph_.finish();
    }

private:
    /// Calls `visit` on each key and value. For a value that opens a list, it must read that list.
    template <typename Visit>
    void readList(int depth, Visit visit) {
        if (depth > limits::nesting) {
            tokens_.place().fail("nesting is over the limit of {}", limits::nesting);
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
        tokens_.place().fail("expected {}, found {}", wanted, quote(found.text));
    }

    void skipList(int depth) {
        readList(depth, [&](const std::string&, const GmlToken& value) {
            if (value.kind == Kind::Open) skipList(depth + 1);
        });
    }

    Attribute readAttribute(const std::string& key, const GmlToken& value, int depth) {
        if (value.kind == Kind::Open) return {.name = key, .parts = readAttributes(depth + 1)};
        return {key, value.text};
    }

    Attributes readAttributes(int depth) {
        Attributes attributes;
        readList(depth, [&](const std::string& key, const GmlToken& value) {
            attributes.push_back(readAttribute(key, value, depth));
        });
        markLists(attributes);
        return attributes;
    }

    void readGraph() {
        readList(1, [&](const std::string& key, const GmlToken& value) {
            const std::string word = keyword(key);
            if (value.kind == Kind::Open && word == "node") return readNode();
            if (value.kind == Kind::Open && word == "edge") return readEdge();
            graph_.setAttribute(readAttribute(key, value, 1));
        });
    }

    void readNode() {
        DraftNode node{.place = tokens_.place()};
        Attributes attributes = readAttributes(2);
        Attributes graphics;
        for (Attribute& attribute : attributes) {
            if (attribute.name == "graphics") graphics = std::move(attribute.parts);
        }
        std::erase_if(attributes, isDrawing);
        if (take(attributes, "isgroup") == "1") {
            ++groups_;
            return graph_.skipFrame(attributes);
        }
        node.id = take(attributes, "id");
        if (node.id.empty()) node.place.fail("a node has no id");
        const std::optional<double> x = parsePlainNumber(take(graphics, "x"));
        const std::optional<double> y = parsePlainNumber(take(graphics, "y"));
        if (x && y) node.point = CanvasPoint{*x, *y};
        graph_.addNode(std::move(node), std::move(attributes));
    }

    void readEdge() {
        DraftLink link{.place = tokens_.place()};
        Attributes attributes = readAttributes(2);
        std::erase_if(attributes, isDrawing);
        link.from = take(attributes, "source");
        link.to = take(attributes, "target");
        if (link.from.empty() || link.to.empty()) {
            link.place.fail("an edge needs a source and a target");
        }
        graph_.addEdge(std::move(link), std::move(attributes));
    }

    GmlTokens tokens_;
    const Reading& reading_;
    AttributeGraph graph_;
    int groups_ = 0;
};

}  // namespace

void readGml(std::string_view text, const Reading& reading) {
    GmlReader(text, reading).read();
}

}  // namespace twinpath::importing
