// What every run needs of its instance before the first step.
#pragma once

#include <optional>

#include "search/run_control.hpp"
#include "search/settings.hpp"

namespace swarmtsp {

struct PreparedProblem {
  // Throws Interrupted at the deadline. The reduced instance must outlast it.
  PreparedProblem(const ReducedInstance& its_reduced, const Options& options,
                  const Settings& settings, const std::string& backend, const Deadline& deadline);

  // Of a run that never ends by itself.
  [[nodiscard]] RunPlan plan(std::uint64_t seed) const;

  const ReducedInstance& reduced;
  const Problem problem;
  const Neighbours neighbours;
  const std::vector<City> nearest_tour;
  std::optional<Guidance> guidance;
};

}  // namespace swarmtsp
