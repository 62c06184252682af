// A place to run steps: its memory, copies to and from that, and the host's threads.
// steps/run_teams.hpp launches a step on it. A step may only be queued; a read waits for all.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "backend/placement.hpp"
#include "support/deadline.hpp"
#include "support/thread_pool.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {

enum class BackendKind : std::uint8_t { reference, cpu, cuda };

struct ExecutorPlan {
  int threads = 0;  // 0: one for each core. The reference always has one
  Deadline deadline = {};
  Placement placement = {};
};

// The GPU cannot do a run that the CPU can: it is busy, too small or too new, or it has failed.
class DeviceError : public Error {
 public:
  using Error::Error;
};

// It must outlive all that was allocated from it.
class Executor {
 public:
  Executor(BackendKind kind, const ExecutorPlan& plan)
      : kind_(kind),
        is_shared_(plan.placement.batch != nullptr),
        deadline_(plan.deadline),
        pool_(kind == BackendKind::reference ? 1 : plan.threads) {}
  Executor(const Executor&) = delete;
  Executor& operator=(const Executor&) = delete;
  virtual ~Executor() = default;

  [[nodiscard]] BackendKind kind() const { return kind_; }
  [[nodiscard]] const Deadline& deadline() const { return deadline_; }
  // Between steps, for a caller who goes on after a stop.
  virtual void set_deadline(const Deadline& deadline) { deadline_ = deadline; }
  [[nodiscard]] ThreadPool& pool() { return pool_; }
  // If so, a step can use the host's arrays where they are.
  [[nodiscard]] bool shares_host_memory() const { return kind_ != BackendKind::cuda; }
  // If so, its launches are shared with other runs, and a read waits for theirs too.
  [[nodiscard]] bool is_shared() const { return is_shared_; }

  // Not initialised. Only steps and the copies below may use the pointer.
  virtual std::shared_ptr<void> allocate(std::size_t bytes) = 0;
  virtual void write_bytes(void* target, const void* source, std::size_t bytes) = 0;
  virtual void read_bytes(void* target, const void* source, std::size_t bytes) = 0;
  template <class T>
  std::vector<T> read(const T* source, std::size_t count) {
    std::vector<T> values(count);
    read_bytes(values.data(), source, count * sizeof(T));
    return values;
  }

  // Starts the steps that are queued.
  virtual void submit() {}

  // Only a GPU has one.
  [[nodiscard]] virtual GpuRoom room() { return {}; }
  // How many teams of a GPU this run should keep busy.
  [[nodiscard]] virtual int teams() { return 0; }
  // This one, and those of other GPUs that its run may use: `most` in all. A thread must `select`
  // one before it turns to it.
  virtual std::vector<Executor*> with_peers(int /*most*/) { return {this}; }
  virtual void select() {}

 private:
  BackendKind kind_;
  bool is_shared_;
  Deadline deadline_;
  ThreadPool pool_;
};

}  // namespace swarmtsp
