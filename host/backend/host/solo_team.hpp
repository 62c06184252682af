// Teams of one lane. Both CPU back ends build on these.
#pragma once

#include <atomic>

#include "backend/host/swarm.hpp"
#include "core/team.hpp"

namespace swarmtsp {

// All of core/team.hpp but `draw`.
class SoloTeam : public core::OneLane {
 public:
  SoloTeam(const Deadline& deadline, std::uint32_t* words) : scratch(words), deadline_(deadline) {}

  static bool leads() { return true; }
  static auto sum(auto value) { return value; }
  static auto least(auto value) { return value; }
  static auto greatest(auto value) { return value; }
  static Cost running_sum(Cost value, Cost& total) { return total = value; }
  static int first(bool holds) { return holds ? 0 : -1; }
  static unsigned vote(bool holds) { return holds ? 1 : 0; }
  static auto from(auto value, int /*lane*/) { return value; }
  static int count_below(bool holds, int& total) {
    total = holds ? 1 : 0;
    return 0;
  }
  [[gnu::always_inline]] static void deal(unsigned bits, auto act) {
    for (; bits != 0; bits &= bits - 1) act(0, core::lowest_bit(bits), true);
  }
  static void set_bit(std::uint32_t* words, unsigned index) {
    words[index / 32] |= 1U << index % 32;
  }
  [[nodiscard]] bool interrupted() const { return deadline_.reached(); }

  std::uint32_t* scratch;

 private:
  const Deadline& deadline_;
};

// Adds the views and the count of core/swarm/swarm_team.hpp to a back end's team.
template <class Team>
class SoloSwarmTeam : public Team {
 public:
  SoloSwarmTeam(const Swarm& owner, const core::ProblemView& view, std::uint32_t* words)
      : Team(owner.deadline(), words), plan(owner.plan()), swarm(owner.view()), problem(view) {}
  SoloSwarmTeam(const SoloSwarmTeam&) = delete;
  SoloSwarmTeam& operator=(const SoloSwarmTeam&) = delete;
  ~SoloSwarmTeam() {
    if (tours_ != 0 && !swarm.record->finished)
      std::atomic_ref(swarm.record->tours_built) += tours_;
  }

  void count_tour() const { ++tours_; }

  const SwarmPlan& plan;
  core::SwarmView swarm;
  core::ProblemView problem;

 private:
  mutable std::uint64_t tours_ = 0;
};

}  // namespace swarmtsp
