#include "executor.cuh"

namespace swarmtsp::gpu {

std::uint32_t* GpuExecutor::global_scratch(const TeamWork& work) {
  if (const std::size_t words = work.scratch_words * work.teams; words > scratch_words_) {
    scratch_.reset();
    scratch_ = device_.allocate<std::uint32_t>(words);
    scratch_words_ = words;
  }
  return scratch_.get();
}

GpuRoom GpuExecutor::room() {
  return device_.limits().room ? *device_.limits().room : gpu_room(device_.index()).value();
}

// A GPU that cannot be used is passed over, so counting round ends back at this one.
std::vector<Executor*> GpuExecutor::with_peers(int most) {
  while (may_spread_ && std::ssize(peers_) + 1 < most) {
    const int next = select_gpu((peers_.empty() ? device_ : peers_.back()->device_).index() + 1);
    may_spread_ = next != device_.index();
    if (may_spread_) {
      peers_.push_back(std::make_unique<GpuExecutor>(
          ExecutorPlan{1, deadline(), {.gpu = next, .limits = device_.limits()}}));
    }
  }
  select();
  std::vector<Executor*> all{this};
  for (const auto& peer : peers_) {
    if (std::ssize(all) < most) all.push_back(peer.get());
  }
  return all;
}

}  // namespace swarmtsp::gpu

namespace swarmtsp {

std::unique_ptr<Executor> make_cuda_executor(const ExecutorPlan& plan) {
  return std::make_unique<gpu::GpuExecutor>(plan);
}

}  // namespace swarmtsp
