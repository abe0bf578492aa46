#include "core/analysis/backup_lengths.h"

#include "core/analysis/wording.h"

namespace twinpath {

BackupLengths backupLengths(const Problem& problem, const Routing& routing) {
    const Measure& measure = problem.lengths() ? *problem.lengths() : *problem.hops();
    BackupLengths lengths;
    double most = -1, sum = 0, hops = 0;
    int backups = 0;
    for (CircuitIndex circuit = 0; circuit < countOf(routing); ++circuit) {
        const Path& backup = routing[circuit].backup;
        if (backup.empty()) continue;
        const double length = measure.of(backup);
        if (length > most) lengths.longest = circuit;
        most = std::max(most, length);
        lengths.mostHops = std::max(lengths.mostHops, countOf(backup));
        sum += length;
        hops += countOf(backup);
        ++backups;
    }
    if (backups == 0) return lengths;
    lengths.meanHops = hops / backups;
    if (problem.lengths()) {
        lengths.longestKm = most;
        lengths.meanKm = sum / backups;
    }
    return lengths;
}

std::string describeLongestBackup(const Routing& routing, const BackupLengths& lengths) {
    if (!lengths.longest) return {};
    return (lengths.longestKm ? lengthText(*lengths.longestKm) + ", " : "") +
           counted(countOf(routing[*lengths.longest].backup), "hop");
}

}  // namespace twinpath
