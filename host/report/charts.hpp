// Charts as SVG, for a page whose style sheet has a class m0, m1 and so on for each series.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "study/statistics.hpp"
#include "swarmtsp/instance.hpp"

namespace swarmtsp {

// Okabe and Ito's, which colour-blind readers can tell apart.
inline constexpr std::array series_colours = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                              "#e69f00", "#56b4e9", "#222222"};

struct Chart {
  std::string kind;
  double width;
  double height;
  std::string body;

  // For a page.
  [[nodiscard]] std::string svg() const;
};

struct Curve {
  int series;
  std::string label;
  std::vector<Point> points;  // x is positive, and y a gap in percent
};

struct BoxPlot {
  int series;
  std::string label;
  Summary gaps;
};

// Methods lie decades apart, so both scales are logarithmic; that of gaps turns linear near 0.
Chart curve_chart(const std::vector<Curve>& curves, const std::string& x_name);
Chart box_chart(const std::vector<BoxPlot>& boxes);
// Here a point's x is the index of one of the `values`.
Chart sweep_chart(const std::vector<Curve>& curves, const std::vector<std::string>& values,
                  const std::string& key);

// Demšar's diagram: bars join the methods whose mean ranks are within the critical difference.
Chart rank_chart(const std::vector<std::string>& labels, const std::vector<double>& ranks,
                 std::optional<double> critical_difference);

struct RateLine {
  std::string label;
  std::vector<std::optional<Summary>> rates;  // for each series
};

// A whole file, of medians and ranges. The first `series` notes are the legend.
std::string rate_chart(const std::vector<RateLine>& lines, const std::vector<std::string>& notes,
                       std::size_t series);

// Nothing for an instance that has no coordinates.
std::optional<Chart> tour_picture(const Instance& instance, const Tour& tour, int series);

}  // namespace swarmtsp
