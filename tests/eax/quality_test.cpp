// What the default solver finds for the work that it counts. Both are the same on every machine.
// The pinned tours tell of any change, and these tests tell whether it does harm.
#include "helpers/eax_rig.hpp"
#include "methods/registry.hpp"
#include "solve/prepared_problem.hpp"

namespace swarmtsp::test {
namespace {

struct Quality {
  double percent_above = 0;  // in the mean
  double work = 0;           // in all
};

// After so many stages, on an instance of uniform points for each of the lower bounds `least`. A
// pass counts no work, so there the model stands in.
Quality quality_of(const core::Tuning& tuning, int cities, int stages,
                   const std::vector<double>& least) {
  Quality quality;
  for (unsigned seed = 1; seed <= least.size(); ++seed) {
    const ReducedInstance reduced(make_instance("uniform", cities, seed));
    const Settings settings = resolve_settings({}, cities);
    const PreparedProblem prepared(reduced, {}, settings, "cpu", {});
    const std::stop_source stop;
    const auto executor = make_executor("cpu", {1, {stop.get_token()}});
    Run run(*executor, prepared.plan(seed));
    int ended = 0;
    eax::solve(run, settings, tuning, [&](const eax::StageReport& report) {
      quality.work += report.counted_work > 0 ? report.counted_work : report.expected_work;
      if (++ended == stages) stop.request_stop();
    });
    const double length = prepared.problem.scale().length_of(run.record().best);
    quality.percent_above +=
        100 * (length / least[seed - 1] - 1) / static_cast<double>(least.size());
  }
  return quality;
}

std::vector<double> lower_bounds(int cities, int instances) {
  std::vector<double> bounds;
  for (int seed = 1; seed <= instances; ++seed) {
    const Options options{.backend = "cpu", .threads = 1, .iterations = 1, .bound = true};
    bounds.push_back(solve(make_instance("uniform", cities, seed), options).lower_bound.value());
  }
  return bounds;
}

// With six other seeds of the search, these come to 0.75 to 0.77% and to 1.39 to 1.48%, and the
// work moves by 2%. The last line of each test shows that it sees harm.
TEST(QualityForWork, OfTheFirstPopulation) {
  constexpr double most_percent = 0.79;
  const std::vector<double> bounds = lower_bounds(700, 16);
  const Quality usual = quality_of({}, 700, 2, bounds);
  EXPECT_LT(usual.percent_above, most_percent);
  EXPECT_LT(usual.work, 0.85);
  EXPECT_GT(quality_of({.generation = {.tries_per_change = 1}}, 700, 2, bounds).percent_above,
            most_percent);
}

TEST(QualityForWork, OfTheFirstPasses) {
  constexpr double most_percent = 1.55;
  const std::vector<double> bounds = lower_bounds(5100, 6);
  const Quality usual = quality_of({}, 5100, 5, bounds);
  EXPECT_LT(usual.percent_above, most_percent);
  EXPECT_LT(usual.work, 1.55);
  EXPECT_GT(quality_of({.cities_per_individual = 30}, 5100, 5, bounds).percent_above, most_percent);
}

}  // namespace
}  // namespace swarmtsp::test
