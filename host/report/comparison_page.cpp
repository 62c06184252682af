// A comparison as one HTML page.
#include <fmt/format.h>

#include <algorithm>

#include "io/tour_text.hpp"
#include "report/comparison_report.hpp"

namespace swarmtsp {
namespace {

std::string switches(const std::vector<Entry>& entries) {
  std::string html = "<nav>\n";
  for (int series = 0; series < std::ssize(entries); ++series) {
    html += fmt::format("<label><input type=\"checkbox\" id=\"show{}\" checked> {} {}</label>\n",
                        series, legend_sample(series), markup_escaped(entries[series].label));
  }
  return html + "</nav>\n";
}

// Shortest first, for as many as a browser draws at once.
std::string best_tours(const Comparison& comparison, std::size_t subject) {
  constexpr std::size_t most_points = 200'000;
  const Instance& instance = comparison.plan.subjects[subject].instance;
  const std::vector<Sample>& samples = comparison.samples[subject];
  std::vector<int> order;
  for (int series = 0; series < std::ssize(samples); ++series) {
    if (!samples[series].runs.empty() && !comparison.plan.entries[series].included)
      order.push_back(series);
  }
  if (order.empty()) return "";
  const auto best = [&](int series) -> const Result& { return samples[series].best_run().result; };
  std::ranges::stable_sort(order, {}, [&](int series) { return best(series).length; });
  const std::size_t drawn =
      std::clamp<std::size_t>(most_points / instance.cities(), 1, order.size());
  std::string html = "<h3>Best tours</h3>\n<div class=\"tours\">\n";
  for (const int series : std::span(order).first(drawn)) {
    const std::optional<Chart> picture = tour_picture(instance, best(series).tour, series);
    if (!picture) return "<p class=\"note\">A matrix has no coordinates to draw.</p>\n";
    html += fmt::format("<figure><figcaption>{}: {} (seed {})</figcaption>\n{}</figure>\n",
                        markup_escaped(comparison.plan.entries[series].label),
                        length_text(best(series).length), best(series).seed, picture->svg());
  }
  html += "</div>\n";
  if (drawn == order.size()) return html;
  return html + "<p class=\"note\">Only the shortest are drawn, for their size.</p>\n";
}

std::string section_on(const Comparison& comparison, std::size_t subject) {
  const std::vector<TitledChart> charts = charts_of(comparison, subject);
  if (charts.empty()) return "";
  const Reference reference = comparison.references[subject];
  return fmt::format(
      "<section>\n<h2>{}</h2>\n<p class=\"note\">{} cities. Gaps are above {}, {}. Curves are "
      "means over the runs.</p>\n{}{}</section>\n",
      markup_escaped(comparison.plan.subjects[subject].label),
      comparison.plan.subjects[subject].instance.cities(),
      reference.proven ? "the optimum" : "the best tour found", length_text(reference.length),
      charts_html(charts, false), best_tours(comparison, subject));
}

}  // namespace

std::string comparison_page(const Comparison& comparison) {
  std::string html = page_head("swarmtsp comparison", comparison.plan.entries.size());
  html += render(summary_tables(comparison), Format::html) +
          charts_html(overall_charts(comparison), true);
  html += "<div>\n<h2>Charts</h2>\n" + switches(comparison.plan.entries);
  for (std::size_t subject = 0; subject < comparison.samples.size(); ++subject)
    html += section_on(comparison, subject);
  // Pairs grow with the square of the methods, so they come last.
  return html + "</div>\n" + render({settings_of(comparison).table()}, Format::html) +
         render(test_tables(comparison), Format::html) + "</html>\n";
}

}  // namespace swarmtsp
