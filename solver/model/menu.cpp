#include "solver/model/menu.h"

namespace twinpath::solver {

int Menu::find(const Route& route) const {
    for (const Group& group : groups_) {
        if (group.first->route.active != route.active) continue;
        for (int position = group.begin; position < group.end; ++position) {
            if (entries_[position].pair->route.backup == route.backup) return position;
        }
    }
    return -1;
}

int Menu::add(const PairRef& pair, int time) {
    int position = find(pair->route);
    if (position < 0) {
        position = size();
        for (const Group& group : groups_) {
            if (group.first->route.active == pair->route.active) position = group.end;
        }
        entries_.insert(entries_.begin() + position, {pair});
        index();
    }
    entries_[position].lastUsed = time;
    return position;
}

void Menu::index() {
    groups_.clear();
    spares_.clear();
    firstSpare_.assign(1, 0);
    for (int position = 0; position < size(); ++position) {
        const PathPair& pair = *entries_[position].pair;
        if (groups_.empty() || groups_.back().first->route.active != pair.route.active) {
            groups_.push_back({position, position, &pair});
        }
        ++groups_.back().end;
        spares_.insert(spares_.end(), pair.spare.begin(), pair.spare.end());
        firstSpare_.push_back(countOf(spares_));
    }
}

}  // namespace twinpath::solver
