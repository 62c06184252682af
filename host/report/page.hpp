// What reports share, as HTML pages that need no script and no other file, and as SVG files.
#pragma once

#include <filesystem>

#include "report/charts.hpp"
#include "study/sample.hpp"
#include "swarmtsp/files.hpp"

namespace swarmtsp {

struct TitledChart {
  std::string title;
  Chart chart;
  std::vector<std::pair<int, std::string>> legend = {};  // each series with its label
};

struct ChartFile {
  std::string name;
  std::string text;
};

// Up to the first heading, for charts of so many series.
std::string page_head(const std::string& title, std::size_t series);
std::string legend_sample(int series);
// The small ones side by side, and then the wide ones.
std::string charts_html(const std::vector<TitledChart>& charts, bool with_legends);

// Adds a file that needs no page, with the legend and the note below the chart. It is named after
// the title. The settings would crowd a printed figure, so they are the file's description.
void add_chart_file(std::vector<ChartFile>& files, const TitledChart& titled,
                    const std::string& note, const std::vector<std::string>& settings);

// Makes the folder if there is none. It writes none if one would replace a file that it may not.
void write_chart_files(const std::filesystem::path& folder, const std::vector<ChartFile>& files,
                       Overwrite overwrite);

// The mean gap over the runs, from when all have begun until the last has ended.
std::vector<Point> mean_curve(const Sample& sample, double TracePoint::*length, bool by_time);

TitledChart titled_curves(std::string title, const std::vector<Curve>& curves, Chart chart);

}  // namespace swarmtsp
