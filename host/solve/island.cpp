#include "solve/island.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <thread>

#include "comm/packing.hpp"
#include "instance/route.hpp"

namespace swarmtsp {
namespace {

bool has_cost(const Problem& problem, const std::vector<City>& tour, Cost cost) {
  try {
    require_permutation(tour, problem.cities());
  } catch (const Error&) {
    return false;
  }
  return problem.cost_of(tour) == cost;
}

}  // namespace

void fail_as_another_instance(int rank) {
  throw Error(fmt::format(
      "rank {} has another instance or route. All ranks work on one problem together", rank));
}

Island::Island(Communicator& comm, bool in_step, const std::stop_token& stop)
    : comm_(comm), in_step_(in_step), forward_stop_(stop, [this] { stop_.request_stop(); }) {}

void Island::poll() {
  while (std::optional<Message> message = comm_.receive()) {
    if (message->kind == Message::Kind::failed) throw Error(message->text);
    if (message->kind == Message::Kind::stop) stop_.request_stop();
    if (message->kind == Message::Kind::finished) neighbour_left_ = true;
    if (message->kind == Message::Kind::report) {
      reports_.push_back(std::move(*message));
    } else if (message->kind == Message::Kind::migrant) {
      if (!in_step_) migrants_.clear();
      migrants_.push_back(std::move(*message));
    }
  }
}

// Islands in step are mostly a moment apart, so it sleeps only after a while.
void Island::poll_until(const std::function<bool()>& done) {
  using namespace std::chrono_literals;
  const Deadline::Clock::time_point patient_from = Deadline::Clock::now() + 1ms;
  for (poll(); !done(); poll()) {
    if (Deadline::Clock::now() < patient_from) {
      std::this_thread::yield();
    } else {
      std::this_thread::sleep_for(200us);
    }
  }
}

void Island::send_best(RunControl& run, Cost best) {
  if (best < best_sent_ && (in_step_ || !comm_.has_pending_message(next()))) {
    best_sent_ = best;
    comm_.send(next(), {Message::Kind::migrant, packed(best, run.best_tour())});
  } else if (in_step_) {
    comm_.send(next(), {Message::Kind::migrant});
  }
}

std::optional<Migrant> Island::exchange(RunControl& run, Cost best) {
  send_best(run, best);
  poll_until(
      [&] { return !in_step_ || !migrants_.empty() || neighbour_left_ || run.interrupted(); });
  if (migrants_.empty()) return std::nullopt;
  const Message message = std::move(migrants_.front());
  migrants_.pop_front();
  if (message.text.empty()) return std::nullopt;

  auto [length, tour] = unpacked<Cost, City>(message.text);
  if (!has_cost(run.plan().problem, tour, length)) fail_as_another_instance(message.from);
  return Migrant{std::move(tour), length};
}

void Island::send_last_tour(RunControl& run, Cost best) {
  if (in_step_) send_best(run, best);
}

void Island::leave(bool ends_the_others) {
  if (ends_the_others) comm_.send_to_all({Message::Kind::stop});
  comm_.send(next(), {Message::Kind::finished});
}

std::vector<Message> Island::gather_reports(const std::function<bool()>& too_late) {
  poll_until([&] { return std::ssize(reports_) + 1 == comm_.address().size || too_late(); });
  std::sort(reports_.begin(), reports_.end(),
            [](const Message& a, const Message& b) { return a.from < b.from; });
  return std::move(reports_);
}

}  // namespace swarmtsp
