// Mustafa Servet Kiran and Mehmet Beskirli, "A New Approach Based on Collective Intelligence to
// Solve Traveling Salesman Problems", Biomimetics 9(2):118, 2024.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "papers/reproduction.hpp"

namespace swarmtsp::papers {
namespace {

const struct {
  const char* instance;
  Figures ant_system;
  Figures footprint;
} kiran_table_3[] = {
    {"oliver30", {423.91, 425.81}, {423.74, 423.84}},
    {"eil51", {447.37, 456.52}, {434.80, 444.78}},
    {"berlin52", {7663.59, 7694.30}, {7544.37, 7596.93}},
    {"st70", {697.02, 710.54}, {689.69, 706.16}},
    {"pr76", {114674.63, 116898.74}, {113406.81, 116964.07}},
    {"eil76", {559.17, 565.36}, {553.53, 566.18}},
    {"rat99", {1269.82, 1290.49}, {1242.59, 1285.80}},
    {"rd100", {8214.34, 8359.81}, {8070.45, 8217.68}},
    {"kroA100", {22455.89, 22882.11}, {21575.98, 21986.93}},
    {"kroB100", {22693.38, 22929.66}, {22486.55, 22763.13}},
    {"kroC100", {21218.38, 21479.12}, {21103.32, 21401.25}},
    {"kroD100", {22681.23, 22857.46}, {22057.57, 22408.96}},
    {"kroE100", {22893.72, 23624.95}, {22429.60, 23075.59}},
    {"bier127", {122170.98, 123173.65}, {120608.54, 122415.63}},
    {"eil101", {674.41, 693.02}, {656.14, 676.76}},
    {"lin105", {14706.08, 14807.13}, {14501.10, 14689.60}},
    {"pr107", {46034.75, 46368.35}, {44781.22, 45364.00}},
    {"pr124", {59731.20, 60059.94}, {59553.62, 60316.46}},
    {"ch130", {6419.15, 6482.77}, {6276.59, 6331.80}},
    {"pr136", {104670.51, 106807.35}, {102771.33, 105825.77}},
    {"pr144", {58816.80, 58820.60}, {58820.96, 59138.08}},
    {"kroA150", {27727.74, 28518.77}, {27801.51, 28458.39}},
    {"kroB150", {27309.28, 27948.45}, {27133.53, 27724.68}},
    {"ch150", {6648.51, 6702.87}, {6611.95, 6704.08}},
    {"tsp225", {4112.35, 4176.08}, {4066.95, 4130.64}},
};

// Means from Gündüz et al., 2015, Çınar et al., 2020, and Goel et al., 2023.
std::vector<QuotedTable> kiran_quoted() {
  return {{"4",
           "footprint",
           {"ACO", "ABC", "HA", "DTSA"},
           {{"oliver30", {424.68, 462.55, 423.74, 428.5}},
            {"eil51", {457.86, 590.49, 443.39, 443.93}},
            {"berlin52", {7659.31, 10390.26, 7544.37, 7545.83}},
            {"st70", {709.16, 1230.49, 700.58, 708.65}},
            {"eil76", {561.98, 931.44, 557.98, 578.58}},
            {"pr76", {116321.22, 205119.61, 115072.29, 114930.03}},
            {"kroA100", {22880.12, 53840.03, 22435.31, 21728.4}},
            {"eil101", {693.42, 1315.95, 683.39, 689.91}},
            {"ch150", {6702.87, 21617.48, 6677.12, 6748.99}},
            {"tsp225", {4176.08, 17955.12, 4157.85, 4230.45}}}},
          {"5",
           "footprint",
           {"SA", "DSTA0", "DSTAI", "DSTAII", "DTSA"},
           {{"kroA100", {22635, 23213, 22835, 21767, 21506.78}},
            {"kroB100", {23657, 23794, 23734, 22880, 23139.26}},
            {"kroC100", {22223, 22877, 21891, 21378, 21817.08}},
            {"kroD100", {22911, 23043, 22665, 21991, 22972.26}},
            {"kroE100", {23125, 23738, 23371, 22637, 22547}}}},
          {"6",
           "footprint",
           {"M-ACO-SM", "M-ACO-RM", "E-ACO", "E-M-ACO", "E-SM-ACO", "P-ACO", "P-M-ACO"},
           {{"eil51", {456, 452, NAN, NAN, NAN, NAN, NAN}},
            {"berlin52", {8093, 8093, 8417, 8091, 8054, 8201, 8291}},
            {"st70", {742, 734, 743, 726, 744, 774, 760}},
            {"pr76", {122436, 122331, NAN, NAN, NAN, NAN, NAN}},
            {"eil76", {566, 585, NAN, NAN, NAN, NAN, NAN}},
            {"rat99", {1369, 1369, 1380, 1322, 1369, 1389, 1368}},
            {"eil101", {702, 754, 698, 703, 726, 748, 736}},
            {"lin105", {15662, 15650, 16499, 15470, 15358, 16998, 16255}}}}};
}

Row kiran_row(const char* instance, const char* method, Figures figures) {
  return {.table = "3",
          .instance = instance,
          .distance = Distance::exact,
          .method = method,
          .runs = 30,
          .best = figures.best,
          .mean = figures.mean,
          .quick_runs = 4};
}

Finding footprints_beat_ants(Evidence& ours) {
  const std::vector<std::string> instances = ours.instances({"footprint", "as"});
  std::vector<std::string> exceptions;
  for (const std::string& instance : instances) {
    if (ours.row("footprint", instance).ours.mean >= ours.row("as", instance).ours.mean) {
      exceptions.push_back(instance);
    }
  }
  return {5 * exceptions.size() <= instances.size(),
          fmt::format("on {} of {}; exceptions: {}", instances.size() - exceptions.size(),
                      instances.size(), listed(exceptions))};
}

// A population has stagnated when all its agents build one tour, so that its mean is its best.
Finding footprints_are_fast_and_lively(Evidence& ours) {
  double footprint_seconds = 0;
  double ant_seconds = 0;
  double least_spread = HUGE_VAL;
  for (const std::string& instance : ours.instances({"footprint", "as"})) {
    const Sample& sample = ours.of("footprint", instance);
    footprint_seconds += sample.seconds();
    ant_seconds += ours.of("as", instance).seconds();
    for (const Outcome& run : sample.runs) {
      least_spread = std::min(least_spread, 100 * (run.trace.back().mean / run.result.length - 1));
    }
  }
  return {footprint_seconds < ant_seconds && least_spread > 1,
          fmt::format("{:.2f} of the time; in the end the constructors' mean is at least {:.1f}% "
                      "above the best tour",
                      footprint_seconds / ant_seconds, least_spread)};
}

// The paper's own place is the second, so at most one rival may rank better.
Finding ranks_second_in(Evidence& ours, const std::string& table) {
  const QuotedResult& quoted = ours.quoted(table);
  const auto better = std::ranges::count_if(
      quoted.mean_ranks, [&](double rank) { return rank < quoted.mean_ranks[0]; });
  return {better <= 1, ranks_text(quoted)};
}

Finding footprints_beat_variants(Evidence& ours) {
  const QuotedResult& quoted = ours.quoted("6");
  const auto is_best = [](const QuotedRow& row) {
    return std::ranges::none_of(row.means, [&](double mean) { return mean < row.means[0]; });
  };
  const auto wins = std::ranges::count_if(quoted.rows, is_best);
  return {2 * wins > std::ssize(quoted.rows), fmt::format("on {} of {}", wins, quoted.rows.size())};
}

}  // namespace

Paper kiran() {
  Paper paper{
      .name = "kiran",
      .citation = "Kiran and Beskirli, 2024",
      .stop_at_optimum = false,
      .notes = {"Unrounded distances. Where their optimum is not known, gaps count from TSPLIB's."},
      .claims = {{"footprint has a lower mean than as on 20 of 25", footprints_beat_ants},
                 {"It is faster than as, and its population does not stagnate",
                  footprints_are_fast_and_lively},
                 {"By mean rank it is second in table 4",
                  [](Evidence& ours) { return ranks_second_in(ours, "4"); }},
                 {"By mean rank it is second in table 5",
                  [](Evidence& ours) { return ranks_second_in(ours, "5"); }},
                 {"It has the lowest mean on most instances of table 6", footprints_beat_variants}},
      .quoted = kiran_quoted()};
  for (const std::string instance : {"eil51", "berlin52", "kroA100", "ch150"})
    paper.figures.push_back(
        {"Figure 5, on " + instance, Figure::Shows::best_and_mean, {"footprint"}, instance});
  paper.figures.push_back({"Figure 6", Figure::Shows::ranks, {"4"}});
  paper.figures.push_back({"Figure 7", Figure::Shows::ranks, {"5"}});
  for (const auto& [instance, ant_system, footprint] : kiran_table_3) {
    paper.rows.push_back(kiran_row(instance, "as", ant_system));
    paper.rows.push_back(kiran_row(instance, "footprint", footprint));
  }
  return paper;
}

}  // namespace swarmtsp::papers
