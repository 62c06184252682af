// `swarmtsp bench`. No test asserts a speed.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "backend/cpu/backend.hpp"
#include "cuda/backend.hpp"
#include "helpers/program.hpp"
#include "helpers/rig.hpp"
#include "report/speed_report.hpp"
#include "solve/backends.hpp"

namespace swarmtsp::test {
namespace {

using testing::HasSubstr;

TEST(Bench, HasARowForEachMethodSizeSwarmAndBackEnd) {
  const Folder folder;
  const auto run =
      run_program({"bench", "--algorithms=acs:local-search=2opt,random:agents=3", "--cities=30,40",
                   "--agents=4,8", "--backends=reference,cpu", "--runs=3", "--iterations=5",
                   "--output", folder.path("a.json"), "--plot", folder.path("a.svg")});
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.out, HasSubstr("over reference"));
  EXPECT_THAT(folder.read("a.svg"), HasSubstr("random:agents=3, uniform40-1, 3 agents"));
  const auto rows = nlohmann::json::parse(folder.read("a.json"))["rows"];
  ASSERT_EQ(rows.size(), 2U * 3 * 2);
  for (const auto& row : rows) {
    const bool searches = row["agents"] != 3;
    EXPECT_EQ(row["same_tours"], true);
    EXPECT_GT(row["tours_per_second"]["least"], 0);
    EXPECT_EQ(row["reached_gap"], searches ? 3 : 0);
    EXPECT_EQ(row["seconds_to_gap"].is_null(), !searches);
  }
}

TEST(Bench, SwarmsOfAllSizesMakeTheSameIterationsAndALoneBackEndAgreesWithNothing) {
  const Folder folder;
  const auto run =
      run_program({"bench", "--algorithms=as", "--cities=30", "--agents=2,200", "--runs=1",
                   "--seconds=0.02", "--backends=cpu", "--output", folder.path("a.json")});
  ASSERT_EQ(run.status, 0) << run.err;
  const auto rows = nlohmann::json::parse(folder.read("a.json"))["rows"];
  ASSERT_EQ(rows.size(), 2U);
  EXPECT_EQ(rows[0]["iterations"], rows[1]["iterations"]);
  EXPECT_TRUE(rows[0]["same_tours"].is_null());
  EXPECT_THAT(run.out,
              testing::ContainsRegex(" 200 +" + rows[1]["iterations"].dump() + " +cpu .* -\n"));
  EXPECT_THAT(run.out, testing::Not(HasSubstr("yes")));
}

TEST(Bench, AMissingGpuIsNotedUnlessItWasAskedFor) {
  const auto run =
      run_program({"bench", "--algorithms=as", "--cities=20", "--agents=2", "--seconds=0.01"});
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.out, HasSubstr("cuda was left out: "));
  EXPECT_EQ(run_program({"bench", "--backends=cuda"}).status, 1);
  for (const char* flag :
       {"--backends=auto", "--backends=cpu,cpu", "--seconds=0", "--gap=-1", "--agents=4,0",
        "--plot=a.png", "--jobs=few", "--more-threads=0", "--more-threads=2"})
    EXPECT_EQ(run_program({"bench", flag}).status, 2) << flag;
}

TEST(Bench, ItsRecordHasTheMachineTheSeedsAndEverySampleOfEachCountOfThreads) {
  SpeedReport report{{.backends = {cpu::describe_device()}, .repeats = 3, .more_threads = {1, 3}}};
  const SolverJob job = solver_jobs({.seed = 8, .threads = 2}, true)[1];
  report.jobs.push_back(measure_job(job, job, report.plan).value());
  report.rows.push_back(measure_speed(rate_instance(make_instance("uniform", 20), {}),
                                      {"as", {.algorithm = "as", .agents = 3, .seed = 5}}, 3,
                                      report.plan)
                            .value());
  const auto record = nlohmann::json::parse(render(report, Format::json));
  EXPECT_EQ(record["compiler"], __VERSION__);
  EXPECT_EQ(record["cuda"], cuda_build());
  EXPECT_EQ(record["rows"][0]["seeds"], (std::vector{5, 6, 7}));
  std::vector<int> threads;
  for (const auto& row : record["jobs"]) {
    threads.push_back(row["threads"]);
    std::vector<double> samples = row["seconds"]["samples"];
    std::ranges::sort(samples);
    EXPECT_THAT(samples, testing::ElementsAre(row["seconds"]["least"].get<double>(),
                                              row["seconds"]["median"].get<double>(),
                                              row["seconds"]["greatest"].get<double>()));
    EXPECT_EQ(row["seed"], 8);
    EXPECT_EQ(row["same_tours"], true);
  }
  EXPECT_EQ(threads, (std::vector{2, 1, 3}));
}

class BenchOn : public OnVariant {};

TEST_P(BenchOn, OnlyARealGpuIsTimed) {
  const SpeedPlan plan{.backends = {cpu::describe_device(), chosen_cuda_device()}, .repeats = 1};
  const SpeedRow row =
      measure_speed(rate_instance(make_instance("uniform", 20), {}),
                    {"as", {.algorithm = "as", .agents = 3, .iterations = 3}}, 3, plan)
          .value_or(SpeedRow{});
  ASSERT_EQ(row.backends.size(), 2U);
  EXPECT_TRUE(row.backends[0].tours_per_second.has_value());
  EXPECT_EQ(row.backends[1].tours_per_second.has_value(), std::getenv("GPUSIM") == nullptr);
  EXPECT_EQ(row.backends[1].agrees, true);
}

TEST_P(BenchOn, TheDefaultSolversJobsAgreeAndOnlyARealGpuIsTimed) {
  SpeedReport report{{.backends = {cpu::describe_device(), chosen_cuda_device()}, .repeats = 1}};
  for (const SolverJob& job : solver_jobs({}, true)) {
    const JobRow& row = report.jobs.emplace_back(measure_job(job, job, report.plan).value());
    EXPECT_TRUE(row.backends[0].seconds.has_value());
    EXPECT_EQ(row.backends[1].seconds.has_value(), std::getenv("GPUSIM") == nullptr);
    EXPECT_EQ(row.backends[1].agrees, true) << job.name;
  }
  EXPECT_THAT(render(report, Format::text),
              testing::ContainsRegex("subproblems +5100 +1 +cuda .* yes"));
  EXPECT_EQ(nlohmann::json::parse(render(report, Format::json))["jobs"].size(), 6U);
}

// The device's description is changed, so that a simulated one is timed too.
TEST_P(BenchOn, AGpusTimeIsSplitIntoKernelsCopiesAndHost) {
  SpeedReport report{
      {.backends = {cpu::describe_device(), {"cuda", true, "a card"}}, .repeats = 2}};
  const SolverJob job = solver_jobs({.threads = 2}, true)[0];
  report.jobs.push_back(measure_job(job, job, report.plan).value());
  EXPECT_THAT(report.jobs[0].backends[0].waits, testing::FieldsAre(0, 0));
  const auto row = nlohmann::json::parse(render(report, Format::json))["jobs"][1];
  for (const char* part : {"kernels", "copies", "host"})
    EXPECT_GT(row["mean_seconds_of"][part], 0) << part;
  EXPECT_THAT(render(report, Format::text), testing::ContainsRegex("cuda +2( +[0-9.e-]+){7} +yes"));
}

INSTANTIATE_ON(BenchOn, (std::vector<Variant>{{"cuda", "cuda"}}));

}  // namespace
}  // namespace swarmtsp::test
