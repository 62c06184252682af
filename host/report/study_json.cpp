// Comparisons and reproductions as JSON.
#include "io/json.hpp"
#include "report/comparison_report.hpp"
#include "report/reproduction_report.hpp"

namespace swarmtsp {
namespace {

Json number_or_null(const std::optional<double>& number) {
  return number ? json_number(*number) : Json(nullptr);
}

void add_sample(Json& json, const Options& options, const Sample& sample) {
  const Result& best = sample.best_run().result;
  const Summary lengths = sample.lengths();
  // Of another solver's run, only the length and perhaps the time are known.
  const auto if_own = [&](const Json& value) {
    return best.stopped_by == "included" ? Json() : value;
  };
  json["algorithm"] = best.algorithm;
  json["agents"] = if_own(best.agents);
  json["local_search"] = if_own(best.local_search);
  for (const auto& [name, value] : best.parameters) json["parameters"][name] = json_number(value);
  json["budget"] = RunSettings(options, sample).budget;
  json["best"] = json_number(lengths.least);
  json["mean"] = json_number(lengths.mean);
  json["worst"] = json_number(lengths.greatest);
  json["deviation"] = sample.runs.size() < 2 ? Json() : json_number(lengths.deviation);
  json["mean_interval_95"] =
      sample.runs.size() < 2 ? Json()
                             : Json{lengths.mean - sample.margin(), lengths.mean + sample.margin()};
  json["seconds"] = sample.seconds();
  json["seconds_to_best"] = sample.best_seconds();
  for (const Outcome& run : sample.runs) {
    json["runs"].push_back({{"seed", if_own(run.result.seed)},
                            {"length", json_number(run.result.length)},
                            {"backend", if_own(run.result.backend)},
                            {"iterations", if_own(run.result.iterations)},
                            {"best_iteration", if_own(run.result.best_iteration)},
                            {"tours_built", if_own(run.result.tours_built)},
                            {"seconds", run.result.seconds},
                            {"stopped_by", run.result.stopped_by}});
  }
}

void add_tests_across_instances(Json& json, const Ranking& ranking, const ComparisonPlan& plan) {
  const std::vector<Entry>& entries = plan.entries;
  json["friedman"] = {{"block_by", "instance"},
                      {"blocks", plan.subjects.size()},
                      {"statistic", ranking.friedman.statistic},
                      {"p", ranking.friedman.p}};
  for (const PairTest& pair : ranking.pairs) {
    json["wilcoxon"].push_back({{"method", entries[pair.first].label},
                                {"against", entries[pair.second].label},
                                {"wins", pair.wins},
                                {"ties", pair.ties},
                                {"losses", pair.losses},
                                {"statistic", pair.test.statistic},
                                {"p", pair.test.p},
                                {"holm_p", pair.adjusted_p}});
  }
  json["critical_difference"] = ranking.critical_difference;
}

void add_ranking(Json& json, const Ranking& ranking, const ComparisonPlan& plan) {
  const std::vector<Entry>& entries = plan.entries;
  for (std::size_t entry = 0; entry < entries.size(); ++entry) {
    json["mean_ranks"][entries[entry].label] = ranking.mean_ranks[entry];
  }
  json.update(
      {{"friedman", nullptr}, {"wilcoxon", Json::array()}, {"critical_difference", nullptr}});
  if (ranking.spans_instances()) add_tests_across_instances(json, ranking, plan);
  for (std::size_t subject = 0; const TestResult& test : ranking.kruskal_wallis) {
    json["kruskal_wallis"].push_back({{"instance", plan.subjects[subject++].label},
                                      {"statistic", test.statistic},
                                      {"p", test.p}});
  }
  for (const InstanceTest& one : ranking.instance_tests) {
    json["mann_whitney"].push_back({{"instance", plan.subjects[one.subject].label},
                                    {"method", entries[one.first].label},
                                    {"against", entries[one.second].label},
                                    {"vargha_delaney_a", one.effect_size},
                                    {"statistic", one.test.statistic},
                                    {"p", one.test.p},
                                    {"holm_p", one.adjusted_p}});
  }
}

}  // namespace

std::string comparison_json(const Comparison& comparison) {
  const ComparisonPlan& plan = comparison.plan;
  Json json = {{"version", version()},
               {"complete", comparison.missing_runs == 0},
               {"results", Json::array()}};
  for (std::size_t subject = 0; subject < plan.subjects.size(); ++subject) {
    for (std::size_t entry = 0; entry < plan.entries.size(); ++entry) {
      const Sample& sample = comparison.samples[subject][entry];
      if (sample.runs.empty()) continue;
      Json result = {{"instance", plan.subjects[subject].label},
                     {"cities", plan.subjects[subject].instance.cities()},
                     {"optimum", number_or_null(plan.subjects[subject].instance.optimum())},
                     {"method", plan.entries[entry].label},
                     {"gap_percent", sample.gaps().mean},
                     {"gap_against", comparison.references[subject].kind()},
                     {"reference_length", json_number(comparison.references[subject].length)},
                     {"hit_rate", sample.hit_rate()},
                     {"included", plan.entries[entry].included}};
      add_sample(result, plan.entries[entry].options, sample);
      Tour tour = sample.best_run().result.tour;
      for (int& city : tour) ++city;
      result["best_tour"] = tour.empty() ? Json() : Json(tour);
      json["results"].push_back(std::move(result));
    }
  }
  if (comparison.ranking) add_ranking(json, *comparison.ranking, plan);
  return json_line(json);
}

std::string reproduction_json(const papers::Reproduction& reproduction) {
  Json json = {{"version", version()},      {"paper", reproduction.paper.name},
               {"full", reproduction.full}, {"complete", reproduction.missing_runs == 0},
               {"rows", Json::array()},     {"claims", Json::array()},
               {"missing", Json::array()}};
  for (const papers::RowResult& row : reproduction.rows) {
    Json result = {{"table", row.row.table},
                   {"instance", row.row.instance},
                   {"method", row.row.method},
                   {"variant", row.row.variant},
                   {"unit", reproduction.paper.in_gaps ? "gap_percent" : "length"},
                   {"paper_best", number_or_null(row.row.best)},
                   {"paper_mean", number_or_null(row.row.mean)},
                   {"paper_seconds", number_or_null(row.row.seconds)},
                   {"our_best", row.ours.least},
                   {"our_mean", row.ours.mean},
                   {"above_paper_percent", number_or_null(row.excess)},
                   {"paper_gap_percent", number_or_null(row.paper_gap)},
                   {"our_gap_percent", row.gaps.mean},
                   {"our_gap_deviation", row.gaps.deviation},
                   {"chance_margin", row.margin},
                   {"whole_budget", !row.cut_short},
                   {"verdict", row.verdict},
                   {"note", row.row.note}};
    add_sample(result, row.row.options, row.sample);
    json["rows"].push_back(std::move(result));
  }
  for (const papers::ClaimResult& claim : reproduction.claims) {
    json["claims"].push_back(
        {{"claim", claim.claim}, {"verdict", claim.verdict}, {"evidence", claim.evidence}});
  }
  json["quoted"] = Json::array();
  for (const papers::QuotedResult& quoted : reproduction.quoted) {
    Json table = {
        {"table", quoted.table}, {"methods", quoted.methods}, {"mean_ranks", quoted.mean_ranks}};
    for (const auto& [instance, means] : quoted.rows) table["means"][instance] = means;
    json["quoted"].push_back(std::move(table));
  }
  for (const papers::MissingInstance& missing : reproduction.missing) {
    json["missing"].push_back(
        {{"instance", missing.name}, {"reason", missing.reason}, {"source", missing.source}});
  }
  return json_line(json);
}

}  // namespace swarmtsp
