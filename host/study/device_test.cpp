#include "study/device_test.hpp"

#include <fmt/format.h>

#include "cuda/backend.hpp"
#include "instance/instance_data.hpp"
#include "study/speed.hpp"
#include "study/trial.hpp"
#include "swarmtsp/algorithms.hpp"

namespace swarmtsp {
namespace {

struct TestSize {
  int cities;
  int agents;
  std::uint64_t iterations;
};
constexpr TestSize on_hardware{150, 40, 12};
constexpr TestSize in_simulator{36, 3, 3};

// A run, and the limits that make it take the kernels that it is there for.
struct TestRun {
  Trial trial;
  GpuLimits limits = {};
};

struct TestGroup {
  std::string name;
  std::vector<TestRun> runs;
};

// The kernels measure each of these in another way.
std::vector<Instance> one_of_each_metric(int cities) {
  const Instance rounded = generate_instance(cities);
  InstanceData rounded_up = InstanceData::of(rounded);
  rounded_up.kind = core::MetricKind::ceiling;
  std::vector<Point> points;
  std::vector<std::vector<double>> rows(cities, std::vector<double>(cities));
  for (int from = 0; from < cities; ++from) {
    points.push_back({rounded.distance(0, from) / 7, rounded.distance(1, from) / 3});
    for (int to = 0; to < cities; ++to)
      rows[from][to] = rounded.distance(from, to) + 9e4 * (to * to * from % 11);
  }
  return {rounded, InstanceData::finish(std::move(rounded_up)), Instance::from_points(points),
          Instance::from_matrix(rows)};
}

std::vector<TestGroup> test_groups(TestSize size) {
  const std::vector<Instance> instances = one_of_each_metric(size.cities);
  const auto usual = [&](const std::string& method, std::map<std::string, double> parameters = {}) {
    return TestRun{{instances[0],
                    {.algorithm = method,
                     .parameters = std::move(parameters),
                     .agents = size.agents,
                     .iterations = size.iterations},
                    method}};
  };
  constexpr GpuLimits no_shared_memory{.shared_bytes = 0};

  std::vector<TestGroup> groups;
  for (const AlgorithmInfo& method : algorithms()) {
    if (method.name == "auto") continue;
    // So that a short run comes to the steps that are rare.
    const std::map<std::string, double> soon = {
        {"proposals", 100}, {"patience", 1}, {"exchange_period", 1}, {"refresh_after", 1}};
    TestRun run = usual(method.name);
    for (const ParameterInfo& parameter : method.parameters) {
      if (soon.contains(parameter.name))
        run.trial.options.parameters.insert(*soon.find(parameter.name));
    }
    groups.push_back({method.name, {run}});
  }

  for (const char* moves : {"2opt", "oropt", "3opt", "5opt"}) {
    TestGroup& group = groups.emplace_back(TestGroup{fmt::format("{}, on each metric", moves), {}});
    for (const Instance& instance : instances) {
      TestRun run = usual("mmas");
      run.trial.instance = instance;
      run.trial.options.local_search = moves;
      run.trial.options.iterations = 1;
      group.runs.insert(group.runs.end(), {run, {run.trial, no_shared_memory}});
    }
  }

  TestGroup& lists = groups.emplace_back(TestGroup{"ants with wide lists", {}});
  for (const double candidates : {8, 33}) {
    const TestRun run = usual("as", {{"candidates", candidates}, {"all_trails", 1}});
    lists.runs.insert(lists.runs.end(), {run, {run.trial, no_shared_memory}});
  }
  groups.push_back({"fractional order", {usual("as", {{"order", 0.8}})}});
  groups.push_back({"ant-quantity", {usual("as", {{"deposit", 2}})}});

  TestRun many = usual("asrank");
  many.trial.instance = generate_instance(6);
  many.trial.options.agents = 200 * size.agents;
  many.trial.options.iterations = 2;
  groups.push_back({"ranking many agents", {many}});

  TestRun stages = usual("eax");
  stages.trial.options.iterations = 10 * size.iterations;
  TestRun one_way = stages;
  one_way.trial.instance = instances.back();
  TestRun beyond_a_block = usual("eax");
  beyond_a_block.trial.options.agents = resident_teams + size.agents;
  groups.push_back({"eax, later stages", {stages, one_way, beyond_a_block}});

  TestRun passes = usual("eax");
  passes.trial.instance = generate_instance(1000 + 10 * size.cities);
  passes.trial.options.agents = 2;
  passes.trial.options.iterations = 2;
  groups.push_back({"eax, subproblems", {passes}});

  // The host looks at ever longer intervals, so all but the first iterations are replayed.
  TestRun replayed = usual("mmas", {{"restart_after", 5}});
  replayed.trial.options.iterations = 10 * size.iterations;
  groups.push_back({"graphs", {replayed}});
  return groups;
}

Outcome run_on(const std::string& backend, const TestRun& run, std::uint64_t seed, int gpu = 0,
               SharedLaunches* batch = nullptr) {
  Trial trial = run.trial;
  trial.options.backend = backend;
  trial.options.seed = seed;
  trial.options.threads = 1;
  return run_trial(trial, {backend, gpu, batch, nullptr, run.limits});
}

// The mean length is that of all agents' last tours, so it shows a fault in any of them.
void require_equal(const Outcome& found, const Outcome& expected, const TestRun& run,
                   std::string_view how) {
  if (found.result.tour == expected.result.tour &&
      found.trace.back().mean == expected.trace.back().mean)
    return;
  throw Error(fmt::format("{}, {} gives the length {} and the mean {}, not {} and {}", how,
                          run.trial.instance.name(), found.result.length, found.trace.back().mean,
                          expected.result.length, expected.trace.back().mean));
}

// A batch has kernels of its own.
void compare_with_cpu(const TestRun& run, int gpu) {
  const std::array expected{run_on("cpu", run, 1), run_on("cpu", run, 2)};
  require_equal(run_on("cuda", run, 1, gpu), expected[0], run, "alone");
  run_together(2, 1, gpu, {}, [&](int index, SharedLaunches& batch) {
    require_equal(run_on("cuda", run, index + 1, gpu, &batch), expected.at(index), run,
                  "in a batch");
  });
}

// A simulator runs a kernel to its end when it is launched.
std::string try_stop_flag(int gpu, bool simulated) {
  if (!kernels_see_the_stop_flag(gpu, std::chrono::milliseconds(simulated ? 0 : 100)))
    throw Error("running kernels did not see it, so a time limit may be overrun");
  return simulated ? "raised before the launch" : "";
}

std::string try_full_memory(int gpu, const TestRun& small) {
  const TestRun large{
      {generate_instance(2000), {.algorithm = "random", .agents = 30'000, .iterations = 1}, ""}};
  std::string refusal;
  const bool filled = with_full_memory(gpu, [&] {
    try {
      run_on("cuda", large, 1, gpu);
    } catch (const DeviceError& error) {
      refusal = error.what();
    }
  });
  if (!filled) return "not tried: the GPU has the host's memory";
  if (!refusal.empty() && refusal.find("out of memory") == std::string::npos) throw Error(refusal);
  compare_with_cpu(small, gpu);
  return refusal.empty() ? "the driver found more memory" : "";
}

}  // namespace

std::vector<DeviceCheck> checks_of_gpu(int gpu, const DeviceInfo& device) {
  const bool simulated = is_simulated(device);
  const std::vector<TestGroup> groups = test_groups(simulated ? in_simulator : on_hardware);
  std::vector<DeviceCheck> checks;
  for (const TestGroup& group : groups) {
    checks.push_back({group.name, [gpu, runs = group.runs] {
                        for (const TestRun& run : runs) compare_with_cpu(run, gpu);
                        return std::string();
                      }});
  }
  checks.push_back({"stop flag", [=] { return try_stop_flag(gpu, simulated); }});
  checks.push_back(
      {"full memory", [gpu, small = groups[0].runs[0]] { return try_full_memory(gpu, small); }});
  return checks;
}

std::vector<DeviceCheck> checks_of_cpu() {
  return {{"against reference", [] {
             for (const TestGroup& group : test_groups(in_simulator)) {
               for (const TestRun& run : group.runs)
                 require_equal(run_on("cpu", run, 1), run_on("reference", run, 1), run, group.name);
             }
             return std::string();
           }}};
}

}  // namespace swarmtsp
