// The contract of the swarmtsp command.
#include <dlfcn.h>
#include <gmock/gmock.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "cuda/backend.hpp"
#include "helpers/instances.hpp"
#include "helpers/program.hpp"

namespace swarmtsp::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;
using testing::Not;

class CommandLine : public testing::Test {
 protected:
  void SetUp() override {
    ASSERT_EQ(run_program({"generate", "--cities", "60", "--seed", "4", "--output", file_}).status,
              0);
  }

  Folder folder_;
  std::string file_ = folder_.path("cities, sixty.tsp");
  std::string tour_ = folder_.path("best.tour");
};

TEST_F(CommandLine, SolveGivesTheLibrarysResultAsJson) {
  const Outcome outcome =
      run_program({"solve", file_, "--algorithm=acs", "--param", "q0=0.5", "--param=beta=3",
                   "--agents", "5", "--local-search", "2opt", "--backend", "reference", "--seed",
                   "18446744073709551615", "--iterations", "4", "--json"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(outcome.err, "") << "a pipe gets no progress";
  Result expected =
      solve(generate_instance(60, Layout::uniform, 4), {.algorithm = "acs",
                                                        .parameters = {{"q0", 0.5}, {"beta", 3}},
                                                        .agents = 5,
                                                        .local_search = "2opt",
                                                        .seed = UINT64_MAX,
                                                        .iterations = 4});
  for (int& city : expected.tour) ++city;
  const json result = json::parse(outcome.out);
  const json wanted = {
      {"instance", "uniform60-4"}, {"cities", 60},          {"algorithm", "acs"},
      {"backend", "reference"},    {"seed", UINT64_MAX},    {"parameters", expected.parameters},
      {"length", expected.length}, {"tour", expected.tour}, {"iterations", 4},
      {"tours_built", 20},         {"version", version()}};
  for (const auto& entry : wanted.items())
    EXPECT_EQ(result.at(entry.key()), entry.value()) << entry.key();
  EXPECT_TRUE(result.at("length").is_number_integer());
  EXPECT_GT(result.at("seconds"), 0);
  EXPECT_FALSE(result.contains("optimum"));
}

TEST_F(CommandLine, AKnownInstanceGetsItsGap) {
  SKIP_WITHOUT_LIBRARY();
  const std::string berlin = library_path("tsp/berlin52.tsp");
  const json rough = json::parse(
      run_program({"solve", berlin, "--algorithm", "as", "--iterations", "1", "--json"}).out);
  EXPECT_EQ(rough.at("optimum"), 7542);
  EXPECT_DOUBLE_EQ(rough.at("gap_percent"), 100 * (rough.at("length").get<double>() - 7542) / 7542);
  EXPECT_THAT(run_program({"solve", berlin}).out, HasSubstr("length    7542, the optimum\n"));
  EXPECT_THAT(run_program({"solve", berlin, "--distance", "exact"}).out,
              HasSubstr("7544.365902, the optimum\n"));
}

TEST_F(CommandLine, CheckMeasuresWhatSolveWrote) {
  const json solved = json::parse(
      run_program({"solve", file_, "--iterations", "2", "--output", tour_, "--json"}).out);
  const Outcome checked = run_program({"check", file_, tour_, "--json"});
  EXPECT_EQ(checked.status, 0);
  EXPECT_EQ(json::parse(checked.out).at("valid"), true);
  EXPECT_EQ(json::parse(checked.out).at("length"), solved.at("length"));

  const Outcome refused =
      run_program({"check", file_, folder_.write("bad.tour", "TOUR_SECTION\n1 2 2\n"), "--json"});
  EXPECT_EQ(refused.status, 1);
  EXPECT_EQ(json::parse(refused.out).at("valid"), false);
  EXPECT_THAT(refused.err, HasSubstr("bad.tour:2: city 2 is visited twice"));
}

TEST_F(CommandLine, ATerminalGetsAProgressLineUnlessQuiet) {
  const Outcome live = run_program({"solve", file_, "--iterations", "3"}, {.terminal = true});
  EXPECT_THAT(live.err, HasSubstr("iteration 1"));
  EXPECT_THAT(live.err, testing::EndsWith("\r\x1b[K"));
  EXPECT_THAT(live.out, testing::StartsWith("tour      1 "));
  EXPECT_THAT(live.out, Not(HasSubstr("\r")));
  EXPECT_EQ(run_program({"solve", file_, "--iterations", "3", "--quiet"}, {.terminal = true}).err,
            "");
}

TEST_F(CommandLine, ASignalEndsTheSearchAndKeepsTheTour) {
  for (const int signal : {SIGINT, SIGTERM}) {
    const Outcome outcome =
        run_program({"solve", file_, "--time-limit", "200", "--output", tour_, "--json"},
                    {.terminal = true, .signal = signal});
    ASSERT_EQ(outcome.status, 0);
    const json result = json::parse(outcome.out);
    EXPECT_EQ(result.at("stopped_by"), "request");
    const Instance instance = read_instance(file_);
    EXPECT_EQ(result.at("length"), instance.length(read_tour(tour_, instance)));
    std::filesystem::remove(tour_);
  }
}

TEST_F(CommandLine, ABadOutputIsFoundBeforeTheSearchAndAFullDiskLosesNothing) {
  const std::string before = folder_.read("cities, sixty.tsp");
  for (const std::string& output :
       {folder_.path("no/such.tour"), folder_.path(""), file_, std::string()}) {
    const Outcome outcome =
        run_program({"solve", file_, "--time-limit", "1000", "--output", output});
    EXPECT_NE(outcome.status, 0) << output;
    EXPECT_EQ(outcome.out, "");
  }
  EXPECT_EQ(folder_.read("cities, sixty.tsp"), before);
  const Outcome full = run_program({"solve", file_, "--iterations", "1", "--output", "/dev/full"});
  EXPECT_EQ(full.status, 1);
  EXPECT_THAT(full.err, HasSubstr("No space left"));
  EXPECT_THAT(full.out, testing::StartsWith("tour      1 "));
}

TEST_F(CommandLine, AWrongCallExitsWith2AndABadFileWith1) {
  const std::vector<std::tuple<std::vector<std::string>, int, std::string>> cases = {
      {{}, 2, "Usage"},
      {{"slove"}, 2, "unknown command 'slove'"},
      {{"solve"}, 2, "needs a FILE"},
      {{"solve", file_, file_}, 2, "unexpected argument"},
      {{"solve", file_, "--sed", "1"}, 2, "sed"},
      {{"solve", file_, "--seed"}, 2, "seed"},
      {{"solve", file_, "--seed", "-1"}, 2, "--seed needs a whole number"},
      {{"solve", file_, "--iterations", "10x"}, 2, "--iterations needs a whole number"},
      {{"solve", file_, "--agents", "99999999999"}, 2, "--agents is out of range"},
      {{"solve", file_, "--time-limit", "1,5"}, 2, "--time-limit needs a number"},
      {{"solve", file_, "--param", "beta"}, 2, "KEY=VALUE"},
      {{"solve", file_, "--distance", "round"}, 2, "tsplib or exact"},
      {{"solve", file_, "--output", "x.gpx"}, 2, "needs latitudes and longitudes"},
      {{"solve", file_, "--plot", "x.png"}, 2, "written as SVG"},
      {{"solve", file_, "--format", "xls"}, 2, "unknown format"},
      {{"solve", "missing.tsp", "--algorithm", "bees"}, 2, "no algorithm 'bees'"},
      {{"algorithms", "bees"}, 2, "no algorithm 'bees'"},
      {{"generate"}, 2, "--cities"},
      {{"generate", "--cities", "0"}, 2, "must be 1 to"},
      {{"generate", "--cities", "5", "--kind", "round"}, 2, "uniform or clustered"},
      {{"check", file_}, 2, "needs a TOUR"},
      {{"solve", "missing.tsp"}, 1, "missing.tsp: cannot read"},
      {{"solve", folder_.write("bad.tsp", "NAME: x\nDIMENSION: many\n")},
       1,
       "bad.tsp:2: DIMENSION"},
      {{"solve", file_, "--backend", "cuda"}, 1, "the cuda back end cannot run: "}};
  for (const auto& [arguments, status, message] : cases) {
    const Outcome outcome = run_program(arguments);
    EXPECT_EQ(outcome.status, status) << message;
    EXPECT_THAT(outcome.err, HasSubstr(message));
    EXPECT_EQ(outcome.out, "") << message;
  }
}

TEST_F(CommandLine, WithoutAGpuAutoRunsOnTheCpu) {
  EXPECT_THAT(run_program({"devices"}).out,
              testing::ContainsRegex("^reference .*\ncpu .*threads.*\ncuda +not usable: .+"));
  const std::string large = SWARMTSP_SOURCE_DIR "/instances/clustered500.tsp";
  EXPECT_EQ(json::parse(
                run_program({"solve", large, "--agents", "300", "--iterations", "1", "--json"}).out)
                .at("backend"),
            "cpu");
}

TEST_F(CommandLine, TheSelfTestDoesNotPassWithoutAGpu) {
  const Outcome outcome = run_program({"devices", "--test"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, testing::ContainsRegex("against reference +ok.*no GPU was tested"));
}

// Any library will do for a driver.
TEST_F(CommandLine, ABuildWithoutKernelsTellsOnceOfADriver) {
  if (has_cuda()) GTEST_SKIP() << "this build has CUDA";
  Dl_info library{};
  ASSERT_NE(dladdr(dlsym(RTLD_DEFAULT, "gnu_get_libc_version"), &library), 0);
  std::filesystem::create_symlink(library.dli_fname, folder_.path("libcuda.so.1"));
  const Circumstances with_driver{
      .variables = {"CUDA_VISIBLE_DEVICES=0", "LD_LIBRARY_PATH=" + folder_.path("")}};
  EXPECT_THAT(run_program({"compare", file_, "--algorithms=as,bco", "--runs=2", "--iterations=1"},
                          with_driver)
                  .err,
              testing::MatchesRegex("[^\n]*no CUDA, though[^\n]*NVIDIA driver[^\n]*\n"));
  EXPECT_EQ(run_program({"solve", file_, "--iterations=1", "--backend=cpu"}, with_driver).err, "");
}

TEST_F(CommandLine, HelpAndAlgorithmsComeFromTheRegistry) {
  const json listed = json::parse(run_program({"algorithms", "--json"}).out);
  const std::string help = run_program({"solve", "--help"}).out;
  ASSERT_EQ(listed.size(), algorithms().size());
  for (const json& method : listed) {
    EXPECT_THAT(help, HasSubstr(method.at("summary").get<std::string>()));
    EXPECT_EQ(json::parse(run_program({"algorithms", method.at("name"), "--json"}).out), method);
    const std::string text = run_program({"algorithms", method.at("name")}).out;
    for (const json& parameter : method.at("parameters"))
      EXPECT_THAT(text, HasSubstr(parameter.at("meaning").get<std::string>()));
  }
}

// The project's own instances are what their names say, so a seed's cities never change.
TEST_F(CommandLine, GenerateRemakesTheBundledInstances) {
  for (const auto& [kind, cities] : {std::pair{"clustered", "500"}, {"uniform", "100"}}) {
    const std::string bundled =
        std::string(SWARMTSP_SOURCE_DIR "/instances/") + kind + cities + ".tsp";
    EXPECT_EQ(run_program({"generate", "--kind", kind, "--cities", cities}).out,
              folder_.read(bundled));
  }
}

TEST_F(CommandLine, AFilesNameCannotBreakTheJsonOrTheTerminal) {
  const std::string odd = folder_.write(
      "odd.tsp",
      "NAME: \"K\u00F6ln\"\x1b[2J\nDIMENSION: 1\nEDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n1 0 0");
  EXPECT_EQ(json::parse(run_program({"solve", odd, "--json"}).out).at("instance"),
            "\"K\u00F6ln\"?[2J");
  EXPECT_THAT(run_program({"solve", odd}).out, Not(HasSubstr("\x1b")));
}

}  // namespace
}  // namespace swarmtsp::test
