// Shuang Cong, Yajun Jia and Ke Deng, "Particle Swarm and Ant Colony Algorithms and Their
// Applications in Chinese Traveling Salesman Problem", InTech, 2010.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "papers/reproduction.hpp"

namespace swarmtsp::papers {
namespace {

constexpr double cong_optimum = 15404;  // of the paper's matrix

const struct {
  const char* method;
  const char* variant;
  Figures lengths;
  double seconds;  // table 2 only
} cong_tables[] = {
    {"dpso", "", {16665, 18035.3}, 0},
    {"pso-mutation", "", {15404, 15662.3}, 0},
    {"sa", "", {15404, 15467.8}, 0},
    {"pso-sa", "", {15404, 15453.4}, 0},
    {"as", "", {15420, 15569.05}, 12.221},
    {"as", "lists", {15420, 15548.3}, 6.044},
    {"eas", "", {15404, 15447.4}, 16.409},
    {"eas", "lists", {15404, 15437.62}, 7.954},
    {"asrank", "", {15404, 15413.74}, 16.662},
    {"asrank", "lists", {15404, 15408.05}, 8.349},
    {"mmas", "", {15404, 15428.54}, 20.386},
    {"mmas", "lists", {15404, 15424.32}, 10.384},
    {"mmas", "resets", {15404, 15418.48}, 23.951},
    {"mmas", "lists, resets", {15404, 15418.75}, 10.799},
    {"acs", "", {15404, 15442.42}, 5.546},
    {"acs", "lists", {15404, 15445.51}, 4.817},
};

std::vector<Row> cong_rows() {
  const auto gap = [](double length) { return 100 * (length / cong_optimum - 1); };
  std::vector<Row> rows;
  for (const auto& [method, variant, lengths, seconds] : cong_tables) {
    const bool ants = seconds > 0;
    Row& row = rows.emplace_back(Row{.table = ants ? "2" : "1",
                                     .instance = "ctsp31",
                                     .method = method,
                                     .variant = variant,
                                     .runs = ants ? 100 : 20,
                                     .best = gap(lengths.best),
                                     .mean = gap(lengths.mean),
                                     .quick_runs = ants ? 50 : 20});
    if (!ants) continue;
    row.seconds = seconds;
    if (!row.variant.starts_with("lists")) row.options.parameters["candidates"] = 0;
    if (row.variant.ends_with("resets")) {
      row.options.parameters["restart_after"] = 250;
      row.options.iterations = 8000;
    }
  }
  Row& fit = rows.emplace_back(rows.front());
  fit.variant = "fitted";
  fit.options.parameters = {{"random_pulls", 0}, {"c2", 0.2}};
  fit.departs = true;
  fit.note = "random_pulls=0 and c2=0.2 were chosen to fit the row, and the paper has c2 = 0.4";
  return rows;
}

// As "a 1.00%, b 2.00%".
template <class Figure>
std::string percentages(const std::vector<std::string>& titles, int decimals, Figure figure) {
  std::vector<std::string> parts;
  parts.reserve(titles.size());
  for (const std::string& title : titles) {
    parts.push_back(fmt::format("{} {:.{}f}%", title, figure(title), decimals));
  }
  return listed(parts);
}

Finding hybrids_are_in_order(Evidence& ours) {
  const auto gap = [&](const std::string& title) { return ours.of(title).gaps().mean; };
  const auto hit = [&](const std::string& title) { return 100 * ours.of(title).hit_rate(); };
  const std::vector<std::string> titles = {"pso-sa", "sa", "pso-mutation", "dpso"};
  return {gap("pso-sa") <= gap("sa") && gap("sa") < gap("pso-mutation") &&
              gap("pso-mutation") < gap("dpso") && hit("dpso") == 0 && hit("pso-sa") > 0 &&
              hit("sa") > 0 && hit("pso-mutation") > 0,
          "gaps: " + percentages(titles, 2, gap) + "; hits: " + percentages(titles, 0, hit)};
}

// About: within a factor of two, since the paper shows single runs.
Finding optimum_comes_when_said(Evidence& ours) {
  bool holds = true;
  std::vector<std::string> parts;
  for (const auto& [title, said] :
       {std::pair{"pso-sa", 100.0}, {"sa", 500.0}, {"pso-mutation", 1000.0}}) {
    const Sample& sample = ours.of(title);
    std::vector<double> iterations;
    for (std::size_t run = 0; run < sample.runs.size(); ++run) {
      if (sample.gap(run) > 0) continue;
      iterations.push_back(static_cast<double>(sample.runs[run].result.best_iteration));
    }
    const double median = summarise(iterations).median;
    holds &= median >= said / 2 && median <= said * 2;
    parts.push_back(iterations.empty() ? fmt::format("{} never", title)
                                       : fmt::format("{} {:.0f}", title, median));
  }
  return {holds, "medians, a temperature counting as an iteration: " + listed(parts)};
}

Finding hit_rates_are_in_order(Evidence& ours) {
  const auto hit = [&](const std::string& title) { return 100 * ours.of(title).hit_rate(); };
  const std::vector<std::string> titles = {"asrank", "mmas", "eas", "acs", "as"};
  const auto out_of_order = [&](const auto& a, const auto& b) { return hit(a) <= hit(b); };
  return {std::adjacent_find(titles.begin(), titles.end(), out_of_order) == titles.end() &&
              hit("as") == 0,
          percentages(titles, 0, hit)};
}

// The paper's times are Matlab's, so ours are shown but not judged.
Finding lists_help(Evidence& ours) {
  const auto pace = [](const Sample& sample) {
    return sample
        .over_runs([&](std::size_t run) {
          const Result& result = sample.runs[run].result;
          return result.seconds / static_cast<double>(result.iterations);
        })
        .median;
  };
  bool holds = true;
  std::vector<std::string> parts;
  for (const std::string title : {"as", "eas", "asrank", "mmas", "acs"}) {
    const Sample& plain = ours.of(title);
    const Sample& lists = ours.of(title + ", lists");
    const double change = lists.gaps().mean - plain.gaps().mean;
    holds &= title == "acs" || change < 0;
    parts.push_back(fmt::format("{} {:+.2f} in {:.2f}", title, change, pace(lists) / pace(plain)));
  }
  return {holds, "change of gap, in what share of the time: " + listed(parts)};
}

Finding resets_help(Evidence& ours) {
  const auto hit = [&](const std::string& title) { return 100 * ours.of(title).hit_rate(); };
  double best_other = 0;
  for (const Row& row : cong_rows()) {
    if (row.table == "2" && row.variant != "lists, resets") {
      best_other = std::max(best_other, hit(row.title()));
    }
  }
  return {hit("mmas, resets") > hit("mmas") && hit("mmas, lists, resets") >= best_other,
          fmt::format("hits: {:.0f}%, with resets {:.0f}%, and with lists too {:.0f}%; the best of "
                      "the others {:.0f}%",
                      hit("mmas"), hit("mmas, resets"), hit("mmas, lists, resets"), best_other)};
}

}  // namespace

Paper cong() {
  return {
      .name = "cong",
      .citation = "Cong, Jia and Deng, 2010",
      .in_gaps = true,
      .notes = {"The paper's matrix is not available, so its gaps stand beside ours on ctsp31.",
                "Our runs stop at the optimum. The paper's times are from another machine."},
      .rows = cong_rows(),
      .claims = {{"By mean, pso-sa beats sa, then pso-mutation, then dpso, which alone never "
                  "finds the optimum",
                  hybrids_are_in_order},
                 {"The optimum comes after about 100 iterations of pso-sa, 500 of sa and 1000 "
                  "of pso-mutation",
                  optimum_comes_when_said},
                 {"Hit rates fall from asrank to mmas, eas, acs and as, which has none",
                  hit_rates_are_in_order},
                 {"Candidate lists halve the time and help a little, except in acs", lists_help},
                 {"Resets lift the hit rate of mmas, and with lists it is the best of all",
                  resets_help}},
      .figures = {{"Figure 1", Figure::Shows::best, {"sa"}},
                  {"Figure 2", Figure::Shows::best, {"pso-mutation"}},
                  {"Figure 3", Figure::Shows::best, {"pso-sa"}},
                  {"Figure 4", Figure::Shows::tour, {"pso-sa"}}}};
}

}  // namespace swarmtsp::papers
