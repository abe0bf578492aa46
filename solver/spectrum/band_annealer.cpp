// Simulated annealing of shared backups alone, in a narrow band of slots.
//
// Only for a shared backup does the cost depend on which slots it takes. So the slots of all other
// paths are left out, and found afterwards by packing. That leaves so little to keep track of that
// it makes many times the moves of SpectrumAnnealer. A move draws an active path from a list of
// candidates, seeks a backup for it in one window of the band, and applies the Metropolis rule.
//
// Invariant: no two backups in the band clash, and cost() is what the design would cost if all
// other paths found slots outside the band.

#include "solver/spectrum/band_annealer.h"

#include <map>

#include "core/model/sorted_set.h"

namespace twinpath::solver {
namespace {

/// Backups are alike if they have the same width and no regenerator.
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
    return alike >= tuning::cycles.uniformShare * backups ? tuning::uniformBand : tuning::mixedBand;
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
    // Further active paths are the cheapest under randomly raised prices. They have no backup yet.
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

/// A search along a pinned backup's path may be traced back over a parallel link, and so leave it.
bool BandAnnealer::keepsPin(const Circuit& circuit, const BandBackup& backup) const {
    return design_.freedoms[circuit.index] >= Freedom::Backup ||
           backup.path == own_[circuit.index].pair->route.backup;
}

/// Builds the first state, longest backups first. The band is widened for one that fits nowhere.
bool BandAnnealer::placeAll(const Deadline& deadline) {
    std::ranges::stable_sort(circuits_, std::greater(), [](const Circuit& circuit) {
        return circuit.active->pair->spare.size();
    });
    for (Circuit& circuit : circuits_) {
        if (deadline.passed()) return false;
        if (design_.freedoms[circuit.index] == Freedom::All) {
            // The fallback below needs a known backup, which the first candidate has.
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

void BandAnnealer::setStage(const CoolingStage& stage) {
    temperature_ = instance_.typicalSize() * stage.temperature;
    band_.setPricing(stage.joinPrice, stage.siteSharpness);
    router_.setStage(stage.dualShare, temperature_);
}

void BandAnnealer::keepIfBest() {
    if (cost() >= bestCost_) return;
    bestCost_ = cost();
    best_ = circuits_;
}

bool BandAnnealer::cool(std::int64_t sweeps, const Deadline& deadline) {
    setStage(stageAt(params_.ramps, 0));
    if (!placeAll(deadline)) return false;
    keepIfBest();
    const auto sweep = [&](const CoolingStage& stage) {
        setStage(stage);
        int moves = 0;
        for (Circuit& circuit : circuits_) {
            if (++moves % params_.movesPerClockCheck == 0 && deadline.passed()) break;
            move(circuit);
        }
        ++sweeps_;
        if (stage.progress >= params_.recordingFrom) keepIfBest();
    };
    runCooling(params_.ramps, sweeps, deadline, sweep, [&] { return cost(); });
    return true;
}

void BandAnnealer::refine(std::int64_t sweeps, const Deadline& deadline) {
    const RefinementParams& params = tuning::refinement;
    const double temperature = params.temperature * instance_.typicalSize();
    if (circuits_.empty()) return;
    restore(best_);
    std::int64_t moves = 0;
    for (; moves / countOf(circuits_) < sweeps && !deadline.passed(); ++moves) {
        const std::vector<Circuit> before = circuits_;
        const double costBefore = cost();
        const std::vector<Circuit*> neighbours = drawNeighbours();
        for (int stage = 0; stage <= params.stages; ++stage) {
            setStage(stage < params.stages ? stageAt(params_.ramps, 1.0 * stage / params.stages)
                                           : CoolingStage());
            for (int pass = 0; pass < params.sweepsPerStage; ++pass, moves += countOf(neighbours)) {
                for (Circuit* circuit : neighbours) move(*circuit);
            }
        }
        keepIfBest();
        if (cost() - costBefore > toleratedRise(temperature, design_.random)) restore(before);
    }
    sweeps_ += moves / countOf(circuits_);
}

/// The circuits whose backups hold some slots that are drawn at random, on whichever link.
std::vector<BandAnnealer::Circuit*> BandAnnealer::drawNeighbours() {
    const int wanted = tuning::refinement.circuits;
    std::vector<Circuit*> neighbours;
    for (int attempt = 0; attempt < wanted && countOf(neighbours) < wanted; ++attempt) {
        const Segments& drawn = circuits_[design_.random.below(countOf(circuits_))].backup.segments;
        if (drawn.empty()) continue;
        const int slot = drawn[design_.random.below(countOf(drawn))].slot;
        for (Circuit& circuit : circuits_) {
            const auto holds = [&](const Segment& segment) {
                const int width = slotsOf(instance_, circuit.active->pair->size, segment);
                return segment.slot <= slot && slot < segment.slot + width;
            };
            if (std::ranges::any_of(circuit.backup.segments, holds)) neighbours.push_back(&circuit);
        }
        sortUnique(neighbours);
    }
    return neighbours;
}

void BandAnnealer::restore(const std::vector<Circuit>& state) {
    for (const Circuit& circuit : circuits_) change(circuit, -1);
    circuits_ = state;
    for (const Circuit& circuit : circuits_) change(circuit, 1);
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
    const bool seeksPath =
        freedom >= Freedom::Backup &&
        (pair.route.backup.empty() || random.fraction() >= params_.knownPathShare);
    proposal_.path.clear();
    proposal_.segments.clear();
    const int window = random.below(band_.slots()) / windowSlots;
    const bool found =
        pair.threats.empty() ||
        (router_.seek(seeksPath ? design_.placer.corridors().of(circuit.demand, PathRole::Backup)
                                : pair.route.backup,
                      window, *own_[circuit.index].pair, proposal_) &&
         keepsPin(circuit, proposal_));
    const double rise = found ? active->price + router_.priceOf(proposal_) - before : infinity;
    if (rise <= 0 || (found && rise <= toleratedRise(temperature_, random))) {
        circuit.active = active;
        std::swap(circuit.backup, proposal_);
        router_.setFills(circuit.backup);
    }
    change(circuit, 1);
}

}  // namespace twinpath::solver
