// The shells' scripts only pass on the line, so what is offered always comes from the registry.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "cli/command.hpp"
#include "papers/paper.hpp"
#include "swarmtsp/algorithms.hpp"

namespace swarmtsp::cli {
namespace {

using Words = std::vector<std::string>;

// Bash breaks words at = and :, and wants only what follows the last break.
constexpr const char* bash_script = R"sh(_swarmtsp() {
  local line=${COMP_LINE:0:COMP_POINT}
  local word=${line##* }
  mapfile -t COMPREPLY < <(swarmtsp completion --line="$line")
  COMPREPLY=("${COMPREPLY[@]#"${word%"${word##*[=:]}"}"}")
  [[ ${COMPREPLY[0]} != *= ]] || compopt -o nospace 2>/dev/null
  return 0
}
complete -o default -F _swarmtsp swarmtsp
)sh";

constexpr const char* zsh_script = R"sh(#compdef swarmtsp
_swarmtsp() {
  local -a offers
  offers=(${(f)"$(swarmtsp completion --line="${words[1,CURRENT-1]} $PREFIX")"})
  (( $#offers )) || { _files; return }
  compadd -S '' -- ${(M)offers:#*=}
  compadd -- ${offers:#*=}
}
if [[ $funcstack[1] == _swarmtsp ]]; then _swarmtsp "$@"; else compdef _swarmtsp swarmtsp; fi
)sh";

constexpr const char* fish_script = R"sh(function __swarmtsp_offers
    swarmtsp completion --line=(commandline --current-process --cut-at-cursor | string collect)
end
complete -c swarmtsp -n '__swarmtsp_offers | string length -q' -f -a '(__swarmtsp_offers)'
)sh";

template <class Named>
Words names_of(const std::vector<Named>& all, const std::string& before = "",
               const std::string& after = "") {
  Words names;
  for (const Named& one : all) names.push_back(fmt::format("{}{}{}", before, one.name, after));
  return names;
}

// Those that the line names, or else all.
std::vector<AlgorithmInfo> methods_in(const Words& line) {
  std::vector<AlgorithmInfo> named = algorithms();
  std::erase_if(named, [&](const AlgorithmInfo& method) {
    for (std::size_t place = 1; place < line.size(); ++place) {
      const Words listed = split(line[place], ',');
      if (line[place - 1].starts_with("--algorithm") &&
          std::find(listed.begin(), listed.end(), method.name) != listed.end())
        return false;
    }
    return true;
  });
  return named.empty() ? algorithms() : named;
}

Words values_of(const Flag& flag, const Words& line) {
  if (flag.name.starts_with("algorithm")) return names_of(algorithms());
  Words values = flag.choices.empty() ? Words{} : split(flag.choices, ',');
  for (const AlgorithmInfo& method : methods_in(line)) {
    const Words own = flag.name == "preset" ? names_of(method.presets)
                      : flag.name == "param" || flag.name == "sweep"
                          ? names_of(method.parameters, "", "=")
                          : Words{};
    values.insert(values.end(), own.begin(), own.end());
  }
  return values;
}

// For the line's last word. None leaves the shell to offer files.
Words offers_for(const Words& line) {
  if (line.size() <= 2)
    return line.back().starts_with('-') ? Words{"--help", "--version"} : names_of(commands());
  const Command* command = command_named(line[1]);
  if (command == nullptr) return {};
  for (const Flag& flag : command->flags) {
    if (!flag.value.empty() && line[line.size() - 2] == "--" + flag.name)
      return values_of(flag, line);
  }
  if (line.back().starts_with('-')) return names_of(command->flags, "--");
  if (command->name == "algorithms") return names_of(algorithms());
  if (command->name == "reproduce") return names_of(papers::all_papers());
  return command->name == "completion" ? Words{"bash", "fish", "zsh"} : Words{};
}

// --flag=value counts as two words.
Words words_of(const std::string& text) {
  Words line;
  for (const std::string& word : split(text, ' ')) {
    if (!line.empty() && line.back().empty()) line.pop_back();
    const std::size_t equals = word.starts_with("--") ? word.find('=') : std::string::npos;
    line.push_back(word.substr(0, equals));
    if (equals != std::string::npos) line.push_back(word.substr(equals + 1));
  }
  return line;
}

std::string offers_text(const std::string& typed) {
  const Words line = words_of(typed);
  const std::string last = line.back().substr(line.back().rfind(',') + 1);
  std::string before = typed.substr(typed.rfind(' ') + 1);
  before.resize(before.size() - last.size());
  Words offers = offers_for(line);
  std::sort(offers.begin(), offers.end());
  offers.erase(std::unique(offers.begin(), offers.end()), offers.end());
  std::string text;
  for (const std::string& offer : offers) {
    if (offer.starts_with(last)) text += before + offer + '\n';
  }
  return text;
}

int run_completion(const Arguments& arguments) {
  if (const std::optional<std::string> line = arguments.text("line")) {
    print(offers_text(*line));
    return 0;
  }
  const std::map<std::string, const char*> scripts = {
      {"bash", bash_script}, {"fish", fish_script}, {"zsh", zsh_script}};
  if (arguments.operands.empty() || !scripts.contains(arguments.operands[0]))
    throw OptionError("completion needs a shell: bash, fish or zsh");
  print(scripts.at(arguments.operands[0]));
  return 0;
}

}  // namespace

Command completion_command() {
  return {"completion",
          "Print the script that completes commands in bash, fish or zsh",
          {"[SHELL]"},
          {{"line", "TEXT", "for those scripts: list what the line's last word could become"}},
          run_completion,
          "\nFor example, in ~/.bashrc: source <(swarmtsp completion bash)\n"};
}

}  // namespace swarmtsp::cli
