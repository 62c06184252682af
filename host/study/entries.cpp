#include "study/entries.hpp"

#include <algorithm>
#include <set>

#include "solve/solve.hpp"
#include "support/words.hpp"
#include "swarmtsp/algorithms.hpp"

namespace swarmtsp {
namespace {

bool has_parameter(const Entry& entry, const std::string& key) {
  const std::vector<ParameterInfo> parameters = algorithm(entry.options.algorithm).parameters;
  return std::any_of(parameters.begin(), parameters.end(),
                     [&](const ParameterInfo& parameter) { return parameter.name == key; });
}

bool is_flag(const std::string& key) {
  return key == "agents" || key == "preset" || key == "local-search" || key == "iterations" ||
         key == "tours";
}

void set_value(Entry& entry, const std::string& key, const std::string& value) {
  entry.label += ":" + key + "=" + value;
  Options& options = entry.options;
  if (key == "agents") {
    options.agents = parse_agents(key, value);
  } else if (key == "iterations") {
    options.iterations = parse_number<std::uint64_t>(key, value);
  } else if (key == "tours") {
    options.tours = parse_number<std::uint64_t>(key, value);
  } else if (key == "preset") {
    options.preset = value;
  } else if (key == "local-search") {
    options.local_search = value;
  } else {
    options.parameters[key] = parse_number<double>(key, value);
  }
}

Entry parse_entry(const std::string& text, const Options& common) {
  const std::vector<std::string> parts = split(text, ':');
  Entry entry{parts[0], common};
  entry.options.algorithm = algorithm(parts[0]).name;
  std::erase_if(entry.options.parameters,
                [&](const auto& parameter) { return !has_parameter(entry, parameter.first); });
  for (auto part = parts.begin() + 1; part != parts.end(); ++part) {
    const auto [key, value] = split_setting("a setting in --algorithms", *part);
    set_value(entry, key, value);
  }
  return entry;
}

void require_taker(const std::vector<Entry>& entries, const std::string& key) {
  for (const Entry& entry : entries) {
    if (has_parameter(entry, key)) return;
  }
  throw OptionError("none of these methods has a parameter '" + key +
                    "'; 'swarmtsp algorithms NAME' lists a method's");
}

std::vector<Entry> swept(const std::vector<Entry>& entries, const std::string& sweep) {
  const auto [key, values] = split_setting("--sweep", sweep);
  if (!is_flag(key)) require_taker(entries, key);
  std::vector<Entry> all;
  for (const Entry& entry : entries) {
    const bool fixed = entry.label.find(":" + key + "=") != std::string::npos;
    if (fixed || (!is_flag(key) && !has_parameter(entry, key))) {
      all.push_back(entry);
      continue;
    }
    for (const std::string& value : split(values, ',')) {
      set_value(all.emplace_back(entry), key, value);
      all.back().swept.emplace_back(key, value);
    }
  }
  return all;
}

}  // namespace

std::vector<Entry> make_entries(const std::string& algorithms,
                                const std::vector<std::string>& sweeps, const Options& common) {
  std::vector<Entry> entries;
  for (const std::string& text :
       algorithms.empty() ? std::vector<std::string>() : split(algorithms, ','))
    entries.push_back(parse_entry(text, common));
  for (const auto& [key, value] : common.parameters) require_taker(entries, key);
  for (const std::string& sweep : sweeps) entries = swept(entries, sweep);

  std::set<std::string> labels;
  for (const Entry& entry : entries) {
    if (!labels.insert(entry.label).second) throw OptionError(entry.label + " is listed twice");
    try {
      check_options(entry.options);
    } catch (const OptionError& error) {
      throw OptionError(entry.label + ": " + error.what());
    }
  }
  return entries;
}

}  // namespace swarmtsp
