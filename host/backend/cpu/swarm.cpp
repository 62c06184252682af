#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "backend/colony.hpp"
#include "backend/cpu/backend.hpp"
#include "backend/cpu/vector_targets.hpp"
#include "backend/local_search.hpp"

namespace swarmtsp {
namespace {

class CpuSwarm final : public HostSwarm {
 public:
  using HostSwarm::HostSwarm;

  std::unique_ptr<Colony> make_colony(const ColonyPlan& plan) override {
    return cpu::make_colony(*this, plan);
  }

  std::unique_ptr<LocalSearch> make_local_search(const LocalSearchPlan& plan) override {
    return cpu::make_local_search(*this, plan);
  }

  void measure() override {
    const int parts =
        executor().pool().parts_for(static_cast<double>(view().agents) * view().cities);
    executor().pool().for_each(parts, [&](int part, int /*worker*/) {
      measure_each(agents().part(part, parts), [&](int agent) {
        return cpu::tour_cost(plan().problem.metric(), view().tour(agent));
      });
    });
  }

  core::ProblemView problem_for_teams() override {
    if (!team_problem_) team_problem_ = with_cost_table(HostSwarm::problem_for_teams());
    return *team_problem_;
  }

 private:
  // Teams ask for single edges. A table that stays in the cache answers sooner than a square root.
  core::ProblemView with_cost_table(core::ProblemView problem) {
    constexpr int most_tabled_cities = 256;
    const int cities = view().cities;
    if (!plan().problem.has_coordinates() || cities > most_tabled_cities) return problem;
    for (City from = 0; from < cities; ++from) {
      for (City to = 0; to < cities; ++to) costs_.push_back(problem.metric.cost(from, to));
    }
    problem.metric = {.cities = cities, .matrix = costs_.data()};
    return problem;
  }

  std::vector<Cost> costs_;
  std::optional<core::ProblemView> team_problem_;
};

}  // namespace

std::unique_ptr<Swarm> cpu::make_swarm(Executor& executor, const SwarmPlan& plan) {
  return std::make_unique<CpuSwarm>(executor, plan);
}

DeviceInfo cpu::describe_device() {
  return {"cpu", true,
          fmt::format("{} threads, {}", ThreadPool::cores(), hwy::TargetName(vector_target))};
}

}  // namespace swarmtsp
