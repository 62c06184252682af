#pragma once

#include "papers/reproduction.hpp"
#include "report/page.hpp"
#include "report/run_settings.hpp"

namespace swarmtsp {

// For any format but HTML.
std::string render(const papers::Reproduction& reproduction, Format format);
std::string reproduction_json(const papers::Reproduction& reproduction);
std::vector<ChartFile> chart_files(const papers::Reproduction& reproduction);

// The paper's figures, from the runs that there are.
std::vector<TitledChart> redrawn_figures(const papers::Reproduction& reproduction);

}  // namespace swarmtsp
