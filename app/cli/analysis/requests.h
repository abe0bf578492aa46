#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "app/cli/commands.h"
#include "app/cli/region_arguments.h"

// What the analysis commands do, apart from how their arguments are parsed.
namespace twinpath::cli {

struct Request {
    std::string project;
    std::string design;  ///< A name or number; the newest when empty.
    std::string out;     ///< The terminal when empty.
    std::string table;
    bool decimalComma = false;
};

struct ReportRequest : Request {
    std::string figure;
    std::string paper = "a4";
    std::string baseline;
    bool latency = false;
    bool noAppendix = false;
};

struct CutRequest : Request {
    std::vector<std::string> events, conduits, links, nodes;
    RegionArguments regions;
};

struct ReserveRequest : Request {
    std::string link;
    std::string from;
};

/// Of a command that may solve.
struct SolvingRequest : Request {
    std::optional<double> timeLimitSeconds;
    std::uint64_t seed = 1;
    int threads = 0;
    std::string save;
};

struct CompareRequest : SolvingRequest {
    std::string baseline;
    bool solve = false;
    bool opaque = false;
};

struct AuditRequest : SolvingRequest {
    std::string routes;
    std::string scheme;
    std::string encoding;
    std::vector<std::string> columns;
    std::optional<bool> addDemands;
    bool repair = false;
    std::string changes;
};

struct TradeOffRequest : SolvingRequest {
    std::string scheme;
    std::optional<int> points;
    std::optional<int> adopt;
};

struct DesignsRequest {
    std::string project;
    std::vector<std::string> rename;  ///< Empty, or a design and its new name.
    std::string remove;
};

ExitCode runReport(const ReportRequest& request, Printer& printer, const std::stop_token& stop);
ExitCode runCut(const CutRequest& request, Printer& printer, const std::stop_token& stop);
/// For a command that is named after one of designTables(), which is `request.table`.
ExitCode runTable(const Request& request, Printer& printer, const std::stop_token& stop);
ExitCode runReserve(const ReserveRequest& request, Printer& printer, const std::stop_token& stop);
ExitCode runCompare(const CompareRequest& request, Printer& printer, const std::stop_token& stop);
ExitCode runAudit(const AuditRequest& request, Printer& printer, const std::stop_token& stop);
ExitCode runTradeOff(const TradeOffRequest& request, Printer& printer, const std::stop_token& stop);
ExitCode runDesigns(const DesignsRequest& request, Printer& printer, const std::stop_token& stop);

}  // namespace twinpath::cli
