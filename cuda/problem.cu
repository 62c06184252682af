#include <span>

#include "backend/grid_points.hpp"
#include "swarm.cuh"

namespace swarmtsp::gpu {

DeviceProblem::DeviceProblem(Device& device, const SwarmPlan& plan)
    : view_{plan.problem.metric(), plan.problem.tree().view(), plan.neighbours.view()} {
  const auto move_to_device = [&]<class T>(const T*& array, std::size_t count) {
    if (array == nullptr) return;
    DeviceArray<T> copy = device.upload(std::span(array, count));
    array = copy.get();
    arrays_.push_back(std::move(copy));
  };
  const CityTree& tree = plan.problem.tree();
  const auto grid = move_to_grid(view_.metric);
  view_.metric.for_arrays(move_to_device);
  move_to_device(view_.tree.all_unvisited, tree.all_unvisited.size());
  move_to_device(view_.tree.leaves, tree.leaves.size());
  move_to_device(view_.tree.branches, tree.branches.size());
  move_to_device(view_.neighbours.cities, plan.neighbours.cities.size());
  move_to_device(view_.neighbours.costs, plan.neighbours.costs.size());
}

}  // namespace swarmtsp::gpu
