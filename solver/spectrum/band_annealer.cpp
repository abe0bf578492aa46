#include "solver/spectrum/band_annealer.h"

#include <numeric>

#include "core/model/sorted_set.h"
#include "solver/model/lit_path_finder.h"
#include "solver/support/spectrum_tuning.h"

namespace twinpath::solver {
namespace {

const BandParams& bandParamsFor(const WorkingDesign& design) {
    std::map<int, int> unregeneratedByWidth;
    int backups = 0, alike = 0;
    for (const PairRef& pair : design.spectrum.assignment()) {
        if (!pair || !pair->shared || pair->route.backup.empty()) continue;
        ++backups;
        const Segments& segments = pair->route.backupSegments;
        const int width = slotsOf(design.instance, pair->size, segments.front());
        if (segments.size() == 1) alike = std::max(alike, ++unregeneratedByWidth[width]);
    }
    return alike >= tuning::spectrum.uniformShare * backups ? tuning::uniformBand
                                                            : tuning::mixedBand;
}

}  // namespace

BandAnnealer::BandAnnealer(WorkingDesign& design, const Deadline& listing)
    : design_(design),
      instance_(design.instance),
      params_(bandParamsFor(design)),
      guide_(design.placer.guide.get()),
      band_(instance_),
      router_(instance_, band_, params_,
              !guide_                                    ? nullptr
              : params_.earlyDuals && guide_->earlyDuals ? &*guide_->earlyDuals
                                                         : &guide_->duals,
              design.random),
      own_(instance_.circuitCount()),
      candidates_(instance_.demandCount()) {
    LitPathFinder finder(instance_);
    for (const CircuitIndex index : design.movable) {
        own_[index] = candidateOf(design.spectrum.assignment()[index]);
        const PathPair& pair = *own_[index].pair;
        const DemandIndex demand = instance_.problem().demandOf(index);
        if (!pair.shared || pair.threats.empty()) {
            otherCost_.add(pair.size * ownCost(instance_, pair));
            continue;
        }
        circuits_.push_back({index, demand, &own_[index]});
        if (design.freedoms[index] == Freedom::All && candidates_[demand].empty())
            listCandidates(demand, finder, own_[index].pair,
                           listing.passed() ? 0 : params_.jitteredTries);
    }
    band_.widenTo(std::max(
        1, static_cast<int>(std::ceil(params_.headroom *
                                      (guide_ ? guide_->largestReserve : largestReserve())))));
}

BandAnnealer::Candidate BandAnnealer::candidateOf(PairRef pair) const {
    double price = pair->activeCost;
    for (const Edge edge : pair->active) price += guide_ ? guide_->duals.capacityDual(edge) : 0;
    price *= pair->size;
    return {std::move(pair), price};
}

void BandAnnealer::listCandidates(DemandIndex demand, LitPathFinder& finder, const PairRef& own,
                                  int tries) {
    const Request& request = instance_.request(demand);
    std::vector<Candidate>& candidates = candidates_[demand];
    const auto add = [&](PairRef pair, double weight) {
        const double before = candidates.empty() ? 0 : candidates.back().weightSoFar;
        candidates.push_back(candidateOf(std::move(pair)));
        candidates.back().weightSoFar = before + weight;
    };
    if (guide_) {
        for (const ColumnPool::Column& column : guide_->pools[demand].columns())
            add(column.pair, column.flow + params_.pooledWeight * request.size);
    }
    if (candidates.empty()) add(own, request.lambdas());
    const int pooled = countOf(candidates);
    const std::vector<double>& perSlot =
        guide_ ? guide_->duals.forActive() : instance_.activeCosts();
    for (int attempt = 0; attempt < tries; ++attempt) {
        std::vector<double> flat = design_.placer.activeFlatPrices();
        for (double& price : flat)
            price += params_.jitter * request.narrowest * design_.random.fraction();
        const LitPathFinder::Found& found = finder.cheapest(
            request.activePath, request.modes, {perSlot.data(), flat.data()}, infinity);
        const auto isFound = [&](const Candidate& other) {
            return other.pair->route.active == found.path;
        };
        if (found.path.empty() ||
            std::any_of(candidates.begin() + pooled, candidates.end(), isFound))
            continue;
        add(makePair(instance_, demand, {found.path, {}, found.segments}),
            params_.jitteredWeight * request.lambdas());
    }
}

/// The most slots that one event needs on one link, in the present design.
int BandAnnealer::largestReserve() const {
    const LinkLoads loads(instance_, design_.spectrum.assignment());
    int largest = 1;
    for (Edge edge = 0; edge < instance_.linkEdgeCount(); ++edge)
        largest = std::max(largest, loads.sharedReserve(edge));
    return largest;
}

const BandAnnealer::Candidate* BandAnnealer::drawCandidate(DemandIndex demand) {
    const std::vector<Candidate>& candidates = candidates_[demand];
    return &*std::ranges::lower_bound(candidates,
                                      design_.random.fraction() * candidates.back().weightSoFar, {},
                                      &Candidate::weightSoFar);
}

void BandAnnealer::change(const Circuit& circuit, int sign) {
    const PathPair& pair = *circuit.active->pair;
    otherCost_.add(sign * pair.size * pair.activeCost);
    band_.change(pair, circuit.backup, sign);
}

/// A search along one path may yet come back by a parallel link.
bool BandAnnealer::keepsPin(const Circuit& circuit, const BandBackup& backup) const {
    return design_.freedoms[circuit.index] >= Freedom::Backup ||
           backup.path == own_[circuit.index].pair->route.backup;
}

/// Longest first, and wherever they fit. The band widens for those that fit nowhere.
bool BandAnnealer::placeAll(const Deadline& deadline) {
    std::ranges::stable_sort(circuits_, std::greater(), [](const Circuit& circuit) {
        return circuit.active->pair->spare.size();
    });
    for (Circuit& circuit : circuits_) {
        if (deadline.passed()) return false;
        if (design_.freedoms[circuit.index] == Freedom::All) {
            const Candidate* drawn = drawCandidate(circuit.demand);
            circuit.active =
                drawn->pair->route.backup.empty() ? &candidates_[circuit.demand].front() : drawn;
        }
        const PathPair& pair = *circuit.active->pair;
        router_.setCircuit(circuit.demand, pair);
        const int windows = (band_.slots() + windowSlots - 1) / windowSlots,
                  first = design_.random.below(windows);
        const auto fitsAlong = [&](const std::vector<FiberIndex>& corridor) {
            for (int at = 0; at < windows; ++at) {
                if (router_.seek(corridor, (first + at) % windows, pair, circuit.backup) &&
                    keepsPin(circuit, circuit.backup))
                    return true;
            }
            return false;
        };
        const bool mayLeave = design_.freedoms[circuit.index] >= Freedom::Backup;
        if (!pair.threats.empty() && !fitsAlong(pair.route.backup) &&
            !(mayLeave &&
              fitsAlong(design_.placer.corridors().of(circuit.demand, PathRole::Backup)))) {
            circuit.backup = {pair.route.backup, pair.route.backupSegments};
            const int slot = band_.slots();
            for (Segment& segment : circuit.backup.segments) {
                segment.slot = slot;
                band_.widenTo(slot + slotsOf(instance_, pair.size, segment));
            }
        }
        router_.setFills(circuit.backup);
        change(circuit, 1);
    }
    return true;
}

void BandAnnealer::setStage(double progress) {
    const bool last = progress >= 1;
    temperature_ = last ? 0 : instance_.typicalSize() * along(params_.temperature, progress);
    band_.setPricing(last ? descentJoinPrice : along(params_.joinPrice, progress),
                     last ? descentSharpness : along(params_.siteSharpness, progress));
    router_.setStage(
        last ? 0 : std::lerp(params_.dualShare.first, params_.dualShare.last, progress),
        temperature_);
}

void BandAnnealer::keepIfBest() {
    if (cost() >= bestCost_) return;
    bestCost_ = cost();
    best_ = circuits_;
}

bool BandAnnealer::cool(const Cooling& cooling) {
    setStage(0);
    if (!placeAll(cooling.deadline())) return false;
    keepIfBest();
    cooling.run(
        [&](double progress) {
            if (sweeps_ % 8 == 0 || progress == 1 || sweeps_ < 100) setStage(progress);
            sweep(cooling.deadline());
            if (progress >= 0.5) keepIfBest();
        },
        [&] { return cost(); });
    return true;
}

void BandAnnealer::restore(const std::vector<int>& positions, const std::vector<Circuit>& routes) {
    for (const int position : positions) change(circuits_[position], -1);
    for (int at = 0; at < countOf(positions); ++at)
        change(circuits_[positions[at]] = routes[at], 1);
}

/// Those whose backups hold some slots that are drawn at random.
std::vector<int> BandAnnealer::drawNeighbours() {
    const int wanted = tuning::refinement.circuits;
    std::vector<int> positions;
    for (int attempt = 0; attempt < wanted && countOf(positions) < wanted; ++attempt) {
        const Segments& model = circuits_[design_.random.below(countOf(circuits_))].backup.segments;
        if (model.empty()) continue;
        const int slot = model[design_.random.below(countOf(model))].slot;
        for (int position = 0; position < countOf(circuits_); ++position) {
            const Circuit& circuit = circuits_[position];
            const auto holds = [&](const Segment& segment) {
                return segment.slot <= slot &&
                       slot < segment.slot + widthOf(instance_.problem(), circuit.demand, segment);
            };
            if (std::ranges::any_of(circuit.backup.segments, holds)) positions.push_back(position);
        }
        sortUnique(positions);
    }
    return positions;
}

void BandAnnealer::refine(std::int64_t sweeps, const Deadline& deadline) {
    const RefinementParams& params = tuning::refinement;
    if (circuits_.empty()) return;
    std::vector<int> all(circuits_.size());
    std::iota(all.begin(), all.end(), 0);
    restore(all, best_);
    std::int64_t moves = 0;
    for (; moves / countOf(circuits_) < sweeps && !deadline.passed(); ++moves) {
        const std::vector<int> positions = drawNeighbours();
        std::vector<Circuit> before;
        for (const int position : positions) before.push_back(circuits_[position]);
        const double costBefore = cost();
        for (int stage = 0; stage <= params_.stages; ++stage) {
            setStage(1.0 * stage / params_.stages);
            for (int pass = 0; pass < params_.sweepsPerStage; ++pass) {
                for (const int position : positions) move(circuits_[position]);
                moves += countOf(positions);
            }
        }
        keepIfBest();
        if (cost() > costBefore - params_.temperature * instance_.typicalSize() *
                                      std::log(1 - design_.random.fraction()))
            restore(positions, before);
    }
    sweeps_ += moves / countOf(circuits_);
}

Assignment BandAnnealer::best() const {
    Assignment assignment = design_.spectrum.assignment();
    for (const Circuit& circuit : best_) {
        PathPair pair = *circuit.active->pair;
        setBackup(instance_, pair, circuit.backup.path, circuit.backup.segments);
        assignment[circuit.index] = std::make_shared<const PathPair>(std::move(pair));
    }
    return assignment;
}

void BandAnnealer::sweep(const Deadline& deadline) {
    for (int position = 0; position < countOf(circuits_); ++position) {
        if (position % 256 == 255 && deadline.passed()) break;
        move(circuits_[position]);
    }
    ++sweeps_;
}

void BandAnnealer::move(Circuit& circuit) {
    Random& random = design_.random;
    const Freedom freedom = design_.freedoms[circuit.index];
    change(circuit, -1);
    router_.setCircuit(circuit.demand, *circuit.active->pair);
    const double before = circuit.active->price + router_.priceOf(circuit.backup);

    const Candidate* active = circuit.active;
    if (freedom == Freedom::All && random.fraction() < params_.newActiveShare) {
        active = drawCandidate(circuit.demand);
        if (active->pair->threats != circuit.active->pair->threats)
            router_.setCircuit(circuit.demand, *active->pair);
    }
    const PathPair& pair = *active->pair;
    const bool roams = freedom >= Freedom::Backup &&
                       (pair.route.backup.empty() || random.fraction() >= params_.knownPathShare);
    proposal_.path.clear();
    proposal_.segments.clear();
    const int window = random.below(band_.slots()) / windowSlots;
    const bool found =
        pair.threats.empty() ||
        (router_.seek(roams ? design_.placer.corridors().of(circuit.demand, PathRole::Backup)
                            : pair.route.backup,
                      window, *own_[circuit.index].pair, proposal_) &&
         keepsPin(circuit, proposal_));
    const double rise = found ? active->price + router_.priceOf(proposal_) - before : infinity;
    if (rise <= 0 || (found && rise <= -temperature_ * std::log(1 - random.fraction()))) {
        circuit.active = active;
        std::swap(circuit.backup, proposal_);
        router_.setFills(circuit.backup);
    }
    change(circuit, 1);
}

}  // namespace twinpath::solver
