// The CUDA back end. Everything stays on the device; a step only queues kernels.
#pragma once

#include "backend/colony.hpp"
#include "backend/local_search.hpp"
#include "ranking.cuh"
#include "runtime.cuh"

namespace swarmtsp::gpu {

struct ProblemView {
  core::Metric metric;
  core::CityTreeView tree;
  core::NeighbourView neighbours;
};

// The problem and its neighbour lists, copied to the device.
class DeviceProblem {
 public:
  DeviceProblem(const Device& device, const SwarmPlan& plan);

  [[nodiscard]] const ProblemView& view() const { return view_; }

 private:
  std::vector<DeviceArray<void>> arrays_;
  ProblemView view_;
};

class GpuSwarm final : public Backend {
 public:
  GpuSwarm(const SwarmPlan& plan, std::size_t shared_bytes_limit);

  [[nodiscard]] std::string_view name() const override { return "cuda"; }
  std::unique_ptr<Colony> make_colony(const ColonyPlan& plan) override;
  std::unique_ptr<LocalSearch> make_local_search(const LocalSearchPlan& plan) override;
  void measure() override;
  void rank() override { ranking_.rank(view_.lengths); }
  void keep_best(std::uint64_t restart_after) override;
  void write_tour(int row, std::span<const City> tour) override {
    device_.copy_in(tour, view_.tour(row));
  }
  std::vector<City> read_tour(int row) override {
    return device_.read(view_.tour(row), view_.cities);
  }
  core::Record read_record() override { return device_.read(view_.record, 1)[0]; }
  [[nodiscard]] int iterations_per_read() const override;

  [[nodiscard]] const Device& device() const { return device_; }
  [[nodiscard]] const ProblemView& problem() const { return problem_.view(); }
  [[nodiscard]] const core::SwarmView& view() const { return view_; }

 private:
  Device device_;
  DeviceProblem problem_;
  DeviceArray<City> tours_;
  DeviceArray<Cost> lengths_;
  DeviceArray<core::Record> record_;
  Ranking ranking_;
  core::SwarmView view_;
};

}  // namespace swarmtsp::gpu
