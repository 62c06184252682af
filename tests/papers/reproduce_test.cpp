// The papers' figures, and the verdicts on them.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "helpers/instances.hpp"
#include "helpers/program.hpp"
#include "papers/reproduction.hpp"

namespace swarmtsp::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

// A paper of one row, whose two runs come out at these gaps.
papers::Reproduction judged(double paper_gap, const std::vector<double>& gaps) {
  papers::Paper paper{.name = "kuehner", .citation = "", .in_gaps = true};
  paper.rows = {{.table = "",
                 .instance = papers::ten_random_cities,
                 .method = "pso",
                 .runs = 2,
                 .mean = paper_gap}};
  paper.claims = {{"below 5%",
                   [](papers::Evidence& ours) {
                     return papers::Finding{ours.of("pso").gaps().mean < 5, ""};
                   }},
                  {"about another", [](papers::Evidence& ours) {
                     return papers::Finding{ours.of("acs").hits() > 0, ""};
                   }}};
  papers::Scope scope;
  scope.runs = static_cast<int>(gaps.size());
  papers::Reproduction reproduction(paper, scope);
  Outcomes outcomes(gaps.size(), swarmtsp::Outcome{});
  for (std::size_t run = 0; run < gaps.size(); ++run) {
    outcomes[run]->result.length =
        *reproduction.trials()[run].options.target * (1 + gaps[run] / 100);
  }
  reproduction.judge(outcomes);
  return reproduction;
}

TEST(Verdicts, ARowIsJudgedByItsGapAndByTheSpreadOfOurRuns) {
  EXPECT_EQ(judged(10, {11.5, 11.5}).rows[0].verdict, "reproduced");
  EXPECT_EQ(judged(10, {11.8, 11.8}).rows[0].verdict, "NOT REPRODUCED") << "over 1.5% longer";
  EXPECT_EQ(judged(0.06, {0.07, 0.07}).rows[0].verdict, "reproduced");
  EXPECT_EQ(judged(0.06, {0.76, 0.78}).rows[0].verdict, "NOT REPRODUCED") << "ten times the gap";
  EXPECT_EQ(judged(0.06, {0.5, 1}).rows[0].verdict, "within the spread");
  // Student's t for one degree of freedom, and two samples of two.
  EXPECT_NEAR(judged(0.06, {0.5, 1}).rows[0].margin, 12.706 * std::sqrt(0.125), 1e-3);
  EXPECT_EQ(judged(10, {12}).rows[0].verdict, "open") << "on fewer runs than the paper's";
  EXPECT_EQ(judged(10, {6, 6}).rows[0].verdict, "shorter");
}

TEST(Verdicts, AClaimIsSettledOnlyByWholeRows) {
  EXPECT_EQ(judged(1, {1, 1}).claims[0].verdict, "holds");
  EXPECT_EQ(judged(1, {9, 9}).claims[0].verdict, "FAILS");
  EXPECT_EQ(judged(1, {1}).claims[0].verdict, "so far");
  EXPECT_EQ(judged(1, {9}).claims[0].verdict, "open");
  EXPECT_EQ(judged(1, {1, 1}).claims[1].verdict, "not tested");
}

TEST(Reproduce, KuehnerNeedsNoInstances) {
  const Outcome outcome = run_program({"reproduce", "kuehner", "--runs", "3", "--json"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  const json all = json::parse(outcome.out);
  EXPECT_EQ(all.at("rows").size(), 6U);
  EXPECT_EQ(all.at("rows").at(0).at("runs").at(0).at("tours_built"), 100 * 200);
  for (const json& claim : all.at("claims")) EXPECT_NE(claim.at("evidence"), "");
}

// The paper's ants all plan before any lays trail. One after another, they would never agree.
TEST(Reproduce, KuehnersGreedyAntsAgreeOnOneTour) {
  Progress last;
  solve(make_instance("uniform", 10), {.algorithm = "acs",
                                       .preset = "kuehner",
                                       .parameters = {{"q0", 1}},
                                       .on_progress = [&](const Progress& now) { last = now; }});
  EXPECT_EQ(last.mean_length, last.length);
}

TEST(Reproduce, MissingAndChangedInstancesAreListedWithTheirSource) {
  const Folder folder;
  ASSERT_EQ(
      run_program({"generate", "--cities", "51", "--output", folder.path("eil51.tsp")}).status, 0);
  const Outcome outcome = run_program({"reproduce", "wong", "--instances", folder.path("")});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, HasSubstr("eil51.tsp differs from the published file"));
  EXPECT_THAT(outcome.out, HasSubstr("TSPLIB95/tsp/lin318.tsp.gz"));
  EXPECT_THAT(run_program({"reproduce", "dorigo"}).err, HasSubstr("kuehner, zheng, kiran"));
}

TEST(Reproduce, EachPaperRunsOnTheInstancesAtHand) {
  SKIP_WITHOUT_LIBRARY();
  const Folder folder;
  for (const std::string name :
       {"ctsp31.tsp", "oliver30.tsp", "dantzig42.tsp", "gr24.tsp", "att48.tsp"}) {
    std::filesystem::copy(library_path("tsp/" + name), folder.path(name));
  }
  for (const auto& [paper, rows] :
       {std::pair{"cong", 17U}, {"kiran", 2U}, {"zheng", 5U}, {"wong", 5U}}) {
    const Outcome outcome =
        run_program({"reproduce", paper, "--instances", folder.path(""), "--runs", "1", "--json"});
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    const json all = json::parse(outcome.out);
    EXPECT_EQ(all.at("rows").size(), rows) << paper;
    for (const json& row : all.at("rows")) {
      EXPECT_LT(row.at("above_paper_percent"), row.at("method") == "dpso" ? 25 : 10) << row;
    }
    // Tables 5, 6, IV and V have none of these instances.
    for (const json& claim : all.at("claims")) {
      const bool is_quoted = testing::Matches(testing::ContainsRegex("table (5|6|IV|V)"))(
          claim.at("claim").get<std::string>());
      EXPECT_EQ(claim.at("evidence").get<std::string>().empty(), is_quoted) << claim;
    }
  }
}

}  // namespace
}  // namespace swarmtsp::test
