// Launches that have been asked for, and not yet made.
#pragma once

#include <cuda_runtime.h>

#include <cstring>
#include <vector>

namespace swarmtsp::gpu {

// Of one of the two kernels of job.cuh.
struct Call {
  const char* action;  // for error messages
  const void* kernel;
  const void* shared_kernel;  // does this job for several runs at once; null if there is none
  dim3 blocks;
  dim3 threads;
  std::size_t shared_bytes;
  int first_block = 0;
  int most_runs = 1;  // that may share it before it takes too long
  std::size_t first_word = 0;
  std::size_t bytes = 0;  // of its job

  [[nodiscard]] bool same_launch(const Call& other) const {
    return kernel == other.kernel && blocks.x == other.blocks.x && blocks.y == other.blocks.y &&
           blocks.z == other.blocks.z && threads.y == other.threads.y &&
           shared_bytes == other.shared_bytes && first_block == other.first_block;
  }
};

struct Write {
  void* target;
  std::vector<char> bytes;
};

struct Read {
  void* target = nullptr;  // on the host
  const void* source = nullptr;
  std::size_t bytes = 0;
};

struct LaunchList {
  std::vector<Call> calls;
  std::vector<uint4> words;  // the jobs
  // Only in a batch of runs: copies before the first call, and after the last.
  std::vector<Write> writes;
  Read read;

  [[nodiscard]] bool empty() const { return calls.empty() && writes.empty() && read.bytes == 0; }

  void add(Call call, const void* job, std::size_t bytes) {
    call.first_word = words.size();
    call.bytes = bytes;
    words.resize(words.size() + words_for(bytes));
    std::memcpy(&words[call.first_word], job, bytes);
    calls.push_back(call);
  }

  [[nodiscard]] const void* job_of(const Call& call) const { return &words[call.first_word]; }

  void clear() {
    calls.clear();
    words.clear();
    writes.clear();
    read = {};
  }

  static std::size_t words_for(std::size_t bytes) {
    return (bytes + sizeof(uint4) - 1) / sizeof(uint4);
  }
};

}  // namespace swarmtsp::gpu
