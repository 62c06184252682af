// The stream that orders all of a run's work, or a run batch's, and the flag that stops it.
#pragma once

#include <atomic>
#include <vector>

#include "card.cuh"
#include "graph_cache.cuh"
#include "stopwatch.cuh"
#include "support/deadline.hpp"
#include "warp.cuh"

namespace swarmtsp::gpu {

// Raised at the deadline, also while kernels run. Long ones then give up, and leave valid tours.
struct StopFlag {
  int* word;

  // All lanes of a warp ask together, and get one answer.
  [[nodiscard]] __device__ bool raised() const {
    return __any_sync(all_lanes, *static_cast<volatile int*>(word)) != 0;
  }
};

// It selects its GPU for the thread that makes it. One thread at a time may launch.
class Stream {
 public:
  Stream(int gpu, Deadline deadline);
  ~Stream();

  [[nodiscard]] Card& card() { return card_; }
  [[nodiscard]] cudaStream_t handle() const { return stream_.get(); }
  [[nodiscard]] StopFlag stop_flag() const { return {static_cast<int*>(stop_word_.get())}; }

  // Lowers the stop flag too. No work may be queued.
  void set_deadline(Deadline deadline);

  // Empties the list.
  void launch(LaunchList& list);
  void wait(Stopwatch::For what = Stopwatch::kernels);
  // The host's memory is pageable, and is done with when these return.
  void copy_in(void* target, const void* source, std::size_t bytes);
  void copy_out(void* target, const void* source, std::size_t bytes);

 private:
  void lower_stop_flag();
  void stop_kernels_if_due();

  Card card_;
  Owned<cudaStream_t> stream_ = make_stream();
  Owned<cudaStream_t> beside_ = make_stream();  // for the stop flag
  const int* pinned_one_;
  DeviceMemory memory_{stream_.get()};
  DeviceMemory::Block stop_word_ = memory_.allocate(sizeof(int));
  GraphCache graphs_;
  std::vector<std::vector<char>> sources_;  // of the copies that may not have been made yet
  Deadline deadline_;
  std::atomic<bool> stopped_ = false;
};

}  // namespace swarmtsp::gpu
