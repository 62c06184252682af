// The graph of a small instance of points. A step finds its candidates, so they are only in the
// executor's memory, and the host needs no neighbour lists.
#pragma once

#include "backend/upload_batch.hpp"
#include "candidates/flat_points.hpp"

namespace swarmtsp {

// The problem must outlive it.
class SmallGraph {
 public:
  // The step's time grows with the square of the cities. With more, the search takes so much longer
  // that the host keeps up.
  static bool suits(const Problem& problem) {
    return problem.is_straight() && problem.cities() <= 192;
  }

  SmallGraph(Executor& executor, const Problem& problem);
  SmallGraph(const SmallGraph&) = delete;
  SmallGraph& operator=(const SmallGraph&) = delete;

  [[nodiscard]] const core::GraphView& view() const { return view_; }

 private:
  FlatPoints flat_points_;
  UploadBatch upload_;
  Buffer<std::uint32_t> memory_;
  core::GraphView view_;
};

}  // namespace swarmtsp
