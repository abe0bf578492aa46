#pragma once

#include <string>

#include "core/analysis/assessment.h"
#include "core/analysis/trade_off.h"
#include "core/model/work_control.h"
#include "ui/report/bars.h"

namespace twinpath::report {

enum class Paper { A4, Letter };

struct PdfOptions {
    Paper paper = Paper::A4;
    /// A design on the same problem to compare with, if any.
    const Assessment* baseline = nullptr;
    BarOrder capacityOrder = BarOrder::Links;
    /// The design whose findings to list. By default, the one reported or its baseline, if audited.
    const Assessment* audited = nullptr;
    const TradeOff* tradeOff = nullptr;
    /// Whether it ends with each circuit's paths and, for a lit design, the channel plan.
    bool appendix = true;
};

/// The whole report, as the bytes of a PDF. It needs a QGuiApplication, but runs on any thread.
/// Throws Cancelled.
std::string renderPdf(const Assessment& assessment, const PdfOptions& options = {},
                      const WorkControl& control = {});

}  // namespace twinpath::report
