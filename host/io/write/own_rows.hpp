// What the user's file said of each city, as cells. An instance that was no table gets its numbers.
#pragma once

#include <map>

#include "instance/instance_data.hpp"
#include "io/json.hpp"
#include "io/rows.hpp"

namespace swarmtsp {

class OwnRows {
 public:
  explicit OwnRows(const InstanceData& instance);

  [[nodiscard]] const std::vector<std::string>& header() const { return header_; }
  // One for each heading. They last until the next call.
  const std::vector<std::string_view>& cells(const Tour& tour, int place);

 private:
  void list_properties();
  void make_cells(City city);

  const InstanceData& data_;
  RowReader reader_;
  std::vector<std::string> header_;
  std::map<std::string, std::size_t> property_columns_;
  std::vector<std::string> made_;
  std::vector<std::string_view> cells_;
};

// As its file had it, but with an object for its properties. Null if the city was no feature.
Json own_feature(const InstanceData& data, City city);

// The heading, with a number added if `taken(heading)`.
template <class Taken>
std::string unused_heading(std::string_view wanted, Taken taken) {
  std::string heading(wanted);
  for (int number = 2; taken(heading); ++number)
    heading = std::string(wanted) + '_' + std::to_string(number);
  return heading;
}

}  // namespace swarmtsp
