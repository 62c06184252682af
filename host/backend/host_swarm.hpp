// A swarm in the host's memory, with the steps too small to tune. Both CPU back ends build on it.
#pragma once

#include "backend/backend.hpp"

namespace swarmtsp {

class HostSwarm : public Backend {
 public:
  explicit HostSwarm(const SwarmPlan& plan);

  void rank() override;
  void keep_best(std::uint64_t restart_after) override;
  void write_tour(int row, std::span<const City> tour) override;
  std::vector<City> read_tour(int row) override;
  core::Record read_record() override { return record_; }

  [[nodiscard]] const core::SwarmView& view() const { return view_; }
  [[nodiscard]] std::span<City> tour(int row) const {
    return {view_.tour(row), static_cast<std::size_t>(view_.cities)};
  }

 private:
  std::vector<City> tours_;
  std::vector<Cost> lengths_;
  std::vector<int> ranking_;
  core::Record record_;
  core::SwarmView view_;
};

}  // namespace swarmtsp
