// CUDA's errors in words that name a remedy, and the versions that a report of a fault needs.
#include "checked.cuh"
#include "cuda/backend.hpp"
#include "cuda_config.hpp"

namespace swarmtsp {
namespace {

std::string version_text(int version) {
  return std::to_string(version / 1000) + "." + std::to_string(version % 1000 / 10);
}

}  // namespace

int gpu::driver_version() {
  int version = 0;
  return cudaDriverGetVersion(&version) == cudaSuccess ? version : 0;
}

std::string cuda_driver() {
  const int version = gpu::driver_version();
  return version == 0 ? "none" : "for CUDA " + version_text(version);
}

std::string cuda_build() {
  int runtime = 0;
  cudaRuntimeGetVersion(&runtime);
  return "CUDA " + version_text(CUDART_VERSION) + " on the runtime " + version_text(runtime) +
         ", for the architectures " SWARMTSP_CUDA_ARCHITECTURES;
}

std::string gpu::take_error(cudaError_t status) {
  cudaGetLastError();
  switch (status) {
    case cudaErrorNoDevice:
      return "no NVIDIA GPU was found";
    case cudaErrorInsufficientDriver:
      if (driver_version() == 0) return "there is no NVIDIA driver";
      return "the NVIDIA driver is too old: it is " + cuda_driver() +
             ", and this build needs one for CUDA " + std::to_string(CUDART_VERSION / 1000);
    case cudaErrorUnsupportedPtxVersion:
      return "the NVIDIA driver is too old to compile this build's kernels for the GPU";
    case cudaErrorDevicesUnavailable:
      return "the GPU is busy: another process may have it in exclusive mode";
    case cudaErrorNoKernelImageForDevice:
    case cudaErrorInvalidDeviceFunction:
      return "this build has no kernel image for the GPU; build it with CUDAARCHS set to its "
             "compute capability";
    case cudaErrorInitializationError:
      return std::string("CUDA cannot start. If this process is a fork of one that had used it: ") +
             remedy_after_fork;
    default:
      return cudaGetErrorString(status);
  }
}

}  // namespace swarmtsp
