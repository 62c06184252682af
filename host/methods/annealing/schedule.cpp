#include "methods/annealing/schedule.hpp"

#include <algorithm>

#include "swarmtsp/error.hpp"

namespace swarmtsp::annealing {
namespace {

// In mean edges of a nearest-neighbour tour. Above the first, a tour is as good as molten, and
// below the second it hardly changes.
constexpr double usual_start = 1;
constexpr double usual_end = 0.02;

// A useful reversal is one of about n in n x n, so proposals grow with n x n while time allows.
int usual_proposals(double cities) {
  return static_cast<int>(std::clamp(2 * cities * cities, 1e3, 1e6));
}

}  // namespace

std::vector<Parameter> parameters(double cooling) {
  return {
      {"t_start", "T0, as a length; 0: the mean edge of a nearest-neighbour tour", {0, 1e30}, {0}},
      {"t_end", "Tf, the least temperature; 0: a fiftieth of that edge or of T0", {0, 1e30}, {0}},
      {"cooling", "alpha: each temperature over the one before", {1e-6, 0.999999}, {cooling}},
      {"proposals",
       "L: reversals tried at each temperature; 0: 2 n n, from a thousand to a million",
       {0, 5e8, true},
       {0}}};
}

void check(const Settings& settings) {
  if (settings["t_start"] != 0 && settings["t_end"] > settings["t_start"]) {
    throw OptionError("t_end must not be above t_start");
  }
}

core::Schedule schedule(const Swarm& swarm, const Settings& settings) {
  const CostScale& scale = swarm.plan().problem.scale();
  const double edge =
      static_cast<double>(std::max<Cost>(swarm.nearest_tour_length() - scale.surcharges(), 1)) /
      settings.cities;
  // Beyond these bounds every proposal, or no rise, is accepted anyway.
  const auto given_or = [&](const std::string& name, double usual) {
    const double given = scale.in_costs(settings[name]);
    return std::clamp(settings[name] == 0 ? usual : given, 1e-20, 1e30);
  };
  const double start = given_or("t_start", usual_start * edge);
  return {.start = start,
          .end = given_or("t_end", usual_end * std::min(edge, start)),
          .cooling = settings["cooling"],
          .proposals = settings["proposals"] == 0 ? usual_proposals(settings.cities)
                                                  : settings.whole("proposals")};
}

}  // namespace swarmtsp::annealing
