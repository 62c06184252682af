// Li-Pei Wong, Malcolm Yoke Hean Low and Chin Soon Chong, "Bee Colony Optimization with Local
// Search for Traveling Salesman Problem", IEEE INDIN 2008.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "papers/reproduction.hpp"

namespace swarmtsp::papers {
namespace {

// Tables II and III, by rising size.
const struct {
  const char* instance;
  Figures bco;
  double bco_seconds;
  Figures bco_2opt;
  double bco_2opt_seconds;
  Figures random;
  Figures longer_random;
  Figures random_2opt;
} wong_tables[] = {
    {"att48", {0.00, 0.28}, 37, {0.00, 0.00}, 0, {197.23, 204.97}, {193.55, 198.17}, {0.00, 0.00}},
    {"eil51", {0.23, 0.42}, 179, {0.00, 0.00}, 0, {168.54, 177.42}, {161.74, 170.94}, {0.00, 0.00}},
    {"berlin52",
     {0.00, 0.00},
     16,
     {0.00, 0.00},
     0,
     {174.85, 181.74},
     {172.89, 178.66},
     {0.00, 0.00}},
    {"st70", {0.59, 0.80}, 336, {0.00, 0.00}, 2, {288.59, 301.33}, {289.63, 296.59}, {0.00, 0.00}},
    {"eil76", {0.00, 0.63}, 310, {0.00, 0.00}, 2, {249.26, 255.06}, {247.96, 254.42}, {0.19, 0.30}},
    {"pr76", {1.37, 2.45}, 395, {0.00, 0.00}, 55, {293.61, 301.03}, {283.14, 292.73}, {0.00, 0.00}},
    {"kroA100",
     {0.23, 0.65},
     687,
     {0.00, 0.00},
     8,
     {491.47, 503.16},
     {483.62, 494.52},
     {0.00, 0.00}},
    {"kroB100",
     {0.51, 0.71},
     686,
     {0.00, 0.00},
     26,
     {462.18, 472.25},
     {457.61, 469.64},
     {0.00, 0.01}},
    {"kroC100",
     {0.00, 0.56},
     308,
     {0.00, 0.00},
     16,
     {512.64, 515.36},
     {482.27, 500.40},
     {0.00, 0.00}},
    {"kroD100",
     {0.00, 0.56},
     524,
     {0.00, 0.00},
     4,
     {471.39, 478.42},
     {463.01, 474.00},
     {0.07, 0.24}},
    {"kroE100",
     {0.24, 0.89},
     687,
     {0.00, 0.00},
     31,
     {457.32, 481.32},
     {476.98, 484.65},
     {0.02, 0.12}},
    {"eil101",
     {0.16, 1.34},
     697,
     {0.00, 0.00},
     67,
     {324.01, 327.60},
     {325.28, 329.83},
     {0.79, 1.34}},
    {"lin105",
     {0.00, 0.21},
     472,
     {0.00, 0.00},
     2,
     {535.04, 546.68},
     {522.17, 540.26},
     {0.00, 0.00}},
    {"kroA150",
     {0.61, 1.70},
     1543,
     {0.00, 0.00},
     502,
     {657.18, 672.44},
     {663.06, 667.30},
     {0.67, 0.80}},
    {"kroB150",
     {1.66, 2.22},
     1542,
     {0.00, 0.00},
     184,
     {664.76, 676.47},
     {646.46, 668.36},
     {0.51, 0.65}},
    {"kroA200",
     {0.05, 0.25},
     20941,
     {0.00, 0.00},
     1986,
     {836.90, 846.29},
     {833.49, 840.16},
     {1.02, 1.16}},
    {"kroB200",
     {0.41, 1.44},
     18069,
     {0.00, 0.00},
     14981,
     {808.58, 817.89},
     {810.84, 823.87},
     {1.66, 1.85}},
    {"tsp225",
     {0.23, 0.79},
     22868,
     {0.00, 0.00},
     2987,
     {778.98, 789.10},
     {772.80, 787.93},
     {2.94, 3.19}},
    {"a280",
     {0.08, 0.22},
     48947,
     {0.00, 0.00},
     2974,
     {1002.40, 1012.16},
     {999.57, 1012.93},
     {2.87, 3.11}},
    {"lin318",
     {1.72, 2.24},
     73771,
     {0.00, 0.09},
     149064,
     {1098.58, 1112.23},
     {1098.90, 1109.98},
     {1.98, 2.46}},
};

std::vector<Row> wong_rows() {
  std::vector<Row> rows;
  const auto add = [&](const char* table, const char* instance, const char* method, Figures gaps,
                       double quick_work) -> Row& {
    return rows.emplace_back(Row{.table = table,
                                 .instance = instance,
                                 .method = method,
                                 .runs = 5,
                                 .best = gaps.best,
                                 .mean = gaps.mean,
                                 .quick_work = quick_work});
  };
  for (const auto& line : wong_tables) {
    add("II", line.instance, "bco", line.bco, 8e7).seconds = line.bco_seconds;
    add("II", line.instance, "bco-2opt", line.bco_2opt, 4e7).seconds = line.bco_2opt_seconds;
  }
  for (const auto& line : wong_tables) {
    add("III", line.instance, "random", line.random, 5e7);
    Row& longer = add("III", line.instance, "random", line.longer_random, 1e8);
    longer.variant = "twice as long";
    longer.options.iterations = 100000;
    add("III", line.instance, "random-2opt", line.random_2opt, 3e6);
  }
  return rows;
}

// Mean gaps. BS is the bee system of Lučić and Teodorović, 2003.
std::vector<QuotedTable> wong_quoted() {
  return {{"IV",
           "bco-2opt",
           {"ACS", "MMAS", "GA", "HGA", "Lin-Ker", "BS+2-opt", "BS+Modified-3-opt"},
           {{"eil51", {0.48, 0.16, 0.00, 0.59, 0.00, 1.14, 0.00}},
            {"kroA100", {0.65, 0.10, 0.00, 0.01, 0.00, 1.36, 0.00}},
            {"lin318", {NAN, NAN, 0.00, 1.37, 0.08, NAN, NAN}}}},
          {"V",
           "bco-2opt",
           {"BS+2-opt", "BS+Modified-3-opt"},
           {{"eil51", {1.14, 0.00}},
            {"berlin52", {1.19, 0.00}},
            {"st70", {1.06, 0.00}},
            {"pr76", {1.19, 0.00}},
            {"kroA100", {1.36, 0.00}},
            {"eil101", {3.97, 0.45}},
            {"tsp225", {6.60, 1.31}},
            {"a280", {7.66, 1.76}}}}};
}

Finding bees_beat_the_bee_system(Evidence& ours, const std::string& table) {
  const QuotedResult& quoted = ours.quoted(table);
  std::vector<std::string> exceptions;
  for (const auto& [instance, means] : quoted.rows) {
    for (std::size_t rival = 1; rival < means.size(); ++rival) {
      if (quoted.methods[rival].starts_with("BS") && means[rival] < means[0])
        exceptions.push_back(quoted.methods[rival] + " on " + instance);
    }
  }
  return {exceptions.empty(), ranks_text(quoted) + "; exceptions: " + listed(exceptions)};
}

double mean_gap(Evidence& ours, const std::string& title,
                const std::vector<std::string>& instances) {
  std::vector<double> gaps;
  gaps.reserve(instances.size());
  for (const std::string& instance : instances) gaps.push_back(ours.row(title, instance).ours.mean);
  return summarise(gaps).mean;
}

Finding two_opt_makes_bees_optimal(Evidence& ours) {
  const std::vector<std::string> instances = ours.instances({"bco-2opt", "bco"});
  std::vector<std::string> misses;
  for (const std::string& instance : instances) {
    if (ours.of("bco-2opt", instance).hit_rate() < 1) misses.push_back(instance);
  }
  const double plain = mean_gap(ours, "bco", instances);
  const double improved = mean_gap(ours, "bco-2opt", instances);
  return {improved < plain && (misses.empty() || listed(misses) == "lin318"),
          fmt::format("from {:.2f}% to {:.3f}%; instances with a miss: {}", plain, improved,
                      listed(misses))};
}

Finding bees_beat_chance(Evidence& ours) {
  const std::vector<std::string> instances = ours.instances({"bco-2opt", "random-2opt"});
  const auto lead = [&](const std::vector<std::string>& some) {
    return mean_gap(ours, "random-2opt", some) - mean_gap(ours, "bco-2opt", some);
  };
  const auto middle = instances.begin() + std::ssize(instances) / 2;
  const double small = lead({instances.begin(), middle});
  const double large = lead({middle, instances.end()});
  return {lead(instances) > 0 && large > small,
          fmt::format("random-2opt {:.2f}%; the lead is {:.2f} points on the smaller half and "
                      "{:.2f} on the larger",
                      mean_gap(ours, "random-2opt", instances), small, large)};
}

Finding chance_gains_little(Evidence& ours) {
  const std::vector<std::string> instances = ours.instances({"random", "random, twice as long"});
  const double gap = mean_gap(ours, "random", instances);
  const double gain = gap - mean_gap(ours, "random, twice as long", instances);
  return {std::abs(gap - 530) < 10 && gain > 2 && gain < 8,
          fmt::format("{:.1f}%, and {:.1f} points", gap, gain)};
}

}  // namespace

Paper wong() {
  return {
      .name = "wong",
      .citation = "Wong, Low and Chong, 2008",
      .in_gaps = true,
      .times_to_best = true,
      .notes = {"Times are to the best tour; the paper's are from another machine. Our runs "
                "stop at the optimum."},
      .rows = wong_rows(),
      .claims = {{"2-opt cuts the mean gap of bco from 0.92% to 0.005%; every run is optimal "
                  "but on lin318",
                  two_opt_makes_bees_optimal},
                 {"bco-2opt beats random-2opt (0.76%), the more so as n grows", bees_beat_chance},
                 {"random stays near 530%, and twice the cycles gain 4 points",
                  chance_gains_little},
                 {"No bee system of table IV beats bco-2opt",
                  [](Evidence& ours) { return bees_beat_the_bee_system(ours, "IV"); }},
                 {"No bee system of table V beats bco-2opt",
                  [](Evidence& ours) { return bees_beat_the_bee_system(ours, "V"); }}},
      .quoted = wong_quoted()};
}

}  // namespace swarmtsp::papers
