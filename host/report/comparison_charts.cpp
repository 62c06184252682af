#include <algorithm>

#include "report/comparison_report.hpp"

namespace swarmtsp {
namespace {

// A line for each entry, less this key's value, of its mean gap over all instances.
TitledChart chart_of_sweep(const Comparison& comparison, const std::string& key) {
  std::vector<Curve> curves;
  std::vector<std::string> values;
  for (std::size_t index = 0; index < comparison.plan.entries.size(); ++index) {
    const Entry& entry = comparison.plan.entries[index];
    const auto setting =
        std::ranges::find(entry.swept, key, &std::pair<std::string, std::string>::first);
    if (setting == entry.swept.end()) continue;
    const std::string own_part = ":" + key + "=" + setting->second;
    const std::string label =
        std::string(entry.label).erase(entry.label.find(own_part), own_part.size());
    if (std::ranges::count(values, setting->second) == 0) values.push_back(setting->second);
    if (std::ranges::count(curves, label, &Curve::label) == 0)
      curves.push_back({static_cast<int>(index), label, {}});
    std::vector<double> gaps;
    gaps.reserve(comparison.samples.size());
    for (const std::vector<Sample>& samples : comparison.samples)
      gaps.push_back(samples[index].gaps().mean);
    const auto position =
        static_cast<double>(std::ranges::find(values, setting->second) - values.begin());
    std::ranges::find(curves, label, &Curve::label)
        ->points.push_back({position, summarise(gaps).mean});
  }
  return titled_curves("Mean gap by " + key, curves, sweep_chart(curves, values, key));
}

}  // namespace

std::vector<TitledChart> overall_charts(const Comparison& comparison) {
  if (!comparison.ranking) return {};
  std::vector<std::string> labels;
  std::vector<std::string> keys;
  for (const Entry& entry : comparison.plan.entries) {
    labels.push_back(entry.label);
    for (const auto& [key, value] : entry.swept) {
      if (std::ranges::count(keys, key) == 0) keys.push_back(key);
    }
  }
  std::vector<TitledChart> charts;
  if (const Ranking& ranking = *comparison.ranking; ranking.spans_instances()) {
    charts.push_back({"Critical difference",
                      rank_chart(labels, ranking.mean_ranks, ranking.critical_difference)});
  }
  for (const std::string& key : keys) charts.push_back(chart_of_sweep(comparison, key));
  return charts;
}

// Another solver's runs have only their ends, so they have boxes and no curves.
std::vector<TitledChart> charts_of(const Comparison& comparison, std::size_t subject) {
  const std::vector<Sample>& samples = comparison.samples[subject];
  const std::vector<Entry>& entries = comparison.plan.entries;
  std::vector<TitledChart> charts;
  for (const auto& [title, length] :
       {std::pair{"Best so far", &TracePoint::best}, {"Swarm mean", &TracePoint::mean}}) {
    for (const bool by_time : {false, true}) {
      std::vector<Curve> curves;
      for (int series = 0; series < std::ssize(samples); ++series) {
        if (!samples[series].runs.empty() && !entries[series].included)
          curves.push_back(
              {series, entries[series].label, mean_curve(samples[series], length, by_time)});
      }
      if (curves.empty()) continue;
      charts.push_back(titled_curves(title + std::string(by_time ? ", by time" : ", by iteration"),
                                     curves,
                                     curve_chart(curves, by_time ? "seconds" : "iteration")));
    }
  }
  std::vector<BoxPlot> boxes;
  std::vector<std::pair<int, std::string>> legend;
  for (int series = 0; series < std::ssize(samples); ++series) {
    if (samples[series].runs.empty()) continue;
    boxes.push_back({series, entries[series].label, samples[series].gaps()});
    legend.emplace_back(series, entries[series].label);
  }
  if (!boxes.empty())
    charts.push_back({"Final gaps: best, quartiles and worst", box_chart(boxes), legend});
  return charts;
}

std::vector<ChartFile> chart_files(const Comparison& comparison) {
  const std::vector<std::string> settings = settings_of(comparison).sentences();
  const auto note = [](bool proven) {
    return proven ? "Gaps are above the optimum."
                  : "Where no optimum is known, gaps are above the best tour found.";
  };
  std::vector<ChartFile> files;
  for (const TitledChart& chart : overall_charts(comparison))
    add_chart_file(files, chart,
                   note(std::ranges::all_of(comparison.references, &Reference::proven)), settings);
  for (std::size_t subject = 0; subject < comparison.samples.size(); ++subject) {
    for (TitledChart& chart : charts_of(comparison, subject)) {
      chart.title = comparison.plan.subjects[subject].label + ". " + chart.title;
      add_chart_file(files, chart, note(comparison.references[subject].proven), settings);
    }
  }
  return files;
}

}  // namespace swarmtsp
