// Whether methods differ: over all instances by rank tests on blocks, and on each by its runs.
#pragma once

#include <cstdint>

#include "study/sample.hpp"

namespace swarmtsp {

// What the rank tests count as one observation of each method.
enum class BlockBy : std::uint8_t { automatic, instance, run };

struct PairTest {
  std::size_t first;
  std::size_t second;
  int wins = 0;  // blocks in which the first is shorter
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
  BlockBy block_by;  // never automatic
  std::size_t blocks;
  std::vector<double> mean_ranks;
  TestResult friedman;
  double critical_difference;
  std::vector<PairTest> pairs = {};
  std::vector<InstanceTest> instance_tests = {};
};

// The samples are by instance, then by method. There are two methods or more, and each has runs.
Ranking rank_methods(const std::vector<std::vector<Sample>>& samples, BlockBy block_by);

}  // namespace swarmtsp
