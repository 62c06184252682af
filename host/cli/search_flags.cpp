#include "cli/search_flags.hpp"

#include "cli/warnings.hpp"
#include "search/settings.hpp"

namespace swarmtsp::cli {

std::vector<Flag> with_search_flags(std::vector<Flag> before, const std::vector<Flag>& after) {
  before.insert(
      before.end(),
      {{"preset", "NAME", "a paper's settings; other flags override them"},
       {"param", "KEY=VALUE", "set a parameter of the method; may be repeated"},
       {"agents", "N",
        "the size of the swarm, or of the first population; auto fills the processor"},
       {"local-search", "NAME", "none, 2opt, oropt, 3opt or 5opt (default none; 3opt for auto)",
        "none,2opt,oropt,3opt,5opt"},
       {"backend", "NAME", "auto (default), reference, cpu or cuda", "auto,reference,cpu,cuda"},
       {"seed", "N", "one seed gives one tour (default 1)"},
       {"threads", "N", "how many to use (default one a core)"},
       {"time-limit", "SECONDS", "end a run after this long, set-up included"},
       {"iterations", "N", "end a run after this many iterations"},
       {"tours", "N", "end a run once it has built this many tours"},
       {"target", "LENGTH", "end a run at a tour this short"}});
  before.insert(before.end(), after.begin(), after.end());
  return before;
}

Options search_options(const Arguments& arguments) {
  Options options;
  options.algorithm = arguments.text("algorithm").value_or(options.algorithm);
  options.preset = arguments.text("preset").value_or("");
  if (const auto agents = arguments.text("agents"))
    options.agents = parse_agents("--agents", *agents);
  options.local_search = arguments.text("local-search").value_or("");
  options.backend = arguments.text("backend").value_or(options.backend);
  options.seed = arguments.number<std::uint64_t>("seed").value_or(options.seed);
  options.threads = arguments.number<int>("threads").value_or(options.threads);
  options.time_limit = arguments.number<double>("time-limit");
  options.iterations = arguments.number<std::uint64_t>("iterations");
  options.tours = arguments.number<std::uint64_t>("tours");
  options.target = arguments.number<double>("target");
  options.on_warning = warn;
  for (const std::string& setting : arguments.all("param")) {
    const auto [name, value] = split_setting("--param", setting);
    options.parameters[name] = parse_number<double>(name, value);
  }
  return options;
}

void warn_of_unused(const Arguments& arguments, const Options& options, const std::string& label) {
  if (arguments.only_helps()) return;
  const std::string prefix = label.empty() ? "" : label + ": ";
  for (const std::string& warning : option_warnings(options)) warn(prefix + warning);
}

}  // namespace swarmtsp::cli
