#include <algorithm>
#include <cmath>

#include "device.cuh"
#include "transfers.cuh"

namespace swarmtsp::gpu {

Device::Device(const Placement& placement, const Deadline& deadline)
    : batch_(static_cast<RunBatch*>(placement.batch)),
      stream_(batch_ != nullptr ? batch_->stream() : own_stream_.emplace(placement.gpu, deadline)),
      memory_(batch_ != nullptr ? DeviceMemory(batch_->arena()) : DeviceMemory(stream_.handle())),
      limits_(placement.limits) {
  constexpr int static_shared_bytes = 1024;
  plain_shared_bytes_ = std::min<std::size_t>(
      stream_.card().block_shared_bytes - static_shared_bytes, limits_.shared_bytes);
  limits_.has_watchdog |= stream_.card().has_watchdog;
}

void Device::select() const { check(cudaSetDevice(index()), "select the GPU"); }

void Device::submit() {
  if (batch_ == nullptr) flush();
}

void Device::flush() {
  if (queued_.empty()) return;
  batch_ != nullptr ? batch_->pass(queued_) : stream_.launch(queued_);
}

// Whole waves of the blocks that the GPU holds at once.
double Device::most_blocks(const Kernels& kernels, Launch shape) const {
  if (shape.block_seconds == 0) return HUGE_VAL;
  const double waves = std::max(std::floor(limits_.launch_seconds / shape.block_seconds), 1.0);
  const dim3 threads = shape.threads.value_or(dim3(kernels.threads));
  Card& card = stream_.card();
  const double blocks = 1.0 * shape.blocks.x * (batch_ != nullptr ? largest_run_batch : 1);
  const int resident =
      waves * card.multiprocessors >= blocks
          ? 1
          : card.resident_blocks(kernels.single_run, static_cast<int>(threads.x * threads.y),
                                 shape.shared_bytes);
  return waves * card.multiprocessors * std::max(resident, 1);
}

void Device::queue(const char* action, const Kernels& kernels, Launch shape, const void* job,
                   std::size_t bytes) {
  constexpr double seconds_under_a_watchdog = 1;
  if (limits_.has_watchdog && shape.block_seconds > seconds_under_a_watchdog) {
    throw DeviceError(std::string("this GPU drives a display, whose watchdog may not let it ") +
                      action + " on so large an instance. Choose the cpu back end, or " +
                      "another GPU with CUDA_VISIBLE_DEVICES");
  }
  const double most = most_blocks(kernels, shape);
  const int all = static_cast<int>(shape.blocks.x);
  Call call{action,
            kernels.single_run,
            kernels.batched_runs,
            shape.blocks,
            shape.threads.value_or(dim3(kernels.threads)),
            shape.shared_bytes};
  if (kernels.batched_runs != nullptr)
    call.most_runs = static_cast<int>(std::clamp<double>(most / all, 1, largest_run_batch));
  for (; call.first_block < all; call.first_block += call.blocks.x) {
    call.blocks.x = static_cast<unsigned>(std::min<double>(most, all - call.first_block));
    queued_.add(call, job, bytes);
  }
  constexpr std::size_t longest_graph = 4096;
  if (queued_.calls.size() >= longest_graph) flush();
}

void Device::copy_in(void* target, const void* source, std::size_t bytes) {
  if (batch_ != nullptr && bytes <= largest_piece) {
    // The pieces of one list are copied at once, and before its calls.
    const auto* first = static_cast<const char*>(source);
    const auto overlaps = [=, start = static_cast<char*>(target)](const Write& earlier) {
      const auto* other = static_cast<const char*>(earlier.target);
      return std::less()(other, static_cast<const char*>(start) + bytes) &&
             std::less()(static_cast<const char*>(start), other + earlier.bytes.size());
    };
    if (!queued_.calls.empty() || std::ranges::any_of(queued_.writes, overlaps)) flush();
    queued_.writes.push_back({target, {first, first + bytes}});
    return;
  }
  flush();
  stream_.copy_in(target, source, bytes);
}

void Device::copy_out(void* target, const void* source, std::size_t bytes) {
  if (batch_ != nullptr && bytes <= largest_piece) {
    queued_.read = {target, source, bytes};
    return flush();
  }
  flush();
  stream_.copy_out(target, source, bytes);
}

DeviceMemory::Block Device::allocate_bytes(std::size_t bytes) {
  if (bytes == 0) return nullptr;
  if (DeviceMemory::Block block = memory_.reuse(bytes)) return block;
  // A flush would make a run wait for its whole batch, and small spares can wait instead.
  if (batch_ == nullptr || bytes > 16 * largest_piece) flush();
  if (queued_.empty()) memory_.free_spares();
  return memory_.allocate(bytes);
}

bool Device::fits_shared(const Kernels& kernels, std::size_t bytes) const {
  if (bytes <= plain_shared_bytes_ / 2) return true;
  for (const void* kernel : {kernels.single_run, kernels.batched_runs}) {
    if (kernel == nullptr) continue;
    cudaFuncAttributes attributes{};
    check(cudaFuncGetAttributes(&attributes, kernel), "load a kernel");
    const std::size_t room =
        device_attribute(cudaDevAttrMaxSharedMemoryPerBlockOptin) - attributes.sharedSizeBytes;
    if (bytes > std::min(room, limits_.shared_bytes)) return false;
    // All of it, since runs on other threads share the kernel's setting.
    check(cudaFuncSetAttribute(kernel, cudaFuncAttributeMaxDynamicSharedMemorySize,
                               static_cast<int>(room)),
          "reserve shared memory");
  }
  return true;
}

}  // namespace swarmtsp::gpu
