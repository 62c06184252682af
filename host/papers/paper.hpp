// A paper's experiments, its figures and its claims.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "study/sample.hpp"
#include "swarmtsp/files.hpp"

namespace swarmtsp::papers {

// In place of an instance's name: each run has ten random cities of its own.
inline constexpr const char* ten_random_cities = "10 random cities";

struct Figures {
  double best;
  double mean;
};

struct Row {
  std::string table;
  std::string instance;
  Distance distance = Distance::tsplib;
  std::string method;
  std::string variant = {};
  Options options = {};  // beyond the method and its preset
  int runs = 1;
  // The paper's figures.
  std::optional<double> best = {};
  std::optional<double> mean = {};
  std::optional<double> seconds = {};
  bool departs = false;  // not the paper's method: shown beside its figures, but not judged
  std::string note = {};
  // The quick mode's runs, and its most iterations times the square of the cities.
  int quick_runs = 1;
  double quick_work = 1e18;

  [[nodiscard]] std::string title() const {
    return variant.empty() ? method : method + ", " + variant;
  }
};

class Evidence;

struct Finding {
  bool holds;
  std::string evidence;
};

struct Claim {
  std::string text;
  std::function<Finding(Evidence&)> judge;
};

// NaN where there is no figure.
struct QuotedRow {
  std::string instance;
  std::vector<double> means;
};

// A table that sets one of the paper's methods beside figures that it quotes from others.
struct QuotedTable {
  std::string table;
  std::string method;
  std::vector<std::string> rivals;
  std::vector<QuotedRow> rows;
};

// A figure of the paper that shows results, and so can be drawn from our runs.
struct Figure {
  enum class Shows : std::uint8_t { best, best_and_mean, tour, ranks };

  std::string title;
  Shows shows;
  std::vector<std::string> of;  // the titles of rows; for ranks, a quoted table
  std::string instance = {};    // unless the paper has only one
};

struct Paper {
  std::string name;
  std::string citation;
  bool in_gaps = false;  // its figures are percent above the optimum, not lengths
  bool times_to_best = false;
  // Nothing can follow the optimum, so that ends a run, unless a claim is about whole runs.
  bool stop_at_optimum = true;
  std::vector<std::string> notes = {};
  std::vector<Row> rows = {};
  std::vector<Claim> claims = {};
  std::vector<QuotedTable> quoted = {};
  std::vector<Figure> figures = {};
};

Paper kuehner();
Paper zheng();
Paper kiran();
Paper cong();
Paper wong();

// As "a, b, c", or "none".
std::string listed(const std::vector<std::string>& names);

std::vector<Paper> all_papers();
// Throws an OptionError that lists the names if there is no such paper.
Paper paper_named(const std::string& name);

}  // namespace swarmtsp::papers
