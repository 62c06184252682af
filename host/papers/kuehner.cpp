// Isabel Kuehner, "Swarm Intelligence for Solving a Traveling Salesman Problem", eKNOW 2020.
#include <fmt/format.h>

#include "papers/reproduction.hpp"

namespace swarmtsp::papers {
namespace {

Row curve(const std::string& method, const std::string& variant = "", const Options& options = {}) {
  return {.table = "",
          .instance = ten_random_cities,
          .method = method,
          .variant = variant,
          .options = options,
          .runs = 100,
          .quick_runs = 100};
}

// The paper plots the path that the swarm has chosen, which is its best tour so far.
double last_gap(Evidence& ours, const std::string& title) { return ours.of(title).gaps().mean; }

Finding acs_is_best(Evidence& ours) {
  const double acs = last_gap(ours, "acs");
  const double pso = last_gap(ours, "pso");
  const double bees = last_gap(ours, "bco-passes");
  return {acs < pso && acs < bees,
          fmt::format("best tours: acs {:.2f}%, pso {:.2f}%, bco-passes {:.2f}%", acs, pso, bees)};
}

// A swarm has settled when it finds its last better tour.
Finding greed_settles_sooner(Evidence& ours) {
  const auto settled = [](const Sample& sample) {
    const auto last_gain = [&](std::size_t run) {
      return static_cast<double>(sample.runs[run].result.best_iteration);
    };
    return sample.over_runs(last_gain).mean;
  };
  const Sample& greedy = ours.of("acs, q0 = 1");
  const Sample& usual = ours.of("acs");
  return {settled(greedy) < settled(usual) && greedy.gaps().mean > usual.gaps().mean,
          fmt::format("best tour {:.2f}% by iteration {:.1f}, against {:.2f}% by {:.1f}",
                      greedy.gaps().mean, settled(greedy), usual.gaps().mean, settled(usual))};
}

// Fast: most of the fall is in the first tenth of the run.
Finding bees_stall(Evidence& ours) {
  const Sample& bees = ours.of("bco-passes");
  const double first = bees.gap_at(1, &TracePoint::best);
  const double early = bees.gap_at(20, &TracePoint::best);
  const double last = bees.gaps().mean;
  const double few = last_gap(ours, "bco-passes, 20 bees");
  return {last < first / 2 && first - early > early - last && last > 0 && few > last,
          fmt::format("best tour {:.1f}%, {:.1f}%, {:.1f}% after 1, 20, 200 iterations, and "
                      "{:.1f}% with 20 bees",
                      first, early, last, few)};
}

Finding particles_improve(Evidence& ours) {
  const auto best_at = [&](double iteration) {
    return ours.of("pso").gap_at(iteration, &TracePoint::best);
  };
  return {best_at(1) > best_at(10) && best_at(10) > best_at(200),
          fmt::format("best tour {:.1f}%, {:.1f}%, {:.1f}% after 1, 10, 200 iterations", best_at(1),
                      best_at(10), best_at(200))};
}

Finding more_particles_do_worse(Evidence& ours) {
  const double usual = last_gap(ours, "pso");
  const double many = last_gap(ours, "pso, 200 particles");
  return {many > usual, fmt::format("best tour {:.2f}% with 200, {:.2f}% with 50", many, usual)};
}

}  // namespace

Paper kuehner() {
  return {
      .name = "kuehner",
      .citation = "Kuehner, 2020",
      .in_gaps = true,
      .stop_at_optimum = false,
      .notes = {"The paper has only curves, on ten cities that it does not list. Each run here "
                "has its own ten."},
      .rows = {curve("acs"), curve("acs", "q0 = 1", {.parameters = {{"q0", 1}}}), curve("pso"),
               curve("pso", "200 particles", {.agents = 200}), curve("bco-passes"),
               curve("bco-passes", "20 bees", {.agents = 20})},
      .claims = {{"On 10 cities acs beats pso and bco-passes", acs_is_best},
                 {"q0 = 1 settles sooner, and on a worse tour, than 0.8", greed_settles_sooner},
                 {"bco-passes drops fast and stalls above the optimum; more bees help", bees_stall},
                 {"pso improves steadily", particles_improve},
                 {"More particles do worse", more_particles_do_worse}},
      .figures = {{"Figure 4", Figure::Shows::best, {"acs", "bco-passes", "pso"}},
                  {"Figure 5", Figure::Shows::best, {"acs, q0 = 1"}}}};
}

}  // namespace swarmtsp::papers
