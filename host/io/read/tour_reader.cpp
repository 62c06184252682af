// Tours, in each format that `write_tour` has, from `solve --json`, and as a bare list.
#include <fmt/format.h>

#include <algorithm>

#include "io/headings.hpp"
#include "io/json.hpp"
#include "io/read/readers.hpp"
#include "io/read/sheet.hpp"
#include "io/read/tsplib_scanner.hpp"
#include "io/tour_marks.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

// Takes a file's numbers for the cities one by one, and names the first fault.
class TourBuilder {
 public:
  TourBuilder(const TextStream& stream, const InstanceData& data, bool by_node_numbers)
      : stream_(stream), city_numbered_(data.cities + 1), line_of_(data.cities + 1, -1) {
    for (City city = 0; city < data.cities; ++city)
      city_numbered_[by_node_numbers ? data.node_number(city) : city + 1] = city;
  }

  void add(double number, std::int64_t line) {
    const std::size_t cities = line_of_.size() - 1;
    if (!(number >= 1 && number <= static_cast<double>(cities)) || number != std::floor(number))
      stream_.fail(line, fmt::format("there is no city {}: they are 1 to {}", number, cities));
    const auto whole = static_cast<std::size_t>(number);
    if (const std::int64_t first = std::exchange(line_of_[whole], line); first >= 0)
      stream_.fail(line, fmt::format("city {} is visited twice{}", number,
                                     first > 0 ? fmt::format(", first on line {}", first) : ""));
    tour_.push_back(city_numbered_[whole]);
  }

  void add(std::string_view text, std::int64_t line) {
    const std::optional<double> number = number_in(text, '.');
    if (!number)
      stream_.fail(line, fmt::format("the position '{}' is not a number", printable(text)));
    add(*number, line);
  }

  Tour finish() {
    if (const auto missing = std::find(line_of_.begin() + 1, line_of_.end(), -1);
        missing != line_of_.end()) {
      stream_.fail(0, fmt::format("city {} is missing: the tour has {} of {} cities",
                                  missing - line_of_.begin(), tour_.size(), line_of_.size() - 1));
    }
    return std::move(tour_);
  }

 private:
  const TextStream& stream_;
  std::vector<City> city_numbered_;
  std::vector<std::int64_t> line_of_;
  Tour tour_;
};

void read_tour_header(TsplibScanner& scanner, int cities) {
  for (std::string keyword = scanner.keyword(); keyword != "TOUR_SECTION";
       keyword = scanner.keyword()) {
    if (keyword.empty()) scanner.fail_at(0, "TOUR_SECTION is missing");
    if (keyword == "DIMENSION") {
      const int dimension = scanner.dimension();
      if (dimension != cities)
        scanner.fail(
            fmt::format("DIMENSION is {}, but the instance has {} cities", dimension, cities));
    } else if (keyword == "TYPE") {
      const std::string type = scanner.choice();
      if (type != "TOUR") scanner.fail(fmt::format("TYPE is {}, not TOUR", printable(type)));
    } else {
      scanner.value();
    }
  }
}

// A bare list has positions, as the summary prints them.
Tour read_tsplib_tour(TextStream& stream, const InstanceData& data) {
  TsplibScanner scanner(stream);
  const bool bare = scanner.at_number();
  if (!bare) read_tour_header(scanner, data.cities);
  TourBuilder builder(stream, data, !bare);
  for (int ends = 0; ends < 2 && scanner.at_number();) {
    const double number = scanner.whole_number("the city");
    if (number == -1) {
      ++ends;
    } else if (ends > 0) {
      scanner.fail("a second tour starts here; only files of one tour are read");
    } else {
      builder.add(number, scanner.line());
    }
  }
  if (const std::string rest = scanner.keyword(); !rest.empty())
    scanner.fail(fmt::format("expected a city, -1 or EOF, found '{}'", printable(rest)));
  return builder.finish();
}

