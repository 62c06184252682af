// Takes the place of cuda/ in a build without it.
#include "backend/backends.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {

DeviceInfo chosen_cuda_device() {
  return {"cuda", false, "this build has no CUDA; rebuild with nvcc 12 or later on PATH"};
}

std::vector<DeviceInfo> cuda_devices() { return {chosen_cuda_device()}; }

std::unique_ptr<Backend> make_cuda_backend(const SwarmPlan& /*plan*/,
                                           std::size_t /*shared_bytes_limit*/) {
  throw Error(chosen_cuda_device().description);
}

}  // namespace swarmtsp
