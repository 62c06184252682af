// The executor of the CUDA back end.
#pragma once

#include "device.cuh"

namespace swarmtsp::gpu {

class GpuExecutor final : public Executor {
 public:
  explicit GpuExecutor(const ExecutorPlan& plan)
      : Executor(BackendKind::cuda, plan),
        device_(plan.placement, plan.deadline),
        may_spread_(plan.placement.may_spread) {}

  std::shared_ptr<void> allocate(std::size_t bytes) override {
    return device_.allocate<char>(bytes);
  }
  void write_bytes(void* target, const void* source, std::size_t bytes) override {
    device_.copy_in(target, source, bytes);
  }
  void read_bytes(void* target, const void* source, std::size_t bytes) override {
    device_.copy_out(target, source, bytes);
  }
  void set_deadline(const Deadline& deadline) override {
    Executor::set_deadline(deadline);
    device_.set_deadline(deadline);
  }
  void submit() override { device_.submit(); }
  GpuRoom room() override;
  int teams() override { return device_.teams(); }
  std::vector<Executor*> with_peers(int most) override;
  void select() override { device_.select(); }

  [[nodiscard]] Device& device() { return device_; }
  // It only ever grows, which for a swarm is in the first iteration.
  std::uint32_t* global_scratch(const TeamWork& work);

 private:
  Device device_;
  DeviceArray<std::uint32_t> scratch_;
  std::size_t scratch_words_ = 0;
  bool may_spread_;
  std::vector<std::unique_ptr<GpuExecutor>> peers_;
};

}  // namespace swarmtsp::gpu
