// The command, on people's own files.
#include <gmock/gmock.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "helpers/instances.hpp"
#include "helpers/program.hpp"
#include "helpers/texts.hpp"

namespace swarmtsp::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

class OwnFiles : public testing::Test {
 protected:
  [[nodiscard]] json solved(std::vector<std::string> flags) const {
    flags.insert(flags.begin(), {"solve", line_, "--json"});
    const Outcome outcome = run_program(flags);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return json::parse(outcome.out);
  }

  Folder folder_;
  std::string line_ = folder_.write(
      "line.csv", "name,x,y\n\"Mill, old\",3,0\nYard,0,0\n2,10,0\nDock,1,0\nDock,6,0\n");
};

TEST_F(OwnFiles, RouteFlagsTakeNamesAndPositions) {
  EXPECT_EQ(solved({}).at("length"), 20);
  EXPECT_EQ(solved({"--open"}).at("length"), 10);
  EXPECT_EQ(solved({"--start", "yard"}).at("tour")[0], 2);
  EXPECT_EQ(solved({"--end", "#2"}).at("names"), json({"2", "Dock", "Mill, old", "Dock", "Yard"}));
  EXPECT_EQ(solved({"--start", "1", "--end", "name:2"}).at("length"), 13);
  EXPECT_EQ(solved({"--start", "4", "--end", "4"}).at("open"), false);
  EXPECT_EQ(solved({"--open", "--fix", "Mill, old,3"}).at("length"), 14);
  EXPECT_EQ(solved({"--open", "--forbid", "1,4", "--forbid", "Yard,1"}).at("length"), 16);
  for (const auto& [city, message] : {std::pair{"2", "Write '#2' or name:2"},
                                      {"Dock", "at positions 4 and 5"},
                                      {"6", "there is no city '6'"}}) {
    const Outcome outcome = run_program({"solve", line_, "--start", city});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
}

TEST_F(OwnFiles, CheckAndCompareTakeTheSameRoute) {
  const std::string rows = folder_.path("rows.csv");
  std::ignore = solved({"--end", "Yard", "--output", rows});
  EXPECT_THAT(run_program({"check", line_, rows, "--end", "Yard"}).out, HasSubstr("length 10\n"));
  const Outcome wrong = run_program({"check", line_, rows, "--open", "--start", "Yard", "--json"});
  EXPECT_EQ(wrong.status, 1);
  EXPECT_EQ(json::parse(wrong.out).at("reason"), "the tour does not start at city 2 (Yard)");
  // The journal must not answer for another route.
  std::vector<std::string> study = {"compare",      line_,       "--algorithms=auto",    "--runs=1",
                                    "--format=csv", "--journal", folder_.path("journal")};
  EXPECT_THAT(run_program(study).out, HasSubstr(",20"));
  study.emplace_back("--open");
  EXPECT_THAT(run_program(study).out, HasSubstr(",10"));
}

TEST_F(OwnFiles, StandardInputIsReadAndTheSummarySaysHow) {
  const Outcome outcome =
      run_program({"solve", "-", "--end", "Yard"},
                  {.input = folder_.write("packed", gzipped(folder_.read("line.csv")))});
  EXPECT_THAT(outcome.out, HasSubstr("names     2 > Dock > Mill, old > Dock > Yard\n"));
  EXPECT_THAT(
      outcome.out,
      HasSubstr("read as   a table (gzip, commas): x from 'x', y from 'y', name from 'name'"));
  EXPECT_THAT(outcome.out, HasSubstr("route     from city 3 (2) to city 2 (Yard)\n"));
}

TEST_F(OwnFiles, AnImpossibleRouteWritesNothing) {
  const Outcome outcome = run_program(
      {"solve", line_, "--fix", "1,4", "--forbid", "4,1", "--output", folder_.path("a.tour")});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("no tour exists"));
  EXPECT_EQ(outcome.out, "");
  EXPECT_THAT(folder_.names(), testing::ElementsAre("line.csv"));
}

TEST_F(OwnFiles, NoInputIsOverwrittenHoweverItIsNamed) {
  const std::string before = folder_.read("line.csv");
  const std::string tour = folder_.write("start.tour", "1 2 3 4 5");
  std::filesystem::create_symlink(line_, folder_.path("soft.svg"));
  std::filesystem::create_hard_link(line_, folder_.path("hard.csv"));
  for (const std::vector<std::string>& call : std::vector<std::vector<std::string>>{
           {"solve", line_, "--plot", folder_.path("soft.svg")},
           {"solve", line_, "--output", folder_.path("hard.csv")},
           {"solve", "-", "--output", line_},
           {"solve", line_, "--initial-tour", tour, "--output", tour},
           {"solve", line_, "--output", folder_.path("a"), "--plot", folder_.path("./a")}}) {
    const Outcome outcome = run_program(call, {.input = line_});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("would overwrite"));
  }
  EXPECT_EQ(folder_.read("line.csv"), before);
}

TEST_F(OwnFiles, AFullDiskKeepsTheOldFileAndTheOthersAndPrintsTheTour) {
  const std::string picture = folder_.write("a.svg", "precious");
  const Outcome outcome = run_program(
      {"solve", line_, "--plot", picture, "--force", "--output", folder_.path("a.tour")},
      {.limit = "-f 2"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("a.svg: cannot write"));
  EXPECT_THAT(outcome.out, testing::StartsWith("tour      1 "));
  EXPECT_EQ(folder_.read("a.svg"), "precious");
  EXPECT_THAT(folder_.names(), testing::ElementsAre("a.svg", "a.tour", "line.csv"));
}

TEST_F(OwnFiles, AKilledRunLeavesATourToResumeFrom) {
  const std::string file = SWARMTSP_SOURCE_DIR "/instances/clustered500.tsp";
  const std::string saved = folder_.path("saved.csv");
  EXPECT_EQ(
      run_program({"solve", file, "--threads=1", "--open", "--time-limit=200", "--output", saved},
                  {.signal = SIGKILL, .awaited_file = saved})
          .status,
      128 + SIGKILL);
  const double length =
      json::parse(run_program({"check", file, saved, "--open", "--json"}).out).at("length");
  const Outcome resumed = run_program({"solve", file, "--open", "--algorithm=random",
                                       "--iterations=1", "--initial-tour", saved, "--json"});
  EXPECT_EQ(json::parse(resumed.out).at("length"), length);
}

}  // namespace
}  // namespace swarmtsp::test
