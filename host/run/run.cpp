#include "run/run.hpp"

#include <bit>
#include <utility>

#include "assembly/deep_search.hpp"

namespace swarmtsp {

Run::Run(Backend& swarm, const Settings& settings, std::uint64_t iterations, Observer observer)
    : swarm_(swarm), iterations_(iterations), observer_(std::move(observer)) {
  if (const auto plan = settings.local_search_plan()) {
    local_search_ = plan->deep() ? assembly::make_deep_search(swarm, plan->moves)
                                 : swarm.make_local_search(*plan);
  }
}

bool Run::next_iteration() { return next_iteration(every(swarm_.iterations_per_read())); }

bool Run::next_iteration(bool look) {
  swarm_.submit();
  // Most of a search's progress comes early, so an observer also sees iterations 1, 2, 4 and so on.
  const bool early = observer_ && std::has_single_bit(started_);
  if (started_ > 0 && (look || early || started_ == iterations_)) {
    const core::Record record = swarm_.read_record();
    if (observer_) observer_(record);
    if (record.finished) return false;
  }
  if (started_ == iterations_ || interrupted()) return false;
  ++started_;
  return true;
}

void Run::end_by_method() {
  core::Record record = swarm_.read_record();
  core::end_by_method(record, swarm_.plan().stop_rule);
  swarm_.write_record(record);
}

void Run::end_as_solved() {
  core::Record record = swarm_.read_record();
  record.finished = record.solved = true;
  swarm_.write_record(record);
}

void Run::improve(core::TourRange tours) {
  if (local_search_) local_search_->improve(tours);
}

}  // namespace swarmtsp
