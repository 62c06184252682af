#include "cli/search_flags.hpp"
#include "cli/study_session.hpp"
#include "report/reproduction_report.hpp"
#include "solve/solve.hpp"

namespace swarmtsp::cli {
namespace {

int run_reproduce(const Arguments& arguments) {
  StudySession session(arguments, {});
  const Options options = search_options(arguments);
  check_options(options);
  const std::optional<std::string> methods = arguments.text("algorithms");
  papers::Reproduction reproduction(
      papers::paper_named(arguments.operands[0]),
      {.instances = arguments.text("instances"),
       .full = arguments.is_set("full"),
       .runs = runs_flag(arguments),
       .methods = methods ? split(*methods, ',') : std::vector<std::string>(),
       .backend = options.backend,
       .seed = options.seed,
       .on_warning = options.on_warning});

  reproduction.judge(session.run(reproduction.trials()));
  session.deliver({[&](Format format) { return render(reproduction, format); },
                   [&] { return chart_files(reproduction); },
                   {},
                   reproduction.rows.empty() ? "none of the paper's instances is at hand" : ""});
  return 0;
}

}  // namespace

Command reproduce_command() {
  std::vector<Flag> flags = {
      {"instances", "DIR", "has the paper's instances as NAME.tsp, or in tsp/"},
      {"full", "", "the paper's runs and budgets, not about a minute's worth"},
      {"runs", "N", "this many runs of each row"},
      {"algorithms", "A,B", "only these methods' rows"},
      {"backend", "NAME", "auto (default), reference, cpu or cuda", "auto,reference,cpu,cuda"},
      {"seed", "N", "of each row's first run (default 1)"},
      {"threads", "N", "how many to use (default one a core)"}};
  for (const Flag& flag : study_flags()) flags.push_back(flag);
  return {
      "reproduce",   "Set a paper's table and claims beside our runs",
      {"PAPER"},     flags,
      run_reproduce, "\nPapers: kuehner, zheng, kiran, cong, wong. Kuehner needs no instances.\n",
      true};
}

}  // namespace swarmtsp::cli
