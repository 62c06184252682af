// How fast each back end runs one method, on the same seeds and iterations.
#pragma once

#include <optional>

#include "study/entries.hpp"
#include "study/statistics.hpp"
#include "swarmtsp/devices.hpp"

namespace swarmtsp {

struct SpeedPlan {
  std::vector<DeviceInfo> backends;
  int repeats = 5;
  double seconds = 0.5;  // that the largest swarm takes on the first back end
  double gap_percent = 10;
  std::vector<int> more_threads = {};  // with which the CPU also does the default solver's jobs
};

struct RatedInstance {
  Instance instance;
  double length;  // the optimum, or else what the default solver finds
  bool proven;
};

// Whether each tour is the one that another back end found. Empty if there was no other.
using Agreement = std::optional<bool>;

// Compares what each back end found in one run with what the first did.
template <class Tours>
class AgreementCheck {
 public:
  // A comparison counts for both of its back ends. `agrees` must outlive this.
  void add(const Tours& found, Agreement& agrees) {
    if (first_ == nullptr) {
      first_ = &agrees;
      expected_ = found;
      return;
    }
    const bool same = found == expected_;
    for (Agreement* agreement : {first_, &agrees}) *agreement = same && agreement->value_or(true);
  }

 private:
  Agreement* first_ = nullptr;
  Tours expected_;
};

struct BackendSpeed {
  std::string backend;
  // Both are empty for a simulated device.
  std::optional<Summary> tours_per_second = {};  // after the first iteration, so without set-up
  std::optional<Summary> seconds_to_gap = {};    // with set-up, of the runs that get there
  int reached = 0;
  Agreement agrees = {};
};

struct SpeedRow {
  std::string method;
  std::string instance;
  int cities = 0;
  int agents = 0;
  std::uint64_t iterations = 0;
  int threads = 0;
  std::vector<std::uint64_t> seeds = {};
  std::vector<BackendSpeed> backends = {};
};

bool is_simulated(const DeviceInfo& device);
// The processor's model, or the GPU's.
std::string hardware_of(const DeviceInfo& device);

RatedInstance rate_instance(const Instance& instance, const std::stop_token& stop);

// For all entries with this one's label. A colony's first iterations are its slowest, so swarms of
// several sizes can be compared only over the same count.
std::uint64_t common_iterations(const Instance& instance, const std::vector<Entry>& entries,
                                const std::string& label, const SpeedPlan& plan);

// Empty if the entry's stop token ended it.
std::optional<SpeedRow> measure_speed(const RatedInstance& rated, const Entry& entry,
                                      std::uint64_t iterations, const SpeedPlan& plan);

}  // namespace swarmtsp
