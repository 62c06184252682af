#include <thread>

#include "stream.cuh"

namespace swarmtsp::gpu {
namespace {

// A copy from pageable memory may wait for the very kernels that it is to stop. This is never
// freed, since that would wait for every kernel on the GPU.
const int* pinned_one() {
  static const int* const one = [] {
    void* word = nullptr;
    check(cudaHostAlloc(&word, sizeof(int), cudaHostAllocPortable), "pin memory");
    return new (word) int(1);
  }();
  return one;
}

}  // namespace

Stream::Stream(int gpu, Deadline deadline)
    : card_(gpu), pinned_one_(pinned_one()), deadline_(std::move(deadline)) {
  lower_stop_flag();
}

void Stream::lower_stop_flag() {
  check(cudaMemsetAsync(stop_word_.get(), 0, sizeof(int), handle()), "clear a flag");
  // Another stream will raise it, and must come second.
  check(cudaStreamSynchronize(handle()), "clear a flag");
}

void Stream::set_deadline(Deadline deadline) {
  deadline_ = std::move(deadline);
  if (stopped_.exchange(false)) lower_stop_flag();
}

// The runtime's pool gives freed memory back to the GPU only at a synchronisation.
Stream::~Stream() {
  stop_word_.reset();
  memory_.free_spares();
  cudaStreamSynchronize(handle());
}

void Stream::launch(LaunchList& list) {
  stop_kernels_if_due();
  graphs_.launch(list, handle());
}

// It polls, since a thread inside cudaStreamSynchronize could not watch the deadline.
void Stream::wait(Stopwatch::For what) {
  const Stopwatch stopwatch(what);
  using namespace std::chrono_literals;
  const Deadline::Clock::time_point patient_from = Deadline::Clock::now() + 5ms;
  cudaError_t status = cudaSuccess;
  while ((status = cudaStreamQuery(stream_.get())) == cudaErrorNotReady) {
    cudaGetLastError();
    stop_kernels_if_due();
    if (Deadline::Clock::now() < patient_from) {
      std::this_thread::yield();
    } else {
      std::this_thread::sleep_for(100us);
    }
  }
  check(status, "finish the queued work");
  sources_.clear();
}

// The runtime may read the source at any time until the stream has come to the copy. A small source
// is kept until then, so that the host can go on. A large copy would wait for the queued kernels
// inside the runtime, where nobody watches the deadline.
void Stream::copy_in(void* target, const void* source, std::size_t bytes) {
  constexpr std::size_t largest_kept = 64 << 10;
  constexpr std::size_t most_kept = 256;
  const bool is_kept = bytes <= largest_kept;
  if (!is_kept || sources_.size() == most_kept) wait();
  const auto* first = static_cast<const char*>(source);
  const Stopwatch stopwatch(Stopwatch::copies);
  if (is_kept) first = sources_.emplace_back(first, first + bytes).data();
  check(cudaMemcpyAsync(target, first, bytes, cudaMemcpyHostToDevice, handle()), "copy to the GPU");
  if (!is_kept) wait(Stopwatch::copies);
}

// Not on the default stream, where another library's kernels may be queued.
void Stream::copy_out(void* target, const void* source, std::size_t bytes) {
  wait();
  const Stopwatch stopwatch(Stopwatch::copies);
  check(cudaMemcpyAsync(target, source, bytes, cudaMemcpyDeviceToHost, handle()),
        "copy from the GPU");
  check(cudaStreamSynchronize(handle()), "copy from the GPU");
}

// A copy needs no multiprocessor, so on a stream of its own it overtakes the kernels.
void Stream::stop_kernels_if_due() {
  if (stopped_ || !deadline_.reached()) return;
  stopped_ = true;
  check(cudaMemcpyAsync(stop_word_.get(), pinned_one_, sizeof(int), cudaMemcpyHostToDevice,
                        beside_.get()),
        "stop the kernels");
  check(cudaStreamSynchronize(beside_.get()), "stop the kernels");
}

}  // namespace swarmtsp::gpu

swarmtsp::GpuSeconds swarmtsp::gpu_seconds() { return gpu::Stopwatch::totals(); }
