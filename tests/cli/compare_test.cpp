// The compare command.
#include <gmock/gmock.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "helpers/instances.hpp"
#include "helpers/program.hpp"
#include "study/statistics.hpp"

namespace swarmtsp::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

class Compare : public testing::Test {
 protected:
  void SetUp() override {
    ASSERT_EQ(run_program({"generate", "--cities", "40", "--output", file_}).status, 0);
  }

  [[nodiscard]] Outcome compare(std::vector<std::string> flags,
                                const Circumstances& circumstances = {}) const {
    flags.insert(flags.begin(), {"compare", file_});
    return run_program(flags, circumstances);
  }

  Folder folder_;
  std::string file_ = folder_.path("forty.tsp");
};

TEST_F(Compare, ItsFiguresAreThoseOfSingleRuns) {
  const Outcome outcome = compare({"--algorithms", "as,acs:q0=0.5,random", "--runs", "6", "--seed",
                                   "11", "--iterations", "3", "--json"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(outcome.err, "");
  const json all = json::parse(outcome.out);
  std::vector<double> lengths;
  for (std::uint64_t seed = 11; seed < 17; ++seed) {
    lengths.push_back(
        solve(read_instance(file_),
              {.algorithm = "acs", .parameters = {{"q0", 0.5}}, .seed = seed, .iterations = 3})
            .length);
  }
  const json& acs = all.at("results").at(1);
  const Summary expected = summarise(lengths);
  EXPECT_EQ(acs.at("method"), "acs:q0=0.5");
  EXPECT_EQ(acs.at("runs").at(5).at("length"), lengths[5]);
  EXPECT_EQ(acs.at("best"), expected.least);
  EXPECT_EQ(acs.at("mean"), expected.mean);
  EXPECT_EQ(acs.at("worst"), expected.greatest);
  EXPECT_EQ(acs.at("deviation"), expected.deviation);
  const double shortest =
      std::min(expected.least, all.at("results").at(0).at("best").get<double>());
  EXPECT_NEAR(acs.at("gap_percent").get<double>(), 100 * (expected.mean / shortest - 1), 1e-6);
  EXPECT_EQ(all.at("mean_ranks").at("random"), 3);
  EXPECT_TRUE(all.at("friedman").is_null()) << "one instance is one block";
  EXPECT_EQ(all.at("mann_whitney").at(2).at("vargha_delaney_a"), 1);
  EXPECT_DOUBLE_EQ(all.at("mann_whitney").at(2).at("p"), 2.0 / 924);
}

TEST_F(Compare, ASweepGoesToTheMethodsThatHaveIt) {
  const json all = json::parse(compare({"--algorithms", "acs,sa", "--sweep", "q0=0.8,1", "--sweep",
                                        "agents=2,3", "--runs", "1", "--iterations", "1", "--json"})
                                   .out);
  std::vector<std::string> labels;
  for (const json& result : all.at("results")) labels.push_back(result.at("method"));
  EXPECT_THAT(labels, testing::UnorderedElementsAre("acs:q0=0.8:agents=2", "acs:q0=0.8:agents=3",
                                                    "acs:q0=1:agents=2", "acs:q0=1:agents=3",
                                                    "sa:agents=2", "sa:agents=3"));
  EXPECT_EQ(all.at("results").at(3).at("parameters").at("q0"), 1);
  EXPECT_EQ(all.at("results").at(3).at("agents"), 3);
}

TEST_F(Compare, WritesEachFormatByItsEnding) {
  std::vector<std::string> flags = {"--algorithms",        "as,sa", "--iterations", "2", "--report",
                                    folder_.path("r.html")};
  const std::map<std::string, std::string> marks = {
      {"r.csv", "instance,method,cities,runs,best,mean,"},
      {"r.json", "\"mann_whitney\""},
      {"r.md", "| instance | method |"},
      {"r.tex", "\\begin{tabular}"},
      {"r.txt", "Mann-Whitney tests on each instance"}};
  for (const auto& entry : marks)
    flags.insert(flags.end(), {"--output", folder_.path(entry.first)});
  const Outcome outcome = compare(flags);
  EXPECT_EQ(outcome.out, folder_.read("r.txt"));
  for (const auto& [name, mark] : marks) EXPECT_THAT(folder_.read(name), HasSubstr(mark));
  EXPECT_THAT(folder_.read("r.html"), HasSubstr("Swarm mean, by time"));
}

TEST_F(Compare, AJournalsRunsAreNotMadeAgain) {
  const auto with_runs = [&](const char* runs) {
    return compare({"--algorithms", "as", "--iterations", "2", "--runs", runs, "--json",
                    "--journal", folder_.path("runs.jsonl")});
  };
  const json first = json::parse(with_runs("2").out);
  const Outcome more = with_runs("5");
  EXPECT_THAT(more.err, HasSubstr("resuming with 2 of 5 runs"));
  const json::json_pointer second_run("/results/0/runs/1");
  EXPECT_EQ(json::parse(more.out).at(second_run), first.at(second_run)) << "to the nanosecond";
}

TEST_F(Compare, AnInterruptionKeepsFinishedRunsAndOldFiles) {
  const std::vector<std::string> flags = {
      "--algorithms", "as:iterations=1,sa:iterations=1000000000",
      "--runs",       "1",
      "--output",     folder_.write("r.csv", "old"),
      "--force"};
  const Circumstances interrupted{true, SIGINT, "1 of 2 runs", folder_.path("state")};
  const Outcome first = compare(flags, interrupted);
  EXPECT_EQ(first.status, 1);
  EXPECT_THAT(first.err, HasSubstr("the same command resumes"));
  EXPECT_THAT(first.out, HasSubstr("as:iterations=1"));
  EXPECT_EQ(folder_.read("r.csv"), "old");
  EXPECT_THAT(compare(flags, interrupted).err, HasSubstr("resuming with 1 of 2 runs"));
}

TEST_F(Compare, AFinishedStudyLeavesNoJournal) {
  ASSERT_EQ(compare({"--algorithms", "as", "--iterations", "1"}, {.state_folder = folder_.path("")})
                .status,
            0);
  EXPECT_TRUE(std::filesystem::is_empty(folder_.path("swarmtsp")));
}

TEST_F(Compare, AWrongCallIsRefusedBeforeAnyRun) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases = {
      {{}, "needs --algorithms"},
      {{"--algorithms", "as,ants"}, "no algorithm 'ants'"},
      {{"--algorithms", "as:q0=1"}, "as has no parameter 'q0'"},
      {{"--algorithms", "as,sa", "--sweep", "q0=1"}, "q0"},
      {{"--algorithms", "acs", "--sweep", "q0=0.5,2"}, "q0 must be"},
      {{"--algorithms", "as", "--runs", "0"}, "--runs must be"},
      {{"--algorithms", "as", "--block-by", "run"}, "runs are independent"},
      {{"--algorithms", "as", "--format", "xls"}, "choose table, csv"},
      {{"--algorithms", "as", "--report", file_}, "input"},
      {{"--algorithms", "as", file_}, "listed twice"}};
  for (const auto& [flags, message] : cases) {
    const Outcome outcome = compare(flags);
    EXPECT_EQ(outcome.status, 2) << message;
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
}

}  // namespace
}  // namespace swarmtsp::test
