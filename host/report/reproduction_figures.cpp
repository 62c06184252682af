#include "report/reproduction_report.hpp"

namespace swarmtsp {
namespace {

using Shows = papers::Figure::Shows;

std::optional<TitledChart> redrawn_curves(const papers::Reproduction& reproduction,
                                          const papers::Figure& figure) {
  std::vector<Curve> curves;
  for (const std::string& title : figure.of) {
    const papers::RowResult* row = reproduction.find(title, figure.instance);
    if (row == nullptr) continue;
    const auto add = [&](const char* measure, double TracePoint::*length) {
      curves.push_back({static_cast<int>(curves.size()), title + measure,
                        mean_curve(row->sample, length, false)});
    };
    add(": best so far", &TracePoint::best);
    if (figure.shows == Shows::best_and_mean) add(": swarm mean", &TracePoint::mean);
  }
  if (curves.empty()) return std::nullopt;
  return titled_curves(figure.title, curves, curve_chart(curves, "iteration"));
}

std::optional<TitledChart> redrawn(const papers::Reproduction& reproduction,
                                   const papers::Figure& figure) {
  if (figure.shows == Shows::ranks) {
    const papers::QuotedResult* quoted = reproduction.find_quoted(figure.of[0]);
    if (quoted == nullptr || quoted->mean_ranks.empty()) return std::nullopt;
    return TitledChart{figure.title, rank_chart(quoted->methods, quoted->mean_ranks, std::nullopt)};
  }
  if (figure.shows != Shows::tour) return redrawn_curves(reproduction, figure);
  const papers::RowResult* row = reproduction.find(figure.of[0], figure.instance);
  if (row == nullptr) return std::nullopt;
  std::optional<Chart> picture =
      tour_picture(reproduction.instance_of(*row), row->sample.best_run().result.tour, 0);
  if (!picture) return std::nullopt;
  return TitledChart{figure.title, std::move(*picture), {{0, "the best tour of " + figure.of[0]}}};
}

}  // namespace

std::vector<TitledChart> redrawn_figures(const papers::Reproduction& reproduction) {
  std::vector<TitledChart> charts;
  for (const papers::Figure& figure : reproduction.paper.figures) {
    if (std::optional<TitledChart> chart = redrawn(reproduction, figure))
      charts.push_back(std::move(*chart));
  }
  return charts;
}

}  // namespace swarmtsp
