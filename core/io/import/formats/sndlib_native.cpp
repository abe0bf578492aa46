#include <fmt/core.h>

#include <set>

#include "core/io/import/formats/readers.h"
#include "core/io/import/formats/sndlib.h"
#include "core/io/text/delimited.h"
#include "core/io/text/numbers.h"
#include "core/io/text/strings.h"

namespace twinpath::importing {
namespace {

/// The words and brackets of one line, up to its comment.
class Record {
public:
    Record(std::string_view line, Place place) : rest_(line), place_(std::move(place)) {}

    [[nodiscard]] const Place& place() const { return place_; }

    std::string_view peek() {
        rest_ = trimmed(rest_);
        if (rest_.starts_with('#')) rest_ = {};
        return rest_.substr(0, std::max<std::size_t>(rest_.find_first_of(" \t()"), 1));
    }

    std::string_view next() {
        const std::string_view token = peek();
        rest_.remove_prefix(token.size());
        return token;
    }

    bool skip(std::string_view token) { return peek() == token && !next().empty(); }

    void expect(std::string_view token) {
        if (!skip(token)) unexpected(quote(token));
    }

    std::string word(const char* what) {
        if (peek().empty() || peek() == "(" || peek() == ")") unexpected(what);
        return std::string(next());
    }

    double number(const char* what) {
        const std::optional<double> value = parsePlainNumber(peek());
        if (!value) unexpected(fmt::format("a number for {}", what));
        next();
        return *value;
    }

    void expectEnd() {
        if (!peek().empty()) unexpected("the end of the line");
    }

private:
    [[noreturn]] void unexpected(const std::string& wanted) {
        place_.fail("expected {}, found {}", wanted,
                    peek().empty() ? "the end of the line" : quote(peek()));
    }

    std::string_view rest_;
    Place place_;
};

class NativeReader {
public:
    explicit NativeReader(const Reading& reading) : reading_(reading), network_(reading) {}

    void read(std::string_view text) {
        int number = 0;
        while (!text.empty()) {
            ++number;
            const std::string_view line = trimmed(takeUntil(text, '\n'));
            if (!line.empty()) readLine(line, reading_.file.line(number));
        }
        if (!section_.empty()) {
            reading_.file.line(number).fail(
                "the {} section is never closed; the file may be cut off", quote(section_));
        }
        if (!seen_.contains("demands") && seen_.contains("links")) {
            reading_.notes().warn("There is no DEMANDS section; the file may be cut off.");
        }
        if (anyOptions_) {
            reading_.notes().warn("The options in brackets at the ends of lines are left out.");
        }
        network_.finish();
    }

private:
    void readLine(std::string_view line, const Place& place) {
        Record record(line, place);
        if (line.starts_with("#:") && reading_.draft.exact) {
            const auto rows = place.locate([&] { return splitDelimited(line.substr(2), ','); });
            if (!rows.empty()) remark_ = rows.front().cells;
        } else if (line.starts_with('?') && section_.empty()) {
            if (!holdsStem(line, "typenetwork")) {
                place.fail("this SNDlib file is a model or a solution, not a network");
            }
        } else if (!record.peek().empty()) {
            remark_.resize(3);
            readRecord(record, line);
            remark_.clear();
        }
    }

    void readRecord(Record& record, std::string_view line) {
        if (section_.empty()) return openSection(record);
        if (depth_ == 0 && record.skip(")")) {
            section_.clear();
            return record.expectEnd();
        }
        if (kind_ == "nodes") return readNode(record);
        if (kind_ == "links") return readLink(record);
        if (kind_ == "demands") return readDemand(record);
        if (kind_ != "meta") return skipRecord(record);
        const std::size_t equals = std::min(line.find('='), line.size() - 1);
        network_.setMeta(line.substr(0, equals), trimmed(line.substr(equals + 1)));
    }

