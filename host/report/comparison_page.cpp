// A comparison as one HTML page, which needs no script and no other file.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "report/charts.hpp"
#include "report/comparison_report.hpp"
#include "report/result_report.hpp"

namespace swarmtsp {
namespace {

constexpr const char* page_style = R"(
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2026; background: #fff; margin: 0 auto;
       max-width: 1040px; padding: 0 16px 48px; overflow-wrap: anywhere }
h2 { margin: 32px 0 8px } h3 { margin: 20px 0 4px; font-size: 15px }
.wide { overflow-x: auto } .note { color: #56606c; margin: 4px 0; font-size: 13px }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; white-space: nowrap }
th, td { padding: 3px 10px; text-align: left; border-bottom: 1px solid #e3e6ea }
.number { text-align: right }
nav { position: sticky; top: 0; background: #fff; padding: 8px 0; max-height: 25vh; overflow: auto;
      border-bottom: 1px solid #e3e6ea; display: flex; flex-wrap: wrap; gap: 2px 16px }
nav label { cursor: pointer } nav svg { display: inline; width: 30px; height: 10px }
.charts, .tours { display: grid; gap: 8px 20px }
.charts { grid-template-columns: repeat(auto-fit, minmax(min(100%, 400px), 1fr)) }
.tours { grid-template-columns: repeat(auto-fill, minmax(220px, 1fr)) }
figure { margin: 0 } figcaption { font-size: 13px; margin-top: 8px }
svg { display: block; width: 100%; fill: none; stroke-width: 1.8; stroke-linejoin: round }
svg.boxes { min-width: 720px }
text { fill: #56606c; font-size: 12px } .grid { stroke: #e3e6ea; stroke-width: 1 }
g, polygon { stroke: currentColor } circle, rect { fill: currentColor } rect { fill-opacity: .2 }
polyline { stroke-dasharray: var(--dashes) } g:hover { stroke-width: 3.2 }
polygon { vector-effect: non-scaling-stroke }
)";

// When the colours run out, dashes tell them apart.
std::string series_style(std::size_t count) {
  constexpr std::array dashes = {"none", "7 3", "2 3", "9 3 2 3"};
  std::string style;
  for (std::size_t series = 0; series < count; ++series) {
    style += fmt::format(
        ".m{0} {{ color: {1}; --dashes: {2} }}\n"
        "body:has(#show{0}:not(:checked)) section .m{0} {{ visibility: hidden }}\n",
        series, series_colours[series % series_colours.size()],
        dashes[series / series_colours.size() % dashes.size()]);
  }
  return style;
}

std::string legend(const std::vector<Entry>& entries) {
  std::string html = "<nav>\n";
  for (std::size_t series = 0; series < entries.size(); ++series) {
    html += fmt::format(
        "<label><input type=\"checkbox\" id=\"show{0}\" checked> <svg viewBox=\"0 0 30 10\">"
        "<g class=\"m{0}\"><polyline points=\"0,5 30,5\"/></g></svg> {1}</label>\n",
        series, markup_escaped(entries[series].label));
  }
  return html + "</nav>\n";
}

// The mean over the runs, from when all have begun until the last has ended.
std::vector<Point> mean_curve(const Sample& sample, double TracePoint::*length, bool by_time) {
  const auto x_of = [&](const TracePoint& point) {
    return by_time ? std::max(point.seconds, 1e-6)
                   : std::max(static_cast<double>(point.iteration), 1.0);
  };
  double first = 0;
  double last = 0;
  for (const Outcome& run : sample.runs) {
    first = std::max(first, x_of(run.trace.front()));
    last = std::max(last, x_of(run.trace.back()));
  }
  std::vector<Point> points;
  for (double x = first;; x = std::min(by_time ? x * 1.1 : std::ceil(x * 1.1), last)) {
    const auto gap = [&](std::size_t index) {
      const Outcome& run = sample.runs[index];
      return sample.references[index].gap((by_time ? run.at_seconds(x) : run.at_iteration(x)).*
                                          length);
    };
    points.push_back({x, sample.over_runs(gap).mean});
    if (x >= last) return points;
  }
}

class Section {
 public:
  Section(const Comparison& comparison, std::size_t subject)
      : subject_(comparison.plan.subjects[subject]),
        reference_(comparison.references[subject]),
        entries_(comparison.plan.entries),
        samples_(comparison.samples[subject]) {
    for (int series = 0; series < std::ssize(samples_); ++series) {
      if (!samples_[series].runs.empty()) shown_.push_back(series);
    }
  }

  [[nodiscard]] std::string html() const {
    if (shown_.empty()) return "";
    return fmt::format(
        "<section>\n<h2>{}</h2>\n<p class=\"note\">{} cities. Gaps are above {}, {}. Curves are "
        "means over the runs.</p>\n<div class=\"charts\">\n{}{}{}{}</div>\n"
        "<h3>Final gaps: best, quartiles and worst</h3>\n<div class=\"wide\">{}</div>\n"
        "<h3>Best tours</h3>\n{}</section>\n",
        markup_escaped(subject_.label), subject_.instance.cities(),
        reference_.proven ? "the optimum" : "the best tour found", length_text(reference_.length),
        curves("Best so far", &TracePoint::best, false),
        curves("Best so far", &TracePoint::best, true),
        curves("Swarm mean", &TracePoint::mean, false),
        curves("Swarm mean", &TracePoint::mean, true), boxes(), tours());
  }

 private:
  [[nodiscard]] std::string curves(const char* title, double TracePoint::*length,
                                   bool by_time) const {
    std::vector<Curve> all;
    for (const int series : shown_) {
      all.push_back(
          {series, entries_[series].label, mean_curve(samples_[series], length, by_time)});
    }
    return fmt::format("<div><h3>{}, by {}</h3>\n{}</div>\n", title, by_time ? "time" : "iteration",
                       curve_chart(all, by_time ? "seconds" : "iteration"));
  }

  [[nodiscard]] std::string boxes() const {
    std::vector<BoxPlot> all;
    for (const int series : shown_) {
      all.push_back({series, entries_[series].label, samples_[series].gaps()});
    }
    return box_chart(all);
  }

  // Shortest first, for as many as a browser draws at once.
  [[nodiscard]] std::string tours() const {
    constexpr std::size_t most_points = 200'000;
    const auto best = [&](int series) -> const Result& {
      return samples_[series].best_run().result;
    };
    std::vector<int> order = shown_;
    std::stable_sort(order.begin(), order.end(),
                     [&](int a, int b) { return best(a).length < best(b).length; });
    order.resize(
        std::clamp<std::size_t>(most_points / subject_.instance.cities(), 1, order.size()));
    std::string html = "<div class=\"tours\">\n";
    for (const int series : order) {
      const std::string picture = tour_picture(subject_.instance, best(series).tour, series);
      if (picture.empty()) return "<p class=\"note\">A matrix has no coordinates to draw.</p>\n";
      html += fmt::format("<figure><figcaption>{}: {} (seed {})</figcaption>\n{}</figure>\n",
                          markup_escaped(entries_[series].label), length_text(best(series).length),
                          best(series).seed, picture);
    }
    html += "</div>\n";
    if (order.size() == shown_.size()) return html;
    return html + "<p class=\"note\">Only the shortest are drawn, for their size.</p>\n";
  }

  const LabelledInstance& subject_;
  Reference reference_;
  const std::vector<Entry>& entries_;
  const std::vector<Sample>& samples_;
  std::vector<int> shown_;
};

}  // namespace

std::string comparison_page(const Comparison& comparison) {
  const std::vector<Table> tables = comparison_tables(comparison);
  std::string html = fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<link rel=\"icon\" href=\"data:,\">\n<title>swarmtsp comparison</title>\n"
      "<style>{}{}</style>\n<h1>swarmtsp comparison</h1>\n",
      page_style, series_style(comparison.plan.entries.size()));
  // Pairs grow with the square of the methods, so they come last.
  const auto pairs = tables.begin() + std::min<std::ptrdiff_t>(std::ssize(tables), 2);
  html += render({tables.begin(), pairs}, Format::html);
  html += "<div>\n<h2>Charts</h2>\n" + legend(comparison.plan.entries);
  for (std::size_t subject = 0; subject < comparison.samples.size(); ++subject) {
    html += Section(comparison, subject).html();
  }
  return html + "</div>\n" + render({pairs, tables.end()}, Format::html) + "</html>\n";
}

}  // namespace swarmtsp
