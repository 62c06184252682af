#include "study/remote.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <future>
#include <thread>

#include "comm/packing.hpp"

namespace swarmtsp {
namespace {

using namespace std::chrono_literals;

void answer(Communicator& comm, TrialQueue& queue, const Message& message) {
  if (message.kind == Message::Kind::failed) {
    queue.fail(Error(message.text));
  } else if (message.kind == Message::Kind::outcome) {
    const auto [trial, outcome] = read_journal_line(message.text);
    queue.deliver(std::stoul(trial), outcome);
  } else if (message.kind == Message::Kind::ready) {
    if (message.text != queue.key())
      queue.fail(Error(fmt::format("rank {} has other files or flags than rank 0", message.from)));
    const Batch* batch = queue.take();
    comm.send(message.from,
              {Message::Kind::batch, batch == nullptr ? "" : packed(batch->on_gpu, batch->trials)});
  }
}

// A rank other than 0. Only the caller's thread may use the communicator, so workers queue their
// messages for it.
class RemoteWorker {
 public:
  RemoteWorker(Communicator& comm, const std::vector<Trial>& trials, int threads)
      : comm_(comm),
        trials_(trials),
        share_(trials, (trials.size() + comm.address().size - 1) / comm.address().size,
               threads_at(comm.address(), threads)),
        workers_(share_.workers) {}
  RemoteWorker(const RemoteWorker&) = delete;
  RemoteWorker& operator=(const RemoteWorker&) = delete;
  ~RemoteWorker() { stop_.request_stop(); }

  void run() {
    const std::string key = combined_key(trial_keys(trials_));
    for (;; std::this_thread::sleep_for(1ms)) {
      while (const std::optional<Message> message = comm_.receive()) read(*message);
      const auto idle = std::count_if(workers_.begin(), workers_.end(), is_idle);
      send_messages();
      if (idle == share_.workers && (stop_.stop_requested() || (exhausted_ && asked_ == 0))) break;
      for (; asked_ < idle && !exhausted_ && !stop_.stop_requested(); ++asked_)
        comm_.send(0, {Message::Kind::ready, key});
    }
    comm_.send(0, {Message::Kind::report});
  }

 private:
  static bool is_idle(const std::future<void>& worker) {
    return !worker.valid() || worker.wait_for(0s) == std::future_status::ready;
  }

  void read(const Message& message) {
    if (message.kind != Message::Kind::batch) {
      stop_.request_stop();
      return;
    }
    --asked_;
    exhausted_ = exhausted_ || message.text.empty();
    if (message.text.empty()) return;
    auto [on_gpu, trials] = unpacked<bool, std::size_t>(message.text);
    const auto worker = std::find_if(workers_.begin(), workers_.end(), is_idle);
    const auto number = static_cast<int>(worker - workers_.begin());
    *worker = std::async(std::launch::async, run_batch, std::cref(trials_),
                         Batch{std::move(trials), on_gpu}, context_of(number));
  }

  WorkerContext context_of(int worker) {
    const Address& address = comm_.address();
    return {
        share_, worker, stop_.get_token(),
        [this](std::size_t trial, const Outcome& outcome) {
          queue_message({Message::Kind::outcome, journal_line(std::to_string(trial), outcome)});
        },
        [this, rank = address.rank](const Error& error) {
          queue_message({Message::Kind::failed, fmt::format("rank {}: {}", rank, error.what())});
          stop_.request_stop();
        }};
  }

  void queue_message(Message message) {
    const std::scoped_lock lock(mutex_);
    messages_.push_back(std::move(message));
  }

  void send_messages() {
    const std::scoped_lock lock(mutex_);
    for (Message& message : std::exchange(messages_, {})) comm_.send(0, std::move(message));
  }

  Communicator& comm_;
  const std::vector<Trial>& trials_;
  ThreadShare share_;
  int asked_ = 0;
  bool exhausted_ = false;
  std::stop_source stop_;
  std::mutex mutex_;
  std::vector<Message> messages_;
  std::vector<std::future<void>> workers_;  // last, since they use the rest until they end
};

}  // namespace

void lead_ranks(Communicator& comm, TrialQueue& queue, const std::function<void()>& meanwhile) {
  std::optional<std::chrono::steady_clock::time_point> last_call;  // a rank may be dead
  for (int helping = comm.address().size - 1; helping > 0; std::this_thread::sleep_for(1ms)) {
    while (const std::optional<Message> message = comm.receive()) {
      if (message->kind == Message::Kind::report) --helping;
      try {
        answer(comm, queue, *message);
      } catch (const Error& error) {
        queue.fail(error);
      }
    }
    if (queue.stop().stop_requested() && !last_call) {
      comm.send_to_all({Message::Kind::stop});
      last_call = std::chrono::steady_clock::now() + 500ms;
    }
    if (last_call && std::chrono::steady_clock::now() > *last_call) return;
    meanwhile();
  }
}

void help_rank_zero(Communicator& comm, const std::vector<Trial>& trials, int threads) {
  RemoteWorker(comm, trials, threads).run();
}

bool await_next_study(Communicator& comm) {
  for (;; std::this_thread::sleep_for(1ms)) {
    const std::optional<Message> message = comm.receive();
    if (message && message->kind != Message::Kind::batch)
      return message->kind == Message::Kind::proceed;
  }
}

}  // namespace swarmtsp
