// All that a reader needs to repeat a sample's runs.
#pragma once

#include "report/table.hpp"
#include "study/sample.hpp"

namespace swarmtsp {

struct RunSettings {
  // The sample has runs.
  RunSettings(const Options& options, const Sample& sample);

  // As the cells of `columns`.
  [[nodiscard]] std::vector<std::string> cells() const;
  static std::vector<Column> columns();
  [[nodiscard]] std::string sentence() const;
  bool operator==(const RunSettings&) const = default;

  std::string budget;
  std::string agents;
  std::string local_search;
  std::string parameters;
  std::string seeds;
};

// For a file that has one table, and so states the settings and the version in each row.
void add_settings_columns(ReportTable& table);
void add_settings_cells(std::vector<std::string>& row, const RunSettings& settings);

// Rows of one method are merged where they agree on all instances.
class SettingsTable {
 public:
  void add(const std::string& method, const std::string& instance, RunSettings settings);
  [[nodiscard]] ReportTable table() const;
  // One for each row, and then the version.
  [[nodiscard]] std::vector<std::string> sentences() const;

 private:
  struct Line {
    std::string method;
    RunSettings settings;
    std::string instances;
  };

  [[nodiscard]] bool is_alone(const Line& line) const;

  std::vector<Line> lines_;
};

}  // namespace swarmtsp
