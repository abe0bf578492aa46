// Which version of the project format a key, and a whole project, belongs to.

#include <algorithm>
#include <array>

#include "core/model/field_table.h"

namespace twinpath {

int versionOfDesignKey(std::string_view key) {
    constexpr std::array second{"active_segments", "backup_segments", "regenerators",
                                "slots_used",      "slots_bound",     "slots_prices"};
    return key == "price" ? 3 : std::ranges::count(second, key) > 0 ? 2 : 1;
}

bool isLaterDesignKey(std::string_view key) {
    return versionOfDesignKey(key) > 1;
}

namespace {

/// Finds the highest version among the keys in use, in all of a project's lists and objects.
class VersionSurvey {
public:
    template <typename Item>
    void visit(const Item& item) {
        for (const ItemField<Item>& field : fieldTable<Item>()) {
            if (field.version > version && field.get(item) != field.usual) version = field.version;
        }
        forEachInner(
            item, [&]<typename Inner>(std::string_view key, const Inner& inner, Presence presence) {
                if (presence == Presence::Optional && inner == Inner{}) return;
                version = std::max(version, versionOfKey<Item>(key));
                visit(inner);
            });
    }
    template <typename Item>
    void visit(const std::optional<Item>& item) {
        if (item) visit(*item);
    }
    template <typename Item>
    void visit(const std::vector<Item>& items) {
        for (const Item& item : items) visit(item);
    }

    int version = 1;
};

}  // namespace

int formatVersionOf(const Project& project) {
    const auto isLit = [](const Design& design) {
        return design.cost.slotsUsed || design.slotsBound ||
               std::ranges::any_of(design.routes, [](const DesignRoute& route) {
                   return !route.activeSegments.empty();
               });
    };
    VersionSurvey survey{std::ranges::any_of(project.designs, isLit) ? 2 : 1};
    survey.visit(project);
    return survey.version;
}

}  // namespace twinpath
