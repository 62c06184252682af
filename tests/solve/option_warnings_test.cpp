// No setting is silently ignored.
#include <gmock/gmock.h>

#include "helpers/instances.hpp"
#include "helpers/program.hpp"
#include "io/json.hpp"

namespace swarmtsp::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(OptionWarnings, NameEachSettingThatHasNoEffect) {
  const std::vector<std::pair<Options, std::string>> cases = {
      {{.backend = "reference", .threads = 2}, "threads has no effect"},
      {{.parameters = {{"confirmations", 5}}, .iterations = 9}, "confirmations has no effect"},
      {{.parameters = {{"confirmations", 5}}, .time_limit = 9}, "confirmations has no effect"},
      {{.algorithm = "as", .parameters = {{"neighbours", 5}}}, "neighbours has no effect"},
      {{.algorithm = "as", .parameters = {{"order_terms", 2}}}, "with order=1"},
      {{.algorithm = "as", .preset = "cong", .parameters = {{"forget_best", 1}}},
       "restart_after=0"},
      {{.algorithm = "bco", .parameters = {{"refresh_after", 0}, {"refresh_by", 1}}},
       "refresh_by"}};
  for (const auto& [options, expected] : cases)
    EXPECT_THAT(option_warnings(options), ElementsAre(HasSubstr(expected)));
}

TEST(OptionWarnings, ASettingThatWouldNotBeFollowedIsRefused) {
  const std::vector<std::pair<Options, std::string>> cases = {
      {{.local_search = "2opt"}, "eax needs at least the local search 3opt, not 2opt"},
      {{.local_search = "oropt"}, "not oropt"},
      {{.algorithm = "bco-2opt", .local_search = "none"}, "not none"},
      {{.algorithm = "as", .parameters = {{"neighbours", 5}}, .local_search = "3opt"},
       "neighbours is for 2opt and oropt"}};
  for (const auto& given : cases) {
    EXPECT_THAT(error_of<OptionError>([&] { solve(make_instance("uniform", 20), given.first); }),
                HasSubstr(given.second));
  }
}

TEST(OptionWarnings, SpareWhatHasAnEffectAndTheSettingsThatAResultReports) {
  EXPECT_THAT(option_warnings({.parameters = {{"confirmations", 5}}, .local_search = "5opt"}),
              ElementsAre());
  EXPECT_THAT(
      option_warnings({.algorithm = "as",
                       .parameters = {{"neighbours", 5}, {"order", 0.9}, {"order_terms", 2}},
                       .local_search = "2opt"}),
      ElementsAre());
  for (const AlgorithmInfo& method : algorithms()) {
    Options options{.algorithm = method.name, .iterations = 1};
    const Result result = solve(make_instance("uniform", 5), options);
    options.parameters = result.parameters;
    options.local_search = result.local_search;
    EXPECT_THAT(option_warnings(options), ElementsAre()) << method.name;
  }
}

TEST(OptionWarnings, TheCommandsPrintThemPutThemInTheJsonAndGoOn) {
  const Folder folder;
  const std::string file = folder.write("roads.csv", "from,to,km\na,b,1\nb,c,2\nc,a,3\na,b,4\n");
  const std::string tour = folder.write("tour.txt", "1 2 3\n");
  const std::vector<std::string> idle = {"--backend=reference", "--threads=2"};
  const std::vector<std::vector<std::string>> calls = {
      {"solve", file, idle[0], idle[1]},
      {"compare", file, "--algorithms=as", "--runs=1", idle[0], idle[1]},
      {"solve-many", file, "--output", folder.path("labels.csv"), idle[0], idle[1]},
      {"bench", file, "--algorithms=as", "--agents=2", "--iterations=1", "--runs=1"},
      {"check", file, tour}};
  for (std::vector<std::string> call : calls) {
    call.emplace_back("--json");
    const auto done = run_program(call);
    ASSERT_EQ(done.status, 0) << done.err;
    const std::vector<std::string> warnings = Json::parse(done.out).at("warnings");
    std::string printed;
    for (const std::string& warning : warnings) printed += "swarmtsp: warning: " + warning + "\n";
    EXPECT_EQ(done.err, printed);
    EXPECT_EQ(warnings.size(), 1U + std::ranges::count(call, idle[0])) << call[0];
  }
}

TEST(OptionWarnings, TheReadingNamesAFlagThatDoesNotApplyToTheFormat) {
  const Folder folder;
  const auto output = [&](const std::string& file, const char* flag, const char* value) {
    return run_program({"solve", file, flag, value, "--iterations", "1"}).out;
  };
  const std::string table = folder.write("a.csv", "x,y\n1,2\n3,4\n");
  const std::string tsplib = SWARMTSP_SOURCE_DIR "/instances/uniform100.tsp";
  EXPECT_THAT(output(table, "--distance", "exact"), HasSubstr("--distance does not apply"));
  EXPECT_THAT(output(tsplib, "--decimal", "comma"), HasSubstr("--decimal does not apply"));
  EXPECT_THAT(output(table, "--decimal", "point") + output(tsplib, "--distance", "exact"),
              testing::Not(HasSubstr("does not apply")));
}

}  // namespace
}  // namespace swarmtsp::test
