#include "report/page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>

#include "io/write/output_file.hpp"
#include "io/write/overwriting.hpp"
#include "support/escapes.hpp"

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
nav label { cursor: pointer } svg.sample { display: inline; width: 30px; height: 10px }
.charts, .tours { display: grid; gap: 8px 20px }
.charts { grid-template-columns: repeat(auto-fill, minmax(min(100%, 400px), 1fr)) }
.tours { grid-template-columns: repeat(auto-fill, minmax(220px, 1fr)) }
figure { margin: 0 } figcaption { font-size: 13px; margin-top: 8px }
svg { display: block; width: 100%; fill: none; stroke-width: 1.8; stroke-linejoin: round }
svg.boxes, svg.ranks { min-width: 720px }
)";

constexpr const char* chart_style = R"(
text { fill: #56606c; font-size: 12px } .grid { stroke: #e3e6ea; stroke-width: 1 }
g, polygon { stroke: currentColor } circle, rect { fill: currentColor } rect { fill-opacity: .2 }
g:hover { stroke-width: 3.2 }
.axis, .bar { stroke: #1c2026; stroke-width: 1 } .bar { stroke-width: 4 }
polygon { vector-effect: non-scaling-stroke }
)";

// When the colours run out, dashes tell them apart.
std::string series_style(std::size_t series) {
  constexpr std::array dashes = {"none", "7 3", "2 3", "9 3 2 3"};
  return fmt::format(".m{0} {{ color: {1} }} .m{0} polyline {{ stroke-dasharray: {2} }}\n", series,
                     series_colours[series % series_colours.size()],
                     dashes[series / series_colours.size() % dashes.size()]);
}

// Only ASCII letters and digits are kept, so that a user's text can name no other folder.
std::string file_stem(const std::string& title) {
  std::string stem;
  for (const char letter : title.substr(0, 120)) {
    const bool is_kept = (letter & 0x80) == 0 && std::isalnum(letter) != 0;
    if (is_kept || (!stem.empty() && stem.back() != '-'))
      stem += is_kept ? static_cast<char>(std::tolower(letter)) : '-';
  }
  return stem.substr(0, stem.find_last_not_of('-') + 1);
}

}  // namespace

std::string page_head(const std::string& title, std::size_t series) {
  std::string style;
  for (std::size_t index = 0; index < series; ++index) {
    style +=
        series_style(index) +
        fmt::format("body:has(#show{0}:not(:checked)) section .m{0} {{ visibility: hidden }}\n",
                    index);
  }
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<link rel=\"icon\" "
      "href=\"data:,\">\n<title>{0}</title>\n<style>{1}{2}{3}</style>\n<h1>{0}</h1>\n",
      markup_escaped(title), page_style, chart_style, style);
}

std::string legend_sample(int series) {
  return fmt::format(
      R"(<svg class="sample" viewBox="0 0 30 10"><g class="m{}"><polyline points="0,5 30,5"/></g></svg>)",
      series);
}

std::string charts_html(const std::vector<TitledChart>& charts, bool with_legends) {
  std::string small;
  std::string wide;
  for (const auto& [title, chart, legend] : charts) {
    std::string heading = "<h3>" + markup_escaped(title) + "</h3>\n";
    for (const auto& [series, label] : legend) {
      if (with_legends)
        heading += fmt::format("<p class=\"note\">{} {}</p>\n", legend_sample(series),
                               markup_escaped(label));
    }
    if (chart.kind == "boxes" || chart.kind == "ranks") {
      wide += heading + "<div class=\"wide\">" + chart.svg() + "</div>\n";
    } else {
      small += "<div>" + heading + chart.svg() + "</div>\n";
    }
  }
  return (small.empty() ? "" : "<div class=\"charts\">\n" + small + "</div>\n") + wide;
}

void add_chart_file(std::vector<ChartFile>& files, const TitledChart& titled,
                    const std::string& note, const std::vector<std::string>& settings) {
  const Chart& chart = titled.chart;
  const double width = std::min(chart.width, 980.0);
  double y = 28 + chart.height * width / chart.width;
  std::string style = chart_style;
  for (const auto& [series, label] : titled.legend) style += series_style(series);
  std::string body = fmt::format(
      "<text x=\"8\" y=\"18\" font-weight=\"bold\">{}</text>\n"
      "<svg y=\"28\" width=\"{}\" height=\"{:.0f}\" viewBox=\"0 0 {:.0f} {:.0f}\">\n{}</svg>\n",
      markup_escaped(titled.title), width, y - 28, chart.width, chart.height, chart.body);
  for (const auto& [series, label] : titled.legend) {
    y += 16;
    body += fmt::format(
        "<g class=\"m{0}\"><polyline points=\"8,{1:.0f} 38,{1:.0f}\"/></g><text x=\"44\" "
        "y=\"{2:.0f}\">{3}</text>\n",
        series, y - 4, y, markup_escaped(label));
  }
  y += 20;
  body += fmt::format("<text x=\"8\" y=\"{:.0f}\" style=\"font-size: 9px\">{}</text>\n<desc>\n", y,
                      markup_escaped(note));
  for (const std::string& sentence : settings) body += markup_escaped(sentence) + "\n";
  body += "</desc>\n";

  std::string name = file_stem(titled.title) + ".svg";
  if (std::ranges::count(files, name, &ChartFile::name) > 0)
    name = fmt::format("{}.{}.svg", file_stem(titled.title), files.size());
  files.push_back(
      {name,
       fmt::format(
           "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1:.0f}\" viewBox=\"0 "
           "0 {0} {1:.0f}\" "
           "fill=\"none\" stroke-width=\"1.8\" font-family=\"sans-serif\">\n<style>{2}</style>\n"
           "<path fill=\"#fff\" d=\"M0 0H{0}V{1:.0f}H0Z\"/>\n{3}</svg>\n",
           width, y + 8, style, body)});
}

void write_chart_files(const std::filesystem::path& folder, const std::vector<ChartFile>& files,
                       Overwrite overwrite) {
  std::error_code ignored;  // writing tells what is wrong
  create_directories(folder, ignored);
  for (const ChartFile& file : files)
    check_output(folder / file.name, OutputKind::picture, overwrite);
  for (const auto& [name, text] : files) write_text(folder / name, text);
}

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

TitledChart titled_curves(std::string title, const std::vector<Curve>& curves, Chart chart) {
  TitledChart titled{std::move(title), std::move(chart)};
  for (const Curve& curve : curves) titled.legend.emplace_back(curve.series, curve.label);
  return titled;
}

}  // namespace swarmtsp
