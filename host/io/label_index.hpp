// Finds the places of a table of costs by their labels.
#pragma once

#include <optional>
#include <unordered_map>

#include "io/raw_instance.hpp"

namespace swarmtsp {

class LabelIndex {
 public:
  static constexpr int several = -1;

  explicit LabelIndex(const RawInstance& costs);

  // Letter case counts only where it tells two apart. It gives `several` if that many have the
  // label.
  [[nodiscard]] std::optional<int> find(std::string_view label) const;

 private:
  std::unordered_map<std::string_view, int> exact_;
  std::unordered_map<std::string, int> in_any_case_;
};

}  // namespace swarmtsp