    void openSection(Record& record) {
        section_ = record.word("the name of a section");
        kind_ = keyword(section_);
        seen_.insert(kind_);
        record.expect("(");
        if (record.skip(")")) section_.clear();
        record.expectEnd();
    }

    void skipRecord(Record& record) {
        if (kind_ == "admissiblepaths") {
            network_.notePaths();
        } else {
            network_.noteUnknown(section_);
        }
        while (!record.peek().empty()) {
            const std::string_view token = record.next();
            if (token == "(") ++depth_;
            if (token == ")" && depth_-- == 0) record.place().fail("a bracket closes too early");
        }
    }

    /// Twinpath's own files keep, in a remark above a record, what SNDlib has no field for.
    std::string idOf(Record& record, const char* what) {
        const std::string word = record.word(what);
        return remark_[0].empty() ? word : remark_[0];
    }

    void readEnds(Record& record, std::string& from, std::string& to) {
        record.expect("(");
        from = record.word("the source node");
        to = record.word("the target node");
        record.expect(")");
    }

    /// A record may end in lists of options, which SNDlib 1.0 reserves and leaves empty.
    void readOptions(Record& record) {
        while (record.skip("(")) {
            if (record.peek() != ")") anyOptions_ = true;
            for (int depth = 1; depth > 0;) {
                if (record.peek().empty()) record.expect(")");
                const std::string_view token = record.next();
                depth += token == "(" ? 1 : token == ")" ? -1 : 0;
            }
        }
        record.expectEnd();
    }

    void readNode(Record& record) {
        const std::string word(record.peek());
        DraftNode node{.place = record.place(), .id = idOf(record, "a node"), .name = remark_[1]};
        if (word != node.id) node.aliases.push_back(word);
        if (record.skip("(") && !record.skip(")")) {
            node.point = CanvasPoint{record.number("the longitude"), record.number("the latitude")};
            record.expect(")");
        }
        readOptions(record);
        if (node.point && reading_.draft.exact && reading_.draft.points != Points::Screen) {
            node.geo = GeoPoint{node.point->x, node.point->y};
            node.point.reset();
        }
        reading_.draft.add(std::move(node));
    }

    void readLink(Record& record) {
        DraftLink link{.place = record.place(), .id = idOf(record, "a link")};
        readEnds(record, link.from, link.to);
        link.lengthKm = parsePlainNumber(remark_[1]);
        if (const auto reverse = parsePlainNumber(remark_[2])) link.capacityReverse = {*reverse};
        SndlibNetwork::LinkTerms terms;
        if (!record.peek().empty() && record.peek() != "(") {
            terms.installed = record.number("the installed capacity");
            record.number("the cost of the installed capacity");
            terms.routingCost = record.number("the routing cost");
            record.number("the setup cost");
        }
        for (const bool listed = record.skip("("); listed && !record.skip(")");) {
            if (!record.skip("UNLIMITED")) record.number("a module's capacity");
            record.number("a module's cost");
            terms.hasModules = true;
        }
        readOptions(record);
        network_.addLink(std::move(link), terms);
    }

    void readDemand(Record& record) {
        DraftDemand entry{.place = record.place(), .demand = {.id = idOf(record, "a demand")}};
        readEnds(record, entry.demand.from, entry.demand.to);
        SndlibNetwork::DemandTerms terms{record.number("the routing unit")};
        entry.amount.value = record.number("the demand value");
        if (record.peek() != "(")
            terms.limitsPathLength = parsePlainNumber(record.next()).has_value();
        readOptions(record);
        network_.addDemand(std::move(entry), terms);
    }

    const Reading& reading_;
    SndlibNetwork network_;
    std::string section_;
    std::string kind_;
    std::set<std::string> seen_;
    Cells remark_;
    int depth_ = 0;
    bool anyOptions_ = false;
};

}  // namespace

void readSndlibNative(std::string_view text, const Reading& reading) {
    NativeReader(reading).read(text);
}

}  // namespace twinpath::importing
