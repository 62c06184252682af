#include "io/label_index.hpp"

#include "io/headings.hpp"

namespace swarmtsp {

LabelIndex::LabelIndex(const RawInstance& costs) {
  for (int place = 0; place < costs.cities; ++place) {
    const std::string_view label = costs.source.names.at(place);
    if (label.empty()) continue;
    const auto add = [=](auto& index, auto key) {
      if (const auto [entry, is_new] = index.emplace(std::move(key), place); !is_new)
        entry->second = several;
    };
    add(exact_, label);
    add(in_any_case_, in_lower_case(label));
  }
}

std::optional<int> LabelIndex::find(std::string_view label) const {
  if (const auto found = exact_.find(label); found != exact_.end()) return found->second;
  const auto found = in_any_case_.find(in_lower_case(label));
  return found == in_any_case_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace swarmtsp
