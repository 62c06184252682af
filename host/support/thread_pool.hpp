// Threads for parallel loops. Only this class knows oneTBB.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace swarmtsp {

class ThreadPool {
 public:
  // 0 is one thread for each core. In a fork of a process that has had several, there is one.
  explicit ThreadPool(int threads);
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  [[nodiscard]] int threads() const { return threads_; }

  // How many parts a job of about this many nanoseconds is worth, up to one a thread.
  [[nodiscard]] int parts_for(double nanoseconds) const;

  // The same for a job whose items differ in length: a long one is cut finer, to even them out.
  [[nodiscard]] int shares_for(double nanoseconds) const;

  // Runs `task(index, worker)` for each index below `count`, and waits. No two tasks that run at
  // one time have the same `worker`, which is below `threads()`.
  void for_each(int count, const std::function<void(int, int)>& task);

  // Runs `task(first, end, list)` on ranges that cover the indices below `count`, and returns what
  // the tasks have added to their lists, in order.
  template <class T>
  std::vector<T> gather(int count, double nanoseconds_each, const auto& task) {
    std::vector<std::vector<T>> lists(shares_for(nanoseconds_each * count));
    const auto start = [&](std::size_t part) {
      return static_cast<int>(part * count / lists.size());
    };
    for_each(static_cast<int>(lists.size()),
             [&](int part, int /*worker*/) { task(start(part), start(part + 1), lists[part]); });
    for (const auto& list : std::span(lists).subspan(1))
      lists[0].insert(lists[0].end(), list.begin(), list.end());
    return std::move(lists[0]);
  }

  static int cores();

 private:
  struct Arena;

  int threads_;
  std::unique_ptr<Arena> arena_;
};

}  // namespace swarmtsp
