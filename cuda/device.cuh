// A GPU as one run sees it: its memory, its copies, and the launches that it has queued.
#pragma once

#include <iterator>
#include <optional>
#include <vector>

#include "cuda/backend.hpp"
#include "job.cuh"
#include "run_batch.cuh"

namespace swarmtsp::gpu {

struct Launch {
  dim3 blocks;
  std::size_t shared_bytes = 0;
  double block_seconds = 0;          // rough, and on the long side
  std::optional<dim3> threads = {};  // of a block, if they are not the job's own
};

class Device {
 public:
  Device(const Placement& placement, const Deadline& deadline);

  [[nodiscard]] int index() const { return stream_.card().index; }
  // For a thread other than the one that made it, and for that one after it has made another.
  void select() const;

  void set_deadline(const Deadline& deadline) { stream_.set_deadline(deadline); }
  [[nodiscard]] StopFlag stop_flag() const { return stream_.stop_flag(); }
  [[nodiscard]] const GpuLimits& limits() const { return limits_; }
  [[nodiscard]] int teams() const {
    const int all =
        limits_.room ? limits_.room->teams : stream_.card().multiprocessors * resident_teams;
    return batch_ == nullptr ? all : std::max(all / batch_->runs_on_the_gpu, 1);
  }

  template <class T>
  [[nodiscard]] DeviceArray<T> allocate(std::size_t count) {
    DeviceMemory::Block block = allocate_bytes(count * sizeof(T));
    const DeviceMemory::GiveBack give_back = block.get_deleter();
    return {static_cast<T*>(block.release()), give_back};
  }

  // `source` need not outlive the call.
  void copy_in(void* target, const void* source, std::size_t bytes);
  // Waits for all queued work.
  void copy_out(void* target, const void* source, std::size_t bytes);

  // Null for no values.
  template <class Values>
  [[nodiscard]] auto upload(const Values& values) {
    auto array = allocate<typename Values::value_type>(std::size(values));
    if (array) copy_in(array.get(), std::data(values), std::size(values) * sizeof(*array));
    return array;
  }

  template <class T>
  [[nodiscard]] std::vector<T> read(const T* source, std::size_t count) {
    std::vector<T> values(count);
    copy_out(values.data(), source, count * sizeof(T));
    return values;
  }

  // Queues it, in pieces if it would take long. Throws a DeviceError if the GPU has a watchdog
  // that even one block could trip.
  template <class Job>
  void launch(const char* action, Launch shape, const Job& job) {
    queue(action, kernels_of<Job>(), shape, &job, sizeof(job));
  }
  // For a choice among jobs that each have one member, of this type.
  template <class Arguments>
  void launch(const char* action, const Kernels& kernels, Launch shape, const Arguments& job) {
    queue(action, kernels, shape, &job, sizeof(job));
  }
  // Starts what is queued, unless it waits for the other runs of a batch.
  void submit();

  // Whether the job may be launched with this much dynamic shared memory.
  [[nodiscard]] bool fits_shared(const Kernels& kernels, std::size_t bytes) const;

  // What any kernel with little static shared memory may have without asking.
  [[nodiscard]] std::size_t plain_shared_bytes() const { return plain_shared_bytes_; }

 private:
  [[nodiscard]] DeviceMemory::Block allocate_bytes(std::size_t bytes);
  void queue(const char* action, const Kernels& kernels, Launch shape, const void* job,
             std::size_t bytes);
  [[nodiscard]] double most_blocks(const Kernels& kernels, Launch shape) const;
  void flush();

  RunBatch* batch_;
  std::optional<Stream> own_stream_;
  Stream& stream_;
  DeviceMemory memory_;
  LaunchList queued_;
  GpuLimits limits_;
  std::size_t plain_shared_bytes_;
};

}  // namespace swarmtsp::gpu
