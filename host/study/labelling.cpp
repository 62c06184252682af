#include "study/labelling.hpp"

#include "solve/proving.hpp"
#include "study/remote.hpp"

namespace swarmtsp {
namespace {

// Threads idle at a chunk's end, so it is as long as its memory allows. Where it ends depends on
// the instances alone, so that a run can resume on another machine.
constexpr std::size_t most_chunk_entries = 4096;
constexpr std::size_t most_chunk_numbers = 8'000'000;

struct Chunk {
  std::vector<SetEntry> entries;
  std::vector<Trial> trials;  // for the entries that have no fault
};

void add_trial(Chunk& chunk, SetEntry& entry, const LabellingPlan& plan) {
  try {
    if (plan.prepare) entry.instance = plan.prepare(*entry.instance);
    const int cities = entry.instance->cities();
    const Options options = with_lighter_search(plan.options, cities);
    // It throws if the method, or the proof, cannot take this size.
    resolve_settings(options_before_proof(*entry.instance, options), cities);
    chunk.trials.push_back({*entry.instance, options, "solving", false, true});
  } catch (const Error& error) {
    entry.fault = entry.place + ": " + error.what();
  }
}

Chunk next_chunk(DataSet& set, const LabellingPlan& plan) {
  Chunk chunk;
  if (plan.on_reading) plan.on_reading(true);
  for (std::size_t numbers = 0;
       chunk.entries.size() < most_chunk_entries && numbers < most_chunk_numbers;) {
    std::optional<SetEntry> entry = set.next();
    if (!entry) break;
    numbers += entry->coordinates.size() / 8;
    if (entry->instance) {
      const InstanceData& data = InstanceData::of(*entry->instance);
      numbers += data.matrix.size() + 4 * static_cast<std::size_t>(data.cities);
      add_trial(chunk, *entry, plan);
    }
    chunk.entries.push_back(*std::move(entry));
  }
  if (plan.on_reading) plan.on_reading(false);
  return chunk;
}

// Rank 0's part.
class Labelling {
 public:
  Labelling(const LabellingPlan& plan, std::size_t total) : plan_(plan) { before_.total = total; }

  bool solve(Chunk chunk) {
    std::optional<Journal> journal;
    if (!chunk.trials.empty()) {
      const std::filesystem::path file = plan_.folder / (std::to_string(chunks_++) + ".jsonl");
      if (!journal.emplace(file).has_other_instances_than(chunk.trials)) spent.push_back(file);
    }
    std::size_t resumed = 0;
    const auto on_progress = [&](const StudyProgress& now) {
      resumed = now.resumed;
      report(now);
    };
    const Outcomes outcomes =
        run_study(chunk.trials, {plan_.options.threads, plan_.options.stop,
                                 journal ? &*journal : nullptr, on_progress, plan_.ranks});
    before_.resumed += resumed;
    before_.finished += chunk.entries.size() - std::ranges::count(outcomes, false, is_there);
    report({});
    const bool is_whole = std::ranges::all_of(outcomes, is_there);
    const bool goes_on = is_whole && !plan_.options.stop.stop_requested();
    if (plan_.ranks != nullptr)
      plan_.ranks->send_to_all({goes_on ? Message::Kind::proceed : Message::Kind::stop});
    if (goes_on) hand_on(chunk.entries, outcomes);
    return goes_on;
  }

  std::vector<std::filesystem::path> spent;

 private:
  static bool is_there(const std::optional<Outcome>& outcome) { return outcome.has_value(); }

  void hand_on(std::vector<SetEntry>& entries, const Outcomes& outcomes) const {
    auto outcome = outcomes.begin();
    for (SetEntry& entry : entries) {
      const Outcome* own = entry.fault.empty() ? &**outcome++ : nullptr;
      if (own != nullptr && !own->error.empty()) entry.fault = entry.place + ": " + own->error;
      plan_.on_result(entry, own != nullptr && own->error.empty() ? &own->result : nullptr);
    }
  }

  void report(const StudyProgress& in_chunk) const {
    StudyProgress all = before_;
    all.finished += in_chunk.finished;
    all.resumed += in_chunk.resumed;
    all.total = std::max(all.total, all.finished);
    all.seconds = seconds_since(start_);
    if (all.finished > all.resumed) {
      all.seconds_left = all.seconds * static_cast<double>(all.total - all.finished) /
                         static_cast<double>(all.finished - all.resumed);
    }
    if (plan_.on_progress) plan_.on_progress(all);
  }

  const LabellingPlan& plan_;
  Deadline::Clock::time_point start_ = Deadline::Clock::now();
  StudyProgress before_;  // of the chunks that have ended
  std::size_t chunks_ = 0;
};

}  // namespace

std::optional<std::vector<std::filesystem::path>> label(DataSet& set, const LabellingPlan& plan) {
  const bool only_helps = plan.ranks != nullptr && plan.ranks->address().rank != 0;
  Labelling labelling(plan, set.count());
  for (Chunk chunk; !(chunk = next_chunk(set, plan)).entries.empty(); chunk = {}) {
    if (only_helps) help_rank_zero(*plan.ranks, chunk.trials, plan.options.threads);
    if (!(only_helps ? await_next_study(*plan.ranks) : labelling.solve(std::move(chunk))))
      return std::nullopt;
  }
  return std::move(labelling.spent);
}

}  // namespace swarmtsp
