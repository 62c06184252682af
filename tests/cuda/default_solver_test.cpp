// What only the CUDA back end has to get right of the default solver.
#include "eax/solver.hpp"
#include "helpers/eax_rig.hpp"
#include "solve/backend_choice.hpp"
#include "study/batch.hpp"
#include "study/study.hpp"

namespace swarmtsp::test {
namespace {

class GpuSolver : public OnVariant {};

Tour after_two_passes(Executor& executor) {
  const Rig rig(reference_variant(), make_instance("uniform", 330), 1, core::nearest_candidates);
  return run_stages(executor, rig.run_plan(unlimited_iterations), {{30, 1}, {30, 3}}).back();
}

// A GPU that holds 4 teams takes several waves, and shares them with any other. One without memory
// takes a subproblem at a time.
TEST_P(GpuSolver, WavesAndMoreGpusChangeNothing) {
  const Tour expected = after_two_passes(*make_executor("reference", {}));
  for (const GpuRoom room : {GpuRoom{4, 4, 1e9}, GpuRoom{4, 1000, 0}}) {
    for (const bool may_spread : {false, true}) {
      const auto executor =
          make_cuda_executor({.placement = {.may_spread = may_spread, .limits = {.room = room}}});
      EXPECT_EQ(after_two_passes(*executor), expected);
      const auto usable = std::ranges::count(cuda_devices(), true, &DeviceInfo::usable);
      EXPECT_EQ(std::ssize(executor->with_peers(100)), may_spread ? usable : 1);
    }
  }
}

// With no time for a launch, each makes one generation.
TEST_P(GpuSolver, APopulationInABlockGoesOnInALaterLaunch) {
  EXPECT_EQ(after_two_passes(*make_cuda_executor({.placement = {.limits = {.launch_seconds = 0}}})),
            after_two_passes(*make_executor("reference", {})));
}

// The fewer teams a GPU holds, the fewer warps has the block. With many, each step is a launch.
TEST_P(GpuSolver, TheWarpsOfABlockChangeNothing) {
  const Instance instance = make_instance("uniform", 40);
  const Options options{.agents = 18, .iterations = 12};
  const Tour expected = solve(instance, options, chosen_method(options), {"reference"}).tour;
  for (const int teams : {1, 4, 16, 17}) {
    const RunSetup setup{.backend = "cuda", .limits = {.room = GpuRoom{teams, teams, 1e9}}};
    EXPECT_EQ(solve(instance, options, chosen_method(options), setup).tour, expected) << teams;
  }
}

// They queue many generations at once, and must still end at the very iteration that they would.
TEST_P(GpuSolver, RunsOfABatchEndWhereTheyWouldAlone) {
  for (const std::optional<std::uint64_t> iterations :
       {std::optional<std::uint64_t>{}, {4}, {19}}) {
    std::vector<Trial> trials;
    for (const char* kind : {"uniform", "real", "one_way", "repeated"}) {
      const Options options{.parameters = {{"confirmations", 1}, {"greed", 0.3}},
                            .agents = iterations ? 6 : 9,
                            .backend = "cuda",
                            .iterations = iterations};
      trials.push_back({make_instance(kind, 50), options, kind});
    }
    Trial with_target = trials[0];
    with_target.options.target = solve(with_target.instance, {.backend = "cpu"}).length * 1.003;
    trials.push_back(with_target);
    ASSERT_EQ(batches_of(trials, {0, 1, 2, 3, 4}, 1, 1).size(),
              std::min<std::size_t>(cuda_devices().size(), 3));
    const Outcomes together = run_study(trials, {.threads = 1});
    for (std::size_t index = 0; index < trials.size(); ++index) {
      trials[index].options.backend = "reference";
      const auto summary = [](const Outcome& outcome) {
        std::vector<double> bests;
        for (const TracePoint& point : outcome.trace) bests.push_back(point.best);
        const Result& it = outcome.result;
        return std::tuple(it.tour, it.iterations, it.best_iteration, it.tours_built, it.stopped_by,
                          bests);
      };
      EXPECT_EQ(summary(together[index].value()), summary(run_trial(trials[index]))) << index;
    }
  }
}

TEST_P(GpuSolver, BetterToursAreReadWhileThePopulationIsBredAndAStopKeepsTheBest) {
  const Instance instance = make_instance("uniform", 120);
  const std::stop_source stop;
  std::vector<double> lengths;
  double last_seen = 0;
  const Result result = solve(
      instance,
      {.parameters = {{"greed", 0.3}},
       .agents = 8,
       .backend = "cuda",
       .on_progress =
           [&](const Progress& now) {
             last_seen = now.length;
             if (now.iterations == 5) stop.request_stop();
           },
       .stop = stop.get_token(),
       .on_better_tour = [&](const Tour& tour) { lengths.push_back(instance.length(tour)); }});
  EXPECT_EQ(result.stopped_by, "request");
  EXPECT_EQ(result.length, last_seen);
  EXPECT_THAT(lengths, testing::Each(testing::Ge(result.length)));
  EXPECT_EQ(result.tour,
            solve(instance,
                  {.parameters = {{"greed", 0.3}}, .agents = 8, .backend = "cpu", .iterations = 5})
                .tour);
}

TEST_P(GpuSolver, AtTheDeadlineItsKernelsGiveUpAndLeaveValidTours) {
  const Problem problem(make_instance("uniform", 100));
  const Neighbours neighbours(problem, core::nearest_candidates);
  const std::stop_source stop;
  const auto executor = make_cuda_executor({1, {stop.get_token()}});
  eax::Context context(*executor, problem, neighbours, {7, 0.5, {20, 5}});
  eax::Populations wave(*executor, context.plan(1, 3, 0), context.whole_graph());
  stop.request_stop();
  wave.build_initial_tours();
  const std::vector<Tour> tours = EaxRig::tours_of(wave);
  EXPECT_THAT(tours, testing::Each(testing::WhenSorted(tour_in_order(100))));
  wave.breed();
  EXPECT_EQ(EaxRig::tours_of(wave), tours);
}

TEST_P(GpuSolver, AtTheDeadlineABlockEndsItsPopulationWithValidTours) {
  const Problem problem(make_instance("uniform", 100));
  const Neighbours neighbours(problem, core::nearest_candidates);
  const std::stop_source stop;
  const auto executor = make_cuda_executor({1, {stop.get_token()}});
  eax::Context context(*executor, problem, neighbours, {7, 0.5, {20, 5}});
  eax::Populations population(*executor, context.plan(1, 3, 0), context.whole_graph());
  stop.request_stop();
  population.build_initial_tours();
  population.breed(20);
  EXPECT_EQ(population.state().generations, 0);
  EXPECT_THAT(EaxRig::tours_of(population), testing::Each(testing::WhenSorted(tour_in_order(100))));
}

TEST_P(GpuSolver, WhatCouldTripAWatchdogIsRefused) {
  EaxRig rig(make_instance("uniform", 50'000), {"", "cuda", 0, 1, {.has_watchdog = true}});
  EXPECT_THAT(error_of<DeviceError>([&] { return rig.wave(1); }),
              testing::ContainsRegex("drives a display.*evolve populations.*cpu back end"));
}

TEST_P(GpuSolver, AutoTakesItWhereItIsTwiceAsFastAsAllThreads) {
  const auto backend_for = [](int cities, const Options& options, int alike = 1) {
    return choose_backend(InstanceData::of(generate_instance(cities)), options,
                          resolve_settings(options, cities), 0, alike)
        .backend;
  };
  EXPECT_EQ(backend_for(100'000, {.threads = 4}), "cuda");
  EXPECT_EQ(backend_for(100'000, {.threads = 16}), "cpu");
  EXPECT_EQ(backend_for(100'000, {.threads = 4, .time_limit = 0.5}), "cpu");
  EXPECT_EQ(backend_for(100'000, {.threads = 4, .iterations = 2}), "cpu");
  EXPECT_EQ(backend_for(800, {.threads = 4}), "cpu");
  EXPECT_EQ(backend_for(3000, {.threads = 2, .time_limit = 60}), "cuda");
  EXPECT_EQ(backend_for(100, {.threads = 4}, 10), "cpu");
  EXPECT_EQ(backend_for(100, {.threads = 4}, 10'000), "cuda");
  EXPECT_EQ(backend_for(12, {.threads = 4}, 10'000), "cpu");
}

INSTANTIATE_ON(GpuSolver, (std::vector<Variant>{{"cuda", "cuda"}}));

}  // namespace
}  // namespace swarmtsp::test
