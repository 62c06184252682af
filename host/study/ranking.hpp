// Whether methods differ. Runs are independent, so nothing pairs one with another: the tests on an
// instance are unpaired, and those over all instances take each as one block, by its mean lengths.
#pragma once

#include <string>

#include "study/sample.hpp"

namespace swarmtsp {

// Throws an OptionError for any unit but "instance". `name` is the option's.
void check_block_by(const std::string& name, const std::string& unit);

struct PairTest {
  std::size_t first;
  std::size_t second;
  int wins = 0;  // instances on which the first is shorter
  int ties = 0;
  int losses = 0;
  TestResult test = {};
  double adjusted_p = 1;
};

struct InstanceTest {
  std::size_t subject;
  std::size_t first;
  std::size_t second;
  TestResult test;
  // Vargha and Delaney's A: the chance that a run of the first is the shorter, and half that of a
  // tie.
  double effect_size;
  double adjusted_p = 1;  // for the pairs on this instance
};

struct Ranking {
  // One instance allows no test across instances, and then the next three are not to be shown.
  [[nodiscard]] bool spans_instances() const { return kruskal_wallis.size() > 1; }

  TestResult friedman;
  double critical_difference;
  std::vector<PairTest> pairs = {};
  std::vector<double> mean_ranks;
  std::vector<TestResult> kruskal_wallis = {};  // on each instance
  std::vector<InstanceTest> instance_tests = {};
};

// The samples are by instance, then by method. There are two methods or more, and each has runs.
Ranking rank_methods(const std::vector<std::vector<Sample>>& samples);

}  // namespace swarmtsp
