// What `--backend auto` and `--agents auto` mean, and how many runs share a GPU. docs/gpu.md states
// the rules.
#pragma once

#include "backend/executor.hpp"
#include "instance/instance_data.hpp"
#include "search/settings.hpp"

namespace swarmtsp {

struct BackendChoice {
  std::string backend;  // never auto
  int runs = 1;         // that share their launches
};

// For `alike` runs with these options, which would otherwise have `options.threads` between them.
BackendChoice choose_backend(const InstanceData& data, const Options& options,
                             const Settings& settings, int gpu = 0, int alike = 1);

// As many as keep the options' back end busy. `settings` have the usual number.
int choose_agents(const InstanceData& data, const Options& options, Settings settings, int gpu = 0);

// What so many such runs on a GPU take of its memory, at most.
double gpu_bytes_needed(const InstanceData& data, const Options& options, const Settings& settings,
                        int runs = 1);

// Calls `on_gpu`, and returns true unless that fails where the CPU would not. That is an error if
// the options ask for the GPU, and else they are told why.
bool try_gpu(const Options& options, const std::function<void()>& on_gpu);

// The number that the options' `threads` stands for.
int threads_of(const Options& options);

// A sentence if this run leaves most of its GPU idle.
std::optional<std::string> idle_gpu_warning(const InstanceData& data, const Options& options,
                                            const Settings& settings);

}  // namespace swarmtsp
