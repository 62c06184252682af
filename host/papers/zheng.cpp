// Zhifeng Zheng, "Improved ant colony-based algorithm for solving traveling salesmen problem",
// 2023.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "papers/reproduction.hpp"

namespace swarmtsp::papers {
namespace {

constexpr std::array colony_methods = {"as", "iaco", "icmpaco"};

const struct {
  const char* instance;
  Figures figures[3];  // as above
} zheng_table_2[] = {
    {"dantzig42", {{707.7596, 718.5473}, {704.6353, 717.58993}, {703.1199, 711.02192}}},
    {"eil51", {{443.3749, 449.91115}, {440.6427, 446.17787}, {429.8871, 435.24398}}},
    {"berlin52", {{7663.6, 7687.21}, {7589, 7622.4}, {7548.6, 7621.36}}},
    {"eil101", {{683.7806, 694.7517}, {680.3677, 692.7951}, {668.236, 677.4336}}},
    {"pr107", {{46124, 46414.6}, {45690, 46050.3}, {45649, 45970.6}}},
    {"ch130", {{6311.2, 6399.8}, {6307.5, 6384.83}, {6183.4, 6235.95}}},
    {"kroA200", {{32041, 33763}, {31974, 32871}, {31267, 32086}}},
    {"rat783", {{9932, 10791}, {9453, 9804}, {9229, 9672}}},
};

const struct {
  const char* instance;
  Figures figures;
} zheng_table_5[] = {
    {"ulysses16", {73.9877, 74.0567}}, {"gr24", {1272, 1274.5}},
    {"eil51", {429.9835, 431.1503}},   {"st70", {678.5973, 682.7469}},
    {"eil76", {545.3873, 548.3518}},   {"kroA100", {21285, 21723}},
};

Row zheng_row(const char* table, const std::string& instance, const std::string& method,
              Figures figures) {
  Row row{.table = table,
          .instance = instance,
          .distance = instance == "gr24" ? Distance::tsplib : Distance::exact,
          .method = method,
          .runs = 10,
          .best = figures.best,
          .mean = figures.mean,
          .quick_runs = instance == "rat783" || method == "gaco" ? 2 : 10};
  if (instance == "berlin52" && method == "icmpaco")
    row.note = "the paper's mean is above its worst";
  return row;
}

std::vector<Row> zheng_rows() {
  std::vector<Row> rows;
  for (const auto& [instance, figures] : zheng_table_2) {
    for (std::size_t method = 0; method < colony_methods.size(); ++method) {
      rows.push_back(zheng_row("2", instance, colony_methods[method], figures[method]));
    }
  }
  // The last three rows are on rat783, where the paper's lengths look like those of local search.
  for (Row row : std::vector(rows.end() - 3, rows.end())) {
    row.variant = "with 2opt";
    row.options.local_search = "2opt";
    row.departs = true;
    rows.push_back(row);
  }
  for (const auto& [instance, figures] : zheng_table_2) {
    Row& fit = rows.emplace_back(zheng_row("2", instance, "as", figures[0]));
    fit.variant = "fitted";
    fit.options.parameters = {{"one_way", 1}, {"best_ant", 1}};
    fit.departs = true;
  }
  for (const auto& [instance, figures] : zheng_table_5) {
    rows.push_back(zheng_row("5", instance, "gaco", figures));
  }
  return rows;
}

Finding colonies_are_in_order(Evidence& ours) {
  const std::vector<std::string> instances = ours.instances({"as", "iaco", "icmpaco"});
  std::vector<std::string> exceptions;
  for (const std::string& instance : instances) {
    const auto beats = [&](const char* one, const char* other) {
      const Summary a = ours.of(one, instance).lengths();
      const Summary b = ours.of(other, instance).lengths();
      return a.least < b.least && a.mean < b.mean;
    };
    if (!beats("icmpaco", "iaco") || !beats("iaco", "as")) exceptions.push_back(instance);
  }
  return {exceptions.empty(),
          fmt::format("on {} of {}; exceptions: {}", instances.size() - exceptions.size(),
                      instances.size(), listed(exceptions))};
}

Finding gaco_reaches_the_best(Evidence& ours) {
  std::vector<std::string> misses;
  double worst = 0;
  for (const std::string& instance : ours.instances({"gaco"})) {
    const RowResult& result = ours.row("gaco", instance);
    constexpr double lost_digits = 3e-5;  // the paper cuts 21285.44 to 21285
    if (result.ours.least > *result.row.best * (1 + lost_digits)) misses.push_back(instance);
    worst = std::max(worst, 100 * (result.ours.mean / *result.row.best - 1));
  }
  return {misses.empty() && worst < 2.5,
          fmt::format("missed: {}; the worst mean is {:.2f}% off", listed(misses), worst)};
}

}  // namespace

Paper zheng() {
  return {.name = "zheng",
          .citation = "Zheng, 2023",
          .notes = {"Unrounded distances. Beta is 5: the printed 0.5 cannot give the table.",
                    "Fitted: one_way=1 and best_ant=1 were chosen to fit the rows, and are not in "
                    "the paper."},
          .rows = zheng_rows(),
          .claims = {{"icmpaco beats iaco, and iaco beats as, in best and mean, on all eight",
                      colonies_are_in_order},
                     {"gaco reaches the listed best on all six, with means about 2% off or less",
                      gaco_reaches_the_best}}};
}

}  // namespace swarmtsp::papers
