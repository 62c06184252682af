// What all stages of the default solver share: the problem, its candidates and the executor.
#pragma once

#include <optional>

#include "backend/upload_batch.hpp"
#include "candidates/whole_graph.hpp"
#include "eax/populations.hpp"
#include "eax/small_graph.hpp"

namespace swarmtsp::eax {

struct Parameters {
  std::uint64_t seed;
  double greed;             // an ant's chance of taking each open candidate
  core::Breadths breadths;  // of its k-opt
  const Guidance* guidance = nullptr;
  core::Tuning tuning = {};
  bool rough_costs_do = false;  // for first tours, on a problem that core::BuildSmallTours can take
};

class Context {
 public:
  // Throws Interrupted at the executor's deadline. If a SmallGraph suits, the lists may be empty.
  Context(Executor& runner, const Problem& searched, const Neighbours& lists,
          const Parameters& parameters);

  [[nodiscard]] const Deadline& deadline() const { return executor.deadline(); }
  [[nodiscard]] std::uint64_t seed() const { return parameters_.seed; }
  [[nodiscard]] PopulationPlan plan(std::uint32_t stage, int built, int given) const;
  [[nodiscard]] const core::Tuning& tuning() const { return parameters_.tuning; }

  [[nodiscard]] const ReducedCosts& costs() const { return *costs_; }
  // In the host's memory. Those of a small graph are found again, if they are wanted there.
  const CandidateGraph& candidates();
  // The graph of all cities, in the host's memory and in the executor's. Each is made at first use.
  const core::GraphView& whole_graph_on_host();
  const core::GraphView& whole_graph();

  void count_tours(std::uint64_t built) { tours_built_ += built; }
  // Those built since the last call.
  std::uint64_t take_tours_built() { return std::exchange(tours_built_, 0); }

  Executor& executor;
  const Problem& problem;
  const Neighbours& neighbours;

 private:
  Parameters parameters_;
  std::uint64_t tours_built_ = 0;
  std::shared_ptr<const ReducedCosts> costs_;
  std::optional<SmallGraph> small_;
  std::optional<CandidateGraph> candidates_;
  std::optional<WholeGraph> whole_;
  UploadBatch upload_;
  core::GraphView uploaded_;
};

}  // namespace swarmtsp::eax
