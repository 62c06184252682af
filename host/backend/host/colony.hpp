// A colony's tables in the host's memory. Both CPU back ends build on it.
#pragma once

#include "backend/colony.hpp"
#include "backend/host/swarm.hpp"

namespace swarmtsp {

class HostColony : public Colony {
 public:
  HostColony(HostSwarm& swarm, const ColonyPlan& plan)
      : swarm_(swarm), tables_(swarm, plan), view_(tables_.shape) {
    DeadlinePoller poller(swarm.deadline());
    poller.fill(trails_, view_.size());
    poller.fill(weights_, view_.size());
    poller.fill(tallies_, view_.size());
    view_.neighbours = tables_.lists.view();
    view_.slots = tables_.slots.empty() ? nullptr : tables_.slots.data();
    view_.heuristics = tables_.heuristics.data();
    view_.trails = trails_.data();
    view_.weights = weights_.data();
    view_.tallies = tallies_.data();
  }

  void reset(core::PheromoneLevel level) final {
    const float trail = view_.value(level, record());
    DeadlinePoller poller(swarm_.deadline());
    for (City city = 0; city < view_.cities && !poller.too_late_for(3.0 * view_.stride); ++city) {
      for (std::size_t edge = view_.row(city); edge < view_.row(city + 1); ++edge)
        view_.set(edge, trail);
    }
  }

  void reset_if_restart_due(core::PheromoneLevel level) final {
    if (record().restart_due) reset(level);
  }

  [[nodiscard]] const core::PheromoneView& view() const final { return view_; }
  std::vector<float> read_trails() final { return {trails_.begin(), trails_.end()}; }

 protected:
  [[nodiscard]] HostSwarm& swarm() const { return swarm_; }
  [[nodiscard]] const core::Record& record() const { return *swarm_.view().record; }

 private:
  HostSwarm& swarm_;
  ColonyTables tables_;
  AlignedVector<float> trails_;
  AlignedVector<core::Weight> weights_;
  AlignedVector<std::int32_t> tallies_;  // all 0 between steps
  core::PheromoneView view_;
};

}  // namespace swarmtsp
