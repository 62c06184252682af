// Preloaded before the CUDA runtime, this makes one of its functions fail, and tells which GPUs a
// process selects. The tests set three variables:
//   SWARMTSP_TEST_FAULT    "FUNCTION ERROR CALLS": after so many calls, it returns that error
//   SWARMTSP_TEST_COPIES   if set, the process aborts when the source of a copy to the GPU has
//   changed
//                          by the time that its stream is waited for
//   SWARMTSP_TEST_DEVICES  a file to which each selection adds "PROCESS GPU"
#include <dlfcn.h>
#include <unistd.h>

#include <atomic>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

namespace {

template <class... Arguments>
int pass_on(const char* name, Arguments... arguments) {
  static std::atomic<int> calls = 0;
  const char* fault = std::getenv("SWARMTSP_TEST_FAULT");
  std::string function;
  int error = 0;
  int sound_calls = 0;
  std::istringstream(fault == nullptr ? "" : fault) >> function >> error >> sound_calls;
  if (function == name && calls++ >= sound_calls) return error;
  return reinterpret_cast<int (*)(Arguments...)>(dlsym(RTLD_NEXT, name))(arguments...);
}

struct Copy {
  const char* source;
  std::string bytes;
  void* stream;
};
thread_local std::vector<Copy> unfinished_copies;

void finish_copies(void* stream) {
  std::erase_if(unfinished_copies, [&](const Copy& copy) {
    if (copy.bytes != std::string_view(copy.source, copy.bytes.size())) std::abort();
    return copy.stream == stream;
  });
}

}  // namespace

struct Dimensions {
  unsigned x, y, z;
};

// NOLINTBEGIN(readability-identifier-naming): CUDA's names
extern "C" {

int cudaSetDevice(int device) {
  if (const char* log = std::getenv("SWARMTSP_TEST_DEVICES"))
    std::ofstream(log, std::ios::app) << getpid() << ' ' << device << '\n';
  return pass_on(__func__, device);
}
int cudaGetDeviceCount(int* count) { return pass_on(__func__, count); }
int cudaFuncGetAttributes(void* found, const void* kernel) {
  return pass_on(__func__, found, kernel);
}
int cudaMemGetInfo(std::size_t* free, std::size_t* total) { return pass_on(__func__, free, total); }
int cudaStreamCreateWithFlags(void** stream, unsigned flags) {
  return pass_on(__func__, stream, flags);
}
int cudaStreamQuery(void* stream) {
  finish_copies(stream);
  return pass_on(__func__, stream);
}
int cudaStreamSynchronize(void* stream) {
  finish_copies(stream);
  return pass_on(__func__, stream);
}
int cudaMemcpyAsync(void* target, const char* source, std::size_t bytes, int kind, void* stream) {
  constexpr int to_device = 1;
  if (kind == to_device && std::getenv("SWARMTSP_TEST_COPIES") != nullptr)
    unfinished_copies.push_back({source, {source, bytes}, stream});
  return pass_on(__func__, target, source, bytes, kind, stream);
}
int cudaMallocAsync(void** block, std::size_t bytes, void* stream) {
  return pass_on(__func__, block, bytes, stream);
}
int cudaGraphLaunch(void* graph, void* stream) { return pass_on(__func__, graph, stream); }
int cudaLaunchKernel(const void* kernel, Dimensions grid, Dimensions block, void** arguments,
                     std::size_t shared_bytes, void* stream) {
  return pass_on(__func__, kernel, grid, block, arguments, shared_bytes, stream);
}
}
// NOLINTEND(readability-identifier-naming)
