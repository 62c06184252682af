// Independent runs that share their launches. They take turns on one thread, and each queues
// launches until it needs a result. When all do, each kernel is launched once, with a run in each
// layer of its grid.
#pragma once

#include <exception>
#include <functional>

#include "backend/placement.hpp"
#include "stream.cuh"
#include "support/fiber.hpp"

namespace swarmtsp::gpu {

class RunBatch final : public SharedLaunches {
 public:
  RunBatch(int runs, int batches, int gpu, const std::stop_token& stop)
      : SharedLaunches{runs * batches}, runs_(runs), stream_(gpu, {stop}) {}

  // Calls `work` for each run, and returns when all have ended.
  void run(const std::function<void(int)>& work);

  [[nodiscard]] Stream& stream() { return stream_; }
  [[nodiscard]] Arena& arena() { return arena_; }
  // For a run. Returns when this list and those of all other runs have been carried out, and
  // empties it.
  void pass(LaunchList& list);

 private:
  void launch_together();

  int runs_;
  Stream stream_;
  DeviceMemory memory_{stream_.handle()};
  Arena arena_{memory_, runs_};
  DeviceMemory::Block block_;  // the jobs of the shared launches, and the small copies

  Fiber* running_ = nullptr;
  std::vector<LaunchList*> waiting_;
  std::exception_ptr failure_;  // of a shared launch; each run then throws it
};

}  // namespace swarmtsp::gpu
