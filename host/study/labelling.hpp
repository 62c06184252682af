// Solves each instance of a data set of any size. It goes chunk by chunk, and each chunk is a study
// with a journal of its own, so memory stays small and a crash loses no finished instance.
#pragma once

#include "io/sets/data_set.hpp"
#include "study/study.hpp"

namespace swarmtsp {

struct LabellingPlan {
  Options options;                // for each instance. Its threads and its stop are for all
  std::filesystem::path folder;   // of the journals, which must exist
  Communicator* ranks = nullptr;  // each calls `label` with the same data set and options
  // Gives an instance its route. If it throws an Error, that is the entry's fault.
  std::function<Instance(const Instance&)> prepare = {};
  // Told when a chunk's reading begins and ends. That does not look at the stop.
  std::function<void(bool begins)> on_reading = {};
  // These two are for rank 0 alone. Entries come in their order, with null if they have a fault.
  std::function<void(const SetEntry&, const Result*)> on_result = {};
  std::function<void(const StudyProgress&)> on_progress = {};
};

// Nothing if a stop came first. Otherwise the journals that have no runs on other instances, and so
// are of no more use once the results are written.
std::optional<std::vector<std::filesystem::path>> label(DataSet& set, const LabellingPlan& plan);

}  // namespace swarmtsp
