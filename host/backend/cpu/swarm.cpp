#include <fmt/core.h>

#include "backend/backends.hpp"
#include "backend/colony.hpp"
#include "backend/cpu/steps.hpp"
#include "backend/cpu/vector_targets.hpp"
#include "backend/local_search.hpp"

namespace swarmtsp {
namespace {

class CpuSwarm final : public HostSwarm {
 public:
  explicit CpuSwarm(const SwarmPlan& plan) : HostSwarm(plan), workers_(plan.threads) {}

  [[nodiscard]] std::string_view name() const override { return "cpu"; }

  std::unique_ptr<Colony> make_colony(const ColonyPlan& plan) override {
    return cpu::make_colony(*this, workers_, plan);
  }

  std::unique_ptr<LocalSearch> make_local_search(const LocalSearchPlan& plan) override {
    return cpu::make_local_search(*this, workers_, plan);
  }

  void measure() override {
    const int parts = workers_.parts_for(static_cast<double>(view().agents) * view().cities);
    workers_.for_each(parts, [&](int part, int /*worker*/) {
      const core::TourRange mine = cpu::part_of(agents(), part, parts);
      for (int agent = mine.first; agent < mine.end(); ++agent) {
        view().lengths[agent] = cpu::tour_cost(plan().problem.metric(), view().tour(agent));
      }
    });
  }

 private:
  cpu::Workers workers_;
};

}  // namespace

std::unique_ptr<Backend> make_cpu_backend(const SwarmPlan& plan) {
  return std::make_unique<CpuSwarm>(plan);
}

DeviceInfo cpu_device() {
  const std::int64_t target = hwy::SupportedAndGeneratedTargets().empty()
                                  ? HWY_STATIC_TARGET
                                  : hwy::SupportedAndGeneratedTargets().front();
  return {"cpu", true,
          fmt::format("{} threads, {}", cpu::Workers::cores(), hwy::TargetName(target))};
}

}  // namespace swarmtsp
