#pragma once

#include "report/page.hpp"
#include "report/run_settings.hpp"
#include "study/comparison.hpp"

namespace swarmtsp {

std::string render(const Comparison& comparison, Format format);
// Each run's best and mean length as it went on, as CSV.
std::string comparison_traces(const Comparison& comparison);
std::vector<ChartFile> chart_files(const Comparison& comparison);

// The parts that each format is made of.
std::vector<ReportTable> summary_tables(const Comparison& comparison);
std::vector<ReportTable> test_tables(const Comparison& comparison);
SettingsTable settings_of(const Comparison& comparison);
std::vector<TitledChart> overall_charts(const Comparison& comparison);
std::vector<TitledChart> charts_of(const Comparison& comparison, std::size_t subject);
std::string comparison_json(const Comparison& comparison);
std::string comparison_page(const Comparison& comparison);

}  // namespace swarmtsp
