#include "support/thread_pool.hpp"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <optional>
#include <vector>

// ThreadSanitizer cannot see how oneTBB's threads wait for each other, so it is told. These are
// null without it. The build keeps it out of this file, since suppressions would hide the tasks
// too. NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming)
extern "C" [[gnu::weak]] void __tsan_acquire(void* event);
extern "C" [[gnu::weak]] void __tsan_release(void* event);
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)

namespace swarmtsp {
namespace {

void comes_before(char& event) {
  if (__tsan_release != nullptr) __tsan_release(&event);
}

void comes_after(char& event) {
  if (__tsan_acquire != nullptr) __tsan_acquire(&event);
}

// A fork has none of oneTBB's threads, and would wait for ever for a lock that one of them held.
bool may_start_threads() {
  static std::atomic<pid_t> user = 0;
  pid_t found = 0;
  return user.compare_exchange_strong(found, getpid()) || found == getpid();
}

}  // namespace

struct ThreadPool::Arena {
  explicit Arena(int threads) : arena(threads), handovers(threads) {
    // oneTBB would otherwise cut a request for more threads than cores, with a warning.
    if (threads > cores())
      oversubscription.emplace(tbb::global_control::max_allowed_parallelism, threads);
  }

  std::optional<tbb::global_control> oversubscription;
  tbb::task_arena arena;
  std::vector<char> handovers;  // a worker's number may pass from one thread to another
};

ThreadPool::ThreadPool(int threads) : threads_(threads == 0 ? cores() : threads) {
  if (threads_ > 1 && !may_start_threads()) threads_ = 1;
  if (threads_ > 1) arena_ = std::make_unique<Arena>(threads_);
}

ThreadPool::~ThreadPool() = default;

int ThreadPool::cores() { return tbb::info::default_concurrency(); }

int ThreadPool::parts_for(double nanoseconds) const {
  constexpr double smallest_part = 4000;
  return static_cast<int>(std::clamp<double>(nanoseconds / smallest_part, 1, threads_));
}

int ThreadPool::shares_for(double nanoseconds) const {
  constexpr double smallest_spare_part = 25000;
  const int parts = parts_for(nanoseconds);
  if (parts == 1) return 1;
  return parts * static_cast<int>(std::clamp(nanoseconds / parts / smallest_spare_part, 1.0, 8.0));
}

void ThreadPool::for_each(int count, const std::function<void(int, int)>& task) {
  if (!arena_) {
    for (int index = 0; index < count; ++index) task(index, 0);
    return;
  }
  char start = 0;
  char end = 0;
  char* handovers = arena_->handovers.data();
  const auto run = [&](int index) {
    const int worker = tbb::this_task_arena::current_thread_index();
    comes_after(start);
    comes_after(handovers[worker]);
    task(index, worker);
    comes_before(handovers[worker]);
    comes_before(end);
  };
  comes_before(start);
  // A lone task enters the arena too, since its caller may be any of the workers.
  arena_->arena.execute([&] {
    if (count == 1) {
      run(0);
    } else {
      tbb::parallel_for(0, count, run, tbb::simple_partitioner());
    }
  });
  comes_after(end);
}

}  // namespace swarmtsp
