// The three back ends, by name.
#pragma once

#include <string>

#include "backend/backend.hpp"
#include "swarmtsp/devices.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {

// The run does not fit on the GPU. It is thrown before the first iteration.
class DeviceMemoryError : public Error {
 public:
  using Error::Error;
};

std::unique_ptr<Backend> make_reference_backend(const SwarmPlan& plan);
DeviceInfo reference_device();

std::unique_ptr<Backend> make_cpu_backend(const SwarmPlan& plan);
DeviceInfo cpu_device();

// Throws an Error that says why if no GPU can be used. A kernel whose data is over
// `shared_bytes_limit`, or over the device's own limit, keeps that data in global memory.
std::unique_ptr<Backend> make_cuda_backend(const SwarmPlan& plan,
                                           std::size_t shared_bytes_limit = SIZE_MAX);
// Never empty: without a GPU, one entry says why.
std::vector<DeviceInfo> cuda_devices();
// The GPU that a run would take, or why there is none. It wakes no GPU after that one.
DeviceInfo chosen_cuda_device();

// Throws an OptionError for an unknown name, and an Error for a back end that cannot run here.
void require_backend(const std::string& name);
// The name of a real back end: `auto` is decided here.
std::string chosen_backend(const std::string& name, int cities, int agents);
std::unique_ptr<Backend> make_backend(const std::string& name, const SwarmPlan& plan);

}  // namespace swarmtsp
