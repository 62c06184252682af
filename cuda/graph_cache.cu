#include <algorithm>

#include "graph_cache.cuh"

namespace swarmtsp::gpu {

cudaKernelNodeParams GraphCache::parameters_of(LaunchList& list, Call& call) {
  arguments_ = {&list.words[call.first_word], &call.first_block};
  return {.func = const_cast<void*>(call.kernel),
          .gridDim = call.blocks,
          .blockDim = call.threads,
          .sharedMemBytes = static_cast<unsigned>(call.shared_bytes),
          .kernelParams = arguments_.data(),
          .extra = nullptr};
}

void GraphCache::launch_one_by_one(LaunchList& list, cudaStream_t stream) {
  for (Call& call : list.calls) {
    const cudaKernelNodeParams given = parameters_of(list, call);
    check(cudaLaunchKernel(given.func, given.gridDim, given.blockDim, given.kernelParams,
                           given.sharedMemBytes, stream),
          call.action);
  }
}

// Each kernel waits for the one before, as on a stream.
void GraphCache::build(CachedGraph& cached, LaunchList& list) {
  cudaGraph_t graph = nullptr;
  check(cudaGraphCreate(&graph, 0), "create a graph");
  cached.graph.reset(graph);
  cudaGraphNode_t last = nullptr;
  for (Call& call : list.calls) {
    const cudaKernelNodeParams given = parameters_of(list, call);
    cudaGraphNode_t node = nullptr;
    check(cudaGraphAddKernelNode(&node, graph, last == nullptr ? nullptr : &last,
                                 last == nullptr ? 0 : 1, &given),
          call.action);
    cached.nodes.push_back(last = node);
  }
  cudaGraphExec_t executable = nullptr;
  check(cudaGraphInstantiateWithFlags(&executable, graph, 0), "prepare a graph");
  cached.executable.reset(executable);
}

// Launches of the graph that are already queued keep their own jobs.
void GraphCache::update(CachedGraph& cached, LaunchList& list) {
  for (std::size_t index = 0; index < cached.nodes.size(); ++index) {
    Call& call = list.calls[index];
    // Padding may differ between equal jobs, which costs only a needless update.
    if (std::memcmp(list.job_of(call), cached.list.job_of(call), call.bytes) == 0) continue;
    const cudaKernelNodeParams given = parameters_of(list, call);
    check(cudaGraphExecKernelNodeSetParams(cached.executable.get(), cached.nodes[index], &given),
          call.action);
  }
}

void GraphCache::launch(LaunchList& list, cudaStream_t stream) {
  constexpr std::size_t most_graphs = 32;
  const auto known = std::find_if(graphs_.begin(), graphs_.end(), [&](const CachedGraph& cached) {
    return std::equal(list.calls.begin(), list.calls.end(), cached.list.calls.begin(),
                      cached.list.calls.end(),
                      [](const Call& a, const Call& b) { return a.same_launch(b); });
  });
  if (known == graphs_.end()) {
    launch_one_by_one(list, stream);
    if (list.calls.size() > 1 && graphs_.size() < most_graphs) graphs_.push_back({list});
  } else {
    known->executable ? update(*known, list) : build(*known, list);
    check(cudaGraphLaunch(known->executable.get(), stream), "replay a graph");
    std::swap(known->list, list);
  }
  list.clear();
}

}  // namespace swarmtsp::gpu