Tour read_json_tour(TextStream& stream, const InstanceData& data) {
  stream.load_rest(',', "values", SIZE_MAX);
  const auto only_the_tour = [&](int depth, Json::parse_event_t event, const Json& value) {
    if (depth > 100) stream.fail(0, "the JSON is nested too deeply");
    return event != Json::parse_event_t::key || (depth == 1 && value == "tour");
  };
  const Json json = Json::parse(stream.text, only_the_tour, false);
  const Json& list = json.contains("tour") ? json["tour"] : json;
  if (!list.is_array()) stream.fail(0, "this is not valid JSON with a list named \"tour\"");
  TourBuilder builder(stream, data, false);
  for (const Json& position : list) {
    if (!position.is_number()) stream.fail(0, "the tour has an entry that is not a number");
    builder.add(position.get<double>(), 0);
  }
  return builder.finish();
}

Tour read_gpx_tour(TextStream& stream, const InstanceData& data) {
  stream.load_rest('>', "tags", SIZE_MAX);
  const std::string_view text = stream.text;
  TourBuilder builder(stream, data, false);
  for (std::size_t at = 0; (at = text.find(gpx_position_tag, at)) != std::string_view::npos;) {
    at += gpx_position_tag.size();
    builder.add(trimmed(text.substr(at, text.find('<', at) - at)), 0);
  }
  return builder.finish();
}

bool has_position_heading(std::string_view text) {
  std::string plain = in_lower_case(text);
  std::ranges::replace(plain, ' ', '_');
  return plain.find(position_heading) != std::string::npos;
}

// Where a table was solved again and again, the last such column is the newest.
Tour read_positions(const TextStream& stream, RowReader row, const InstanceData& data) {
  const auto is_position = [](std::string_view cell) {
    return has_position_heading(cell.substr(0, position_heading.size()));
  };
  do {
    if (!row.next()) stream.fail(0, fmt::format("no column is headed {}", position_heading));
  } while (std::ranges::none_of(row.cells(), is_position));
  std::size_t column = row.cells().size() - 1;
  while (!is_position(row.cell(column))) --column;
  TourBuilder builder(stream, data, false);
  while (row.next()) builder.add(row.cell(column), row.place().line);
  return builder.finish();
}

// Of a table as it was written, whose other cells may look like any format. Otherwise 0.
char own_delimiter(std::string_view head) {
  for (const char delimiter : {',', ';', '\t'}) {
    RowReader header(head, delimiter);
    if (!header.next() || header.cells().size() <= added_headings.size()) continue;
    const auto is_added = [](std::string_view cell, std::string_view heading) {
      return cell.starts_with(heading) &&
             cell.find_first_not_of("_0123456789", heading.size()) == cell.npos;
    };
    if (std::ranges::equal(std::span(header.cells()).last(added_headings.size()), added_headings,
                           is_added))
      return delimiter;
  }
  return 0;
}

}  // namespace

Tour read_tour(TextStream& stream, const Instance& instance) {
  const InstanceData& data = InstanceData::of(instance);
  const std::string_view head = trimmed(std::string_view(stream.text).substr(0, 1 << 16));
  if (const char delimiter = own_delimiter(std::string_view(stream.text).substr(0, 1 << 16))) {
    load_lines(stream);
    return read_positions(stream, {stream.text, delimiter}, data);
  }
  if (head.starts_with("<?xml") || head.starts_with("<gpx")) return read_gpx_tour(stream, data);
  const bool json = head.starts_with('{') || head.starts_with('[');
  if (!json && has_position_heading(head) && head.find("TOUR_SECTION") == head.npos)
    return read_positions(stream, Sheet(stream, {}).rows_from({}), data);
  return json ? read_json_tour(stream, data) : read_tsplib_tour(stream, data);
}

Tour read_tour(const std::filesystem::path& file, const Instance& instance) {
  TextStream stream(file);
  return read_tour(stream, instance);
}

}  // namespace swarmtsp
