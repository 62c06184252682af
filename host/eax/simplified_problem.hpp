// A problem that is quicker to search than the real one, and whose tours are as good, or nearly:
//   - repeated cities are merged, as merged_duplicates.hpp has it;
//   - where one-way distances differ little, an edge costs the mean of its two. The search can then
//     turn parts of a tour round, and each tour is taken in its cheaper direction.
#pragma once

#include <optional>

#include "eax/merged_duplicates.hpp"

namespace swarmtsp::eax {

class SimplifiedProblem {
 public:
  // It is the real problem itself, unless it `simplifies` and can. Throws Interrupted at the
  // deadline.
  SimplifiedProblem(const Problem& real, const Neighbours& neighbours, bool simplifies,
                    const Deadline& deadline = {});
  SimplifiedProblem(const SimplifiedProblem&) = delete;
  SimplifiedProblem& operator=(const SimplifiedProblem&) = delete;

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const Neighbours& neighbours() const { return *neighbours_; }
  [[nodiscard]] bool is_real() const { return !merged_ && !symmetric_; }
  // If not, a search of the real problem may still gain, and should follow.
  [[nodiscard]] bool suffices() const { return suffices_; }
  // If so, its tour may be far from short, and the real problem needs a whole search.
  [[nodiscard]] bool only_finds_a_tour() const { return only_finds_a_tour_; }

  // From a tour of this problem to one of the real problem, and back.
  [[nodiscard]] std::vector<City> expand(std::vector<City> tour) const;
  [[nodiscard]] std::vector<City> contract(const std::vector<City>& tour) const {
    return merged_ ? merged_->problem().own_tour(tour) : tour;
  }

 private:
  void merge_duplicates(const Deadline& deadline);
  void make_symmetric(const Deadline& deadline);

  const Problem* problem_;
  const Neighbours* neighbours_;
  bool suffices_ = true;
  bool only_finds_a_tour_ = false;
  std::optional<MergedDuplicates> merged_;
  const Problem* one_way_ = nullptr;  // from which the symmetric one was made
  std::optional<Problem> symmetric_;
  std::optional<Neighbours> symmetric_lists_;
};

}  // namespace swarmtsp::eax
