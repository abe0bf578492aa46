#include "core/design/digest.h"

#include <fmt/format.h>

#include <bit>
#include <span>

#include "core/model/field_table.h"

namespace twinpath::digesting {
namespace {

/// Walks through a project's items. Each key enters with its path, such as "/links/3/cost".
class KeyWalk {
public:
    KeyWalk(int version, const Problem& problem, const std::vector<int>& nodeNumbers,
            Digest& digest)
        : version_(version), problem_(problem), nodeNumbers_(nodeNumbers), digest_(digest) {}

    template <typename Item>
    void visit(const Item& item, const std::string& path) {
        addKeys<Item>({&item, 1}, path);
    }
    template <typename Item>
    void visit(const std::optional<Item>& item, const std::string& path) {
        if (item) visit(*item, path);
    }
    template <typename Item>
    void visit(const std::vector<Item>& items, const std::string& path) {
        addKeys<Item>(items, path);
    }

private:
    template <typename Item>
    void addKeys(std::span<const Item> items, const std::string& path) {
        for (const ItemField<Item>& field : fieldTable<Item>()) {
            if (field.version < version_ || !field.fingerprinted) continue;
            for (int position = 0; position < countOf(items); ++position) {
                const StoredValue value = field.get(items[position]);
                if (value == field.usual && field.presence != Presence::Required) continue;
                digest_.addText(fmt::format("{}/{}/{}", path, position, field.key));
                digest_.add(static_cast<int>(value.index()));
                std::visit([&](const auto& held) { addValue(held, field); }, value);
            }
        }
        for (int position = 0; position < countOf(items); ++position) {
            forEachInner(
                items[position],
                [&]<typename Inner>(std::string_view key, const Inner& inner, Presence presence) {
                    // Most links have nothing inside, and a large network has many.
                    if (presence == Presence::Optional && inner == Inner{}) return;
                    visit(inner, fmt::format("{}/{}/{}", path, position, key));
                });
        }
    }

    void addValue(std::monostate, const FieldSpec&) {}
    void addValue(double number, const FieldSpec&) { digest_.add(number); }
    void addValue(const std::string& text, const FieldSpec& field) {
        // A choice that may list ids holds a word of its own here, such as "all".
        addName(text, field.type == FieldType::Choice ? IdKind::None : field.refersTo);
    }
    void addValue(const std::vector<std::string>& names, const FieldSpec& field) {
        digest_.add(countOf(names));
        for (const std::string& name : names) addName(name, field.refersTo);
    }
    void addValue(const std::vector<GeoPoint>& points, const FieldSpec&) {
        digest_.add(countOf(points));
        for (const GeoPoint& point : points) {
            digest_.add(point.lon);
            digest_.add(point.lat);
        }
    }
    void addValue(const std::vector<SlotRange>& ranges, const FieldSpec&) {
        digest_.add(countOf(ranges));
        for (const SlotRange& range : ranges) digest_.add({range.first, range.last});
    }

    void addName(const std::string& name, IdKind kind) {
        const Faults& faults = problem_.project().faults;
        const auto addPositionIn = [&](const IdIndex& ids) {
            digest_.add(ids.find(name).value_or(-1));
        };
        switch (kind) {
            case IdKind::None:
                return digest_.addText(name);
            case IdKind::Node:
                return digest_.add(nodeNumbers_[problem_.nodeIds().at(name)]);
            case IdKind::Link:
                return addPositionIn(problem_.linkIds());
            case IdKind::Event:
                return addPositionIn(problem_.eventIds());
            case IdKind::ConduitClass:
                return addPositionIn(IdIndex(faults.conduitClasses));
            case IdKind::FiberType:
                return addPositionIn(IdIndex(faults.fiberTypes));
            case IdKind::OpticalFiber:
                return addPositionIn(IdIndex(problem_.project().optical->fibers));
        }
    }

    int version_;
    const Problem& problem_;
    const std::vector<int>& nodeNumbers_;
    Digest& digest_;
};

}  // namespace

void Digest::add(int value) {
    addBits(static_cast<std::uint64_t>(value));
}

void Digest::add(double value) {
    // Adding zero turns -0 into 0.
    addBits(std::bit_cast<std::uint64_t>(value + 0.0));
}

void Digest::add(const std::vector<int>& values) {
    add(countOf(values));
    for (const int value : values) add(value);
}

void Digest::addText(std::string_view text) {
    add(countOf(text));
    for (const char letter : text) add(static_cast<unsigned char>(letter));
}

std::string Digest::text() const {
    return fmt::format("{:016x}", state_);
}

void Digest::addBits(std::uint64_t bits) {
    for (int shift = 0; shift < 64; shift += 8) {
        state_ = (state_ ^ ((bits >> shift) & 0xff)) * 0x100000001b3;
    }
}

void addKeysSince(int version, const Problem& problem, const std::vector<int>& nodeNumbers,
                  Digest& digest) {
    KeyWalk(version, problem, nodeNumbers, digest).visit(problem.project(), "");
}

}  // namespace twinpath::digesting
