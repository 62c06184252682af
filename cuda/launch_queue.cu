#include <algorithm>

#include "launch_queue.cuh"

namespace swarmtsp::gpu {

void LaunchQueue::Batch::store(const void* argument, std::size_t bytes) {
  offsets.push_back(words.size());
  words.resize(words.size() + (bytes + sizeof(uint4) - 1) / sizeof(uint4));
  std::memcpy(&words[offsets.back()], argument, bytes);
}

bool LaunchQueue::Batch::same_kernels(const Batch& other) const {
  return std::equal(calls.begin(), calls.end(), other.calls.begin(), other.calls.end(),
                    [](const Call& a, const Call& b) {
                      return a.kernel == b.kernel && a.shape.blocks.x == b.shape.blocks.x &&
                             a.shape.blocks.y == b.shape.blocks.y &&
                             a.shape.threads == b.shape.threads &&
                             a.shape.shared_bytes == b.shape.shared_bytes;
                    });
}

// Padding may differ between equal arguments, which costs only a needless update.
bool LaunchQueue::Batch::same_arguments(const Batch& other, const Call& call) const {
  const std::size_t first = offsets[call.first_argument];
  const std::size_t next = call.first_argument + call.arguments;
  const std::size_t end = next < offsets.size() ? offsets[next] : words.size();
  return std::memcmp(&words[first], &other.words[first], (end - first) * sizeof(uint4)) == 0;
}

cudaKernelNodeParams LaunchQueue::parameters_of(const Call& call) {
  pointers_.clear();
  for (std::size_t index = 0; index < call.arguments; ++index)
    pointers_.push_back(&waiting_.words[waiting_.offsets[call.first_argument + index]]);
  return {.func = call.kernel,
          .gridDim = call.shape.blocks,
          .blockDim = dim3(call.shape.threads),
          .sharedMemBytes = static_cast<unsigned>(call.shape.shared_bytes),
          .kernelParams = pointers_.data(),
          .extra = nullptr};
}

void LaunchQueue::launch_one_by_one(cudaStream_t stream) {
  for (const Call& call : waiting_.calls) {
    const cudaKernelNodeParams given = parameters_of(call);
    check(cudaLaunchKernel(given.func, given.gridDim, given.blockDim, given.kernelParams,
                           given.sharedMemBytes, stream),
          call.action);
  }
}

// Each kernel waits for the one before, as on a stream.
void LaunchQueue::build(Replay& replay) {
  cudaGraph_t graph = nullptr;
  check(cudaGraphCreate(&graph, 0), "create a graph");
  replay.graph.reset(graph);
  cudaGraphNode_t last = nullptr;
  for (const Call& call : waiting_.calls) {
    const cudaKernelNodeParams given = parameters_of(call);
    cudaGraphNode_t node = nullptr;
    check(cudaGraphAddKernelNode(&node, graph, last == nullptr ? nullptr : &last,
                                 last == nullptr ? 0 : 1, &given),
          call.action);
    replay.nodes.push_back(last = node);
  }
  cudaGraphExec_t executable = nullptr;
  check(cudaGraphInstantiateWithFlags(&executable, graph, 0), "prepare a graph");
  replay.executable.reset(executable);
}

// Replays that are already queued keep their own arguments.
void LaunchQueue::update(Replay& replay) {
  for (std::size_t index = 0; index < replay.nodes.size(); ++index) {
    const Call& call = waiting_.calls[index];
    if (waiting_.same_arguments(replay.batch, call)) continue;
    const cudaKernelNodeParams given = parameters_of(call);
    check(cudaGraphExecKernelNodeSetParams(replay.executable.get(), replay.nodes[index], &given),
          call.action);
  }
}

void LaunchQueue::submit(cudaStream_t stream) {
  constexpr std::size_t most_replays = 32;
  const auto known = std::find_if(replays_.begin(), replays_.end(), [&](const Replay& replay) {
    return replay.batch.same_kernels(waiting_);
  });
  if (known == replays_.end()) {
    launch_one_by_one(stream);
    if (size() > 1 && replays_.size() < most_replays) replays_.push_back({waiting_});
  } else {
    known->executable ? update(*known) : build(*known);
    check(cudaGraphLaunch(known->executable.get(), stream), "replay a graph");
    std::swap(known->batch, waiting_);
  }
  waiting_.calls.clear();
  waiting_.offsets.clear();
  waiting_.words.clear();
}

}  // namespace swarmtsp::gpu
