#pragma once

#include <map>
#include <string>
#include <vector>

namespace swarmtsp {

/// Values are text, since some depend on the number of cities n: "0.5", "2n".
struct ParameterInfo {
  std::string name;
  std::string meaning;
  double minimum = 0;
  double maximum = 0;
  bool whole = false;
  std::string default_value;
  std::string default_with_local_search;
};

struct PresetInfo {
  std::string name;
  std::string source;
  std::string agents;
  std::string iterations;  ///< empty if the method's own rule ends it
  std::map<std::string, std::string> parameters;
};

struct AlgorithmInfo {
  std::string name;
  std::string summary;
  std::string agents;
  std::string agents_with_local_search;
  std::vector<ParameterInfo> parameters;
  std::vector<PresetInfo> presets;
};

std::vector<AlgorithmInfo> algorithms();

/// Throws an OptionError that lists the names if there is no such method.
AlgorithmInfo algorithm(const std::string& name);

}  // namespace swarmtsp
