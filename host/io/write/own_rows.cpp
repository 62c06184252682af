#include "io/write/own_rows.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace swarmtsp {
namespace {

// A table has a cell for each property that any feature has, so there must be an end to them.
constexpr std::size_t most_properties = 1000;

Json properties_and_id(Json feature) {
  Json properties = std::move(feature["properties"]);
  if (feature.contains("id") && !properties.contains("id")) properties["id"] = feature["id"];
  return properties;
}

}  // namespace

Json own_feature(const InstanceData& data, City city) {
  const Source& source = data.source;
  if (source.kind != Source::Kind::geojson || source.starts[city] == source.ends[city]) return {};
  Json feature =
      Json::parse(std::string_view(source.text)
                      .substr(source.starts[city], source.ends[city] - source.starts[city]));
  if (!feature["properties"].is_object()) feature["properties"] = Json::object();
  return feature;
}

OwnRows::OwnRows(const InstanceData& instance)
    : data_(instance.located()), reader_(data_.source.text, data_.source.delimiter) {
  if (data_.source.kind == Source::Kind::table) {
    header_ = data_.source.header;
    return;
  }
  if (data_.source.kind == Source::Kind::geojson) {
    list_properties();
  } else {
    header_.emplace_back(data_.source.names.empty() || data_.source.names_are_ids ? "id" : "name");
  }
  const auto add = [&](std::string_view heading) {
    header_.push_back(unused_heading(
        heading, [&](const std::string& name) { return property_columns_.contains(name); }));
  };
  if (data_.points.empty()) return;
  add(data_.on_globe() ? "latitude" : "x");
  add(data_.on_globe() ? "longitude" : "y");
  if (!data_.heights.empty()) add("z");
}

void OwnRows::list_properties() {
  for (City city = 0; city < data_.cities; ++city) {
    const Json properties = properties_and_id(own_feature(data_, city));
    for (const auto& property : properties.items()) {
      if (header_.size() < most_properties &&
          property_columns_.emplace(property.key(), header_.size()).second)
        header_.push_back(property.key());
    }
  }
}

void OwnRows::make_cells(City city) {
  made_.assign(property_columns_.size(), {});
  if (data_.source.kind == Source::Kind::geojson) {
    const Json properties = properties_and_id(own_feature(data_, city));
    for (const auto& property : properties.items()) {
      const auto column = property_columns_.find(property.key());
      const Json& value = property.value();
      if (column != property_columns_.end() && !value.is_null())
        made_[column->second] = value.is_string() ? value.get<std::string>() : value.dump();
    }
  } else {
    made_.push_back(data_.source.names.empty() ? std::to_string(data_.node_number(city))
                                               : std::string(data_.source.names.at(city)));
  }
  if (data_.points.empty()) return;
  // Only GEO's degrees and minutes differ from its points.
  const auto [first, second] = data_.place(city);
  made_.push_back(fmt::format("{}", first));
  made_.push_back(fmt::format("{}", second));
  if (!data_.heights.empty()) made_.push_back(fmt::format("{}", data_.heights[city]));
}

const std::vector<std::string_view>& OwnRows::cells(const Tour& tour, int place) {
  const City city = tour[place];
  if (data_.source.kind == Source::Kind::table) {
    // A tour leaps about in the file.
    const auto start_of = [&](int ahead) {
      return &data_.source.starts[tour[std::min(place + ahead, data_.cities - 1)]];
    };
    __builtin_prefetch(start_of(8));
    for (const int byte : {0, 63})
      __builtin_prefetch(
          &data_.source.text[std::min(*start_of(4) + byte, data_.source.text.size())]);
    reader_.go_to({data_.source.starts[city]});
    reader_.next();
    if (reader_.cells().size() > header_.size()) reader_.join_words();
    cells_ = reader_.cells();
  } else {
    make_cells(city);
    cells_.assign(made_.begin(), made_.end());
  }
  cells_.resize(header_.size());
  return cells_;
}

}  // namespace swarmtsp
