// Collects launches, and submits them together. From the second time that the same kernels come in
// the same order, they replay as one CUDA graph. So methods get graphs without knowing of them.
#pragma once

#include <cstring>
#include <vector>

#include "checked.cuh"

namespace swarmtsp::gpu {

struct Launch {
  dim3 blocks;
  int threads;
  std::size_t shared_bytes = 0;
};

class LaunchQueue {
 public:
  template <class... Parameters>
  void add(const char* action, void (*kernel)(Parameters...), Launch shape,
           const std::type_identity_t<Parameters>&... arguments) {
    waiting_.calls.push_back({action, reinterpret_cast<void*>(kernel), shape,
                              waiting_.offsets.size(), sizeof...(Parameters)});
    (waiting_.store(&arguments, sizeof(arguments)), ...);
  }

  [[nodiscard]] std::size_t size() const { return waiting_.calls.size(); }
  void submit(cudaStream_t stream);

 private:
  struct Call {
    const char* action;
    void* kernel;
    Launch shape;
    std::size_t first_argument;
    std::size_t arguments;
  };

  struct Batch {
    std::vector<Call> calls;
    std::vector<std::size_t> offsets;  // of each argument in `words`
    std::vector<uint4> words;

    void store(const void* argument, std::size_t bytes);
    [[nodiscard]] bool same_kernels(const Batch& other) const;
    // For two batches with the same kernels.
    [[nodiscard]] bool same_arguments(const Batch& other, const Call& call) const;
  };

  struct Replay {
    Batch batch;
    Owned<cudaGraph_t> graph = {};
    Owned<cudaGraphExec_t> executable = {};
    std::vector<cudaGraphNode_t> nodes = {};
  };

  // Valid until the next call.
  cudaKernelNodeParams parameters_of(const Call& call);
  void launch_one_by_one(cudaStream_t stream);
  void build(Replay& replay);
  void update(Replay& replay);

  Batch waiting_;
  std::vector<Replay> replays_;
  std::vector<void*> pointers_;
};

}  // namespace swarmtsp::gpu
