// Tours, in each format that `write_tour` has, from `solve --json`, and as a bare list.
#include <fmt/format.h>

#include <algorithm>

#include "io/cell_numbers.hpp"
#include "io/containers/containers.hpp"
#include "io/containers/xml.hpp"
#include "io/headings.hpp"
#include "io/read/readers.hpp"
#include "io/read/reading.hpp"
#include "io/read/tsplib_scanner.hpp"
#include "io/rows.hpp"
#include "io/tour_marks.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

// Takes a file's numbers for the cities one by one, and names the first fault. They may count from
// 0, end with the first again, and begin with their count, as Concorde's do.
class TourBuilder {
 public:
  TourBuilder(const TextStream& stream, const InstanceData& data, bool by_node_numbers)
      : stream_(stream), data_(data), by_node_numbers_(by_node_numbers) {}

  void add(double number, std::int64_t line) {
    entries_.push_back({number, line});
    // With so many, one is certain to be wrong.
    if (std::ssize(entries_) > data_.cities + 2) finish();
  }

  void add(std::string_view text, std::int64_t line) {
    const std::optional<double> number = number_in(text, '.');
    if (!number)
      stream_.fail(line, fmt::format("the position '{}' is not a number", printable(text)));
    add(*number, line);
  }

  Tour finish() {
    const std::size_t cities = data_.cities;
    const auto has = [&](std::span<const Entry> some, double number) {
      return std::ranges::count(some, number, &Entry::number) > 0;
    };
    std::span<const Entry> entries = entries_;
    const auto is_closed = [&] {
      return entries.size() == cities + 1 && entries.front().number == entries.back().number;
    };
    if (entries.size() > cities && entries[0].number == data_.cities && !is_closed())
      entries = entries.subspan(1);
    if (is_closed()) entries = entries.first(cities);
    return tour_of(entries, has(entries, 0) && !has(entries, data_.cities) ? 0 : 1);
  }

 private:
  struct Entry {
    double number;
    std::int64_t line;
  };

  [[nodiscard]] Tour tour_of(std::span<const Entry> entries, int first) const {
    const int cities = data_.cities;
    std::vector<City> city_numbered(cities);
    for (City city = 0; city < cities; ++city)
      city_numbered[by_node_numbers_ && first == 1 ? data_.node_number(city) - 1 : city] = city;
    std::vector<std::int64_t> line_of(cities, -1);
    Tour tour;
    for (const auto [number, line] : entries) {
      if (!(number >= first && number < cities + first) || number != std::floor(number))
        stream_.fail(line, fmt::format("there is no city {}: they are {} to {}", number, first,
                                       cities - 1 + first));
      const int index = static_cast<int>(number) - first;
      if (const std::int64_t earlier = std::exchange(line_of[index], line); earlier >= 0)
        stream_.fail(line,
                     fmt::format("city {} is visited twice{}", number,
                                 earlier > 0 ? fmt::format(", first on line {}", earlier) : ""));
      tour.push_back(city_numbered[index]);
    }
    if (const auto missing = std::ranges::find(line_of, -1); missing != line_of.end()) {
      stream_.fail(0, fmt::format("city {} is missing: the tour has {} of {} cities",
                                  missing - line_of.begin() + first, tour.size(), cities));
    }
    return tour;
  }

  const TextStream& stream_;
  const InstanceData& data_;
  bool by_node_numbers_;
  std::vector<Entry> entries_;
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
  const JsonTree tree(stream.name(), stream.text);
  const JsonValue& list = tree.root().IsArray() ? tree.root() : member_of(tree.root(), "tour");
  if (!list.IsArray()) stream.fail(0, "this JSON has no list named \"tour\"");
  TourBuilder builder(stream, data, false);
  for (const JsonValue& position : list.GetArray()) builder.add(json_of(position), 0);
  return builder.finish();
}

Tour read_gpx_tour(TextStream& stream, const InstanceData& data) {
  stream.load_rest('>', "tags", SIZE_MAX);
  TourBuilder builder(stream, data, false);
  XmlReader(stream.name(), true, {}, [&](const XmlElement& element) {
    if (element.name == gpx_position_element) builder.add(trimmed(element.text), element.line());
  }).feed(trimmed(stream.text), true);
  return builder.finish();
}

bool has_position_heading(std::string_view text) {
  std::string plain = in_lower_case(text);
  std::ranges::replace(plain, ' ', '_');
  return plain.find(position_heading) != std::string::npos;
}

// Where a table was solved again and again, the last such column is the newest.
Tour read_positions(const TextStream& stream, const Tables& tables, const InstanceData& data) {
  for (const TablePointer& table : tables) {
    for (std::size_t row = 0; row < table->rows(); ++row) {
      for (std::size_t column = table->width(row); column-- > 0;) {
        if (!has_position_heading(table->cell(row, column).text.substr(0, position_heading.size())))
          continue;
        TourBuilder builder(stream, data, false);
        while (++row < table->rows())
          builder.add(table->cell(row, column).shown(), table->place(row));
        return builder.finish();
      }
    }
  }
  stream.fail(0, fmt::format("no column is headed {}", position_heading));
}

}  // namespace

// Only the positions are read, so the names beside them may be in any code page.
Tour read_tour(TextStream& stream, const Instance& instance) {
  const InstanceData& data = InstanceData::of(instance);
  if (stream.binary() == TextStream::Binary::npy)
    stream.fail(0, "this is binary data, not text: save the tour as CSV or as a list");
  if (stream.binary() == TextStream::Binary::zip) {
    stream.load_bytes();
    ZipArchive archive(stream.name(), stream.text);
    return read_positions(stream, workbook_tables(archive, ""), data);
  }
  const std::string_view head = trimmed(std::string_view(stream.text).substr(0, 1 << 16));
  const char delimiter = own_delimiter(std::string_view(stream.text).substr(0, 1 << 16));
  if (delimiter == 0 && (head.starts_with("<?xml") || head.starts_with("<gpx")))
    return read_gpx_tour(stream, data);
  if (delimiter == 0 && (head.starts_with('{') || head.starts_with('[')))
    return read_json_tour(stream, data);
  if (delimiter == 0 && (!has_position_heading(head) || head.find("TOUR_SECTION") != head.npos))
    return read_tsplib_tour(stream, data);
  load_lines(stream);
  return read_positions(stream, {delimited_table(stream, false, delimiter)}, data);
}

Tour read_tour(const std::filesystem::path& file, const Instance& instance) {
  TextStream stream(file);
  return read_tour(stream, instance);
}

}  // namespace swarmtsp
