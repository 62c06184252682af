#include "study/journal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <mutex>
#include <set>
#include <span>

#include "instance/instance_data.hpp"
#include "io/json.hpp"
#include "support/fingerprint.hpp"
#include "support/printable.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {

// These names are the format's: a member that is added later needs a default when it is read.
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Result, length, algorithm, backend, local_search, agents,
                                   parameters, seed, iterations, best_iteration, tours_built,
                                   seconds, stopped_by, tour)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(TracePoint, iteration, seconds, best, mean)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Outcome, result, best_seconds, trace)

namespace {

constexpr int journal_format = 1;
constexpr const char* journal_tag = "swarmtsp_journal";

// FNV-1a
class Hash {
 public:
  template <class Values>
  Hash& add(const Values& values) {
    for (const std::byte byte : std::as_bytes(std::span(values))) {
      state_ = (state_ ^ static_cast<std::uint64_t>(byte)) * 0x100000001B3;
    }
    return *this;
  }
  [[nodiscard]] std::string text() const { return fmt::format("{:016x}", state_); }

 private:
  std::uint64_t state_ = 0xCBF29CE484222325;
};

// Unlike the fingerprint of the known optima, it depends on the order of the cities.
std::string content_key(const InstanceData& data) {
  const std::array rule{static_cast<int>(data.kind), data.rounded ? 1 : 0};
  return Hash().add(rule).add(data.points).add(data.heights).add(data.matrix).text();
}

std::string route_text(const Route& route) {
  return fmt::format(" {} {} {} {} {}", route.open, route.start.value_or(-1),
                     route.end.value_or(-1), Hash().add(route.fixed).text(),
                     Hash().add(route.forbidden).text());
}

template <class T>
std::string text_or_none(const std::optional<T>& value) {
  return value ? fmt::format("{}", *value) : "-";
}

std::string options_text(const Options& options) {
  std::string text = fmt::format(
      "{} {} {} {} {} {} {} {} {} {} {} {}", solver_fingerprint(), options.algorithm,
      options.preset, text_or_none(options.agents), options.local_search, options.backend,
      options.seed, text_or_none(options.time_limit), text_or_none(options.iterations),
      text_or_none(options.tours), text_or_none(options.target), options.prove);
  for (const auto& [name, value] : options.parameters) text += fmt::format(" {}={}", name, value);
  return text;
}

void check_header(const std::filesystem::path& file, const std::string& line) {
  const auto header = nlohmann::json::parse(line, nullptr, false);
  if (!header.contains(journal_tag)) {
    throw Error(file.string() + " is not a journal of swarmtsp, so it is left as it is");
  }
  if (header[journal_tag] != journal_format) {
    throw Error(file.string() + " is a journal of a later version of swarmtsp");
  }
}

}  // namespace

std::vector<std::string> trial_keys(const std::vector<Trial>& trials) {
  std::map<const InstanceData*, std::string> contents;
  std::vector<std::string> keys;
  for (const Trial& trial : trials) {
    const InstanceData& data = InstanceData::of(trial.instance);
    if (!contents.contains(&data)) contents[&data] = content_key(data);
    keys.push_back(
        contents[&data] +
        Hash().add(options_text(trial.options) + route_text(trial.instance.route())).text());
  }
  return keys;
}

std::string combined_key(const std::vector<std::string>& keys) {
  Hash hash;
  for (const std::string& key : keys) hash.add(key);
  return hash.text();
}

std::string journal_line(const std::string& key, const Outcome& outcome) {
  nlohmann::json entry = outcome;
  entry["key"] = key;
  if (outcome.result.proved) entry["result"]["proved"] = true;
  if (outcome.result.lower_bound) entry["result"]["lower_bound"] = *outcome.result.lower_bound;
  if (!outcome.error.empty()) entry["error"] = harmless(outcome.error, "");
  return entry.dump() + '\n';
}

std::pair<std::string, Outcome> read_journal_line(const std::string& line) {
  try {
    const auto entry = nlohmann::json::parse(line);
    auto outcome = entry.get<Outcome>();
    const nlohmann::json& result = entry.at("result");
    outcome.result.proved = result.value("proved", false);
    if (result.contains("lower_bound"))
      outcome.result.lower_bound = result["lower_bound"].get<double>();
    outcome.error = entry.value("error", "");
    if (!outcome.trace.empty()) return {entry.at("key").get<std::string>(), std::move(outcome)};
  } catch (const nlohmann::json::exception& error) {
    throw Error(error.what());
  }
  throw Error("a run has no trace");
}

Journal::Journal(const std::filesystem::path& file) : file_(file) {
  std::error_code ignored;
  // As bytes: runs are appended as such, which would spoil a packed or re-encoded journal.
  std::ifstream lines;
  if (std::filesystem::is_regular_file(file, ignored)) {
    lines.open(file);
    if (!lines) fail_to("read");
  }
  std::string line;
  const bool begun = static_cast<bool>(std::getline(lines, line));
  if (begun) check_header(file, line);
  bool torn = lines.eof();
  while (std::getline(lines, line)) {
    torn = lines.eof();
    try {
      auto [key, outcome] = read_journal_line(line);
      saved_[key] = std::move(outcome);
    } catch (const Error&) {
      continue;  // a line that a crash tore: its run is made again
    }
  }
  output_.open(file, std::ios::app);
  if (!begun) append(json_line({{journal_tag, journal_format}}));
  if (begun) append(torn ? "\n" : "");
}

const Outcome* Journal::find(const std::string& key) const {
  const auto found = saved_.find(key);
  return found == saved_.end() ? nullptr : &found->second;
}

// A key begins with the hash of its instance, in every release.
bool Journal::has_other_instances_than(const std::vector<Trial>& trials) const {
  if (saved_.empty()) return false;
  std::set<std::string> contents;
  for (const Trial& trial : trials) contents.insert(content_key(InstanceData::of(trial.instance)));
  return std::ranges::any_of(saved_, [&](const auto& run) {
    return !contents.contains(run.first.substr(0, Hash().text().size()));
  });
}

void Journal::add(const std::string& key, const Outcome& outcome) {
  append(journal_line(key, outcome));
}

void Journal::append(const std::string& text) {
  static std::mutex mutex;
  const std::scoped_lock lock(mutex);
  if (!(output_ << text << std::flush)) fail_to("write");
}

void Journal::fail_to(std::string_view act) const {
  throw Error(fmt::format("cannot {} the journal {}: {}", act, file_.string(),
                          std::generic_category().message(errno)));
}

}  // namespace swarmtsp
